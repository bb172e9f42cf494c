package dev.vantage.output;

import static java.util.Objects.requireNonNull;

import dev.vantage.AtomicFile;
import dev.vantage.InputException;
import dev.vantage.WorkerPool;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.event.RejectedEvent;
import dev.vantage.folder.RepeatFile;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a plan as a folder of files for spreadsheets, GIS programs and people. */
public final class OutputFolder {
    private static final String CSV = "sites.csv";
    private static final String GEOJSON = "sites.geojson";
    private static final String KML = "sites.kml";
    private static final String RASTER = "coverage.tif";
    private static final String LINKS = "links.geojson";
    private static final String ALL_LINKS = "all-links.geojson";
    private static final String LINK_TABLE = "links.csv";
    private static final String CUT_OFF = "cut-off.csv";
    private static final String CRITICAL = "critical-sites.csv";
    private static final String DEMAND = "demand.csv";
    private static final String COUNTS = "overlap.tif";
    private static final String SIGNAL = "signal.tif";
    private static final String SERVER = "server.tif";
    private static final String CHART = "curve.svg";
    private static final String PICTURE = "coverage.png";
    private static final String REPORT = "report.html";
    private static final String KMZ = "coverage.kmz";
    private static final String POLYGONS = "coverage.geojson";
    private static final String REJECTED = "rejected.csv";
    private static final String SUMMARY = "summary.json";

    private OutputFolder() {}

    private interface Step {
        void run() throws IOException;
    }

    /**
     * Throws if the folder cannot be written, so that a long run can fail before it starts. The check leaves no file
     * behind.
     */
    public static void check(Path dir) {
        if (!Files.exists(dir)) {
            FileEnding.check(
                    dir,
                    Set.of(),
                    "a plan is a folder of tables, layers, rasters and a picture. Give a folder's name, such as plan.");
        }
        Path existing = dir.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing)) {
            throw new InputException(
                    "cannot write the plan to " + dir + ": " + existing + " is not a folder. Give another --out.");
        }
        try {
            Files.delete(Files.createTempFile(existing, ".vantage", ".part"));
        } catch (IOException e) {
            throw new InputException(
                    "cannot write the plan to " + dir + ": " + existing
                            + " takes no new files. Check its permissions, or give another --out.",
                    e);
        }
        for (String name : List.of(
                CSV,
                GEOJSON,
                KML,
                LINKS,
                ALL_LINKS,
                LINK_TABLE,
                CUT_OFF,
                CRITICAL,
                DEMAND,
                RASTER,
                COUNTS,
                SIGNAL,
                SERVER,
                PICTURE,
                REPORT,
                KMZ,
                POLYGONS,
                CHART,
                REJECTED,
                RepeatFile.NAME,
                SUMMARY)) {
            if (Files.isDirectory(dir.resolve(name))) {
                throw new InputException("cannot write the plan to " + dir + ": its " + name
                        + " is a folder. Move that, or give another --out.");
            }
        }
    }

    /** Writes the folder of a live plan, whose run is known only from its summary. */
    public static void write(
            Path dir, Terrain terrain, PlanReport plan, CoverageEvent summary, List<RejectedEvent> rejected)
            throws IOException {
        RepeatFile repeat = RepeatFile.ofLivePlan(summary, summary.terrain());
        write(dir, terrain, plan, summary, rejected, repeat, false, warning -> {});
    }

    /**
     * Replaces the files of any earlier plan in the folder, and touches no others. The summary is deleted first and
     * written last, so a folder that has a summary holds one whole plan.
     *
     * @param polygons whether to write the coverage as polygons too. If they cannot be had, a warning says why
     */
    public static void write(
            Path dir,
            Terrain terrain,
            PlanReport plan,
            CoverageEvent summary,
            List<RejectedEvent> rejected,
            RepeatFile repeat,
            boolean polygons,
            Consumer<String> warnings)
            throws IOException {
        check(dir);
        Files.deleteIfExists(dir.resolve(SUMMARY));
        Files.deleteIfExists(dir.resolve(POLYGONS));
        StringBuilder summaryText = new StringBuilder();
        try (SignalRasters signal = plan.radio() == null ? null : new SignalRasters(terrain, plan, plan.radio())) {
            together(List.of(
                    () -> writeScene(dir, PlanScene.of(terrain, plan, summary, signal)),
                    () -> writeSignal(dir, signal),
                    () -> new PlanRasters(terrain, plan).writeCoverage(dir.resolve(RASTER)),
                    () -> new PlanRasters(terrain, plan).writeCounts(dir.resolve(COUNTS)),
                    () -> CoverageChart.write(dir.resolve(CHART), plan),
                    () -> writeSites(dir, terrain, plan),
                    () -> writeLinks(dir, terrain, plan.network()),
                    () -> writeDemand(dir.resolve(DEMAND), terrain, plan),
                    () -> writeRejected(dir.resolve(REJECTED), rejected),
                    () -> repeat.write(dir),
                    () -> summaryText.append(Json.pretty(summary)).append('\n')));
        }
        if (polygons) {
            writePolygons(dir.resolve(POLYGONS), terrain, plan, warnings);
        }
        AtomicFile.write(dir.resolve(SUMMARY), draft -> Files.writeString(draft, summaryText));
    }

    private static void writeScene(Path dir, PlanScene scene) throws IOException {
        together(List.of(
                () -> {
                    MapSheet sheet = CoveragePicture.draw(scene);
                    new ReportPage(scene).write(dir.resolve(REPORT), sheet, sheet.write(dir.resolve(PICTURE)));
                },
                () -> {
                    if (scene.terrain().grid().crs().isEmpty()) {
                        Files.deleteIfExists(dir.resolve(KMZ));
                    } else {
                        new PlanKmz(scene).write(dir.resolve(KMZ));
                    }
                }));
    }

    /** A plan may have taken long, so the rest of it is kept even if this fails. */
    private static void writePolygons(Path file, Terrain terrain, PlanReport plan, Consumer<String> warnings)
            throws IOException {
        try {
            CoverageGeoJson.write(file, terrain.grid(), plan.coverage(), CoverageGeoJson.MAX_RUNS);
        } catch (InputException e) {
            warnings.accept(POLYGONS + " is not written, because " + e.getMessage()
                    + ". GDAL makes polygons in the terrain's own coordinates: gdal_polygonize.py " + RASTER
                    + " coverage.gpkg");
        }
    }

    private static void writeSignal(Path dir, @Nullable SignalRasters signal) throws IOException {
        if (signal == null) {
            Files.deleteIfExists(dir.resolve(SIGNAL));
            Files.deleteIfExists(dir.resolve(SERVER));
        } else {
            signal.writeLevels(dir.resolve(SIGNAL));
            signal.writeServers(dir.resolve(SERVER));
        }
    }

    private static void writeSites(Path dir, Terrain terrain, PlanReport plan) throws IOException {
        boolean hasLonLat = !terrain.grid().crs().isEmpty();
        SiteTable table = new SiteTable(plan, hasLonLat);
        table.writeCsv(dir.resolve(CSV));
        if (hasLonLat) {
            SitesGeoJson.write(dir.resolve(GEOJSON), table);
            SitesKml.write(dir.resolve(KML), table);
        } else {
            Files.deleteIfExists(dir.resolve(GEOJSON));
            Files.deleteIfExists(dir.resolve(KML));
        }
    }

    private static void writeLinks(Path dir, Terrain terrain, @Nullable LinkNetwork network) throws IOException {
        for (String name : List.of(LINKS, ALL_LINKS, LINK_TABLE, CUT_OFF, CRITICAL)) {
            Files.deleteIfExists(dir.resolve(name));
        }
        if (network == null) {
            return;
        }
        LinkTable.writeLinks(dir.resolve(LINK_TABLE), network);
        LinkTable.writeCritical(dir.resolve(CRITICAL), network);
        List<Integer> cutOff = network.cutOff();
        if (!cutOff.isEmpty()) {
            LinkTable.writeCutOff(dir.resolve(CUT_OFF), network, cutOff);
        }
        if (!terrain.grid().crs().isEmpty()) {
            LinksGeoJson.write(dir.resolve(ALL_LINKS), network, network.links());
            List<LinkNetwork.Link> planned =
                    network.links().stream().filter(network::isPlanned).toList();
            if (!planned.isEmpty()) {
                LinksGeoJson.write(dir.resolve(LINKS), network, planned);
            }
        }
    }

    private static void writeDemand(Path file, Terrain terrain, PlanReport plan) throws IOException {
        if (plan.demand() == null) {
            Files.deleteIfExists(file);
        } else {
            new DemandTable(terrain, plan).write(file, plan.demand());
        }
    }

    private static void writeRejected(Path file, List<RejectedEvent> rejected) throws IOException {
        if (rejected.isEmpty()) {
            Files.deleteIfExists(file);
            return;
        }
        CsvWriter.write(
                file,
                List.of("partition", "offset", "reason", "payload"),
                rejected.stream()
                        .map(row -> List.of(row.partition(), row.offset(), row.reason(), row.payload()))
                        .toList());
    }

    /**
     * Runs the steps in parallel. A failure is rethrown only after every step has ended, so that no draft file is left
     * behind.
     */
    private static void together(List<Step> steps) throws IOException {
        WorkerPool.forEachWithIo(steps, steps.size(), Step::run);
    }
}
