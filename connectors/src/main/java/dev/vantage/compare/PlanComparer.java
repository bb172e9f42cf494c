package dev.vantage.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.AtomicFile;
import dev.vantage.Numbers;
import dev.vantage.compare.Comparison.Difference;
import dev.vantage.compare.Comparison.Fate;
import dev.vantage.compare.Comparison.SiteChange;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.folder.PlanFolder;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two finished plans, and writes the files of their difference. */
public final class PlanComparer {
    private static final String RASTER = "difference.tif";
    private static final String PICTURE = "difference.png";
    private static final String SUMMARY = "comparison.json";

    /** Unless the user says otherwise, a site counts as moved within this share of the first plan's radius. */
    private static final double MOVED_WITHIN_RADII = 0.1;

    private final PlanFolder a;
    private final PlanFolder b;
    private final GroundChange ground;
    private final Terrain terrain;
    private final boolean hasTerrain;

    /**
     * Throws {@link InputException} if the plans have no ground in common.
     *
     * @param terrain that of plan A, or null if it is not at hand
     */
    public PlanComparer(PlanFolder a, PlanFolder b, @Nullable Terrain terrain) throws IOException {
        this.a = a;
        this.b = b;
        this.ground = GroundChange.between(a, b);
        this.hasTerrain = terrain != null;
        // Flat ground serves to place points on cells, and to draw on.
        this.terrain = terrain != null ? terrain : Terrain.flat(ground.grid());
    }

    /**
     * Returns the figures.
     *
     * @param demand weighs the ground in place of the plans' own
     * @param movedWithin the most metres between two sites that count as one which moved; null for the default
     */
    public Comparison compare(@Nullable Path demand, @Nullable Double movedWithin) throws IOException {
        List<String> warnings = new ArrayList<>();
        ViewshedSettings first = ViewshedSettings.of(a.summary());
        if (!first.fingerprint().equals(ViewshedSettings.of(b.summary()).fingerprint())) {
            warnings.add(
                    "The plans are on different terrains, so some of the difference may come from the ground and not from the sites.");
        }
        long counted = ground.counted().size();
        if (counted != a.summary().targetCells() || counted != b.summary().targetCells()) {
            warnings.add("The plans count different ground: "
                    + Numbers.count(a.summary().targetCells()) + " and "
                    + Numbers.count(b.summary().targetCells()) + " cells. Gains and losses are those in the "
                    + Numbers.count(counted) + " that both count.");
        }
        List<SiteChange> sites = SiteMatcher.match(
                a.sites(),
                b.sites(),
                ground.grid(),
                movedWithin != null
                        ? movedWithin
                        : MOVED_WITHIN_RADII * first.sight().radius());
        Map<String, Long> counts = new LinkedHashMap<>();
        for (Fate fate : Fate.values()) {
            counts.put(
                    fate.toString(),
                    sites.stream().filter(site -> site.fate() == fate).count());
        }
        return new Comparison(
                Comparison.SCHEMA,
                totals(a),
                totals(b),
                differingOptions(),
                counts,
                new Comparison.Ground(
                        ground.extent(ground.counted()),
                        ground.extent(ground.kept()),
                        ground.extent(ground.gained()),
                        ground.extent(ground.lost())),
                new DemandChange(ground, terrain, hasTerrain).weigh(a, b, demand, warnings::add),
                sites,
                warnings);
    }

    private static Comparison.Totals totals(PlanFolder plan) {
        CoverageEvent event = plan.summary();
        return new Comparison.Totals(
                plan.dir().toString(),
                event.sites(),
                event.cost(),
                event.coverage(),
                event.coveredKm2(),
                event.coveredDemand());
    }

    private Map<String, Difference> differingOptions() {
        Map<String, String> before = options(a.summary());
        Map<String, String> after = options(b.summary());
        Map<String, Difference> differing = new TreeMap<>();
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(name -> !Objects.equals(before.get(name), after.get(name)))
                .forEach(name -> differing.put(name, new Difference(before.get(name), after.get(name))));
        return differing;
    }

    /** A rule's file is named by its digest, since equal files may lie at different paths, and different ones at the same. */
    private static Map<String, String> options(CoverageEvent event) {
        Map<String, String> options = new TreeMap<>(event.rules());
        options.putAll(event.stopRule());
        options.putAll(event.settings());
        for (String name : event.rules().keySet()) {
            if (name.endsWith("-digest")) {
                options.put(name.replace("-digest", ""), "of digest " + options.remove(name));
            }
        }
        return options;
    }

    /** Writes the raster, the picture and, last, the figures. Other files in the folder are left alone. */
    public void write(Path dir, Comparison comparison) throws IOException {
        Files.createDirectories(dir);
        Files.deleteIfExists(dir.resolve(SUMMARY));
        DifferenceMap map = new DifferenceMap(ground);
        map.writeRaster(dir.resolve(RASTER));
        map.writePicture(dir.resolve(PICTURE), terrain, comparison);
        AtomicFile.write(
                dir.resolve(SUMMARY), draft -> Files.write(draft, (Json.pretty(comparison) + "\n").getBytes(UTF_8)));
    }
}
