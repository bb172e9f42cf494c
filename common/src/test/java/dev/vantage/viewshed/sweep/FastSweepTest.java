package dev.vantage.viewshed.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vantage.cells.Bitmaps;
import dev.vantage.coverage.Algorithm;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.TileCache;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Scene;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.SightLines;
import dev.vantage.viewshed.kernel.CodePath;
import dev.vantage.viewshed.sector.Quadrant;
import dev.vantage.viewshed.sector.ViewshedCalculator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.roaringbitmap.RoaringBitmap;

class FastSweepTest {
    @Property(tries = 80, seed = "1", shrinking = ShrinkingMode.OFF)
    void kernelsMayTakeTurnsAndSeeOnlyTargets(@ForAll long seed) {
        Scene scene = Scene.random(seed, seed % 8 == 0 ? 600 : 150);
        RoaringBitmap scalar = Bitmaps.of(new FastSweep(scene.terrain(), CodePath.SCALAR).of(scene.observer()));
        SplittableRandom random = new SplittableRandom(seed);
        List<SweepKernel> kernels = List.of(new ScalarKernel(), SweepTrials.FAST.kernel(CodePath.VECTOR, 0));
        FastSweep inTurns = new FastSweep(scene.terrain(), cells -> kernels.get(random.nextInt(2)), OutwardSweep.NEAR);
        scene.assertSame(Bitmaps.of(inTurns.of(scene.observer())), scalar);
        scene.assertSame(RoaringBitmap.and(scalar, scene.targets()), scalar);
    }

    @Property(tries = 25, seed = "4", shrinking = ShrinkingMode.OFF)
    void nothingOfOneViewshedIsLeftInTheNext(@ForAll long seed) {
        Scene scene = Scene.random(seed, 300);
        Terrain terrain = scene.terrain();
        SplittableRandom random = new SplittableRandom(seed);
        for (Algorithm algorithm : List.of(Algorithm.FAST, Algorithm.EXACT)) {
            ViewshedCalculator used = algorithm.on(terrain);
            for (int i = 0; i < 6; i++) {
                Observer observer = new Observer(
                        random.nextInt(terrain.grid().rows()),
                        random.nextInt(terrain.grid().cols()),
                        new Sight(random.nextInt(200), 2, 30 * random.nextInt(1, 200), random.nextDouble(-1, 1)),
                        new CellSize(random.nextInt(15, 60), 30));
                if (!Float.isNaN(terrain.elevation(observer.row(), observer.col()))) {
                    scene.assertSame(Bitmaps.of(used.of(observer)), new Scene(terrain, observer).seenBy(algorithm));
                }
            }
        }
    }

    @Example
    void sweepThatThrewLeavesNothingInTheNext() {
        Terrain whole = Worlds.of(Worlds.grid(200, 400, 30), Worlds.hills(2));
        AtomicBoolean damaged = new AtomicBoolean();
        Terrain.TileSource source = new Terrain.TileSource() {
            @Override
            public float[] read(int tileRow, int tileCol) {
                if (damaged.get() && tileRow == 0) {
                    throw new IllegalStateException("damaged");
                }
                return whole.tile(tileRow, tileCol);
            }

            @Override
            public void close() {}
        };
        Observer high = new Observer(312, 100, new Sight(500, 2, 2700, 0.13), new CellSize(30, 30));
        Scene scene = new Scene(whole, new Observer(100, 100, new Sight(2, 2, 1500, 0.13), new CellSize(30, 30)));
        for (Algorithm algorithm : List.of(Algorithm.FAST, Algorithm.EXACT)) {
            ViewshedCalculator sweep = algorithm.on(new Terrain(
                    new Terrain.Metadata(whole.grid(), 0, whole.min(), whole.max(), "damaged"),
                    source,
                    new TileCache(1 << 28)));
            damaged.set(true);
            assertThatThrownBy(() -> sweep.of(high)).hasMessage("damaged");
            damaged.set(false);
            scene.assertSame(Bitmaps.of(sweep.of(scene.observer())), scene.seenBy(algorithm));
        }
    }

    @Example
    void flatTerrainEndsAtItsEdge() {
        Scene scene = new Scene(
                Terrain.flat(Worlds.grid(100, 100, 1)),
                new Observer(90, 90, new Sight(2, 0, 30, 0.13), new CellSize(1, 1)));
        scene.assertSame(scene.seenBy(Algorithm.FAST), scene.targets());
    }

    @Example
    void neitherThreadsNorASmallCacheChangeAViewshed() {
        Grid grid = Worlds.grid(2300, 1400, 30);
        Worlds.Surface hills = Worlds.hills(5);
        Worlds.Surface bowl = (row, col) -> hills.at(row, col) / 4 + (row * row + col * col) / 9000.0;
        Scene scene = new Scene(
                Worlds.of(grid, bowl), new Observer(150, 130, new Sight(150, 2, 66_000, 0.13), new CellSize(30, 30)));
        for (Algorithm algorithm : List.of(Algorithm.FAST, Algorithm.EXACT)) {
            RoaringBitmap expected = scene.seenBy(algorithm);
            // Eight threads get eight sectors, and this cache has room for only one or two octants at a time.
            scene.assertSame(Bitmaps.of(algorithm.viewshed(scene.terrain(), scene.observer(), 8)), expected);
            scene.assertSame(
                    new Scene(Worlds.of(grid, bowl, new TileCache(32 << 20)), scene.observer()).seenBy(algorithm),
                    expected);
        }
    }

    @Example
    void ridgeThatRunsAwayFromTheEyeBlocksBetweenTheLayers() {
        // The level line to row 16, column 3 is 2 m up, and crosses column 1 at row 5.33. In rows 5 and 6 it meets the
        // ridge at
        // 15/16 and 7/8 of its 2.1 m, which is under the line. So only the edge between them blocks.
        Scene scene = Scene.of(
                9,
                24,
                (row, col) -> col == 1 && (row == 5 || row == 6) ? 2.1 : 0,
                new Observer(0, 0, new Sight(2, 2, 30, Sight.FLAT_EARTH), new CellSize(1, 1)));
        assertThat(new SightLines(scene.terrain(), Model.LAYERS).sees(scene.observer(), 16, 3))
                .isTrue();
        assertThat(Algorithm.FAST
                        .on(scene.terrain())
                        .of(scene.observer())
                        .contains(scene.terrain().grid(), 16, 3))
                .isFalse();
    }

    @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
    void skippingHiddenGroundChangesNothing(@ForAll long seed) {
        Scene scene = Scene.random(seed, seed % 4 == 0 ? 1500 : 300);
        scene.assertSame(
                Bitmaps.of(new FastSweep(scene.terrain(), CodePath.SCALAR).of(scene.observer())),
                Bitmaps.of(new FastSweep(scene.terrain(), cells -> new ScalarKernel(), Integer.MAX_VALUE)
                        .of(scene.observer())));
    }

    @Example
    void skippingWholeTilesFarAwayChangesNothing() {
        // A rim near the observer hides the far hills, all but a few spikes.
        Worlds.Surface hills = Worlds.hills(3);
        Scene scene = Scene.of(
                2400,
                1500,
                (row, col) -> Worlds.random(1, row, col) < 1e-5
                        ? 4000
                        : Math.abs(Math.hypot(row - 100, col - 90) - 60) < 2 ? 330 : hills.at(row, col) / 2,
                new Observer(100, 90, new Sight(180, 2, 90_000, 0.13), new CellSize(30, 30)));
        RoaringBitmap seen = scene.seenBy(Algorithm.FAST);
        scene.assertSame(
                seen,
                Bitmaps.of(new FastSweep(scene.terrain(), cells -> new ScalarKernel(), Integer.MAX_VALUE)
                        .of(scene.observer())));
        assertThat(RoaringBitmap.andCardinality(seen, scene.targets((row, col) -> col > 1400)))
                .isBetween(1, 100);
    }

    @Example
    void sideOfSeveralSectorsHasNoSeams() {
        // 4,400 layers make two sectors in each octant, whose border is the bearing of a half.
        Scene scene = Scene.of(
                4400,
                2300,
                (row, col) -> 0.25 * col - 0.5 * row,
                new Observer(40, 0, new Sight(3, 0, 60_000, Sight.FLAT_EARTH), new CellSize(10, 10)));
        RoaringBitmap targets = scene.targets();
        scene.assertSame(scene.seenBy(Algorithm.FAST), targets);
        scene.assertSame(Bitmaps.of(new FastSweep(scene.terrain(), CodePath.SCALAR).of(scene.observer())), targets);
    }

    @Property(tries = 20_000, seed = "3", shrinking = ShrinkingMode.OFF)
    void rayBeforeACellIsExactOnTheLargestTerrain(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Rays rays = new Rays();
        rays.shift = random.nextInt(4, Quadrant.LAYER_BITS + 1);
        int layer = random.nextInt(1 << (rays.shift - 2), (1 << rays.shift) + 1);
        // Cells on a ray, or next to one, are the hard ones.
        int cell = random.nextBoolean()
                ? random.nextInt(-layer, layer + 1)
                : layer * random.nextInt(-1, 2) + random.nextInt(-1, 2);
        assertThat((long) Rays.before(cell, rays.perCell(layer)))
                .isEqualTo(Math.floorDiv((long) cell << rays.shift, layer));
    }

    @Example
    void tiltedPlaneIsWhollyVisible() {
        for (double height : new double[] {0, 1.5}) {
            Scene scene = Scene.of(
                    900,
                    700,
                    (row, col) -> 3 * row - 2 * col,
                    new Observer(300, 333, new Sight(height, 0, 7000, Sight.FLAT_EARTH), new CellSize(10, 10)));
            scene.assertSame(scene.seenBy(Algorithm.FAST), scene.targets());
        }
    }

    @Example
    void errorOnRoughHillsIsUnderOneFortiethOfTheVisibleCells() {
        Terrain terrain = Worlds.of(Worlds.grid(400, 400, 30), Worlds.hills(9));
        long wrong = 0;
        long visible = 0;
        for (int i = 0; i < 10; i++) {
            Scene scene = new Scene(
                    terrain, new Observer(37 * i, 390 - 31 * i, new Sight(30, 2, 4500, 0.13), new CellSize(30, 30)));
            RoaringBitmap reference = scene.seenBy(Algorithm.R3);
            wrong += RoaringBitmap.xorCardinality(scene.seenBy(Algorithm.FAST), reference);
            visible += reference.getCardinality();
        }
        assertThat(wrong).isLessThan(visible / 40);
    }
}
