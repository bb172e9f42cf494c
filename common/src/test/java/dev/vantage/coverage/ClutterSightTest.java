package dev.vantage.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vantage.InputException;
import dev.vantage.cells.Bitmaps;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Scene;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.kernel.CodePath;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.roaringbitmap.RoaringBitmap;

class ClutterSightTest {
    private static final CellSize CELL = new CellSize(30, 30);
    private static final List<Algorithm> EXACT = List.of(Algorithm.EXACT, Algorithm.VIS_ITER, Algorithm.VIS_DAC);
    private static final List<Algorithm> ALL =
            List.of(Algorithm.FAST, Algorithm.R3, Algorithm.EXACT, Algorithm.VIS_ITER, Algorithm.VIS_DAC);

    private static Scene plain(double mast, Worlds.Surface clutter) {
        Terrain ground = Worlds.of(Worlds.grid(120, 21, 30), (row, col) -> 100);
        return new Scene(
                Worlds.cluttered(ground, clutter),
                new Observer(10, 0, new Sight(mast, 2, 9000, Sight.FLAT_EARTH), CELL));
    }

    private static Scene wooded(Scene bare, long seed) {
        return new Scene(
                Worlds.cluttered(bare.terrain(), Worlds.woods(seed, 1 + Math.floorMod(seed, 12))), bare.observer());
    }

    private static RoaringBitmap seen(Scene scene, Algorithm algorithm, Model model, CodePath path) {
        return Bitmaps.of(algorithm.calculator(scene.terrain(), model, path).of(scene.observer()));
    }

    @Example
    void treeBeltCastsAShadowOfTheDerivedLength() {
        // From 30 m up, the line over 15 m trees in column 40 falls 15/40 m a column, and is 2 m up in column 74.7.
        Scene scene = plain(30, (row, col) -> col == 40 ? 15 : 0);
        for (Algorithm algorithm : ALL) {
            scene.assertSame(scene.seenBy(algorithm), scene.targets((row, col) -> col <= 40 || col >= 75));
        }
    }

    @Example
    void mastAndTargetsInAForestAreNotLiftedOntoTheTrees() {
        // No tree stands between neighbouring cells. Any longer line to a 2 m target passes under the canopy.
        Scene scene = plain(10, (row, col) -> 15);
        for (Algorithm algorithm : ALL) {
            scene.assertSame(scene.seenBy(algorithm), scene.targets((row, col) -> col <= 1 && Math.abs(row - 10) <= 1));
        }
    }

    @Property(tries = 80, seed = "15", shrinking = ShrinkingMode.OFF)
    void exactAlgorithmsEqualTheReference(@ForAll long seed, @ForAll Model model) {
        Scene scene = wooded(Scene.random(seed, 70), seed);
        RoaringBitmap reference = seen(scene, Algorithm.R3, model, CodePath.SCALAR);
        for (Algorithm algorithm : EXACT) {
            scene.assertSame(seen(scene, algorithm, model, CodePath.SCALAR), reference);
        }
    }

    @Example
    void exactEqualsTheReferenceWhereWholeTilesAreCulled() {
        Worlds.Surface hills = Worlds.hills(2);
        Observer observer = new Observer(4, 3, new Sight(200, 2, 80_000, 0.13), CELL);
        Scene scene = wooded(Scene.of(2300, 9, (row, col) -> hills.at(row, col) / 8, observer), 5);
        scene.assertSame(seen(scene, Algorithm.EXACT, Model.GRIDLINES, CodePath.SCALAR), scene.seenBy(Algorithm.R3));
    }

    @Property(tries = 12, seed = "16", shrinking = ShrinkingMode.OFF)
    void vectorCodeGivesTheScalarCodesCells(@ForAll long seed) {
        Scene scene = wooded(Scene.random(seed, 120), seed);
        for (Algorithm algorithm : List.of(Algorithm.FAST, Algorithm.EXACT)) {
            scene.assertSame(scene.seenBy(algorithm), seen(scene, algorithm, Model.GRIDLINES, CodePath.SCALAR));
        }
    }

    @Example
    void fastIsCloseToExactAndTheBareTerrainKeepsItsOwnPanels() {
        Worlds.Surface hills = Worlds.hills(7);
        Observer observer = new Observer(200, 200, new Sight(60, 2, 6000, 0.13), CELL);
        Scene bare = Scene.of(400, 400, (row, col) -> hills.at(row, col) / 8, observer);
        RoaringBitmap before = seen(bare, Algorithm.FAST, Model.GRIDLINES, CodePath.SCALAR);
        Scene scene = wooded(bare, 9);
        RoaringBitmap exact = seen(scene, Algorithm.EXACT, Model.GRIDLINES, CodePath.SCALAR);
        RoaringBitmap fast = seen(scene, Algorithm.FAST, Model.GRIDLINES, CodePath.SCALAR);

        assertThat(exact.getCardinality()).isBetween(2000, before.getCardinality() * 2 / 3);
        assertThat(RoaringBitmap.xorCardinality(fast, exact)).isLessThan(exact.getCardinality() / 20);
        bare.assertSame(seen(bare, Algorithm.FAST, Model.GRIDLINES, CodePath.SCALAR), before);
    }

    @Example
    void algorithmsWithAModelOfTheirOwnRefuseClutter() {
        Scene scene = plain(10, (row, col) -> 0);
        for (Algorithm algorithm : Algorithm.values()) {
            if (!ALL.contains(algorithm)) {
                assertThatThrownBy(() -> scene.seenBy(algorithm))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("--algorithm " + algorithm);
            }
        }
    }
}
