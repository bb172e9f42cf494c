package dev.vantage.siting;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Tiles;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.Container;
import org.roaringbitmap.PeekableCharIterator;
import org.roaringbitmap.RunContainer;

/** A weight for each cell, held as running sums over runs of equal weight, since demand is mostly coarser than terrain. */
public final class WeightedDemand implements Demand {
    /** The total is at most two to this power of units: fine enough to lose nothing, and exact in a double. */
    private static final int TOTAL_BITS = 50;

    private final @Nullable Runs[] tiles;
    private final double unit;
    private final long total;

    /** Fills in the weights of a tile's cells, which start at zero. It is called from several threads. */
    public interface Weights {
        void fill(int tile, double[] weights);
    }

    /** {@code before[i]} is the sum of the cells before {@code starts[i]}. Both end with an entry for the tile's end. */
    private record Runs(int[] starts, long[] before) {
        /** The run that holds a cell, looking from a run at or before it. */
        int find(int cell, int from) {
            if (starts.length > Tiles.CELLS) {
                return cell;
            }
            if (from + 1 == starts.length || cell < starts[from + 1]) {
                return from;
            }
            int found = Arrays.binarySearch(
                    starts, from + 1, Math.min(starts.length, from + 2 + cell - starts[from + 1]), cell);
            return found >= 0 ? found : -found - 2;
        }

        long sumBefore(int cell, int run) {
            int into = cell - starts[run];
            return into == 0
                    ? before[run]
                    : before[run] + (before[run + 1] - before[run]) / (starts[run + 1] - starts[run]) * into;
        }
    }

    /** The weights sum to no more than {@code most}. It refuses to take more than so many bytes. */
    public WeightedDemand(Grid grid, double most, long maxBytes, Weights weights) {
        unit = Math.scalb(1.0, Math.getExponent(most) + 1 - TOTAL_BITS);
        tiles = new Runs[grid.tileRows() * grid.tileCols()];
        AtomicLong bytes = new AtomicLong();
        total = IntStream.range(0, tiles.length)
                .parallel()
                .mapToLong(tile -> {
                    double[] cells = new double[Tiles.CELLS];
                    weights.fill(tile, cells);
                    Runs runs = runs(cells);
                    long sum = runs.before[runs.before.length - 1];
                    tiles[tile] = sum == 0 ? null : runs;
                    if (bytes.addAndGet((long) runs.starts.length * (Integer.BYTES + Long.BYTES)) > maxBytes) {
                        throw new InputException("The demand takes over " + Numbers.bytes(maxBytes)
                                + " on this terrain. Give more --memory, or a coarser --demand.");
                    }
                    return sum;
                })
                .sum();
    }

    private Runs runs(double[] weights) {
        int[] starts = IntStream.rangeClosed(0, Tiles.CELLS)
                .filter(cell -> cell % Tiles.CELLS == 0 || weights[cell] != weights[cell - 1])
                .toArray();
        if (starts.length > Tiles.CELLS / 2) {
            starts = IntStream.rangeClosed(0, Tiles.CELLS).toArray();
        }
        long[] before = new long[starts.length];
        for (int run = 1; run < starts.length; run++) {
            before[run] =
                    before[run - 1] + Math.round(weights[starts[run - 1]] / unit) * (starts[run] - starts[run - 1]);
        }
        return new Runs(starts, before);
    }

    @Override
    public long total() {
        return total;
    }

    @Override
    public double unit() {
        return unit;
    }

    @Override
    public long of(int tile, Container cells) {
        Runs runs = tiles[tile];
        if (runs == null || cells.isEmpty()) {
            return 0;
        }
        long sum = 0;
        int run = 0;
        if (cells instanceof RunContainer spans) {
            for (int span = 0; span < spans.numberOfRuns(); span++) {
                int start = spans.getValue(span);
                int end = start + spans.getLength(span) + 1;
                run = runs.find(start, run);
                sum -= runs.sumBefore(start, run);
                run = runs.find(end, run);
                sum += runs.sumBefore(end, run);
            }
            return sum;
        }
        // Each stretch of cells runs from a set bit to the next clear one.
        PeekableCharIterator next = cells.getCharIterator();
        while (next.hasNext()) {
            int start = next.next();
            int end = start + 1;
            for (; next.hasNext() && next.peekNext() == end; end++) {
                next.next();
            }
            run = runs.find(start, run);
            sum -= runs.sumBefore(start, run);
            run = runs.find(end, run);
            sum += runs.sumBefore(end, run);
        }
        return sum;
    }
}
