package dev.vantage.siting;

import static java.util.Objects.requireNonNull;

import dev.vantage.WorkerPool;
import dev.vantage.cells.CellSet;
import dev.vantage.cells.Coverage;
import dev.vantage.cells.PackedCells;
import dev.vantage.cells.TileCells;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.PlaceOrder;
import dev.vantage.viewshed.ViewshedSource;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts how the viewsheds of a plan's sites overlap. Each viewshed is cut into its tiles, which wait in a {@link ViewshedStore}, so
 * a plan of any size is counted one tile at a time. Safe for many threads.
 */
public final class Overlap implements Closeable {
    private final int sites;
    private final int redundancy;
    private final ViewshedStore store;
    private final Map<Integer, List<Part>> byTile = new HashMap<>();

    /** What one site sees of one tile. */
    private record Part(int site, Supplier<TileCells> cells) {}

    private Overlap(int sites, int redundancy, ViewshedStore store) {
        this.sites = sites;
        this.redundancy = redundancy;
        this.store = store;
    }

    /**
     * Computes the observers' viewsheds on every core. What does not fit in so many bytes goes to a temporary file.
     *
     * @param redundancy how many viewsheds must hold a cell for it to be covered
     */
    public static Overlap of(List<Observer> observers, ViewshedSource viewsheds, int redundancy, long memoryBytes) {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        ViewshedStore store = new ViewshedStore(viewsheds, () -> memoryBytes, folder, ViewshedStore.diskBudget(folder));
        Overlap overlap = new Overlap(observers.size(), redundancy, store);
        List<Integer> sites = IntStream.range(0, observers.size()).boxed().toList();
        WorkerPool.forEach(
                PlaceOrder.sorted(sites, observers::get), Runtime.getRuntime().availableProcessors(), site -> {
                    CellSet viewshed = viewsheds.of(observers.get(site));
                    for (int i = 0; i < viewshed.tileCount(); i++) {
                        int tile = viewshed.tile(i);
                        TileCells cells = viewshed.part(i);
                        ViewshedStore.Handle stored = store.put(
                                observers.get(site),
                                PackedCells.of(
                                        new CellSet.Builder().add(tile, cells).build()));
                        // With no room on disk the cells stay in memory, since computing a viewshed for each of its
                        // tiles would take too long.
                        overlap.add(
                                tile,
                                new Part(
                                        site,
                                        stored.isDiscarded()
                                                ? () -> cells
                                                : () -> requireNonNull(
                                                        stored.read().in(tile))));
                    }
                });
        return overlap;
    }

    private synchronized void add(int tile, Part part) {
        byTile.computeIfAbsent(tile, absent -> new ArrayList<>()).add(part);
    }

    public int redundancy() {
        return redundancy;
    }

    /** For each viewshed, the number of cells that are covered with it and not without it. */
    public long[] uniqueCells() {
        AtomicLongArray unique = new AtomicLongArray(sites);
        byTile.entrySet().parallelStream().forEach(tile -> {
            List<TileCells> parts =
                    tile.getValue().stream().map(part -> part.cells.get()).toList();
            TileCells critical = barelyCovered(tile.getKey(), parts);
            for (int i = 0; i < parts.size(); i++) {
                unique.addAndGet(
                        tile.getValue().get(i).site,
                        parts.get(i).size() - parts.get(i).sizeWithout(critical));
            }
        });
        return IntStream.range(0, sites).mapToLong(unique::get).toArray();
    }

    /** The cells of a tile that exactly as many viewsheds hold as must, or null if there are none. */
    private @Nullable TileCells barelyCovered(int tile, List<TileCells> parts) {
        Coverage spare = new Coverage(redundancy + 1);
        parts.forEach(part -> spare.add(tile, part));
        TileCells covered = spare.heldBy(redundancy, tile);
        return covered == null ? null : covered.without(spare.in(tile));
    }

    /** Sets each cell of a tile to the number of viewsheds that hold it. */
    public void count(int tile, float[] counts) {
        int[] steps = new int[Tiles.CELLS + 1];
        for (Part part : byTile.getOrDefault(tile, List.of())) {
            part.cells.get().forEachRun((start, end) -> {
                steps[start]++;
                steps[end]--;
            });
        }
        int count = 0;
        for (int cell = 0; cell < Tiles.CELLS; cell++) {
            count += steps[cell];
            counts[cell] = count;
        }
    }

    @Override
    public void close() throws IOException {
        store.close();
    }
}
