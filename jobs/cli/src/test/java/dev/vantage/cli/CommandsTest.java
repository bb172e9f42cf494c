package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vantage.batch.Preflight;
import dev.vantage.cli.console.FailureReporter;
import dev.vantage.pipeline.Scenario;
import dev.vantage.revision.PlanSettings;
import dev.vantage.rules.CoverageModel;
import dev.vantage.rules.Rules;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Worlds;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    @TempDir
    Path folder;

    private Path store;

    @BeforeEach
    void makeTerrain() {
        store = Worlds.store(
                folder.resolve("hills.store"),
                new Grid(150, 120, 500_000, 4_900_000, 30, 30, "EPSG:32619"),
                Worlds.hills(3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "import",
                "info",
                "viewshed",
                "profile",
                "propose",
                "site",
                "run",
                "submit",
                "publish",
                "watch",
                "export",
                "serve"
            })
    void helpShowsAnExample(String command) {
        assertThat(Cli.ok(command, "--help").out())
                .contains("Example:\n  vantage " + command)
                .isEqualTo(Cli.ok("help", command).out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sight                                               | Did you mean
            stie                                                | Did you mean site?
            help veiwshed                                       | Did you mean viewshed?
            site --terrain STORE --out OUT --hieght 30          | Did you mean --height?
            site --terrain STORE --out OUT -height 30           | Did you mean --height?
            site --terrain STORE --out OUT --Target_Height=3    | Did you mean --target-height?
            site --terrain STORE --out OUT --freq 868           | Did you mean --frequency?
            site --terrain STORE --output OUT                   | Did you mean --out?
            site --dem STORE --out OUT                          | Did you mean --terrain?
            site --terrain STORE --out OUT --heaven             | '--heaven'. See
            site --terrain STORE --out OUT.kmz                  | a plan is a folder
            export --out OUT.csv                                | a plan is a folder
            import STORE --out OUT.tif                          | End the name in .store
            propose --terrain STORE --out OUT.geojson           | End the name in .csv
            viewshed --terrain STORE --x 1 --y 1 --out OUT.JPG  | .png for a picture
            profile --terrain STORE --from 1,1 --to 2,2 --frequency 2.4 | Did you mean 2.4GHz?
            site --out OUT                                      | Missing required option: '--terrain=PATH'
            site --terrain nowhere.tif --out OUT                | nowhere.tif
            site --terrain STORE --out OUT --coverage 95        | such as 95% or 0.95
            site --terrain STORE --out OUT --radius far         | --radius
            site --terrain STORE --out OUT --height -3          | height -3 m is out of range
            site --terrain STORE --out OUT --parallelism 0      | --parallelism 0
            site --terrain STORE --out OUT --max-candidates 5   | Raise --block or --max-candidates
            site --terrain STORE --out OUT --candidates no.csv  | no.csv
            site --terrain STORE --out STORE                    | hills.store
            propose --terrain STORE                             | either --out
            watch --kafka nowhere                               | HOST:PORT
            watch --name a/b                                    | --name
            """)
    void mistakeGetsOneLineThatNamesIt(String command, String message) {
        List<String> args = Stream.of(command.split(" "))
                .map(word -> word.replace("STORE", store.toString())
                        .replace("OUT", folder.resolve("out").toString()))
                .toList();
        assertThat(Cli.refused(args)).contains(message);
        assertThat(folder.resolve("out/sites.csv")).doesNotExist();
    }

    @Test
    void brokerOrClusterThatIsNotThereIsNamed() throws IOException {
        String nobody = "127.0.0.1:" + Cli.freePort();
        Path impatient = Files.writeString(
                folder.resolve("client.properties"), "default.api.timeout.ms=500\nrequest.timeout.ms=500\n");
        assertThat(Cli.refused("watch", "--kafka", nobody, "--kafka-config", impatient))
                .contains("Kafka at " + nobody + " does not answer");
        assertThat(Cli.refused("submit", "--flink", nobody, "--kafka", nobody, "--terrain", store))
                .contains("Flink at http://" + nobody + "/ does not answer");
    }

    @Test
    void truncatedStoreIsNamed() throws IOException {
        Files.write(store, Arrays.copyOf(Files.readAllBytes(store), 2000));
        assertThat(Cli.refused("site", "--terrain", store, "--out", folder.resolve("out")))
                .contains("hills.store is damaged");
    }

    @Test
    void fullDiskIsNamedHoweverDeepItsCause() {
        Throwable fault = new ExecutionException(new UncheckedIOException(
                new FileSystemException("plan/coverage.tif", null, "No space left on device")));
        assertThat(FailureReporter.explain(fault))
                .contains(
                        "plan/coverage.tif cannot be written: the disk is full. Free some space, or write elsewhere.");
    }

    @Test
    void proposingFirstGivesThePlanThatSiteFindsAlone() throws IOException {
        List<String> sight = Cli.words("--terrain", store, "--radius", "910");
        Cli.ok("propose", sight, "--per-block", 2, "--out", folder.resolve("candidates.csv"));
        Cli listed = Cli.ok(
                "site",
                sight,
                "--verbose",
                "--candidates",
                folder.resolve("candidates.csv"),
                "--parallelism",
                1,
                "--out",
                folder.resolve("listed"));
        Cli alone = Cli.ok("site", sight, "--per-block", 2, "--parallelism", 2, "--out", folder.resolve("alone"));
        assertThat(alone.out())
                .contains("of 360 candidates", "viewsheds", "greedy")
                .doesNotContain("at its peak", "Code path");
        assertThat(listed.out()).contains("at its peak", "Code path");
        assertThat(folder.resolve("alone/coverage.tif")).hasSameBinaryContentAs(folder.resolve("listed/coverage.tif"));
    }

    @Test
    void spillFolderThatIsMissingIsRefusedAlsoWithoutProposals() throws IOException {
        Path list = Files.writeString(folder.resolve("one.csv"), "id,x,y\na,1,1\n");
        assertThat(Cli.refused(
                        "site",
                        "--terrain",
                        store,
                        "--candidates",
                        list,
                        "--spill-dir",
                        folder.resolve("none"),
                        "--out",
                        folder.resolve("spilled")))
                .contains("is no folder that can be written");
    }

    @Test
    void targetOutOfReachIsSaidWithTheMostThatCanBeCovered() throws IOException {
        // A mast of 1 km sees all 317 cells within 10 cells of it, which are 1.76% of 150 by 120.
        Path list = Files.writeString(folder.resolve("one.csv"), "id,x,y,height,radius\na,502015,4898015,1000,301\n");
        assertThat(Cli.ok("site", "--terrain", store, "--candidates", list, "--out", folder.resolve("out"))
                        .err())
                .contains("95% cannot be reached", "together cover 1.7%");
    }

    @Test
    void demandAndGroundEachGetTheirOwnShare() throws IOException {
        Path list = Files.writeString(folder.resolve("one.csv"), "id,x,y,height,radius\na,502015,4898015,1000,301\n");
        Path people =
                Files.writeString(folder.resolve("people.csv"), "x,y,people\n502015,4898015,30\n500100,4899900,10\n");
        assertThat(Cli.ok(
                                "site",
                                "--terrain",
                                store,
                                "--candidates",
                                list,
                                "--demand",
                                people,
                                "--out",
                                folder.resolve("out"))
                        .out())
                .contains(
                        "Coverage    75.0% of the demand",
                        "Demand      30 of 40 is covered", "Ground      1.7%: 317 of 18,000 cells");
    }

    @Test
    void memoryIsNeededForTheCandidatesAndTheGroundInTheirRangeAndNotForTheTerrain() throws IOException {
        Terrain continent = Terrain.flat(Worlds.grid(131_072, 131_072, 30));
        PlanSettings settings = new PlanSettings(
                "",
                new ViewshedSettings("", Scenario.SIGHT, CoverageModel.bySight()),
                Rules.NONE,
                Scenario.STOP,
                PlanSettings.Resources.DEFAULT);
        Preflight.checkMemory(continent, settings, 1000);
        assertThatThrownBy(() -> Preflight.checkMemory(continent, settings, 5_000_000))
                .hasMessageContainingAll("5,000,000 candidates", "Give --memory");
    }
}
