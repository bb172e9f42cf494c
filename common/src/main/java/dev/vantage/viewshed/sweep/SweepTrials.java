package dev.vantage.viewshed.sweep;

import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.TileCache;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.kernel.KernelChoice;
import java.util.function.Function;
import java.util.function.LongFunction;

/** The choice of a kernel for each sweep, and the one tile of made-up hills on which kernels are timed. */
final class SweepTrials {
    static final KernelChoice<SweepKernel> FAST =
            choice(kernels -> new FastSweep(Hills.TERRAIN, kernels, OutwardSweep.NEAR));

    static final KernelChoice<SweepKernel> EXACT =
            choice(kernels -> new ExactSweep(Hills.TERRAIN, Model.GRIDLINES, kernels));

    private SweepTrials() {}

    private static KernelChoice<SweepKernel> choice(Function<LongFunction<SweepKernel>, OutwardSweep> sweeps) {
        return KernelChoice.between(
                SweepKernel.class,
                new ScalarKernel(),
                "VectorKernel",
                kernel -> sweeps.apply(cells -> kernel).draw(Hills.OBSERVER, (row, col, words, from, to) -> {}));
    }

    /** A class of its own, so that a process without trials never makes the terrain. */
    private static final class Hills implements Terrain.TileSource {
        static final Terrain TERRAIN = new Terrain(
                new Terrain.Metadata(new Grid(Tiles.SIZE, Tiles.SIZE, 0, 0, 30, 30, ""), 0, -60, 60, "trial"),
                new Hills(),
                new TileCache(1 << 24));

        /** The range goes beyond the layers that are never culled, so that every loop runs. */
        static final Observer OBSERVER = new Observer(120, 130, new Sight(50, 2, 2400, 0.13), new CellSize(30, 30));

        @Override
        public float[] read(int tileRow, int tileCol) {
            float[] tile = new float[Tiles.CELLS];
            for (int place = 0; place < tile.length; place++) {
                tile[place] = (float)
                        (30 * Math.sin((place >> Tiles.SHIFT) / 11.0) + 30 * Math.sin(place % Tiles.SIZE / 7.0));
            }
            return tile;
        }

        @Override
        public void close() {}
    }
}
