package dev.vantage.siting;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.Container;
import org.roaringbitmap.ContainerPointer;
import org.roaringbitmap.RoaringBitmap;

/** What covered cells are worth, in whole units, so that no sum depends on its order. */
public interface Demand {
    /** Each of so many target cells is worth one. */
    static Demand cells(long targets) {
        return new Cells(targets);
    }

    long total();

    /** The worth of some cells of one tile. */
    long of(int tile, Container cells);

    /** How much one unit is in the user's own measure: a power of two. */
    double unit();

    /** The worth of those cells of a viewshed that are not yet covered. */
    default Gain gain(RoaringBitmap viewshed, IntFunction<@Nullable Container> coveredInTile) {
        long cells = 0;
        long worth = 0;
        for (ContainerPointer part = viewshed.getContainerPointer(); part.getContainer() != null; part.advance()) {
            Container covered = coveredInTile.apply(part.key());
            if (this instanceof Cells) {
                cells += part.getCardinality()
                        - (covered == null ? 0 : part.getContainer().andCardinality(covered));
                worth = cells;
            } else {
                Container fresh = covered == null
                        ? part.getContainer()
                        : part.getContainer().andNot(covered);
                cells += fresh.getCardinality();
                worth += of(part.key(), fresh);
            }
        }
        return new Gain(cells, worth);
    }

    /** What a viewshed adds. With no weights, the two are the same. */
    record Gain(long cells, long worth) {
        static final Gain NONE = new Gain(0, 0);
    }

    /** The demand of a plan with no weights. */
    record Cells(long total) implements Demand {
        @Override
        public long of(int tile, Container cells) {
            return cells.getCardinality();
        }

        @Override
        public double unit() {
            return 1;
        }
    }
}
