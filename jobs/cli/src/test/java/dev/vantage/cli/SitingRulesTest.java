package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.vantage.Numbers;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Refining, redundancy, pins, allowed ground, masts and relays, as a planner uses them. */
class SitingRulesTest {
    private static final Path DEMO = Cli.ROOT.resolve("docs/guide/cumberland.tif");

    /** 143 candidates. */
    private static final List<String> FEW =
            Cli.words("--terrain", DEMO, "--height", 30, "--radius", "8km", "--per-block", 1);

    @TempDir
    Path dir;

    private Cli site(Object... options) {
        return Cli.ok("site", FEW, "--out", dir.resolve("plan"), Cli.words(options));
    }

    private CoverageEvent summary() throws IOException {
        return Json.read(Files.readAllBytes(dir.resolve("plan/summary.json")), CoverageEvent.class);
    }

    private List<String> column(String name) throws IOException {
        List<String> lines = Files.readAllLines(dir.resolve("plan/sites.csv"));
        int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
    }

    private int[] raster(String name) throws IOException {
        var cells = ImageIO.read(dir.resolve("plan").resolve(name).toFile()).getRaster();
        return cells.getSamples(0, 0, cells.getWidth(), cells.getHeight(), 0, (int[]) null);
    }

    @ParameterizedTest
    @CsvSource({"6, 0.430, 0.437", "12, 0.637, 0.654", "24, 0.802, 0.830"})
    void refinedPlanComesWithATightProof(int sites, double leastCoverage, double highestBound) throws IOException {
        String report = site("--max-sites", sites, "--refine").out();
        CoverageEvent plan = summary();
        String proof = "No " + sites + " of these candidates can cover more than "
                + Numbers.percent(Math.ceil(plan.upperBound() * 1000) / 1000) + ".";

        assertThat(plan.candidates()).isEqualTo(143);
        assertThat(plan.coverage()).isGreaterThan(leastCoverage - 0.0005);
        assertThat(plan.upperBound()).isBetween(plan.coverage(), highestBound);
        assertThat(report).contains(sites + " sites cover " + Numbers.percent(plan.coverage()) + ". " + proof);
        assertThat(dir.resolve("plan/curve.svg")).content().contains(proof);
    }

    @Test
    void planForACoverageSaysHowFewSitesCouldDo() throws IOException {
        assertThat(site("--coverage", "63%", "--refine").out()).contains("No fewer of these candidates can cover 63%.");
        assertThat(List.of(summary().sites(), summary().leastSites())).containsExactly(12, 12);
    }

    @Test
    void boundThatSaysNothingIsNotPrinted() throws IOException {
        assertThat(site("--max-sites", 100, "--redundancy", 2, "--coverage", "50%")
                        .out())
                .doesNotContain("Bound");
        assertThat(summary().upperBound()).isEqualTo(1);
    }

    @Test
    void withRedundancyCoverageIsTheGroundThatEnoughSitesSee() throws IOException {
        site("--max-sites", 10, "--redundancy", 2);
        double greedy = summary().coverage();
        assertThat(site("--max-sites", 10, "--redundancy", 2, "--refine", "--effort", 0.3)
                        .out())
                .contains("seen by at least 2 sites");
        int[] counts = raster("overlap.tif");

        assertThat(summary().coverage()).isGreaterThan(greedy);
        assertThat(raster("coverage.tif"))
                .isEqualTo(IntStream.of(counts).map(count -> count >= 2 ? 1 : 0).toArray());
        assertThat(IntStream.of(counts).filter(count -> count >= 2).count())
                .isEqualTo(summary().coveredCells())
                .isEqualTo(
                        column("gain_cells").stream().mapToLong(Long::parseLong).sum());
        assertThat(column("unique_cells").stream().mapToLong(Long::parseLong).sum())
                .isEqualTo(2 * IntStream.of(counts).filter(count -> count == 2).count());
    }

    @Test
    void pinnedSitesStayBesideProposalsAndCountAgainstTheLimit() throws IOException {
        Path agreed = Files.writeString(
                dir.resolve("agreed.csv"), "id,lon,lat,pinned\nhollow,-84.2,36.3,yes\nspare,-84.21,36.3,\n");
        assertThat(site("--candidates", agreed, "--propose", "--max-sites", 3, "--refine", "--effort", 0.1)
                        .out())
                .contains("With the pins kept, no 3 of these candidates");
        assertThat(summary().candidates()).isEqualTo(145);
        assertThat(column("id")).hasSize(3).startsWith("hollow");
        assertThat(column("pinned")).containsExactly("true", "false", "false");

        assertThat(site("--candidates", agreed, "--max-sites", 0).err()).contains("pinned sites exceed --max-sites 0");
        assertThat(column("id")).containsExactly("hollow");
    }

    @Test
    void planTakesOneMastAtAPlaceAndProposedMastsReadBackTheSame() throws IOException {
        assertThat(site("--masts", "10m=4,60m=7", "--budget", 50, "--refine", "--effort", 0.1)
                        .out())
                .contains("No choice of these candidates within a budget of 50");
        List<String> ids = column("id");
        assertThat(column("alternative_group")).doesNotHaveDuplicates();
        assertThat(column("height")).isSubsetOf("10", "60");
        assertThat(summary().cost()).isBetween(47.0, 50.0);

        Cli.ok("propose", FEW, "--masts", "10m=4,60m=7", "--out", dir.resolve("masts.csv"));
        site("--candidates", dir.resolve("masts.csv"), "--budget", 50, "--refine", "--effort", 0.1);
        assertThat(column("id")).isEqualTo(ids);
    }

    @Test
    void newSitesKeepNearTheRoad() throws IOException {
        Path road = Files.writeString(
                dir.resolve("road.geojson"), "{\"type\":\"LineString\",\"coordinates\":[[-84.4,36.3],[-84.1,36.3]]}");
        Path list = Files.writeString(
                dir.resolve("list.csv"), "id,lon,lat,existing\nfar,-84.2,36.2,\nold,-84.3,36.2,yes\n");
        String warnings = site("--include", road, "--within", "200m", "--candidates", list, "--propose")
                .err();

        assertThat(warnings).contains("over 200 m from the shapes of --include");
        assertThat(column("id")).startsWith("old").hasSizeGreaterThan(5);
        assertThat(column("lat").stream().skip(1))
                .allMatch(lat -> Math.abs(Double.parseDouble(lat) - 36.3) * 110_960 <= 200.1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--effort 2|Give --refine too",
                "--refine --effort 0|Give 0.01 to 1000",
                "--redundancy 0|Give 1 to 8",
                "--relays 1|Give --connected too",
                "--connected --relays 6|Give 0 to 5",
                "--within 1km|Give that too",
                "--masts 10m|10m=4000",
                "--masts 10m=0|cost 0 is out of range",
                "--masts 10=1,10m=2|each of another height"
            })
    void mistakeNamesItsRemedy(String options, String remedy) {
        assertThat(Cli.refused("site", FEW, "--out", dir.resolve("plan"), List.of(options.split(" "))))
                .contains(remedy);
    }

    @Test
    void relaysCarryAMeshAlongTheRoadsToTheVillages() throws IOException {
        String data = System.getProperty("vantage.data", "");
        assumeTrue(!data.isEmpty(), "The public test data is not given");
        Path mesh = Path.of(data, "mesh");
        List<String> task = Cli.words(
                "site",
                "--terrain",
                Path.of(data, "terrain/white_mountains_3arcsec.tif"),
                "--candidates",
                mesh.resolve("nodes.csv"),
                "--propose",
                "--area",
                mesh.resolve("area.geojson"),
                "--demand",
                mesh.resolve("villages.csv"),
                "--include",
                mesh.resolve("roads.geojson"),
                "--within",
                "1.5km",
                "--height",
                20,
                "--radius",
                "20km",
                "--refraction",
                0.25,
                "--connected",
                "--link-range",
                "30km",
                "--max-sites",
                8,
                "--out",
                dir.resolve("plan"));

        assertThat(Cli.ok(task).err()).contains("Give --relays");
        assertThat(Cli.ok(task, "--relays", 2).out()).contains("the network splits without");
        assertThat(summary().sites()).isEqualTo(3 + 8);
        assertThat(summary().coverage()).isGreaterThanOrEqualTo(0.85);
        assertThat(column("link").subList(3, 11)).doesNotContain("");
        assertThat(dir.resolve("plan/critical-sites.csv")).content().startsWith("rank,id,existing,cuts_off");
    }
}
