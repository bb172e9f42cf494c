package dev.vantage.propose;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.TileCursor;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import org.junit.jupiter.api.Test;

class VisibilityEstimatorTest {
    @Test
    void estimateIsTheSameWithinATileAndAcrossASeam() {
        Worlds.Surface hills = Worlds.hills(3);
        Worlds.Surface withVoids =
                (row, col) -> (row * 7 + col) % 31 == 0 ? Double.NaN : Math.floor(hills.at(row, col) / 10);
        Grid grid = Worlds.grid(400, 400, 30);
        TileCursor inTile = new TileCursor(Worlds.of(grid, withVoids));
        TileCursor onSeam = new TileCursor(Worlds.of(grid, (row, col) -> withVoids.at(row - 128, col - 128)));
        VisibilityEstimator estimator = new VisibilityEstimator(
                grid, new Observer(0, 0, new Sight(2, 1, 1500, 0.13), new CellSize(30, 30)), 10, 0.3);
        for (int row = 110; row < 140; row++) {
            for (int col = 110; col < 140; col++) {
                assertThat(estimator.visibility(inTile, inTile, row, col))
                        .isEqualTo(estimator.visibility(onSeam, onSeam, row + 128, col + 128));
            }
        }
    }
}
