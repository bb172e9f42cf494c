package dev.vantage.pipeline;

import dev.vantage.siting.Candidate;
import dev.vantage.siting.Plan;
import dev.vantage.siting.Planner;
import dev.vantage.siting.Shelf;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Viewsheds;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Repairs the plan on a thread of its own, so that no repair, however long, holds up a checkpoint. */
final class PlanWorker implements Closeable {
    private final Settings settings;
    private final Probe probe;
    private final Shelf shelf;
    private final Planner planner;
    private final Reviser reviser;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "vantage-planner"));

    /** Viewsheds are no part of a checkpoint, so after a restore they are computed again, on every core. */
    private final ForkJoinPool restorers = new ForkJoinPool();

    private volatile long repairMillis;

    PlanWorker(Settings settings, Terrain terrain, Path spillFolder, Map<Mark.Key, Mark> sent, Probe probe) {
        ThreadLocal<Viewsheds> viewsheds =
                ThreadLocal.withInitial(() -> settings.algorithm().on(terrain, settings.model()));
        this.settings = settings;
        this.probe = probe;
        this.shelf = new Shelf(
                observer -> viewsheds.get().of(observer),
                Budget.forViewsheds(),
                spillFolder,
                Budget.onDisk(spillFolder));
        this.planner = new Planner(terrain.grid(), terrain.targetCells(), shelf);
        this.reviser = new Reviser(terrain, sent);
    }

    Shelf shelf() {
        return shelf;
    }

    long repairMillis() {
        return repairMillis;
    }

    Future<Reviser.Revision> submit(Map<String, Inbox.Item> changes, long revision, boolean refine) {
        return thread.submit(() -> {
            long start = System.nanoTime();
            apply(changes);
            Plan plan = planner.plan(settings.stop(), probe::picking);
            long picked = System.nanoTime();
            probe.spent(Probe.Stage.GREEDY, picked - start);
            if (refine) {
                plan = planner.refinedPlan(settings.stop());
                probe.spent(Probe.Stage.REFINE, System.nanoTime() - picked);
            }
            probe.overflowed(shelf.spilledBytes(), shelf.recomputed());
            Reviser.Revision result = reviser.revise(plan, revision);
            repairMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
            return result;
        });
    }

    private void apply(Map<String, Inbox.Item> changes) throws InterruptedException, ExecutionException {
        List<Candidate> restored = new ArrayList<>();
        changes.forEach((id, item) -> {
            if (item.candidate() == null) {
                planner.withdraw(id);
            } else if (item.slot() == null) {
                restored.add(item.candidate());
            } else {
                planner.put(item.candidate(), item.slot());
            }
        });
        changes.clear();
        restored.sort(Comparator.<Candidate>comparingInt(
                        candidate -> candidate.observer().col() >> 11)
                .thenComparingInt(candidate -> candidate.observer().row()));
        List<Future<Shelf.Slot>> slots = restored.stream()
                .<Future<Shelf.Slot>>map(candidate -> restorers.submit(() -> shelf.put(candidate.observer())))
                .toList();
        for (int i = 0; i < restored.size(); i++) {
            planner.put(restored.get(i), slots.get(i).get());
        }
    }

    @Override
    public void close() throws IOException {
        thread.shutdownNow();
        restorers.shutdownNow();
        shelf.close();
    }
}
