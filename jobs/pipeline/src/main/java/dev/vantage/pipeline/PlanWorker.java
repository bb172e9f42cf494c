package dev.vantage.pipeline;

import dev.vantage.event.CoverageEvent;
import dev.vantage.rules.Targets;
import dev.vantage.siting.Candidate;
import dev.vantage.siting.Demand;
import dev.vantage.siting.Plan;
import dev.vantage.siting.Planner;
import dev.vantage.siting.Shelf;
import dev.vantage.siting.StopRule;
import dev.vantage.terrain.Terrain;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Repairs the plan on a thread of its own, so that no repair, however long, holds up a checkpoint. */
final class PlanWorker implements Closeable {
    private final Settings settings;
    private final Pipeline.Mode mode;
    private final Shelf shelf;
    private final Planner planner;
    private final Reviser reviser;
    private final Summaries summaries;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "vantage-planner"));

    /** Viewsheds are no part of a checkpoint, so after a restore they are computed again, on every core. */
    private final ForkJoinPool restorers = new ForkJoinPool();

    private volatile long repairMillis;

    /** A plan's records, and its coverage event once it is known whether the plan is settled. */
    record Result(Reviser.Revision revision, Function<Boolean, CoverageEvent> summary) {}

    PlanWorker(Settings settings, Pipeline.Mode mode, Terrain terrain, Path spillFolder, Map<Mark.Key, Mark> sent)
            throws IOException {
        Targets targets = settings.rules().targets(terrain);
        Demand demand = settings.rules().demand(terrain, targets, Shelf.memoryBudget(), toldAtTheStart -> {});
        long memory = settings.rules().demand() == null ? Shelf.memoryBudget() : Shelf.memoryBudget() / 2;
        this.settings = settings;
        this.mode = mode;
        this.shelf = new Shelf(
                settings.basis().viewsheds(terrain).andThen(targets::of),
                memory,
                spillFolder,
                Shelf.diskBudget(spillFolder));
        this.planner =
                new Planner(terrain.grid(), demand, shelf, settings.rules().links(terrain));
        this.reviser = new Reviser(terrain, new SiteEvents(terrain, settings.rules(), demand), sent);
        this.summaries = new Summaries(settings, targets, demand);
    }

    Shelf shelf() {
        return shelf;
    }

    long repairMillis() {
        return repairMillis;
    }

    Future<Result> submit(Map<String, Inbox.Item> changes, Summaries.Prefix input, long number) {
        return thread.submit(() -> {
            long start = System.nanoTime();
            Probe probe = mode.probe();
            StopRule rule = settings.stop();
            apply(changes);
            Plan plan = planner.plan(rule, probe::picking);
            OptionalLong bound = rule.maxSites() == StopRule.ANY_NUMBER
                    ? OptionalLong.empty()
                    : OptionalLong.of(planner.bound(plan, rule, mode.bounded()));
            long picked = System.nanoTime();
            probe.spent(Probe.Stage.GREEDY, picked - start);
            if (mode.refine()) {
                plan = planner.refine(plan, rule);
                probe.spent(Probe.Stage.REFINE, System.nanoTime() - picked);
            }
            probe.overflowed(shelf.spilledBytes(), shelf.recomputed());
            Reviser.Revision revision = reviser.revise(plan, number);
            repairMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
            return new Result(revision, settled -> summaries.of(number, settled, input, revision, bound));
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
