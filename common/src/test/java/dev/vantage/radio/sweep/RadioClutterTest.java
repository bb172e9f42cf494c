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
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Scene;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.kernel.CodePath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadioClutterTest {
    private static final int COLS = 601;

    /** Keeps the losses of a terrain of one row, by column. */
    private static LossSink into(float[] losses) {
        return (quadrant, layer, first, values, offset, count) -> {
            for (int i = 0; i < count; i++) {
                losses[quadrant.col(layer, first + i)] = values[offset + i];
            }
        };
    }

    /** On a terrain of one row, the ray and the path to each cell are the same. */
    @ParameterizedTest
    @CsvSource({"146, 10, 2", "915, 10, 2", "5800, 10, 2", "146, 100, 10", "915, 100, 10", "5800, 100, 10"})
    void rayThroughWoodsAgreesWithTheWholeModel(double megahertz, double mast, double target) {
        Radio radio = new Radio(
                new Carrier(megahertz, Polarization.VERTICAL), new LinkBudget(150.0, 20.0, 0, 0, 0, null, 10));
        Observer observer =
                new Observer(0, 0, new Sight(mast, target, 60_001, Radio.USUAL_REFRACTION), new CellSize(100, 100));
        for (double relief : new double[] {0, 0.02, 0.3, 3}) {
            Worlds.Surface hills = Worlds.hills(5);
            Terrain bare = Worlds.of(
                    Worlds.grid(COLS, 1, 100), (row, col) -> col % 97 == 50 ? Double.NaN : relief * hills.at(7, col));
            Terrain wooded = Worlds.cluttered(bare, Worlds.woods(3, 4));
            float[] open = new float[COLS];
            float[] expected = new float[COLS];
            float[] actual = new float[COLS];
            new RadioSweep(bare, radio, CodePath.SCALAR, into(open)).of(observer);
            new PathByPath(wooded, radio, into(expected)).of(observer);
            new RadioSweep(wooded, radio, CodePath.SCALAR, into(actual)).of(observer);

            assertThat(actual).isNotEqualTo(open);
            for (int col = 10; col < COLS; col++) {
                assertThat(actual[col]).as("relief %s, column %d", relief, col).isCloseTo(expected[col], within(0.2f));
            }
            Scene scene = new Scene(wooded, observer);
            scene.assertSame(
                    Bitmaps.of(new RadioSweep(wooded, radio, CodePath.SCALAR, null).of(observer)),
                    scene.targets((row, col) -> actual[col] <= 150));
        }
    }
}
