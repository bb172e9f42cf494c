package dev.vantage.cli;

import dev.vantage.Numbers;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.options.SourceOptions;
import dev.vantage.crs.Crs;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.Json;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Describe a terrain.", footer = "  vantage info dem.tif --json")
final class InfoCommand implements Subcommand {
    @Parameters(paramLabel = "TERRAIN", description = "A store, or anything that import takes.")
    private Path path = Path.of("");

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Mixin
    private SourceOptions source;

    @Override
    public void run(Console console) throws IOException {
        Info info = Info.of(source.resolve(path, console));
        if (json) {
            console.out().println(Json.pretty(info));
        } else {
            info.print(console);
        }
    }

    /**
     * Bounds are west, south, east and north in the CRS. The centre is a longitude and a latitude, by which to check the
     * CRS. The cell is the ground metres of the middle one.
     */
    record Info(
            String store,
            int cols,
            int rows,
            @Nullable String crs,
            long voidCells,
            double min,
            double max,
            List<Double> bounds,
            @Nullable List<Double> centre,
            List<Double> cellMetres,
            long bytes,
            String fingerprint) {
        static Info of(Path store) throws IOException {
            try (Terrain terrain = TerrainStore.open(store)) {
                Grid grid = terrain.grid();
                CellSize cell = Crs.of(grid.crs()).middleCell(grid);
                Position centre = new Locator(terrain)
                        .lonLat(Position.xy((grid.west() + grid.east()) / 2, (grid.north() + grid.south()) / 2));
                return new Info(
                        store.toString(),
                        grid.cols(),
                        grid.rows(),
                        grid.crs().isEmpty() ? null : grid.crs(),
                        terrain.voidCells(),
                        Numbers.widen(terrain.min()),
                        Numbers.widen(terrain.max()),
                        List.of(grid.west(), grid.south(), grid.east(), grid.north()),
                        centre == null ? null : List.of(centre.x(), centre.y()),
                        List.of(cell.width(), cell.height()),
                        Files.size(store),
                        terrain.fingerprint());
            }
        }

        void print(Console console) {
            console.result("Store", store + " (" + Numbers.bytes(bytes) + ")");
            console.result(
                    "Cells",
                    cols + " columns by " + rows + " rows, each " + join(cellMetres, 2, " by ") + " m; "
                            + Numbers.count(voidCells) + " void");
            console.result("CRS", crs == null ? "none: a local grid in metres" : crs);
            console.result("Bounds", join(bounds, 6, ", ") + " (west, south, east, north)");
            if (centre != null) {
                console.result("Centre", "lon " + join(centre, 5, ", lat "));
            }
            console.result("Elevation", join(List.of(min, max), 2, " to ") + " m");
            console.result("Fingerprint", fingerprint);
        }

        private static String join(List<Double> numbers, int decimals, String between) {
            return numbers.stream()
                    .map(number -> Numbers.plain(Numbers.round(number, decimals)))
                    .collect(Collectors.joining(between));
        }
    }
}
