package dev.vantage.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.vantage.InputException;
import dev.vantage.crs.Position;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a plain of 100 by 20 cells of 10 m, with a wall 50 m high along column 29. West of it are 580 cells, and east of it 1,400. */
class RulesTest {
    private static final Sight FAR = new Sight(2, 0, 5000, Sight.FLAT_EARTH);
    private static final Sight ANTENNAS = new Sight(10, 2, 5000, RadioLink.REFRACTION);
    private static final Mast WEST = Mast.at("west", Position.xy(55, 105));
    private static final Mast EAST = Mast.at("east", Position.xy(905, 105));
    private static final Candidates BOTH = Candidates.of(FAR).plus(WEST, EAST);
    private static final Rules ALL = Rules.coverage(1);

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Study study;

    @BeforeEach
    void open() throws IOException {
        study = Study.open(
                Worlds.store(
                        folder.resolve("wall.store"),
                        new Grid(100, 20, 0, 200, 10, 10, ""),
                        (row, col) -> col == 29 ? 50 : 0),
                warnings::add);
    }

    @AfterEach
    void close() throws IOException {
        study.close();
        assertThat(warnings).noneMatch(warning -> warning.contains("--"));
    }

    @Test
    void budgetBuysTheBestGainForItsCostAndSaysWhyItStops() throws IOException {
        Plan plan = study.plan(Candidates.of(FAR).plus(WEST.withCost(2), EAST.withCost(9)), ALL.withBudget(10));
        assertThat(ids(plan)).containsExactly("west");
        assertThat(plan.cost()).isEqualTo(2);
        assertThat(plan.stoppedBy()).isEqualTo(StopReason.BUDGET);
        assertThat(plan.covers(WEST.position())).isTrue();
        assertThat(plan.covers(EAST.position())).isFalse();
        assertThat(warnings).singleElement().asString().contains("Raise Rules.withBudget");
    }

    @Test
    void refiningFindsWhatGreedyMissesAndProvesIt() throws IOException {
        Plan plan = study.refine(Candidates.of(FAR).plus(WEST.withCost(2), EAST.withCost(9)), ALL.withBudget(10), 0.01);
        assertThat(ids(plan)).containsExactly("east");
        assertThat(plan.upperBound().orElse(1)).isGreaterThanOrEqualTo(plan.coverage());
        assertThat(study.refine(BOTH, ALL, 0.01).leastSites()).hasValue(2);
        assertThat(study.plan(BOTH, ALL).leastSites()).isEmpty();
    }

    @Test
    void siteCanBePinnedInTheNextPlanWithAllItsFields() throws IOException {
        Mast camera = WEST.withCost(7).withAzimuths(0, 180).withProperty("owner", "county");
        Site first = study.plan(Candidates.of(FAR).plus(camera), ALL).sites().get(0);
        Plan next = study.plan(
                Candidates.of(new Sight(1, 0, 50, Sight.FLAT_EARTH))
                        .plus(first.mast().withPinned(true), EAST.withRadius(5000)),
                ALL);
        assertThat(ids(next)).containsExactly("west", "east");
        Site again = next.sites().get(0);
        // Columns 5 to 29 lie on or east of the camera.
        assertThat(again.visibleCells())
                .isEqualTo(25 * 20)
                .isEqualTo(study.viewshed(camera, FAR).visibleCells());
        assertThat(again.candidate()).isEqualTo(new Candidate("west", WEST.position(), FAR));
        assertThat(again.mast().property("owner")).hasValue("county");
        assertThat(again.mast().isPinned()).isTrue();
        assertThat(next.cost()).isEqualTo(8);
    }

    @Test
    void mastOnExcludedGroundIsRejectedByName() throws IOException {
        Plan plan = study.plan(BOTH, ALL.withExcluded(eastEnd()));
        assertThat(ids(plan)).containsExactly("west");
        assertThat(plan.rejections())
                .singleElement()
                .asString()
                .startsWith("mast east: it stands in an excluded area (Rules.withExcluded)")
                .isIn(warnings);
    }

    @Test
    void listIsReadWithChosenColumnsAndItsBadRowsAreWarnedOf() throws IOException {
        Path list = Files.writeString(folder.resolve("list.csv"), """
                id,x,y,pole (ft),price,existing,owner
                a,55,105,10,3,,old
                b,nowhere,105,10,3,,
                c,905,105,,4,yes,
                a,65,105,100,5,,state
                """);
        List<Mast> masts =
                study.read(InputFile.of(list).withColumn("height", "pole (ft)").withColumn("cost", "price"));
        assertThat(masts).map(Mast::id).containsExactly("a", "c");
        assertThat(masts).map(Mast::position).containsExactly(Position.xy(65, 105), Position.xy(905, 105));
        assertThat(masts).map(Mast::height).containsExactly(OptionalDouble.of(30.48), OptionalDouble.empty());
        assertThat(masts).map(Mast::cost).containsExactly(5.0, 4.0);
        assertThat(masts).map(Mast::isExisting).containsExactly(false, true);
        assertThat(masts.get(0).property("owner")).hasValue("state");
        assertThat(warnings).anyMatch(warning -> warning.startsWith("list.csv line 3: "));
    }

    @Test
    void mastWinsOverAListsRowOfItsId() throws IOException {
        Path list = Files.writeString(folder.resolve("list.csv"), "id,x,y\nwest,905,105\n");
        assertThat(study.plan(Candidates.of(FAR).plus(WEST).plusList(list), ALL).coveredCells())
                .isEqualTo(600);
    }

    @Test
    void linkBudgetAddsUpInAnyOrder() {
        RadioLink link = RadioLink.of(915)
                .withSensitivity(-120)
                .withMargin(5)
                .withCableLoss(1)
                .withAntennaGain(6)
                .withTargetAntennaGain(2)
                .withPower(20);
        assertThat(link.maxLoss()).isEqualTo(20 + 6 + 2 - 1 + 120 - 5);
        assertThat(link.withMaxLoss(100)
                        .withPower(30)
                        .horizontal()
                        .withFrequency(433)
                        .maxLoss())
                .isEqualTo(100);
    }

    @Test
    void signalIsTheMastsOwnPowerLessTheLoss() {
        Study radio = study.radio(RadioLink.of(915));
        LossRaster raster = radio.losses(WEST.withPower(30), ANTENNAS);
        try (raster) {
            double loss = raster.loss(EAST.position()).orElseThrow();
            assertThat(loss).isCloseTo(radio.pathLoss(WEST.position(), EAST.position(), ANTENNAS), within(0.3));
            assertThat(raster.signal(EAST.position())).hasValue(30 - loss);
            assertThat(raster.loss(Position.xy(-5, 5))).isEmpty();
        }
        assertThatThrownBy(() -> raster.loss(EAST.position())).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void plainPlanIsWrittenUnlessItsRefractionsDiffer() throws IOException {
        Candidate west = new Candidate("west", WEST.position(), FAR);
        study.plan(List.of(west), 1).write(folder.resolve("plan"));
        assertThat(folder.resolve("plan/sites.csv")).content().contains("1,west,55,105,0,2,5000,600,600");
        assertThat(folder.resolve("plan/repeat.yaml")).content().contains("candidates: sites.csv", "flat-earth: true");

        Plan mixed = study.plan(List.of(west, new Candidate("east", EAST.position(), ANTENNAS)), 1);
        assertThat(mixed.coverage()).isEqualTo(1);
        refused(() -> mixed.write(folder.resolve("mixed")), "differ in their refraction");
    }

    @Test
    void faultsNameMethodsAndNotOptions() throws IOException {
        Links near = Links.within(500);
        Path points = Files.writeString(folder.resolve("points.csv"), "x,y,n\n55,105,1\n");
        Path road = Files.writeString(
                folder.resolve("road.geojson"), "{\"type\":\"LineString\",\"coordinates\":[[500,5],[900,5]]}");
        Study unlimited = study.radio(RadioLink.of(915));
        refused(() -> study.plan(BOTH, ALL.withRedundancy(9)), "Rules.withRedundancy 9 is out of range");
        refused(() -> study.plan(BOTH, ALL.withLinks(near.withRelays(6))), "Links.withRelays 6 is out of range");
        refused(
                () -> study.plan(BOTH, ALL.withLinks(near.withMaxLoss(120))),
                "Give Links.withFrequency, such as 5800 MHz");
        refused(() -> study.plan(BOTH, ALL.withLinks(near.withFrequency(5800))), "Links.withClearance, such as 0.6");
        refused(() -> study.plan(BOTH, ALL.withLinks(near).withRegionSize(1e5)), "cannot be used with Rules.withLinks");
        refused(() -> study.plan(BOTH, ALL.withRegionSize(0)), "is no width");
        refused(() -> study.plan(BOTH, ALL.withIncluded(road, 0)), "Give Rules.withIncluded a distance");
        refused(() -> study.plan(BOTH, ALL.withArea(InputFile.of(road).withCrs("EPSG:4326"))), "Leave out withCrs");
        refused(() -> study.plan(BOTH, ALL.withDemand(InputFile.of(points).withColumn("weight", "people"))), "people");
        refused(() -> study.plan(Candidates.of(FAR), ALL), "Add a list, masts or proposals");
        refused(() -> study.plan(BOTH.plus(WEST), ALL), "two candidates have the id west");
        refused(
                () -> study.plan(Candidates.of(FAR).plus(Mast.at("lost", Position.xy(5000, 5))), ALL),
                "mast lost: x 5000, y 5 is outside");
        refused(() -> study.refine(BOTH, ALL, 0), "an effort of 0");
        refused(() -> study.plan(BOTH, ALL).write(points), "give another folder");
        refused(
                () -> study.read(Files.writeString(folder.resolve("odd.csv"), "p,q\n1,2\n")),
                "InputFile.withColumn(\"lon\", \"HEADING\")");
        refused(() -> study.clutter(folder.resolve("none.tif")), "Study.clutter ");
        refused(() -> study.profile(WEST.position(), WEST.position(), FAR), "the two ends are in the same cell");
        refused(
                () -> study.profile(WEST.position(), EAST.position(), FAR).write(folder.resolve("path.pdf")),
                "names no format");
        refused(() -> study.losses(WEST, ANTENNAS), "Call radio()");
        refused(() -> unlimited.viewshed(WEST, ANTENNAS), "Call withMaxLoss");
        refused(() -> unlimited.plan(Candidates.of(ANTENNAS).plus(WEST), ALL), "Call withMaxLoss");
        refused(() -> Proposals.usual().withPerBlock(0), "Proposals.withPerBlock");
        refused(() -> Links.within(0), "out of range");
        refused(() -> near.withClearance(60), "no share");
        refused(() -> WEST.withHeight(Double.NaN), "mast west: height");
        refused(() -> WEST.withPower(500), "mast west: power 500 dBm is out of range");
        refused(() -> WEST.withCost(-1), "mast west: cost -1");
        refused(() -> Mast.at("", WEST.position()), "the id is missing");
    }

    private static void refused(ThrowingCallable call, String words) {
        assertThatThrownBy(call)
                .isInstanceOf(InputException.class)
                .message()
                .containsIgnoringCase(words)
                .doesNotContain("--");
    }

    private Path eastEnd() throws IOException {
        return Files.writeString(
                folder.resolve("east.geojson"),
                "{\"type\":\"Polygon\",\"coordinates\":[[[800,0],[1000,0],[1000,200],[800,200],[800,0]]]}");
    }

    private static List<String> ids(Plan plan) {
        return plan.sites().stream().map(site -> site.candidate().id()).toList();
    }
}
