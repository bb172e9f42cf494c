package dev.vantage.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.vantage.cli.Launch;
import dev.vantage.cli.LongTest;
import dev.vantage.embedded.Broker;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.event.Topic;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.kafka.Publisher;
import dev.vantage.kafka.TopicReader;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Worlds;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** The page in a real browser, against a real broker and job. Each test but the last leaves the plan empty. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@EnabledIf("dev.vantage.browser.Page#hasBrowser")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@LongTest
class LiveMapTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    /** At 60 degrees north a cell is 55.8 m wide and 111.4 m high, so this is a square of 6.7 km. */
    private static final Grid GRID = new Grid(120, 60, 10, 60.03, 0.001, 0.001, "EPSG:4326");

    private static final double SIDE_METRES = 120 * 55.8;

    private Path dir;
    private Path store;
    private KafkaAccess kafka;
    private Page page;
    private Launch job;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        dir = folder;
        page = new Page(dir);
        // A gentle plane, on which an observer sees all of its disc.
        store = Worlds.store(dir.resolve("plain.store"), GRID, (row, col) -> 100 + row);
        kafka = new KafkaAccess("127.0.0.1:" + Broker.claim(0, "--port"), "vantage", Map.of());
        job = run();
    }

    /** A new plan, on a new broker at the same address. */
    private Launch run(Object... rules) throws IOException {
        String port = kafka.servers().substring(kafka.servers().indexOf(':') + 1);
        return new Launch(
                dir,
                "run",
                "--terrain",
                store,
                "--radius",
                "500",
                "--port",
                port,
                "--http-port",
                0,
                "--data",
                Files.createTempDirectory(dir, "plan"),
                List.of(rules));
    }

    @AfterAll
    void stop() {
        try (Page browser = page;
                Launch running = job) {
            page = null;
        }
    }

    @Test
    void aClickPublishesASiteAndAnotherWithdrawsIt() throws IOException {
        page.open(job.url());
        showsSites(0);
        Page.Rectangle ground = page.painted(Page.GROUND);
        assertThat(ground.width() / ground.height()).as("true proportions").isCloseTo(1, within(0.01));
        double metre = ground.width() / SIDE_METRES;
        page.shows(".leaflet-control-scale-line", "1 km");
        assertThat(page.box(".leaflet-control-scale-line").width()).isCloseTo(1000 * metre, within(2.0));

        // Off the centre of row 20, column 31, where the site must stand.
        page.click(ground.x(31.3 / 120), ground.y(20.8 / 60));
        page.shows("#pointer", "60.00950° N, 10.03150° E · 120 m");
        page.type("#trial-radius", "1km");
        page.type("#trial-id", MARKUP);
        page.shows("#card-facts", "Not yet covered\n3.1");
        Page.soon(() -> assertThat(page.painted(Page.GAIN).width()).isCloseTo(2000 * metre, within(60 * metre)));
        assertThat(page.painted(Page.COVERED).width()).isZero();

        page.press("#publish");
        showsSites(1);
        // A disc of 3.14 km² on 44.8.
        assertThat(Double.parseDouble(page.find("#coverage").getText().replace("%", "")))
                .isCloseTo(7.0, within(0.15));
        page.shows("#card-title", MARKUP);
        page.find("#card-close").click();
        Page.soon(() -> assertThat(page.painted(Page.COVERED).width()).isCloseTo(2000 * metre, within(60 * metre)));
        for (Page.Rectangle centred : List.of(page.box(".badge"), page.painted(Page.COVERED))) {
            assertThat(centred.x(0.5)).isCloseTo(ground.x(31.5 / 120), within(1.5));
            assertThat(centred.y(0.5)).isCloseTo(ground.y(20.5 / 60), within(1.5));
        }

        page.find(".badge").click();
        page.shows("#card", MARKUP, "1 km");
        page.shows("#rows", MARKUP);
        Page.soon(() -> assertThat(page.painted(Page.VIEWSHED).width()).isCloseTo(2000 * metre, within(60 * metre)));
        page.assertNoMarkup();

        page.press("#withdraw");
        showsSites(0);
        assertThat(page.find("#coverage").getText()).isEqualTo("0.0%");
        assertThat(page.painted(Page.COVERED).width()).isZero();
        assertThat(page.all(".badge")).isEmpty();
    }

    @Test
    void aTrialReplacesALiveCandidateOnlyIfTheUserAgrees() throws IOException {
        page.open(job.url());
        publish(MARKUP, 90, 40, false);
        showsSites(1);
        Page.Rectangle ground = page.painted(Page.GROUND);
        page.click(ground.x(31.5 / 120), ground.y(20.5 / 60));
        page.shows("#card-facts", "Not yet covered");
        page.type("#trial-id", MARKUP);
        page.press("#publish");
        page.shows("#taken", "A live candidate has the id " + MARKUP);
        page.assertNoMarkup();
        page.press("#keep");
        assertThat(page.find("#taken").isDisplayed()).isFalse();
        assertThat(page.box(".badge").x(0.5)).isCloseTo(ground.x(90.5 / 120), within(1.5));

        page.press("#publish");
        page.shows("#taken", "Replace it");
        page.press("#replace");
        Page.soon(() -> assertThat(page.box(".badge").x(0.5)).isCloseTo(ground.x(31.5 / 120), within(1.5)));

        page.drop("moved.csv", "id,lon,lat\n" + MARKUP + ",10.03,60.01\n");
        page.shows("#notice", "moved.csv: published 1 candidate, replacing 1 live one.");
        page.press("#withdraw");
        showsSites(0);
    }

    @Test
    void aListsColumnsAreShownAndCanBeChosen() throws IOException {
        page.open(job.url());
        showsSites(0);
        page.drop("poles.csv", "id,p,q,Stand Off\npole,10.03,60.01,25\n");
        page.shows("#notice", "no row names the columns of a position");
        page.find("#columns-title").click();
        page.find("#column-choices").sendKeys("lon=p\nlat=q");
        page.find("#column-form button").click();
        page.shows("#notice", "published 1 candidate", "'p' as lon", "unused numbers in 'Stand Off'");
        page.find("#column-choices").sendKeys("\nheight=Stand Off");
        page.find("#column-form button").click();
        page.shows("#notice", "replacing 1 live one", "'Stand Off' as height");
        showsSites(1);
        page.find("#rows button").click();
        page.shows("#card-facts", "25 m");
        page.press("#withdraw");
        showsSites(0);
    }

    @Test
    void aRevisionThatSaysSoIsShownAsBeingRestored() throws Exception {
        page.open(job.url());
        showsSites(0);
        CoverageEvent last = TopicReader.lastCoverage(kafka).orElseThrow();
        try (KafkaProducer<byte[], byte[]> coverage =
                new KafkaProducer<>(kafka.properties(), new ByteArraySerializer(), new ByteArraySerializer())) {
            coverage.send(new ProducerRecord<>(
                            kafka.topic(Topic.COVERAGE), Json.bytes(last.whileRestoring(last.revision()))))
                    .get();
            page.shows("#state", "Being restored");
            coverage.send(new ProducerRecord<>(kafka.topic(Topic.COVERAGE), Json.bytes(last)))
                    .get();
        }
        showsSites(0);
    }

    @Test
    void aDroppedListIsPublishedAndThePlanDownloaded() throws IOException {
        page.open(job.url());
        showsSites(0);
        page.drop(
                "masts.csv",
                "id,lon,lat," + MARKUP + "\na/b,10.03,60.01," + MARKUP + "\n" + MARKUP + ",11,60,\nc,east,60,\n");
        page.shows("#notice", "masts.csv: published 2 candidates; skipped 1 bad row", "line 4");
        showsSites(1);
        page.shows("#rejects", "Recent rejects");
        page.find("#rejects summary").click();
        page.shows("#rejects", "is outside the terrain", MARKUP);
        page.find("#rows button").click();
        page.shows("#card-facts", MARKUP + "\n" + MARKUP);
        page.assertNoMarkup();

        Path file = dir.resolve("vantage-" + page.find("#count-revision").getText() + ".zip");
        page.find("#download").click();
        Page.soon(() -> assertThat(file).isNotEmptyFile());
        try (java.nio.file.FileSystem zip = FileSystems.newFileSystem(file)) {
            assertThat(Files.readString(zip.getPath("sites.csv"))).contains("1,a/b,10.03,60.01");
            assertThat(Files.readString(zip.getPath("rejected.csv"))).contains("is outside the terrain");
            assertThat(Files.size(zip.getPath("coverage.tif"))).isPositive();
        }
        page.press("#withdraw");
        showsSites(0);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void anOpenPageOutlivesItsServerAndThenTheBroker() throws IOException {
        job.url();
        publish("first", 30, 20, false);
        Path token = Files.writeString(dir.resolve("token"), "correct-horse-battery\n");
        Object[] serve = {
            "serve", "--kafka", kafka.servers(), "--http-port", Broker.claim(0, ""), "--http-token-file", token
        };
        try (Launch server = new Launch(dir, serve)) {
            page.open(server.url());
            showsSites(1);
        }
        page.shows("#trouble", "connection to the map's server is lost");
        publish("second", 90, 20, false);
        try (Launch server = new Launch(dir, serve)) {
            showsSites(2);
            assertThat(page.find("#trouble").isDisplayed()).isFalse();
            double cell = page.painted(Page.GROUND).width() / 120;
            // Two discs of 17 columns, 60 apart.
            assertThat(page.painted(Page.COVERED).width() / cell).isCloseTo(77, within(0.5));

            job.close();
            page.shows("#trouble", "Kafka at " + kafka.servers());
            Path area = Files.writeString(dir.resolve("area.geojson"), """
                    {"type": "Polygon", "coordinates": [[[10.03, 59.97], [10.12, 59.97], [10.12, 60.03], [10.03, 60.03], [10.03, 59.97]]]}
                    """);
            job = run("--area", area, "--connected", "--link-range", "5km");
            job.url();
            publish("old", 60, 40, true);
            publish("new", 90, 40, false);
            page.shows("#rows", "old", "new");
            showsSites(2);
            assertShowsRules();

            page.find(".badge[title=new]").click();
            page.shows("#card-facts", "Rank");
            assertThat(page.find("#withdraw").isDisplayed())
                    .as("before the token")
                    .isFalse();
            page.type("#token", "correct-horse-battery\n");
            page.shows("#withdraw", "Ban");
            page.press("#withdraw");
            showsSites(1);
        }
    }

    /** An existing site in column 60 with a link to column 90, and an area from column 30 on. */
    private void assertShowsRules() {
        page.shows("#legend", "Existing", "Link", "Area");
        Page.Rectangle old = page.box(".badge.existing");
        double cell = (page.box(".badge[title=new]").x(0.5) - old.x(0.5)) / 30;
        assertThat(page.painted(Page.COVERED).width() / cell).isCloseTo(47, within(0.5));
        Page.soon(() -> assertThat(page.overlay(old.x(0.5) + 15 * cell, old.y(0.5)))
                .as("the link")
                .containsExactly(0x1d, 0x64, 0xd8, 255));
        assertThat(page.overlay(old.x(0.5) - 28 * cell, old.y(0.5)).get(3))
                .as("inside the area")
                .isZero();
        assertThat(page.overlay(old.x(0.5) - 33 * cell, old.y(0.5)).get(3))
                .as("the veil outside it")
                .isPositive();
    }

    private void publish(String id, int col, int row, boolean existing) {
        try (Publisher publisher = new Publisher(kafka)) {
            publisher.send(id, Json.bytes(Map.of("x", GRID.x(col), "y", GRID.y(row), "existing", existing)));
            publisher.flush();
        }
    }

    private void showsSites(int count) {
        Page.soon(() -> assertThat(page.find("#count-sites").getText() + " "
                        + page.find("#state").getText())
                .isEqualTo(count + " Settled"));
    }
}
