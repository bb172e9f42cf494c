package dev.vantage.viewshed.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.cells.Bitmaps;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Lanes;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Scene;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.kernel.CodePath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorKernelTest {
    private static final int RANDOM_SCENES = 40;

    /** There are only eight octants, so a wider processor runs eight lanes too. */
    @ParameterizedTest
    @CsvSource({"4, 4", "8, 8", "16, 8"})
    void vectorKernelGivesTheScalarKernelsBitsAtEveryWidth(int width, int lanes, @TempDir Path folder)
            throws IOException, InterruptedException {
        assertThat(Lanes.run(VectorKernelTest.class, width, folder))
                .contains("VectorKernel with " + lanes + " lanes agrees");
    }

    /** Compares the kernels at this JVM's width, and names the kernel that ran. */
    public static void main(String[] args) {
        for (int seed = 0; seed < RANDOM_SCENES; seed++) {
            compare(Scene.random(seed, seed % 10 == 0 ? 300 : 90));
        }
        // Past layer 256 there are under two rays to a cell, and past layer 1,024 the exact sweep has two sectors.
        Worlds.Surface hills = Worlds.hills(4);
        Observer observer = new Observer(30, 2, new Sight(400, 2, 40_000, 0.13), new CellSize(30, 30));
        compare(Scene.of(1200, 70, (row, col) -> hills.at(row, col) / 8 + col * col / 4000.0, observer));

        SweepKernel kernel = SweepTrials.FAST.kernel(CodePath.VECTOR, 0);
        System.out.println(kernel.getClass().getSimpleName() + " with " + kernel.lanes() + " lanes agrees");
    }

    private static void compare(Scene scene) {
        assertSame(
                scene,
                new FastSweep(scene.terrain(), CodePath.VECTOR),
                new FastSweep(scene.terrain(), CodePath.SCALAR));
        // A viewshed alone would not show a horizon that is off in its last bit.
        FastSweep vector =
                new FastSweep(scene.terrain(), cells -> SweepTrials.FAST.kernel(CodePath.VECTOR, 0), Integer.MAX_VALUE);
        FastSweep scalar = new FastSweep(scene.terrain(), cells -> new ScalarKernel(), Integer.MAX_VALUE);
        assertSame(scene, vector, scalar);
        // With oblong cells, the lanes of the narrower octants also raise rays that are out of range.
        if (scene.observer().cell().width() == scene.observer().cell().height()) {
            assertThat(Arrays.mismatch(vector.culler.horizons.slopes, scalar.culler.horizons.slopes))
                    .isNegative();
        }
        for (Model model : Model.values()) {
            assertSame(
                    scene,
                    new ExactSweep(scene.terrain(), model, CodePath.VECTOR),
                    new ExactSweep(scene.terrain(), model, CodePath.SCALAR));
        }
    }

    private static void assertSame(Scene scene, OutwardSweep actual, OutwardSweep expected) {
        scene.assertSame(Bitmaps.of(actual.of(scene.observer())), Bitmaps.of(expected.of(scene.observer())));
    }
}
