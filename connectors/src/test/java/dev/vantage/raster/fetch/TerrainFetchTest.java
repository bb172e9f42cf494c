package dev.vantage.raster.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.Crs;
import dev.vantage.crs.Position;
import dev.vantage.raster.Given;
import dev.vantage.raster.Imported;
import dev.vantage.raster.ingest.ImportCache;
import dev.vantage.raster.ingest.ImportOptions;
import dev.vantage.raster.resample.Resampling;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every fetch here goes to a stand-in on loopback. */
@Timeout(120)
class TerrainFetchTest implements TerrainFetch.Listener {
    private static final String INLAND = "8.3,49.3,8.45,49.45";
    private static final String TILE = RemoteTile.path("Copernicus_DSM_COG_10_N49_00_E008_00_DEM");

    private final List<String> notes = new CopyOnWriteArrayList<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Map<String, Double> stages = new ConcurrentHashMap<>();
    private Copernicus source = Copernicus.GLO_30;
    private StandIn mirror;
    private Path cache;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        mirror = new StandIn(folder).withLand(49, 8, 50, 8);
        cache = folder.resolve("cache");
    }

    @AfterEach
    void stop() {
        mirror.close();
    }

    @Override
    public void note(String line) {
        notes.add(line);
    }

    @Override
    public void warn(String line) {
        warnings.add(line);
    }

    @Override
    public DoubleConsumer stage(String name) {
        return share -> stages.merge(name, share, Math::max);
    }

    private TerrainFetch request(ImportOptions options) {
        return new TerrainFetch(
                source,
                mirror.address(),
                mirror.address(),
                options,
                this,
                new ImportCache(cache, Long.MAX_VALUE),
                Duration.ZERO);
    }

    private Imported fetch(ImportOptions options) throws IOException {
        Path store = folder.resolve("fetched.store");
        Files.deleteIfExists(store);
        request(options).into(store);
        return Imported.read(store, warnings);
    }

    private Imported fetch(String bbox) throws IOException {
        return fetch(Given.bbox(bbox));
    }

    private void assertFails(String bbox, String... words) {
        assertThatThrownBy(() -> fetch(bbox))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words)
                .hasMessageNotContaining("\n");
        assertThat(folder.resolve("fetched.store")).doesNotExist();
    }

    /** The greatest difference from the stand-in's hills, and from 0 east of a coast. A void makes it NaN. */
    private static double error(Imported fetched, double coast) {
        Grid grid = fetched.grid();
        double worst = 0;
        for (int row = 0; row < grid.rows(); row++) {
            for (int col = 0; col < grid.cols(); col++) {
                Position place = Crs.of(grid.crs()).toLonLat(grid.x(col), grid.y(row));
                double error =
                        Math.abs(fetched.at(row, col) - (place.x() > coast ? 0 : StandIn.height(place.x(), place.y())));
                worst = Math.max(worst, Math.abs(place.x() - coast) < 0.007 ? error * 0 : error);
            }
        }
        return worst;
    }

    private void assertRightInland() throws IOException {
        assertThat(error(fetch(INLAND), 999)).isLessThan(1e-4);
    }

    /** Spoils only the next few answers that hold the tile's blocks, or else its tags. */
    private void spoil(int times, boolean blocks, UnaryOperator<StandIn.Answer> fault) {
        AtomicInteger left = new AtomicInteger(times);
        mirror.fault =
                answer -> answer.path().equals(TILE) && (answer.start() > 0) == blocks && left.getAndDecrement() > 0
                        ? fault.apply(answer)
                        : answer;
    }

    @Test
    void onlyTheNeededBlocksAreDownloadedAndOnlyOnce() throws IOException {
        assertRightInland();
        // One block of the 16, and the first 16 KiB twice for the tags.
        assertThat(mirror.requests()).isEqualTo(3);
        long block = mirror.bytesSent.get() - 2 * 16_384;
        assertThat(block).isLessThan(mirror.files.get(TILE).length / 12);
        assertThat(notes).singleElement().asString().contains("1 tile of land", Numbers.bytes(block) + " to download");
        assertThat(stages)
                .containsOnlyKeys("Finding tiles", "Downloading", "Importing")
                .allSatisfy((stage, share) -> assertThat(share).isEqualTo(1));
        assertRightInland();
        assertThat(mirror.requests()).isEqualTo(3);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            value = {"-", "utm"},
            nullValues = "-")
    void terrainIsWholeAcrossFiftyDegreesAndACoast(@Nullable String crs) throws IOException {
        Imported fetched = fetch(Given.target("8.8,49.8,9.2,50.2", null, crs, Resampling.MEAN));
        // At 50 degrees a row is extended by half a cell, in which the hills rise up to 2.7 m.
        assertThat(error(fetched, 9 - 0.5 / StandIn.ROWS)).isLessThan(crs == null ? 0.1 : 3);
        assertThat(notes).singleElement().asString().contains("2 tiles of land and 2 of sea");
        assertThat(warnings).isEmpty();
    }

    @Test
    void boxMayCrossTheAntimeridianAndTheEquator() throws IOException {
        mirror.withLand(0, 179, 0, -180, -1, 179, -1, -180);
        Imported fetched = fetch("179.9,-0.1,-179.9,0.1");
        assertThat(fetched.grid().cols()).isEqualTo(49);
        assertThat(error(fetched, 999)).isLessThan(1e-4);
    }

    @Test
    void cachedStoreNeedsNoNetwork() throws IOException {
        Path store = request(Given.bbox("8.9,49.3,9.1,49.4")).cached();
        int requests = mirror.requests();
        assertThat(request(Given.bbox("8.9,49.3,9.1,49.4")).cached()).isEqualTo(store);
        assertThat(mirror.requests()).isEqualTo(requests);
        try (Terrain terrain = TerrainStore.open(store)) {
            assertThat(terrain.credit()).startsWith("produced using Copernicus WorldDEM-");
        }
    }

    @Test
    void serverWithNoRangesWillDo() throws IOException {
        mirror.servesRanges = false;
        spoil(1, false, answer -> answer.cutTo(50_000));
        assertRightInland();
    }

    @Test
    void cutAnswerGoesOnFromWhereItStopped() throws IOException {
        assertRightInland();
        long clean = mirror.bytesSent.getAndSet(0);
        cache = folder.resolve("other");
        spoil(3, true, answer -> answer.cutTo(2000));
        assertRightInland();
        assertThat(mirror.bytesSent).hasValue(clean);
        assertThat(notes).anyMatch(note -> note.contains("again"));
    }

    @Test
    void nextRunGoesOnFromWhereAFailedOneStopped() throws IOException {
        String tall = "8.3,49.01,8.45,49.99";
        int length = mirror.files.get(TILE).length;
        mirror.fault = answer -> answer.start() > length / 2 ? answer.withStatus(503) : answer;
        assertFails(tall, "5 attempts", "HTTP 503", "kept");
        mirror.fault = answer -> answer.start() > length / 2 ? answer : answer.withStatus(403);
        assertThat(error(fetch(tall), 999)).isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({"403, refused with HTTP 403", "401, refused", "302, redirects", "500, 5 attempts", "429, 5 attempts"})
    void refusalIsNeverSea(int status, String words) {
        mirror.fault = answer -> answer.path().contains("E009") ? answer.withStatus(status) : answer;
        assertFails("8.9,49.3,9.1,49.4", "N49_00_E009", words);
    }

    @Test
    void serverThatIsDownIsNeverSea() {
        mirror.fault = answer -> {
            throw new IllegalStateException("the server hangs up");
        };
        assertFails(INLAND, "could not be downloaded");
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true"})
    void bitFlippedOnTheWayIsMendedByARetry(boolean inBlocks, boolean deflate) throws IOException {
        mirror.add(source, new DegreeSquare(49, 8), deflate);
        Random random = new Random(16);
        for (int trial = 0; trial < 8; trial++) {
            cache = folder.resolve("cache" + trial);
            spoil(1, inBlocks, answer -> answer.withBitFlipped(random.nextInt(inBlocks ? answer.sent() : 400)));
            assertRightInland();
        }
    }

    @Test
    void tileThatIsDamagedOnTheServerIsAnErrorOrStillRight() throws IOException {
        byte[] whole = mirror.files.get(TILE);
        Random random = new Random(17);
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("vantage.trials", 30); trial++) {
            cache = folder.resolve("cache" + trial);
            byte[] bytes = trial % 10 == 0 ? Arrays.copyOf(whole, 1 + random.nextInt(whole.length - 1)) : whole.clone();
            bytes[random.nextInt(Math.min(bytes.length, trial % 3 == 0 ? bytes.length : 420))] ^=
                    (byte) (1 << random.nextInt(8));
            mirror.files.put(TILE, bytes);
            try {
                // The last bits of the georeferencing may move a cell by a hundredth, in which the hills rise 5 cm.
                assertThat(error(fetch("8.01,49.01,8.99,49.99"), 999))
                        .as("trial %d", trial)
                        .isLessThan(0.1);
            } catch (InputException e) {
                assertThat(e.getMessage()).hasLineCount(1).contains("N49_00_E008");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(10);
    }

    @Test
    void wrongFileOrWrongBytesAreRefused() {
        spoil(
                99,
                true,
                answer -> new StandIn.Answer(answer.path(), 206, answer.start() - 1, answer.body(), answer.sent()));
        assertFails(INLAND, "other bytes");
        spoil(99, true, answer -> answer.withStatus(404));
        assertFails(INLAND, "vanished");
        mirror.fault = answer -> answer;
        mirror.files.put(TILE, mirror.files.get(TILE.replace("N49", "N50")));
        assertFails(INLAND, "does not lie where its name says");
        mirror.files.put(TILE, "<html>Log in to use this network</html>".getBytes(UTF_8));
        assertFails(INLAND, "no TIFF");
    }

    @Test
    void piecesThatRotOrAreOutdatedAreDownloadedAgain() throws IOException {
        assertRightInland();
        try (Stream<Path> files = Files.walk(cache)) {
            for (Path piece :
                    files.filter(file -> file.toString().endsWith(".piece")).toList()) {
                Files.write(piece, new byte[(int) Files.size(piece)]);
            }
        }
        assertRightInland();
        mirror.add(source, new DegreeSquare(49, 8), false);
        assertThat(error(fetch("8.1,49.1,8.9,49.9"), 999)).isLessThan(1e-4);
        assertThat(notes).anyMatch(note -> note.contains("changed on the server"));
    }

    @Test
    void listedTileThatIsMissingIsNotSea() {
        mirror.files.remove(TILE);
        assertFails("8.3,49.9,8.4,50.1", "lists", "N49_00_E008");
    }

    @Test
    void withoutAListSeaComesWithAWarningAndNeverAlone() throws IOException {
        assertThat(fetch("3.1,55.1,3.11,55.11").heights()).containsOnly(0);
        assertThat(warnings).singleElement().asString().contains("open sea");
        mirror.files.remove("tileList.txt");
        assertThat(fetch("8.9,49.3,9.1,49.4").warnings()).last().asString().contains("N49E009", "taken as sea");
        assertFails("3.1,55.1,3.2,55.2", "Check --mirror");
    }

    @Test
    void tileThatGlo30WithholdsIsNotSea() throws IOException {
        assertFails("44.4,40.1,44.6,40.3", "withholds N40E044", "--source copernicus-90");
        mirror.add(Copernicus.GLO_90, new DegreeSquare(49, 9), true);
        assertFails("8.9,49.3,9.1,49.4", "withholds N49E009");
        source = Copernicus.GLO_90;
        assertThat(error(fetch("9.1,49.3,9.2,49.4"), 999)).isLessThan(1e-4);
    }

    @Test
    void mistakesAreRefusedBeforeAnyRequest() {
        assertFails("-170,-80,170,80", "smaller --bbox");
        assertFails("300000,4899000,301000,4900000", "not in degrees");
        for (String address : List.of("file:///tiles", "tiles", mirror.address().replace("//", "//me:secret@"))) {
            assertThatThrownBy(() -> new Mirror(address, Duration.ZERO, this::note))
                    .hasMessageContaining("--mirror")
                    .hasMessageNotContaining("secret");
        }
        assertThat(mirror.requests()).isZero();
    }
}
