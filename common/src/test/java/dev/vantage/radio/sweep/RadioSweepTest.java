package dev.vantage.radio.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.vantage.cells.Bitmaps;
import dev.vantage.radio.Carrier;
import dev.vantage.radio.LinkBudget;
import dev.vantage.radio.Polarization;
import dev.vantage.radio.Radio;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.FieldOfView;
import dev.vantage.viewshed.Lanes;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Scene;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.Transmitter;
import dev.vantage.viewshed.kernel.CodePath;
import dev.vantage.viewshed.kernel.SimdWidth;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadioSweepTest {
    private static Radio radio(double megahertz, double limit) {
        return new Radio(
                new Carrier(megahertz, Polarization.VERTICAL), new LinkBudget(limit, 20.0, 12, 0, 0, null, 10));
    }

    /** The losses by row and column, with NaN where none came. No cell may come twice. */
    private static float[][] losses(
            Terrain terrain, Observer observer, Function<LossSink, RadioCalculator> calculator) {
        float[][] losses = new float[terrain.grid().rows()][terrain.grid().cols()];
        Stream.of(losses).forEach(row -> Arrays.fill(row, Float.NaN));
        calculator
                .apply((quadrant, layer, first, values, offset, count) -> {
                    for (int i = 0; i < count; i++) {
                        float[] row = losses[quadrant.row(layer, first + i)];
                        int col = quadrant.col(layer, first + i);
                        if (!Float.isNaN(row[col])) {
                            throw new AssertionError("Twice: " + layer + "/" + (first + i));
                        }
                        row[col] = values[offset + i];
                    }
                })
                .of(observer);
        return losses;
    }

    private static float[][] swept(Terrain terrain, Observer observer, Radio radio) {
        return losses(terrain, observer, sink -> new RadioSweep(terrain, radio, CodePath.SCALAR, sink));
    }

    private static float[][] pathByPath(Terrain terrain, Observer observer, Radio radio) {
        return losses(terrain, observer, sink -> new PathByPath(terrain, radio, sink));
    }

    /** On a terrain of one row, the ray and the path to each cell are the same. */
    @ParameterizedTest
    @CsvSource({"146, 10, 2", "915, 10, 2", "5800, 10, 2", "146, 100, 10", "915, 100, 10", "5800, 100, 10"})
    void rayAgreesWithTheWholeModelOnPlainsHillsAndMountains(double megahertz, double mast, double target) {
        for (double relief : new double[] {0, 0.02, 0.3, 3}) {
            Worlds.Surface hills = Worlds.hills(5);
            Terrain terrain = Worlds.of(
                    Worlds.grid(1001, 1, 100), (row, col) -> col % 97 == 50 ? Double.NaN : relief * hills.at(7, col));
            Observer observer = new Observer(
                    0, 0, new Sight(mast, target, 100_001, Radio.USUAL_REFRACTION), new CellSize(100, 100));
            float[] expected = pathByPath(terrain, observer, radio(megahertz, 140))[0];
            float[] actual = swept(terrain, observer, radio(megahertz, 140))[0];
            for (int col = 10; col < expected.length; col++) {
                assertThat(actual[col]).as("relief %s, column %d", relief, col).isCloseTo(expected[col], within(0.2f));
            }
        }
    }

    private static Scene scene(long seed, int size) {
        Random random = new Random(seed);
        Scene sight = Scene.random(seed, size);
        Observer at = sight.observer();
        Transmitter transmitter = random.nextInt(3) > 0
                ? Transmitter.DEFAULT
                : Transmitter.of(25.0, null, null, 360 * random.nextDouble(), 90.0, random.nextBoolean() ? 3.0 : null);
        Sight antennas = new Sight(
                1 + random.nextInt(60), 1 + random.nextInt(9), at.sight().radius(), 0.25);
        return new Scene(
                sight.terrain(), new Observer(at.row(), at.col(), antennas, at.cell(), FieldOfView.ALL, transmitter));
    }

    @Property(tries = 60, seed = "2")
    void everyTargetGetsOneLossAndTheViewshedIsThoseWithinTheLimit(@ForAll long seed) {
        Scene scene = scene(seed, 150);
        Observer observer = scene.observer();
        Radio radio = radio(30 + Math.floorMod(seed, 5970), 75 + Math.floorMod(seed, 100));
        float[][] losses = swept(scene.terrain(), observer, radio);
        losses[observer.row()][observer.col()] = 0;

        scene.assertSame(scene.cells((row, col) -> Float.isFinite(losses[row][col])), scene.targets());
        double limit = radio.budget().limit(observer.transmitter());
        scene.assertSame(
                Bitmaps.of(new RadioSweep(scene.terrain(), radio, CodePath.SCALAR, null).of(observer)),
                scene.cells((row, col) -> losses[row][col] <= limit));
    }

    @Test
    void sweepIsCloseToThePathToEachCellInEveryDirectionWithATiltedBeam() {
        Terrain terrain = Worlds.of(Worlds.grid(141, 121, 30), Worlds.hills(3));
        Transmitter beam = Transmitter.of(null, null, null, 200.0, 120.0, 4.0);
        Observer observer =
                new Observer(55, 80, new Sight(30, 2, 1900, 0.25), new CellSize(25, 30), FieldOfView.ALL, beam);
        float[][] expected = pathByPath(terrain, observer, radio(915, 140));
        float[][] actual = swept(terrain, observer, radio(915, 140));
        DoubleSummaryStatistics squares = IntStream.range(0, 141 * 121)
                .filter(cell -> !Float.isNaN(expected[cell / 141][cell % 141]))
                .mapToDouble(cell -> Math.pow(actual[cell / 141][cell % 141] - expected[cell / 141][cell % 141], 2))
                .summaryStatistics();
        assertThat(squares.getCount()).isGreaterThan(10_000);
        assertThat(Math.sqrt(squares.getAverage())).isLessThan(1.5);
    }

    @Test
    void kernelsLogarithmsAndPowersAreWithinTheirStatedErrors() {
        float[] values = new float[1000];
        IntStream.range(0, values.length).forEach(i -> values[i] = (i - 500) / 23.7f);
        float[] powers = values.clone();
        new ScalarRadioKernel().exp2(powers, powers.length);
        float[] logs = powers.clone();
        new ScalarRadioKernel().log2(logs, logs.length);
        for (int i = 0; i < values.length; i++) {
            assertThat(powers[i] / Math.pow(2, values[i])).isCloseTo(1, within(4e-6));
            assertThat((double) logs[i]).isCloseTo(Math.log(powers[i]) / Math.log(2), within(4e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8, 16})
    void vectorKernelGivesTheScalarKernelsBitsAtEveryWidth(int lanes, @TempDir Path folder) throws Exception {
        assertThat(Lanes.run(RadioSweepTest.class, lanes, folder))
                .contains("The kernel with " + lanes + " lanes agrees");
    }

    /** Compares the kernels at this JVM's width, and names the width. */
    public static void main(String[] args) {

        for (int seed = 0; seed < 12; seed++) {
            Scene scene = scene(seed, 120);
            Radio radio = radio(915, 140);
            assertThat(Arrays.deepEquals(
                            losses(
                                    scene.terrain(),
                                    scene.observer(),
                                    sink -> new RadioSweep(scene.terrain(), radio, CodePath.VECTOR, sink)),
                            swept(scene.terrain(), scene.observer(), radio)))
                    .isTrue();
        }
        System.out.println("The kernel with " + SimdWidth.lanes() + " lanes agrees");
    }
}
