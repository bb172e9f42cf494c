package dev.vantage.cli;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.options.SightOptions;
import dev.vantage.raster.VisibilityRaster;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Observer;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "viewshed",
        description = "Compute what one observer sees.",
        footer = "  vantage viewshed --terrain dem.tif --lon -84.23 --lat 36.2 --height 30 --out seen.tif")
final class ViewshedCommand implements Action {
    @Mixin
    private TerrainOptions terrainOptions;

    @Option(names = "--lon", paramLabel = "DEGREES", description = "The observer's longitude, with --lat.")
    private @Nullable Double lon;

    @Option(names = "--lat", paramLabel = "DEGREES", description = "The observer's latitude.")
    private @Nullable Double lat;

    @Option(names = "--x", paramLabel = "X", description = "Or its place in the terrain's CRS, with --y.")
    private @Nullable Double x;

    @Option(names = "--y", paramLabel = "Y", description = "The other half of that.")
    private @Nullable Double y;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE.tif",
            description = "A GeoTIFF: 1 seen, 0 hidden, 255 void or out of range.")
    private Path out = Path.of("");

    @Mixin
    private SightOptions sight;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public void run(Console console) throws IOException {
        if (threads < 1 || threads > 1024) {
            throw new InputException("--threads " + threads + " is out of range. Give 1 to 1024.");
        }
        Position position = position();
        try (Terrain terrain = Terrain.open(terrainOptions.store(console))) {
            Observer observer = new Locator(terrain).observer(position, sight.sight());
            RoaringBitmap seen = sight.algorithm().viewshed(terrain, observer, threads);
            VisibilityRaster.write(out, terrain, seen, observer);
            double km2 = seen.getLongCardinality()
                    * observer.cell().width()
                    * observer.cell().height()
                    / 1e6;
            console.result(
                    "Visible",
                    Numbers.count(seen.getLongCardinality()) + " cells, " + Numbers.plain(Numbers.round(km2, 3))
                            + " km2");
            console.result("Written", out.toString());
        }
    }

    private Position position() {
        if (lon != null && lat != null && x == null && y == null) {
            return Position.lonLat(lon, lat);
        }
        if (x != null && y != null && lon == null && lat == null) {
            return Position.xy(x, y);
        }
        throw new InputException("The observer needs one position. Give --lon and --lat, or --x and --y.");
    }
}
