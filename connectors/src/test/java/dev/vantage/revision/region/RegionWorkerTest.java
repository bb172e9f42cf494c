package dev.vantage.revision.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vantage.InputException;
import dev.vantage.cells.CellSet;
import dev.vantage.cells.TileCells;
import dev.vantage.revision.Change;
import dev.vantage.revision.LivePlan;
import dev.vantage.siting.Candidate;
import dev.vantage.siting.Demand;
import dev.vantage.siting.SitingRules;
import dev.vantage.siting.ViewshedStore;
import dev.vantage.siting.region.RegionPlanner;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Tiles;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.ViewshedSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class RegionWorkerTest {
    private static final Grid GRID = Worlds.grid(10, 10, 1);

    private static RegionWorker worker(long maxBacklog, ViewshedSource viewsheds) {
        ViewshedStore store = new ViewshedStore(viewsheds, () -> 1 << 20, Path.of(""), 0);
        return new RegionWorker(
                0, 1, maxBacklog, store, () -> new RegionPlanner(GRID, new SitingRules(Demand.cells(100)), store));
    }

    private static Placement placement(String id) {
        return new Placement(
                0, id, new Candidate(id, new Observer(0, 0, new Sight(1, 1, 1, 0), new CellSize(1, 1)), 0, 0, ""));
    }

    @Test
    void barriersPassAWorkerThatIsBusyUntilItsBacklogIsFull() throws Exception {
        CompletableFuture<CellSet> viewshed = new CompletableFuture<>();
        CountDownLatch busy = new CountDownLatch(1);
        List<Change.Report> reports = new CopyOnWriteArrayList<>();
        try (RegionWorker worker = worker(1, observer -> {
            busy.countDown();
            return viewshed.join();
        })) {
            worker.accept(placement("a"));
            worker.atBarrier(1, reports::add);
            busy.await();
            worker.accept(placement("b"));
            worker.atBarrier(2, reports::add);
            assertThat(reports).isEmpty();

            worker.accept(placement("c"));
            var unused = viewshed.completeOnTimeout(CellSet.EMPTY, 50, TimeUnit.MILLISECONDS);
            worker.atBarrier(3, reports::add);
            assertThat(reports).contains(new Change.Selected(0, 1, 1, 1, 1));
        }
    }

    @Test
    void survivorsOfHalfABurstAreNotSent() throws Exception {
        CompletableFuture<CellSet> viewshed = new CompletableFuture<>();
        CountDownLatch busy = new CountDownLatch(1);
        List<Change.Report> reports = new ArrayList<>();
        try (RegionWorker worker = worker(1000, observer -> {
            busy.countDown();
            return viewshed.join();
        })) {
            worker.accept(placement("z"));
            worker.atBarrier(1, reports::add);
            busy.await();
            for (int i = 100; i < 300; i++) {
                worker.accept(placement("a" + i));
            }
            worker.atBarrier(2, reports::add);
            long[] words = new long[Tiles.WORDS];
            words[0] = 1;
            viewshed.complete(
                    new CellSet.Builder().add(0, TileCells.ofWords(words)).build());
            worker.finish(reports::add);
        }
        assertThat(reports).hasSize(2).endsWith(new Change.Selected(0, 1, 2, LivePlan.END, 201));
        assertThat(((Change.Survived) reports.get(0)).candidate().id()).isEqualTo("a100");
    }

    @Test
    void failedStepIsThrownAndNotReported() {
        List<Change.Report> reports = new ArrayList<>();
        try (RegionWorker worker = worker(10, observer -> {
            throw new InputException("The store is damaged.");
        })) {
            worker.accept(placement("a"));
            assertThatThrownBy(() -> worker.finish(reports::add)).hasRootCauseMessage("The store is damaged.");
            assertThat(reports).isEmpty();
        }
    }
}
