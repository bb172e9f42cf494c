package dev.vantage.benchmark;

import dev.vantage.Length;
import dev.vantage.cells.CellSet;
import dev.vantage.cells.Coverage;
import dev.vantage.coverage.Algorithm;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.PlaceOrder;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.SightLines;
import dev.vantage.viewshed.sector.ViewshedCalculator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times {@code vantage site} on the siting paper's cases, as a user starts it, and checks what it wrote. */
final class SitingSpeed {
    private static final int GDAL_OBSERVERS = 40;
    private static final int LAST_ROWS = 4;

    private final Path file;
    private final Path store;
    private final Terrain terrain;
    private final Sight sight;
    private final ViewshedPeers peers;

    private SitingSpeed(Path file, Sight sight, ViewshedPeers peers) throws IOException {
        this.file = file;
        this.store = ViewshedCase.store(file);
        this.terrain = TerrainStore.open(store);
        this.sight = sight;
        this.peers = peers;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        boolean small = args.length == 2 && args[0].equals("small");
        if (!small && (args.length < 4 || !List.of("large", "alone").contains(args[0]))) {
            System.err.println(
                    "Usage: SitingSpeed small dem1000.tif | large TERRAIN.tif RADIUS PER_BLOCK [OPTIONS] | alone STORE RADIUS PER_BLOCK [OPTIONS]");
            System.exit(2);
        }
        Programs.prepareLauncher();
        Sight sight = small
                ? new Sight(1, 1, 300, Sight.FLAT_EARTH)
                : new Sight(100, 10, Length.metres(args[2]), Sight.FLAT_EARTH);
        try (ViewshedPeers peers = new ViewshedPeers()) {
            SitingSpeed benchmark = new SitingSpeed(Path.of(args[1]), sight, peers);
            if (small) {
                benchmark.small();
            } else if (args[0].equals("alone")) {
                benchmark.alone(args[3], List.of(args).subList(4, args.length));
            } else {
                benchmark.large(args[3], List.of(args).subList(4, args.length));
            }
        }
    }

    private void small() throws IOException, InterruptedException {
        // The area is the diamond between the middles of the edges. The heights serve as a demand that differs in every
        // cell.
        Grid grid = terrain.grid();
        double x = (grid.west() + grid.east()) / 2;
        double y = (grid.south() + grid.north()) / 2;
        List<List<Double>> diamond = List.of(
                List.of(x, grid.south()), List.of(grid.east(), y), List.of(x, grid.north()), List.of(grid.west(), y));
        Path area = Files.write(
                peers.file("area.json"), Json.bytes(Map.of("type", "Polygon", "coordinates", List.of(diamond))));
        for (List<String> options : List.of(
                List.<String>of(),
                List.of("--refine"),
                List.of("--method=paper"),
                List.of("--area=" + area),
                List.of("--demand=" + store))) {
            double best = Double.POSITIVE_INFINITY;
            for (int pass = 0; pass < (options.isEmpty() ? 3 : 1); pass++) {
                best = Math.min(best, site(options));
            }
            System.out.printf(
                    Locale.ROOT,
                    "=> %s: %d sites in %.1f s; by r3 they cover %.2f%%%n%n",
                    options,
                    sites().size(),
                    best,
                    100.0 * coverage(Algorithm.R3).size() / terrain.targetCells());
        }
    }

    /** A large case without the peer, which needs the terrain as a GeoTIFF in memory. */
    private void alone(String perBlock, List<String> options) throws IOException, InterruptedException {
        var unused = site(largeOptions(perBlock, options));
        checkLastRows();
    }

    private static List<String> largeOptions(String perBlock, List<String> options) {
        List<String> all = new ArrayList<>(options);
        all.add("--per-block=" + perBlock);
        if (options.stream().noneMatch(option -> option.startsWith("--memory"))) {
            all.add("--memory=8g");
        }
        return all;
    }

    private void large(String perBlock, List<String> options) throws IOException, InterruptedException {
        Random random = new Random(1);
        Grid grid = terrain.grid();
        List<Observer> observers = Stream.generate(
                        () -> observer(random.nextInt(grid.rows()), random.nextInt(grid.cols())))
                .limit(GDAL_OBSERVERS)
                .toList();
        ViewshedCase sample = new ViewshedCase("", file, terrain, observers);
        // A machine's speed drifts over so long a run, so GDAL is timed on both sides of it.
        double before = peers.gdalMillis(sample);
        double seconds = site(largeOptions(perBlock, options));
        double millis = (before + peers.gdalMillis(sample)) / 2;
        CoverageEvent summary = Json.read(Files.readAllBytes(peers.file("plan/summary.json")), CoverageEvent.class);
        double gdal =
                millis / 1000 * summary.candidates() / Runtime.getRuntime().availableProcessors();
        System.out.printf(
                Locale.ROOT,
                "=> %.0f s. At %.2f ms each on every core, GDAL's viewsheds alone would take %.0f s: %.2f times as long.%n",
                seconds,
                millis,
                gdal,
                gdal / seconds);

        CellSet coverage = coverage(Algorithm.FAST);
        System.out.printf(
                Locale.ROOT,
                "=> The sites' own viewsheds cover %,d cells, and the summary says %,d.%n",
                coverage.size(),
                summary.coveredCells());
        checkLastRows();
    }

    /** Checks the last rows of the coverage raster, as GDAL reads them, against single sight lines from the sites. */
    private void checkLastRows() throws IOException, InterruptedException {
        Grid grid = terrain.grid();
        int top = grid.rows() - LAST_ROWS;
        Programs.run(
                "",
                List.of(
                        "gdal_translate",
                        "-q",
                        "-of",
                        "ENVI",
                        "-srcwin",
                        0,
                        top,
                        grid.cols(),
                        LAST_ROWS,
                        peers.file("plan/coverage.tif"),
                        peers.file("rows.bin")));
        byte[] written = Files.readAllBytes(peers.file("rows.bin"));
        List<Observer> near =
                sites().stream().filter(site -> site.box(grid).bottom() > top).toList();
        SightLines lines = new SightLines(terrain);
        long differing = IntStream.range(0, written.length)
                .filter(cell -> {
                    int row = top + cell / grid.cols();
                    int col = cell % grid.cols();
                    return (written[cell] == 1)
                            != near.stream()
                                    .anyMatch(site -> site.reaches(row - site.row(), col - site.col())
                                            && lines.sees(site, row, col));
                })
                .count();
        System.out.printf(
                Locale.ROOT,
                "=> Of the %,d cells in the last %d rows, %,d differ from exact sight lines.%n",
                written.length,
                LAST_ROWS,
                differing);
    }

    private double site(List<String> options) throws IOException, InterruptedException {
        Programs.Cost cost = Programs.site(
                store,
                sight,
                peers.file("plan"),
                Stream.concat(options.stream(), Stream.of("--verbose")).toList());
        cost.output().forEach(System.out::println);
        System.out.printf(Locale.ROOT, "=> %.0f s of processor time.%n", cost.cpuSeconds());
        return cost.seconds();
    }

    /**
     * Reads the plan's sites. These terrains have no CRS, so x and y are the columns right after the rank and the id.
     */
    private List<Observer> sites() throws IOException {
        return Files.readAllLines(peers.file("plan/sites.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> observer(
                        terrain.grid().row(Double.parseDouble(row[3])),
                        terrain.grid().col(Double.parseDouble(row[2]))))
                .toList();
    }

    private Observer observer(int row, int col) {
        return new Observer(
                row,
                col,
                sight,
                new CellSize(terrain.grid().cellWidth(), terrain.grid().cellHeight()));
    }

    private CellSet coverage(Algorithm algorithm) throws IOException {
        ViewshedCalculator viewsheds = algorithm.on(terrain);
        Coverage coverage = new Coverage();
        PlaceOrder.sorted(sites(), site -> site).forEach(site -> coverage.add(viewsheds.of(site)));
        return coverage.toCellSet();
    }
}
