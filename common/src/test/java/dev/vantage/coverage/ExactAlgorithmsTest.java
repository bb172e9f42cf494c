package dev.vantage.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vantage.InputException;
import dev.vantage.cells.Bitmaps;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.TileCache;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Scene;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.SightLines;
import dev.vantage.viewshed.kernel.CodePath;
import dev.vantage.viewshed.sweep.ExactSweep;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.roaringbitmap.RoaringBitmap;

class ExactAlgorithmsTest {
    @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
    void everyExactAlgorithmEqualsTheReferenceInBothModels(@ForAll long seed, @ForAll Model model) {
        assertAllEqualTheReference(Scene.random(seed, 70), model);
    }

    @Property(tries = 12, seed = "4", shrinking = ShrinkingMode.OFF)
    void exactAlgorithmsAgreeAcrossSectorsAndBands(@ForAll long seed, @ForAll Model model) {
        Scene scene = Scene.random(seed, 1300);
        RoaringBitmap exact =
                Bitmaps.of(Algorithm.EXACT.on(scene.terrain(), model).of(scene.observer()));
        scene.assertSame(scalarExact(scene, model), exact);
        scene.assertSame(
                Bitmaps.of(Algorithm.VIS_ITER.on(scene.terrain(), model).of(scene.observer())), exact);
        scene.assertSame(Bitmaps.of(Algorithm.VIS_DAC.on(scene.terrain(), model).of(scene.observer())), exact);
    }

    @Property(tries = 60, seed = "6", shrinking = ShrinkingMode.OFF)
    void terrainsEdgeOnTheEdgeOfABlockEqualsTheReference(@ForAll long seed) {
        // Sixteen cells from the observer's own to either edge make exactly one of the sweep's blocks.
        Observer observer = new Observer(0, 15, new Sight(6, 1, 3600, Sight.FLAT_EARTH), new CellSize(30, 30));
        assertAllEqualTheReference(
                Scene.of(
                        31,
                        120,
                        (row, col) -> Worlds.random(seed, row, col) * (col % 30 == 0 ? 9 : 2) + row * row / 600.0,
                        observer),
                Model.GRIDLINES);
    }

    @Example
    void longSightLinesOnCurvedGroundEqualTheReference() {
        Worlds.Surface hills = Worlds.hills(2);
        Observer observer = new Observer(9, 3, new Sight(200, 2, 80_000, 0.13), new CellSize(30, 30));
        assertAllEqualTheReference(Scene.of(2300, 20, (row, col) -> hills.at(row, col) / 8, observer), Model.GRIDLINES);
    }

    @Example
    void sectorsOfALongSideEqualTheReferenceAcrossTheirBorder() {
        Worlds.Surface hills = Worlds.hills(4);
        Observer observer = new Observer(30, 2, new Sight(400, 2, 140_000, 0.13), new CellSize(30, 30));
        Scene scene = Scene.of(4400, 70, (row, col) -> hills.at(row, col) / 8 + col * col / 4000.0, observer);
        RoaringBitmap exact = scene.seenBy(Algorithm.EXACT);
        scene.assertSame(exact, scene.seenBy(Algorithm.VIS_ITER));
        assertThat(RoaringBitmap.andCardinality(exact, scene.targets((row, col) -> col > 4200)))
                .isPositive();
    }

    @Example
    void exactSweepDoesNotThrashACacheThatCannotHoldASector() {
        Grid grid = Worlds.grid(2600, 200, 30);
        Worlds.Surface hills = Worlds.hills(4);
        Worlds.Surface bowl = (row, col) -> hills.at(row, col) / 8 + col * col / 4000.0;
        Observer observer = new Observer(100, 2, new Sight(400, 2, 80_000, 0.13), new CellSize(30, 30));
        TileCache small = new TileCache(2_000_000);
        Scene scene = new Scene(Worlds.of(grid, bowl), observer);
        scene.assertSame(
                Bitmaps.of(Algorithm.EXACT.on(Worlds.of(grid, bowl, small)).of(observer)),
                scene.seenBy(Algorithm.EXACT));
        // Each of the side's eight sectors may load each of the eleven tiles, as a panel and plain.
        assertThat(small.misses()).isLessThan(8 * 11 * 4);
    }

    @Example
    void eyeThatNoFloatHoldsStillGivesTheReferencesAnswer() {
        // At 8,000 m a float's step is half a millimetre, and here the ground has a few such steps.
        Observer observer = new Observer(60, 60, new Sight(0.0007, 0, 1500, Sight.FLAT_EARTH), new CellSize(30, 30));
        assertAllEqualTheReference(
                Scene.of(121, 121, (row, col) -> 8000 + Math.floor(Worlds.random(1, row, col) * 1.3) / 2048, observer),
                Model.GRIDLINES);
    }

    @Property(tries = 40, seed = "5", shrinking = ShrinkingMode.OFF)
    void layersModelSeesAllThatTheGridlinesModelSees(@ForAll long seed) {
        Scene scene = Scene.random(seed, 60);
        RoaringBitmap layers =
                Bitmaps.of(Algorithm.EXACT.on(scene.terrain(), Model.LAYERS).of(scene.observer()));
        scene.assertSame(RoaringBitmap.or(layers, scene.seenBy(Algorithm.EXACT)), layers);
    }

    @Example
    void modelIsRefusedByAnAlgorithmThatHasItsOwn() {
        assertThatThrownBy(() -> Algorithm.KREVELD.check(Model.LAYERS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--model layers does not apply to kreveld");
    }

    private static RoaringBitmap scalarExact(Scene scene, Model model) {
        return Bitmaps.of(new ExactSweep(scene.terrain(), model, CodePath.SCALAR).of(scene.observer()));
    }

    private static void assertAllEqualTheReference(Scene scene, Model model) {
        SightLines lines = new SightLines(scene.terrain(), model);
        RoaringBitmap expected = scene.targets((row, col) -> lines.sees(scene.observer(), row, col));
        scene.assertSame(scalarExact(scene, model), expected);
        for (Algorithm algorithm : List.of(Algorithm.VIS_ITER, Algorithm.VIS_DAC, Algorithm.EXACT, Algorithm.R3)) {
            assertThat(scene.differences(
                            Bitmaps.of(algorithm.on(scene.terrain(), model).of(scene.observer())), expected))
                    .as("%s for %s", algorithm, scene.observer())
                    .isEmpty();
        }
    }
}
