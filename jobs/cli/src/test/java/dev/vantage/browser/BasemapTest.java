package dev.vantage.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import dev.vantage.cli.Launch;
import dev.vantage.cli.LongTest;
import dev.vantage.crs.Crs;
import dev.vantage.crs.Position;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Worlds;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** A finished plan's map over a stand-in for a tile service, which paints a disc around the one site's place on the earth. */
@EnabledIf("dev.vantage.browser.Page#hasBrowser")
@LongTest
class BasemapTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final int DISC = 0xff00ff;

    /** Near the edge of UTM zone 32, where the grid is turned by 2.5° from true north. */
    private static final double LON = 11.9005;

    private static final double LAT = 60.0005;

    /** The disc's radius, as a share of the world's width in Web Mercator: 600 m at this latitude. */
    private static final double RADIUS = 600 / (40_075_016 * Math.cos(Math.toRadians(LAT)));

    @TempDir
    Path dir;

    private final List<String> referrers = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:4326", "EPSG:32632"})
    void aMarkerLiesOnItsSpotOfTheBasemap(String crs) throws Exception {
        // The site stands in the middle of row 20, column 31, well off the middle of the terrain.
        Position site = Crs.of(crs).fromLonLat(LON, LAT);
        double cell = crs.equals(Crs.WGS84) ? 0.001 : 80;
        Grid grid = new Grid(120, 70, site.x() - 31.5 * cell, site.y() + 20.5 * cell, cell, cell, crs);
        Path store = Worlds.store(dir.resolve("plain.store"), grid, (row, col) -> 100);
        Path list = Files.writeString(dir.resolve("list.csv"), "id,lon,lat\nmast," + LON + "," + LAT + "\n");
        Path places = Files.writeString(dir.resolve("places.csv"), "name,lon,lat\n" + MARKUP + ",11.95,59.98\n");
        Path plan = dir.resolve("plan");
        try (Launch planning =
                new Launch(dir, "site", "--terrain", store, "--radius", 300, "--candidates", list, "--out", plan)) {
            planning.awaitSuccess();
        }
        HttpServer tiles = standIn();
        String template = "http://127.0.0.1:" + tiles.getAddress().getPort() + "/{z}/{x}/{y}";
        try (Launch server = new Launch(
                        dir,
                        "serve",
                        plan,
                        "--http-port",
                        0,
                        "--overlay",
                        places,
                        "--basemap",
                        template,
                        "--basemap-credit",
                        MARKUP);
                Page page = new Page(dir)) {
            page.open(server.url() + "#hide=basemap");
            page.shows("#state", "Finished plan");
            assertThat(page.painted(Page.COVERED).width()).isPositive();
            double metre = page.painted(Page.GROUND).width()
                    / (120 * Crs.of(crs).middleCell(grid).width());
            assertThat(referrers).as("while the basemap is off").isEmpty();

            page.press("#layers summary");
            page.press("input[name=basemap]");
            page.shows("#credit", MARKUP);
            page.find("#opacity").sendKeys(Keys.HOME, Keys.ESCAPE);

            Page.soon(() -> {
                Page.Rectangle disc = page.coloured(DISC);
                Page.Rectangle badge = page.box(".badge");
                assertThat(disc.width()).isCloseTo(1200 * metre, within(5.0));
                assertThat(disc.height()).isCloseTo(1200 * metre, within(5.0));
                assertThat(disc.x(0.5)).isCloseTo(badge.x(0.5), within(2.0));
                assertThat(disc.y(0.5)).isCloseTo(badge.y(0.5), within(2.0));
            });
            assertThat(referrers).containsOnly(server.url());

            page.search("<img");
            page.shows("#card", MARKUP, "Not covered", "The nearest miss is mast");
            page.assertNoMarkup();
        } finally {
            tiles.stop(0);
        }
    }

    private HttpServer standIn() throws IOException {
        double siteX = (LON + 180) / 360;
        double siteY = 0.5 - Math.log(Math.tan(Math.PI / 4 + Math.toRadians(LAT) / 2)) / (2 * Math.PI);
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            referrers.add(String.valueOf(exchange.getRequestHeaders().getFirst("Referer")));
            int[] zxy = Stream.of(
                            exchange.getRequestURI().getPath().substring(1).split("/", -1))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            BufferedImage tile = new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB);
            for (int i = 0; i < 256 * 256; i++) {
                int down = i / 256;
                double x = Math.scalb(zxy[1] + (i % 256 + 0.5) / 256, -zxy[0]);
                double y = Math.scalb(zxy[2] + (down + 0.5) / 256, -zxy[0]);
                tile.setRGB(i % 256, down, Math.hypot(x - siteX, y - siteY) < RADIUS ? DISC : 0xeeeeee);
            }
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream body = exchange.getResponseBody()) {
                ImageIO.write(tile, "png", body);
            }
        });
        server.start();
        return server;
    }
}
