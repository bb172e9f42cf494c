package dev.vantage.benchmark;

import dev.vantage.Length;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.SiteEvent;
import dev.vantage.output.OutputFolder;
import dev.vantage.raster.ImportOptions;
import dev.vantage.raster.TerrainImport;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Algorithm;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.Viewsheds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.roaringbitmap.RoaringBitmap;

/** Times the first writing of an output folder in a JVM, for sites at random places and their real coverage. */
public final class OutputSpeed {
    private OutputSpeed() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 4) {
            System.err.println("Usage: OutputSpeed TERRAIN SITES RADIUS DIR");
            System.exit(2);
        }
        Path store = TerrainImport.resolve(Path.of(args[0]), ImportOptions.NONE, System.err::println, share -> {});
        try (Terrain terrain = Terrain.open(store)) {
            RoaringBitmap coverage = new RoaringBitmap();
            Sight sight = new Sight(30, 2, Length.metres(args[2]), Sight.FLAT_EARTH);
            List<SiteEvent> sites = scatter(terrain, Integer.parseInt(args[1]), sight, coverage);
            Path dir = Path.of(args[3]);
            Instant start = Instant.now();
            OutputFolder.write(dir, terrain, sites, coverage, Map.of("sites", sites.size()), List.of());
            System.out.println(
                    "folder: " + Duration.between(start, Instant.now()).toMillis() + " ms");
            for (String name : List.of("sites.csv", "coverage.png", "coverage.tif")) {
                Instant written = Files.getLastModifiedTime(dir.resolve(name)).toInstant();
                System.out.println(
                        name + ": after " + Duration.between(start, written).toMillis() + " ms");
            }
        }
    }

    private static List<SiteEvent> scatter(Terrain terrain, int count, Sight sight, RoaringBitmap coverage) {
        Grid grid = terrain.grid();
        Locator locator = new Locator(terrain);
        Viewsheds viewsheds = Algorithm.FAST.on(terrain);
        Random random = new Random(1);
        List<SiteEvent> sites = new ArrayList<>();
        while (sites.size() < count) {
            int row = random.nextInt(grid.rows());
            int col = random.nextInt(grid.cols());
            float elevation = terrain.elevation(row, col);
            if (!Float.isNaN(elevation)) {
                Position xy = Position.xy(grid.x(col), grid.y(row));
                Position lonLat = locator.lonLat(xy);
                RoaringBitmap seen = viewsheds.of(locator.observer(xy, sight));
                long gain = RoaringBitmap.andNotCardinality(seen, coverage);
                coverage.or(seen);
                sites.add(new SiteEvent(
                        "s" + sites.size(),
                        lonLat == null ? null : lonLat.x(),
                        lonLat == null ? null : lonLat.y(),
                        xy.x(),
                        xy.y(),
                        elevation,
                        sight.height(),
                        sight.targetHeight(),
                        sight.radius(),
                        seen.getLongCardinality(),
                        gain,
                        1,
                        null));
            }
        }
        return sites;
    }
}
