package dev.vantage.map.explain;

import static dev.vantage.map.MadePlan.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.vantage.event.SiteEvent;
import dev.vantage.map.MadePlan;
import dev.vantage.map.feed.Snapshot;
import dev.vantage.map.terrain.TerrainContext;
import dev.vantage.map.terrain.ViewshedPreviewer;
import dev.vantage.rules.Rules;
import dev.vantage.siting.StopRule;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Worlds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssessmentTest {
    private static final String PINNED = "\"pinned\":true";

    @TempDir
    Path dir;

    private static Assessment assess(Snapshot snapshot, String candidate) {
        return Assessment.of(snapshot, MadePlan.stand(snapshot, candidate));
    }

    @ParameterizedTest
    @CsvSource({"1, false, false", "2, false, false", "3, false, true", "1, true, true", "2, true, false"})
    void aTrialsGainAndASitesLossAreWhatPlanningAgainGives(int redundancy, boolean radio, boolean clutter)
            throws IOException {
        try (MadePlan plan =
                new MadePlan(dir, Worlds.hills(3)).with(new Rules(null, null, null, null, null, 0, redundancy))) {
            if (radio) {
                plan.byRadio();
            }
            if (clutter) {
                plan.withClutter(Worlds.woods(5, 4));
            }
            String tall = "\"height\":80";
            String[] others = {
                at("a", 30, 240, PINNED, tall), at("b", 45, 250, PINNED, tall), at("c", 40, 270, PINNED, tall)
            };
            String trial = at("trial", 38, 256, PINNED, tall);
            Snapshot without = plan.of(others);
            Snapshot with = plan.of(others[0], others[1], others[2], trial);
            long difference = with.plan().coveredCells() - without.plan().coveredCells();
            assertThat(difference).isPositive();
            for (Snapshot snapshot : List.of(without, with)) {
                ViewshedPreviewer.Preview preview = assess(snapshot, trial).preview();
                assertThat(preview.gainCells()).isEqualTo(difference);
                assertThat(preview.gain())
                        .isCloseTo(with.plan().coverage() - without.plan().coverage(), within(1e-12));
            }
        }
    }

    @Test
    void aSitesLossIsGivenInDemandAndByName() throws IOException {
        try (MadePlan plan = new MadePlan(dir, (row, col) -> 0)) {
            plan.with(new Rules(
                    null,
                    null,
                    plan.file("people.csv", "name,x,y,people\nAlone,1050,4050,30\nShared,5050,4050,70\n"),
                    0));
            Snapshot snapshot = plan.of(at("a", 40, 30, PINNED), at("b", 40, 70, PINNED));
            Assessment loss = assess(snapshot, at("a", 40, 30));
            assertThat(loss.gainDemand()).isCloseTo(30, within(1e-6));
            assertThat(loss.points()).containsExactly("Alone");
            assertThat(loss.reasons()).isEmpty();
            assertThat(assess(snapshot, at("empty", 40, 200)).reasons())
                    .contains("It reaches no demand that is not covered already.");
        }
    }

    @Test
    void eachRuleThatLeavesACandidateOutIsNamed() throws IOException {
        String first = at("a", 40, 40, "\"height\":30", "\"alternative_group\":\"g\"");
        String small = "\"radius\":500";
        try (MadePlan plan = new MadePlan(dir, (row, col) -> 0)) {
            assertThat(reasons(plan, first, at("b", 40, 41, small)))
                    .isEqualTo("The plan's sites cover all that it does.");
            assertThat(reasons(plan, first, at("b", 40, 200, small, "\"alternative_group\":\"g\"")))
                    .contains("Its alternative a is in the plan");
            String apart = at("b", 40, 200, small);
            assertThat(reasons(plan.with(new StopRule(1, 1, 0)), first, apart))
                    .contains("all the new sites that it may: 1");
            assertThat(reasons(plan.with(new StopRule(0.05, 9, 0)), first, apart))
                    .contains("meets its target");
            assertThat(reasons(plan.with(new StopRule(1, 9, 100)), first, apart))
                    .contains("less than the least gain of 100");
            assertThat(reasons(plan.with(new StopRule(1, 9, 0, 1.5)), first, apart))
                    .isEqualTo("It costs 1, and 0.5 of the budget is left.");
            plan.with(StopRule.NONE).with(new Rules(null, null, null, 5000));
            assertThat(reasons(plan, first, apart)).isEqualTo("No site of the plan is within the range of a link.");
        }
    }

    private static String reasons(MadePlan plan, String picked, String left) throws IOException {
        Snapshot snapshot = plan.of(picked, left);
        assertThat(snapshot.sites()).map(SiteEvent::id).containsExactly("a");
        return String.join(" ", assess(snapshot, left).reasons());
    }

    @Test
    void linksAreMeasuredAsThePlanTestsThem() throws IOException {
        try (MadePlan plan = new MadePlan(dir, (row, col) -> col == 50 ? 7 : col == 20 ? 50 : 0)) {
            plan.with(new Rules(null, plan.file("out.geojson", MadePlan.columns(0, 10)), null, 4000));
            Snapshot snapshot = plan.of(at("b", 40, 40, "\"existing\":true"), at("c", 40, 70));
            TerrainContext context = snapshot.terrainContext();
            SiteLinks.Link link = SiteLinks.of(context)
                    .planned(snapshot.siteIndex(), MadePlan.GRID.box())
                    .get(0);
            // Two masts of 10 m look over a wall of 7 m.
            assertThat(List.of(link.from(), link.to(), link.quality().clearance()))
                    .containsExactly("c", "b", 3.0);
            assertThat(SiteLinks.of(context).planned(snapshot.siteIndex(), new Box(0, 100, 80, 300)))
                    .isEmpty();

            String behind = at("z", 40, 5);
            Assessment cutOff = assess(snapshot, behind);
            assertThat(cutOff.links()).containsExactly(new SiteLinks.Link("z", "b", 3500, null));
            assertThat(cutOff.reasons()).containsExactly("It has no link to any site of the plan.");
            assertThat(cutOff.barred()).contains("excluded area");
            DrawnProfile profile = DrawnProfile.ofLink(
                    context, MadePlan.stand(snapshot, behind), MadePlan.stand(snapshot, at("b", 40, 40)));
            assertThat(profile.link()).isFalse();
            assertThat(profile.reversed()).isTrue();
            assertThat(profile.summary().obstacle().distanceM()).isEqualTo(2000);
        }
    }
}
