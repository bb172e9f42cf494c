package dev.vantage.map.explain;

import static dev.vantage.map.MadePlan.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.vantage.map.MadePlan;
import dev.vantage.map.feed.Snapshot;
import dev.vantage.map.terrain.TerrainContext;
import dev.vantage.rules.Rules;
import dev.vantage.siting.Candidate;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Worlds;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlaceExplainerTest {
    /** Level ground with a wall of 21 m in column 50. */
    private static final Worlds.Surface WALL = (row, col) -> col == 50 ? 21 : 0;

    private static final String WEST = at("west", 40, 40, "\"pinned\":true");

    @TempDir
    Path dir;

    private static PlaceExplainer.Explanation why(Snapshot snapshot, int col) {
        return new PlaceExplainer(snapshot, 40, col).explain();
    }

    @Test
    void aCoveredPlaceNamesItsServersBestFirst() throws IOException {
        try (MadePlan plan = new MadePlan(dir, WALL)) {
            PlaceExplainer.Explanation why = why(
                    plan.of(
                            WEST,
                            at("tall", 40, 25, "\"height\":50", "\"pinned\":true"),
                            at("east", 40, 60, "\"pinned\":true")),
                    45);
            assertThat(why.status()).isEqualTo("covered");
            assertThat(why.servers()).map(PlaceExplainer.Server::id).containsExactly("tall", "west");
            assertThat(why.servers()).map(PlaceExplainer.Server::distance).containsExactly(2000.0, 500.0);
            assertThat(why.misses()).isEmpty();
        }
    }

    @Test
    void aHiddenPlaceNamesTheWallAndTheMastThatClearsIt() throws IOException {
        try (MadePlan plan = new MadePlan(dir, WALL)) {
            PlaceExplainer.Explanation why = why(plan.of(WEST, at("far", 40, 200)), 60);
            assertThat(why.status()).isEqualTo("uncovered");
            assertThat(why.misses()).map(PlaceExplainer.Miss::id).containsExactly("west", "far");
            PlaceExplainer.Miss miss = why.misses().get(0);
            assertThat(miss.cause()).isEqualTo("terrain");
            // Halfway, the line from 10 m to 2 m is at 6 m. It reaches 21 m from a mast of 40 m, or to a target of 32
            // m.
            assertThat(miss.path().clearanceM()).isEqualTo(-15);
            assertThat(miss.path().obstacle().distanceM()).isEqualTo(1000);
            assertThat(miss.neededHeight()).isBetween(40, 41);
            assertThat(miss.neededTargetHeight()).isBetween(32, 33);
            assertThat(why(plan.of(at("west", 40, 40, "\"height\":" + miss.neededHeight())), 60)
                            .status())
                    .isEqualTo("covered");
            assertThat(why.misses().get(1).cause()).isEqualTo("range");
            assertThat(why.misses().get(1).beyond()).isEqualTo(14_000 - 3000);
        }
    }

    @Test
    void treesAndAFieldOfViewAreNamedAsCauses() throws IOException {
        try (MadePlan plan = new MadePlan(dir, (row, col) -> 0).withClutter(WALL)) {
            assertThat(why(plan.of(WEST), 60).misses().get(0).cause()).isEqualTo("clutter");
            Snapshot lookingWest = plan.of(at("west", 40, 40, "\"azimuth_from\":180", "\"azimuth_to\":350"));
            assertThat(why(lookingWest, 45).misses().get(0).cause()).isEqualTo("view");
        }
    }

    @Test
    void byRadioTheSignalIsGivenAndTheMastMendsTheLoss() throws IOException {
        try (MadePlan plan = new MadePlan(dir, WALL).byRadio()) {
            Snapshot snapshot = plan.of(WEST);
            PlaceExplainer.Server server = why(snapshot, 42).servers().get(0);
            // Free space takes 77.2 dB over 200 m at 868 MHz.
            assertThat(server.signal()).isCloseTo(14 - 77.2, within(1.0));
            assertThat(server.margin()).isCloseTo(server.signal() + 95, within(1e-9));

            PlaceExplainer.Miss miss = why(snapshot, 60).misses().get(0);
            assertThat(miss.path().marginDb()).isNegative();
            assertThat(why(plan.of(at("west", 40, 40, "\"height\":" + miss.neededHeight())), 60)
                            .status())
                    .isEqualTo("covered");

            PlaceExplainer.Server offBeam = why(plan.of(at("west", 40, 40, "\"azimuth\":270", "\"beamwidth\":30")), 42)
                    .servers()
                    .get(0);
            assertThat(offBeam.signal()).isCloseTo(server.signal() - 25, within(1e-6));
        }
    }

    @Test
    void redundancyAnAreaAndAVoidEachHaveTheirAnswer() throws IOException {
        try (MadePlan plan = new MadePlan(dir, (row, col) -> col == 0 ? Double.NaN : WALL.at(row, col))) {
            plan.with(new Rules(plan.file("area.geojson", MadePlan.columns(42, 100)), null, null, null, null, 0, 2));
            Snapshot snapshot = plan.of(WEST, at("east", 40, 60, "\"pinned\":true"));
            PlaceExplainer.Explanation halfServed = why(snapshot, 45);
            assertThat(halfServed.status()).isEqualTo("uncovered");
            assertThat(halfServed.servers()).map(PlaceExplainer.Server::id).containsExactly("west");
            assertThat(halfServed.misses()).map(PlaceExplainer.Miss::id).containsExactly("east");
            assertThat(why(snapshot, 40).status()).isEqualTo("outside");
            assertThat(why(snapshot, 40).servers()).hasSize(1);
            assertThat(why(snapshot, 0).status()).isEqualTo("void");
        }
    }

    @Test
    void aLongProfileIsThinnedButKeepsItsObstacle() throws IOException {
        Grid strip = Worlds.grid(3000, 2, 10);
        try (MadePlan plan = new MadePlan(dir, strip, (row, col) -> col == 1234 ? 77 : 0)) {
            Snapshot snapshot = plan.of();
            Candidate start = MadePlan.stand(snapshot, "{\"id\":\"a\",\"x\":5,\"y\":5}");
            DrawnProfile profile = DrawnProfile.between(
                    snapshot.terrainContext(),
                    start,
                    MadePlan.stand(snapshot, "{\"id\":\"b\",\"x\":29995,\"y\":5,\"height\":7}"));
            assertThat(profile.distance())
                    .hasSizeLessThanOrEqualTo(602)
                    .startsWith(0.0)
                    .endsWith(29_990.0);
            assertThat(profile.distance().get(profile.ground().indexOf(77.0))).isEqualTo(12_340);
            assertThat(profile.summary().targetHeight()).isEqualTo(7);
            assertThatThrownBy(() -> DrawnProfile.between(snapshot.terrainContext(), start, start))
                    .hasMessageContaining("same cell");
        }
    }

    @Test
    void theSummitIsTheHighestAllowedGroundNearby() throws IOException {
        try (MadePlan plan = new MadePlan(dir, (row, col) -> col)) {
            plan.with(new Rules(null, plan.file("out.geojson", MadePlan.columns(103, 200)), null, 0));
            TerrainContext context = plan.of().terrainContext();
            // The ground rises eastward, and 500 m are five cells.
            assertThat(Summit.near(context, 40, 20)).isEqualTo(context.point(40, 25));
            assertThat(Summit.near(context, 40, 100)).isEqualTo(context.point(40, 102));
            assertThatThrownBy(() -> Summit.near(context, 40, 150))
                    .hasMessageContaining("No new site may stand within 500 m");
        }
    }
}
