package dev.vantage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vantage.crs.Crs;
import dev.vantage.crs.Position;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.library.Candidates;
import dev.vantage.library.InputFile;
import dev.vantage.library.Links;
import dev.vantage.library.LossRaster;
import dev.vantage.library.Mast;
import dev.vantage.library.Plan;
import dev.vantage.library.Profile;
import dev.vantage.library.Proposals;
import dev.vantage.library.RadioLink;
import dev.vantage.library.Rules;
import dev.vantage.library.Study;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library and the commands give the same bytes for the same inputs. */
@LongTest
class LibraryAgreesTest {
    private static final Path TERRAIN = Cli.ROOT.resolve("jobs/cli/src/main/resources/dev/vantage/cli/cumberland.tif");
    private static final Path VALLEY = Cli.ROOT.resolve("docs/guide/valley.geojson");
    private static final Position KNOB = Position.lonLat(-84.2308, 36.1983);

    @TempDir
    Path folder;

    private Study study;

    @BeforeEach
    void open() throws IOException {
        study = Study.open(TERRAIN, warning -> {});
    }

    @AfterEach
    void close() throws IOException {
        study.close();
    }

    @Test
    void refinedPlanWithListsCostsDemandAndLinks() throws IOException {
        Path list = Files.writeString(folder.resolve("towers.csv"), """
                id,lon,lat,pole,existing,pinned,cost
                west,-84.2744,36.3403,40,yes,,
                knob,-84.2308,36.1983,30,,yes,2
                lost,10,10,30,,,1
                bad,north,36.2,30,,,1
                """);
        Path people = Files.writeString(
                folder.resolve("people.csv"),
                "lon,lat,homes\n-84.25,36.33,5\n-84.22,36.30,7\n-84.2,36.26,2\n-84.23,36.2,3\n");
        Plan plan = study.refine(
                Candidates.of(new Sight(20, 2, 4000, Sight.LIGHT))
                        .plusList(InputFile.of(list).withColumn("height", "pole"))
                        .plusProposals(Proposals.usual()
                                .withBlock(30)
                                .withPerBlock(1)
                                .withSeed(3)
                                .withMast(10, 1)
                                .withMast(30, 3)),
                Rules.coverage(1)
                        .withBudget(9)
                        .withMinGain(1)
                        .withDemand(InputFile.of(people).withColumn("weight", "homes"))
                        .withLinks(Links.within(9000)
                                .withFrequency(5800)
                                .withClearance(0.6)
                                .withRelays(1)),
                0.01);
        CoverageEvent summary = assertSameFolder(plan, "--candidates", list, "--demand", people, words("""
                --height 20 --radius 4km --column height=pole --propose --block 30 --per-block 1 --seed 3 --masts 10=1,30=3
                --coverage 1 --budget 9 --min-gain 1 --demand-column weight=homes --refine --effort 0.01
                --connected --link-range 9km --link-frequency 5.8GHz --link-clearance 60% --relays 1"""));
        assertThat(plan.rejections())
                .map(line -> line.split(":", -1)[0])
                .containsExactly("towers.csv line 4", "towers.csv line 5");
        assertThat(plan.coveredDemand()).hasValue(summary.coveredDemand());
        assertThat(plan.totalDemand()).hasValue(17);
        assertThat(plan.leastSites()).hasValue(summary.leastSites());
        assertThat(plan.leastCost()).hasValue(summary.leastCost());
        assertThat(plan.sites()).anyMatch(site -> site.link().isPresent());
    }

    @Test
    void radioPlanWithClutterGroundRulesRedundancyAndRegions() throws IOException {
        Path cover = landCover();
        Path heights = Files.writeString(folder.resolve("heights.csv"), "class,height\n10,25\n30,0\n");
        Path park = Files.writeString(folder.resolve("park.geojson"), """
                {"type":"Polygon","coordinates":[[[-84.3,36.3],[-84.2,36.3],[-84.2,36.4],[-84.3,36.4],[-84.3,36.3]]]}""");
        Plan plan = study.landCover(cover, heights)
                .radio(RadioLink.preset("lorawan-eu").withMargin(30).horizontal())
                .plan(
                        Candidates.of(new Sight(30, 2, 2500, RadioLink.REFRACTION))
                                .plusProposals(Proposals.usual().withBlock(20).withPerBlock(1)),
                        Rules.coverage(0.9)
                                .withMaxSites(4)
                                .withArea(VALLEY)
                                .withIncluded(VALLEY, 300)
                                .withExcluded(park)
                                .withRedundancy(2)
                                .withRegionSize(10_000));
        CoverageEvent summary = assertSameFolder(
                plan,
                "--land-cover",
                cover,
                "--land-cover-heights",
                heights,
                "--area",
                VALLEY,
                "--include",
                VALLEY,
                "--exclude",
                park,
                words("""
                --radio lorawan-eu --margin 30 --polarization horizontal --height 30 --radius 2500m --block 20 --per-block 1
                --coverage 90% --max-sites 4 --within 300m --redundancy 2 --region-size 10km"""));
        assertThat(plan.sites()).hasSize(4);
        assertThat(plan.upperBound()).hasValue(summary.upperBound());
    }

    @Test
    void profileHasTheFiguresOfTheJson() throws IOException {
        Path cover = landCover();
        Profile profile = study.landCover(cover)
                .radio(RadioLink.of(433).withPower(20).withSensitivity(-120).withCableLoss(2))
                .profile(KNOB, Position.lonLat(-84.3, 36.16), new Sight(30, 2, 1, RadioLink.REFRACTION));
        profile.write(folder.resolve("library.csv"));
        String printed = Cli.ok(
                        "profile",
                        "--terrain",
                        TERRAIN,
                        "--land-cover",
                        cover,
                        "--out",
                        folder.resolve("command.csv"),
                        words("""
                --from -84.2308,36.1983 --to -84.3,36.16 --height 30 --json
                --frequency 433 --power 20 --sensitivity -120 --cable-loss 2"""))
                .out();
        assertThat(profile.json()).isEqualToNormalizingNewlines(printed.strip());
        assertThat(folder.resolve("library.csv")).hasSameBinaryContentAs(folder.resolve("command.csv"));

        JsonNode json = Json.read(printed.getBytes(UTF_8), JsonNode.class);
        var obstacle = profile.obstacle().orElseThrow();
        Map.ofEntries(
                        Map.entry("/distance_m", profile.distance()),
                        Map.entry("/bearing", profile.bearing()),
                        Map.entry("/back_bearing", profile.backBearing()),
                        Map.entry("/height", profile.height()),
                        Map.entry("/target_height", profile.targetHeight()),
                        Map.entry("/needed_height", profile.neededHeight().orElseThrow()),
                        Map.entry(
                                "/needed_target_height",
                                profile.neededTargetHeight().orElseThrow()),
                        Map.entry("/clearance_m", profile.clearance().orElseThrow()),
                        Map.entry("/bulge_m", profile.bulge()),
                        Map.entry("/void_m", profile.voidLength()),
                        Map.entry("/frequency_mhz", profile.megahertz().orElseThrow()),
                        Map.entry("/loss_db", profile.loss().orElseThrow()),
                        Map.entry("/free_space_db", profile.freeSpaceLoss().orElseThrow()),
                        Map.entry(
                                "/fresnel_clearance", profile.fresnelClearance().orElseThrow()),
                        Map.entry("/fresnel_height", profile.fresnelHeight().orElseThrow()),
                        Map.entry("/signal_dbm", profile.signal().orElseThrow()),
                        Map.entry("/max_loss_db", profile.maxLoss().orElseThrow()),
                        Map.entry("/margin_db", profile.margin().orElseThrow()),
                        Map.entry("/from/elevation", profile.from().elevation()),
                        Map.entry("/to/y", profile.to().xy().y()),
                        Map.entry("/obstacle/lon", obstacle.position().x()),
                        Map.entry("/obstacle/distance_m", obstacle.distance()),
                        Map.entry("/obstacle/clutter", obstacle.clutter()))
                .forEach((field, figure) ->
                        assertThat(figure).as(field).isEqualTo(json.at(field).asDouble(Double.NaN)));
        assertThat(profile.visible()).isEqualTo(json.get("visible").asBoolean());
    }

    @Test
    void rastersOfABeamAtTheRangeThatSuitsItsRadio() throws IOException {
        RadioLink link = RadioLink.of(915, 95).withPower(20);
        Mast sector = Mast.at("knob", KNOB).withBeam(200, 60).withTilt(2);
        Study radio = study.radio(link);
        radio.viewshed(sector, link.sight(30, 2)).write(folder.resolve("visible.tif"));
        try (LossRaster losses = radio.losses(sector, link.sight(30, 2))) {
            losses.writeLoss(folder.resolve("loss.tif"));
            losses.writeSignal(folder.resolve("signal.tif"));
        }
        for (String mode : List.of("visible", "loss", "signal")) {
            Cli.ok(
                    "viewshed",
                    "--terrain",
                    TERRAIN,
                    "--mode",
                    mode,
                    "--out",
                    folder.resolve("command.tif"),
                    words("""
                    --lon -84.2308 --lat 36.1983 --height 30 --frequency 915 --max-loss 95 --power 20
                    --azimuth 200 --beamwidth 60 --tilt 2"""));
            assertThat(folder.resolve(mode + ".tif")).hasSameBinaryContentAs(folder.resolve("command.tif"));
        }
    }

    /** Holds the plan's folder to that of {@code site} with these options, and to the one that its own study file makes. */
    private CoverageEvent assertSameFolder(Plan plan, Object... options) throws IOException {
        Path written = folder.resolve("library");
        plan.write(written);
        Cli.ok("site", "--terrain", TERRAIN, "--out", folder.resolve("command"), Cli.words(options));
        Cli.ok("site", "--config", written.resolve("repeat.yaml"), "--out", folder.resolve("repeated"));
        for (Path other : List.of(folder.resolve("command"), folder.resolve("repeated"))) {
            String[] names = other.toFile().list();
            assertThat(written.toFile().list()).containsExactlyInAnyOrder(names);
            for (String name : names) {
                if (!name.equals("repeat.yaml")) {
                    assertThat(written.resolve(name)).hasSameBinaryContentAs(other.resolve(name));
                }
            }
        }
        CoverageEvent summary =
                Json.read(Files.readAllBytes(folder.resolve("command/summary.json")), CoverageEvent.class);
        assertThat(plan.coverage()).isPositive().isEqualTo(summary.coverage());
        assertThat(plan.stoppedBy().name()).isEqualToIgnoringCase(summary.stoppedBy());
        return summary;
    }

    /** Stripes of forest and grass over the whole terrain. */
    private Path landCover() throws IOException {
        return Worlds.store(
                folder.resolve("cover.store"),
                new Grid(100, 100, -84.6, 36.7, 0.01, 0.01, Crs.WGS84),
                (row, col) -> col % 2 == 0 ? 10 : 30);
    }

    private static List<String> words(String options) {
        return List.of(options.split("\\s+", -1));
    }
}
