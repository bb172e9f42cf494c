package dev.vantage.revision;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.cells.CellSet;
import dev.vantage.cells.PackedCells;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.CandidateRecord;
import dev.vantage.event.PlanView;
import dev.vantage.event.SiteEvent;
import dev.vantage.rules.CoverageModel;
import dev.vantage.rules.Rules;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.siting.StopRule;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeTerrainTest {
    /** 512 by 512 tiles, which is the most that a store holds. Tile 65,536 starts row 32,768. */
    private static final Grid GRID = Worlds.grid(131_072, 131_072, 30);

    private static final Sight SIGHT = new Sight(10, 0, 300, Sight.FLAT_EARTH);

    /** On a plain, an observer sees the 317 cells within 10 of its own, and one in the corner a quarter of those and half of two axes. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 4800})
    void planReachesTheFarCornerOfTheLargestStore(double regionSize) throws IOException {
        Terrain terrain = Terrain.flat(GRID);
        PlanSettings settings = new PlanSettings(
                        "plain",
                        new ViewshedSettings(terrain.fingerprint(), SIGHT, CoverageModel.bySight()),
                        Rules.NONE,
                        StopRule.NONE,
                        PlanSettings.Resources.DEFAULT)
                .withRegionSize(regionSize);
        int[][] cells = {{100, 100}, {32_768, 256}, {98_303, 70_000}, {131_071, 131_071}};
        PlanView plan;
        try (BatchPlan batch = new BatchPlan(terrain, settings, 2, ProgressListener.NONE)) {
            for (int i = 0; i < cells.length; i++) {
                batch.add(new CandidateRecord(
                        null, CandidateEvent.at("c" + i, GRID.x(cells[i][1]), GRID.y(cells[i][0])), 0, i, 0));
            }
            plan = batch.finish();
        }
        assertThat(plan.sites()).extracting(SiteEvent::gainCells).containsExactly(317L, 317L, 317L, 90L);
        CellSet coverage = plan.coverage(GRID);
        assertThat(coverage.size()).isEqualTo(3 * 317 + 90);
        assertThat(List.of(cells))
                .allMatch(cell ->
                        coverage.contains(GRID, cell[0], cell[1]) && coverage.contains(GRID, cell[0] - 10, cell[1]));
        assertThat(plan.tiles()).containsKey("130816/130816");
        assertThat(PackedCells.unpack(PackedCells.of(coverage).bytes())).isEqualTo(coverage);
    }
}
