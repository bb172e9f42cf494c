package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vantage.event.Json;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What users stored with each release still opens whole. The script {@code src/test/releases/make} saves a release's. */
@ParameterizedClass
@MethodSource("releases")
class ReleasedFormatsTest {
    private final Path zip;

    @TempDir
    Path folder;

    ReleasedFormatsTest(Path zip) {
        this.zip = zip;
    }

    static List<Path> releases() throws IOException {
        return Releases.in("");
    }

    @BeforeEach
    void unpack() throws IOException {
        Releases.unpack(zip, folder);
    }

    @Test
    void storeHoldsItsGridAndEveryHeight() throws IOException {
        try (Terrain terrain = TerrainStore.open(folder.resolve("terrain.store"))) {
            assertThat(terrain.grid()).isEqualTo(new Grid(300, 60, 500_000, 4_901_800, 30, 30, "EPSG:32619"));
            assertThat(terrain.voidCells()).isEqualTo(2);
            float[] stored = new float[300 * 60];
            float[] expected = new float[stored.length];
            for (int cell = 0; cell < stored.length; cell++) {
                int row = cell / 300;
                int col = cell % 300;
                stored[cell] = terrain.elevation(row, col);
                expected[cell] = row == 7 && col % 270 == 3
                        ? Float.NaN
                        : (row * row + 3 * col * col) % 41 + (col < 256 ? 0 : row / 4f);
            }
            assertThat(stored).isEqualTo(expected);
        }
    }

    @Test
    void storeHoldsTheDefinitionOfACrsThatHasNoCode() throws IOException {
        assumeTrue(Files.exists(folder.resolve("custom.store")), "Release 0.1.0 stored no definition");
        try (Terrain terrain = TerrainStore.open(folder.resolve("custom.store"))) {
            assertThat(terrain.grid().crs()).contains("+proj=tmerc", "+lon_0=-70.25");
            assertThat(terrain.grid().geoKeys()).contains("-70.25");
            assertThat(terrain.elevation(10, 260)).isEqualTo((10 * 10 + 3 * 260 * 260) % 41 + 2.5f);
        }
    }

    /** The savepoint holds the source's offsets too, so the old candidates can come from nowhere but its state. */
    @Test
    void savepointResumesWithAllItsCandidates() throws Exception {
        Path job = Files.createDirectories(folder.resolve("data/checkpoints/plan-savepoint/" + "0".repeat(31) + "1"));
        Files.move(folder.resolve("savepoint"), job.resolve("chk-1"));
        assertThat(goOn("savepoint")).contains("Resuming from the last checkpoint");
    }

    @Test
    void dataFolderThatHasMovedIsRebuiltFromItsOwnTopicsButNotFromAnotherBrokers() throws Exception {
        assertThat(Cli.refused(
                        "run",
                        options(),
                        "--name",
                        "folder",
                        "--data",
                        folder.resolve("data"),
                        "--kafka",
                        "127.0.0.1:" + Cli.freePort()))
                .contains("work only there");
        assertThat(goOn("folder")).contains("The folder has moved");
        try (Stream<Path> files = Files.walk(folder.resolve("data/checkpoints/plan-folder"))) {
            assertThat(files).anyMatch(file -> file.toString().matches(".*set-aside.*_metadata"));
        }
    }

    @Test
    void movedFolderWhoseTopicsAreElsewhereKeepsItsCheckpoints() throws Exception {
        FileUtils.deleteDirectory(folder.resolve("data/kafka").toFile());
        Path checkpoints = folder.resolve("data/checkpoints");
        long bytes = FileUtils.sizeOfDirectory(checkpoints.toFile());
        List<String> run = Cli.words(
                "run", options(), "--name", "folder", "--data", folder.resolve("data"), "--port", 0, "--no-map");

        assertThat(Cli.refused(run)).contains("Move the folder back and give its --kafka");
        assertThat(FileUtils.sizeOfDirectory(checkpoints.toFile())).isEqualTo(bytes);

        Files.writeString(
                checkpoints.resolve("plan-folder/home"), folder.resolve("data").toString());
        assertThat(Cli.refused(run)).contains("has its topics on another broker");
    }

    @Test
    void folderOfSomeoneElsesFilesIsNotTakenForADataFolder() throws Exception {
        Path notes = Files.writeString(
                Files.createDirectories(folder.resolve("mine/scratch")).resolve("notes"), "keep");
        assertThat(Cli.refused("run", options(), "--data", folder.resolve("mine"), "--port", 0, "--no-map"))
                .contains("is no data folder");
        assertThat(notes).exists();
    }

    private List<String> options() throws IOException {
        return Releases.options(folder);
    }

    /** Adds a candidate to a stored plan, holds the result to a plan made afresh, and gives the job's remarks. */
    private String goOn(String name) throws Exception {
        Path more = Files.writeString(folder.resolve("more.csv"), "id,x,y\nnew,505515,4900315\n");
        int port = Cli.freePort();
        Outside plan = new Outside("127.0.0.1:" + port, name);
        String remarks;
        try (Running run = new Running(
                "run", options(), "--name", name, "--data", folder.resolve("data"), "--port", port, "--no-map")) {
            plan.awaitRecords(6, true);
            Cli.ok("publish", more, plan.options());
            Cli.ok("export", "--wait", "--out", folder.resolve("live"), plan.options());
            remarks = run.stop().err();
        }
        Cli.ok(
                "site",
                options(),
                "--candidates",
                folder.resolve("towers.csv"),
                "--candidates",
                more,
                "--out",
                folder.resolve("once"));
        assertThat(folder.resolve("live/sites.csv")).hasSameTextualContentAs(folder.resolve("once/sites.csv"));
        assertThat(folder.resolve("live/sites.csv")).content().contains("built", "camera", "new", "Ørsted");
        assertThat(Json.read(Files.readAllBytes(folder.resolve("live/summary.json")), JsonNode.class)
                        .get("candidates")
                        .asInt())
                .isEqualTo(7);
        return remarks;
    }
}
