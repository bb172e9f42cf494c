package dev.vantage.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vantage.InputException;
import dev.vantage.cells.Bitmaps;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.event.RejectedEvent;
import dev.vantage.event.SiteEvent;
import dev.vantage.rules.Rules;
import dev.vantage.sitelist.Heard;
import dev.vantage.siting.Candidate;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roaringbitmap.RoaringBitmap;

class OutputFolderTest {
    private static final Grid DEGREES = new Grid(20, 10, -71.5, 44.5, 0.01, 0.01, "EPSG:4326");
    private static final List<String> AWKWARD =
            List.of("=SUM(A1)", "<b>&\"", "Černá hora", "a,b;c\nd", "'+1", "-5", "@x", "007");

    @TempDir
    Path dir;

    private static SiteEvent site(String id, int n, String properties) {
        double lon = -71.495 + n / 128.0;
        return Sites.plain(
                id,
                lon,
                44.455,
                lon,
                44.455,
                100.1f,
                30.48,
                1.5,
                8000,
                50,
                10,
                1,
                properties == null ? null : Json.read(properties.getBytes(UTF_8), JsonNode.class));
    }

    private void write(Grid grid, List<SiteEvent> sites, RejectedEvent... rejected) throws IOException {
        Terrain terrain = Worlds.of(grid, (row, col) -> row < 5 ? 100 : Double.NaN);
        OutputFolder.write(
                dir,
                terrain,
                Plans.report(sites, Bitmaps.cells(RoaringBitmap.bitmapOf(Bitmaps.cell(grid, 4, 0))), null, (double)
                        terrain.targetCells()),
                Plans.event(terrain, Rules.NONE, sites.size()),
                List.of(rejected));
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(dir)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    private List<CSVRecord> csv(String name) throws IOException {
        return CSVFormat.RFC4180
                .parse(new StringReader(Files.readString(dir.resolve(name))))
                .getRecords();
    }

    /** Half of the 200 cells are void, so each gain of 10 is a tenth. */
    @Test
    void sitesAreListedInPickOrderWithTheirRunningCoverage() throws IOException {
        write(DEGREES, List.of(site("b", 0, "{\"Elevation\":6286,\"tags\":[1,2],\"cost\":-1.50}"), site("a", 0, null)));
        assertThat(dir.resolve("sites.csv")).hasContent("""
                rank,id,lon,lat,x,y,elevation,height,radius,visible_cells,gain_cells,coverage,target_height,unique_cells,source_Elevation,tags,source_cost
                1,b,-71.495,44.455,-71.495,44.455,100.1,30.48,8000,50,10,0.1,1.5,0,6286,"[1,2]",-1.50
                2,a,-71.495,44.455,-71.495,44.455,100.1,30.48,8000,50,10,0.2,1.5,0,,,
                """);
        JsonNode first = Json.read(Files.readAllBytes(dir.resolve("sites.geojson")), JsonNode.class)
                .at("/features/0");
        assertThat(first.at("/geometry/coordinates")).hasToString("[-71.495,44.455]");
        assertThat(first.at("/properties/tags")).hasToString("[1,2]");
        assertThat(Json.read(Files.readAllBytes(dir.resolve("summary.json")), CoverageEvent.class)
                        .sites())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sites.csv", "sites.geojson", "sites.kml"})
    void everyListReadsBackToTheSameCandidates(String name) throws IOException {
        List<SiteEvent> sites = AWKWARD.stream()
                .map(id -> site(id, AWKWARD.indexOf(id), "{\"height\":9,\"note\":\"=1+1\"}"))
                .toList();
        write(DEGREES, sites);
        Heard heard = Heard.from(dir.resolve(name), null);
        assertThat(heard.ids()).isEqualTo(AWKWARD);
        assertThat(heard.warnings).isEmpty();
        for (int i = 0; i < sites.size(); i++) {
            JsonNode event = heard.events.get(i);
            assertThat(Stream.of("lon", "lat", "height", "target_height", "radius")
                            .map(key -> event.get(key).asDouble()))
                    .containsExactly(sites.get(i).lon(), 44.455, 30.48, 1.5, 8000.0);
            assertThat(event.at("/properties/note").asText()).isEqualTo("=1+1");
        }
    }

    @Test
    void namesStayText() throws Exception {
        List<SiteEvent> sites = List.of(site("=SUM(A1)", 0, "{\"@k\":\"+1\"}"), site("<b>Černá\u001B\uD800", 1, null));
        write(DEGREES, sites, new RejectedEvent("no position", 0, 7, "=cmd(),1"));
        List<CSVRecord> rows = csv("sites.csv");
        assertThat(rows.get(0)).startsWith("\uFEFFrank").endsWith("'@k");
        assertThat(rows.get(1)).startsWith("1", "'=SUM(A1)", "-71.495").endsWith("'+1");
        assertThat(csv("rejected.csv").get(1)).containsExactly("0", "7", "no position", "'=cmd(),1");
        var kml = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(dir.resolve("sites.kml").toFile());
        assertThat(kml.getElementsByTagName("name").item(2).getTextContent()).isEqualTo("<b>Černá\uFFFD\uFFFD");
    }

    @Test
    void laterPlanRemovesOnlyItsOwnStaleFiles() throws IOException {
        Files.writeString(dir.resolve("notes.txt"), "mine");
        Files.writeString(dir.resolve("coverage.geojson"), "of an earlier plan");
        write(DEGREES, List.of(site("a", 0, null)), new RejectedEvent("no position", 0, 7, ""));
        assertThat(files())
                .containsExactlyInAnyOrder(
                        "notes.txt",
                        "sites.csv",
                        "sites.geojson",
                        "sites.kml",
                        "coverage.kmz",
                        "coverage.tif",
                        "coverage.png",
                        "report.html",
                        "overlap.tif",
                        "curve.svg",
                        "repeat.yaml",
                        "summary.json",
                        "rejected.csv");
        write(Worlds.grid(20, 10, 30), List.of());
        assertThat(files())
                .containsExactlyInAnyOrder(
                        "notes.txt",
                        "sites.csv",
                        "coverage.tif",
                        "coverage.png",
                        "report.html",
                        "overlap.tif",
                        "curve.svg",
                        "repeat.yaml",
                        "summary.json");
        assertThat(dir.resolve("sites.csv"))
                .content()
                .startsWith("rank,id,x,y,elevation,")
                .hasLineCount(1);
    }

    @Test
    void checkFailsEarlyAndLeavesNothingBehind() throws IOException {
        OutputFolder.check(dir.resolve("new/plan"));
        assertThat(files()).isEmpty();
        Path file = Files.createFile(dir.resolve("file"));
        assertThatThrownBy(() -> OutputFolder.check(file.resolve("plan")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(file + " is not a folder");
        Files.createDirectory(dir.resolve("sites.csv"));
        assertThatThrownBy(() -> OutputFolder.check(dir)).hasMessageContaining("its sites.csv is a folder");
    }

    /** A UTM zone's false easting on the equator is its central meridian. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"EPSG:32619|id,lon,lat,x,y|p1,-69,0,500000,0", "''|id,x,y|p1,500000,0"})
    void proposedCandidatesHaveDegreesIfTheTerrainHasACrs(String crs, String header, String row) throws IOException {
        Terrain terrain = Worlds.of(new Grid(1, 1, 499_985, 15, 30, 30, crs), (r, c) -> 0);
        Path file = dir.resolve("candidates.csv");
        CandidateCsv.write(
                file,
                terrain,
                false,
                List.of(new CandidateCsv.Row(
                                new Candidate(
                                        "p1",
                                        new Observer(0, 0, new Sight(1, 1, 30, 0), new CellSize(30, 30)),
                                        500_000,
                                        0,
                                        ""),
                                12.3f,
                                1 / 3.0))
                        .iterator());
        assertThat(file).hasContent(header + ",elevation,visibility\n" + row + ",12.3,0.3333");
        assertThat(Heard.from(file, null).ids()).containsExactly("p1");
    }
}
