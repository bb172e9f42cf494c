package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.roaringbitmap.RoaringBitmap;

/** The ways to compute a viewshed. */
public enum Algorithm {
    /** A sweep of interpolated rays: close to the reference, in time proportional to the cells in range. */
    FAST,
    /** The reference: one sight line for each target. */
    R3;

    public Viewsheds on(Terrain terrain) {
        return switch (this) {
            case FAST -> new FastSweep(terrain, Wedge.fastest());
            case R3 -> new R3Lines(terrain);
        };
    }

    /** One viewshed, shared among threads. The result does not depend on their number. */
    public RoaringBitmap viewshed(Terrain terrain, Observer observer, int threads) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return RoaringBitmap.or(IntStream.range(0, threads)
                    .mapToObj(part -> pool.submit(() -> on(terrain).part(observer, part, threads)))
                    .toList()
                    .stream()
                    .map(java.util.concurrent.ForkJoinTask::join)
                    .iterator());
        } finally {
            pool.shutdownNow();
        }
    }

    /** Which instructions {@link #FAST} uses in this JVM and, if they are not the quickest, which flag mends that. */
    public static String codePath() {
        return Wedge.describe();
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
