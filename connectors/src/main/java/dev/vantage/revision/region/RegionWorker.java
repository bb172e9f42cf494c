package dev.vantage.revision.region;

import static java.util.Objects.requireNonNull;

import dev.vantage.Threads;
import dev.vantage.cells.PackedCells;
import dev.vantage.revision.Change;
import dev.vantage.revision.LivePlan;
import dev.vantage.siting.Candidate;
import dev.vantage.siting.ViewshedStore;
import dev.vantage.siting.region.RegionPlanner;
import dev.vantage.viewshed.PlaceOrder;
import java.io.Closeable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the survivors of one worker's regions, and reports them to the final planner. Candidates are taken in at once. Their viewsheds and the regions' greedy
 * follow on a thread of their own, so a list that arrives in the order of place still keeps all workers busy, and no restore holds up a
 * checkpoint. For one thread.
 */
public final class RegionWorker implements Closeable {
    /** A barrier waits so long for a small change, which then reaches the final planner a whole interval sooner. */
    private static final Duration BRIEF = Duration.ofMillis(100);

    /** A barrier waits at most so long for room in the backlog, since the plan's open transaction must not time out. */
    private static final Duration LONGEST = Duration.ofMinutes(1);

    /**
     * While a burst is adding candidates, survivors are selected only once the changes that still wait are fewer than this, or few
     * beside the candidates. Most survivors of half a burst would be sent, only to be dropped again.
     */
    private static final int FEW_CHANGES = 100;

    private static final int CANDIDATES_PER_CHANGE = 32;

    private final int number;
    private final int workers;
    private final long maxBacklog;
    private final ViewshedStore store;
    private final Supplier<RegionPlanner> newRegion;
    private final Backlog backlog = new Backlog();
    private final ExecutorService planning =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "vantage-regions"));
    private final Deque<Future<?>> steps = new ArrayDeque<>();

    /** Only the planning thread uses these. */
    private final Map<Long, RegionPlanner> regions = new HashMap<>();

    /** The regions that have changed since their survivors were selected. */
    private final Set<Long> unselected = new TreeSet<>();

    /** From the planning thread to the caller's, in order. */
    private final Queue<Selection> selections = new ConcurrentLinkedQueue<>();

    private List<Placement> arrived = new ArrayList<>();
    private @Nullable Selection reported;
    private volatile int candidates;

    /** What a step changed among the survivors, and the number of live candidates after it. */
    private record Selection(List<Supplier<Change.Report>> changes, Backlog.Epoch epoch, int candidates) {}

    /**
     * This worker has a number from 0 among so many.
     *
     * @param maxBacklog the changes that may wait. Beyond that a barrier waits too, which slows the stream down before it fills the memory
     * @param store holds the viewsheds of new survivors until they are sent
     */
    public RegionWorker(
            int number, int workers, long maxBacklog, ViewshedStore store, Supplier<RegionPlanner> newRegion) {
        this.number = number;
        this.workers = workers;
        this.maxBacklog = maxBacklog;
        this.store = store;
        this.newRegion = newRegion;
    }

    /** The placements of one id in one region must come in order. */
    public void accept(Placement placement) {
        arrived.add(placement);
    }

    /** Starts to plan for what has arrived, and sends what has been planned so far. The numbers of barriers rise. */
    public void atBarrier(long barrier, Consumer<Change.Report> out) throws ExecutionException, InterruptedException {
        forgetEndedSteps();
        boolean idle = steps.isEmpty();
        if (closeEpoch(barrier) && idle) {
            awaitFirstStep(BRIEF);
        }
        for (long end = System.nanoTime() + LONGEST.toNanos();
                backlog.size() > maxBacklog && System.nanoTime() < end; ) {
            awaitFirstStep(Duration.ofNanos(end - System.nanoTime()));
        }
        report(out);
    }

    private void awaitFirstStep(Duration patience) throws ExecutionException, InterruptedException {
        try {
            steps.element().get(patience.toNanos(), TimeUnit.NANOSECONDS);
            steps.remove();
        } catch (TimeoutException longStep) {
            // A later barrier sends its result.
        }
    }

    /** At the end of the input, waits for the survivors of all that has arrived, and sends them. */
    public void finish(Consumer<Change.Report> out) throws ExecutionException, InterruptedException {
        var unused = closeEpoch(LivePlan.END);
        while (!steps.isEmpty()) {
            steps.remove().get();
        }
        report(out);
    }

    /** Throws what a step has failed with. */
    private void forgetEndedSteps() throws ExecutionException, InterruptedException {
        while (!steps.isEmpty() && steps.element().isDone()) {
            steps.remove().get();
        }
    }

    /** Returns whether there is anything new to plan for. */
    private boolean closeEpoch(long barrier) {
        boolean isNew = backlog.add(barrier, arrived);
        if (isNew) {
            arrived = new ArrayList<>();
            steps.add(planning.submit(this::step));
        }
        return isNew;
    }

    private void report(Consumer<Change.Report> out) {
        // The epoch that was reported last may have grown since.
        if (reported != null) {
            out.accept(selected(reported));
        }
        for (Selection next = selections.poll(); next != null; next = selections.poll()) {
            next.changes.forEach(change -> out.accept(change.get()));
            next.changes.clear();
            out.accept(selected(next));
            reported = next;
        }
    }

    private Change.Selected selected(Selection selection) {
        return new Change.Selected(number, workers, selection.epoch.first, selection.epoch.last, selection.candidates);
    }

    /** After a failure the regions lack part of a step, so no later step may be reported. */
    private void step() {
        try {
            backlog.take().ifPresent(this::plan);
        } catch (RuntimeException | Error e) {
            planning.shutdownNow();
            throw e;
        }
    }

    private void plan(Backlog.Step step) {
        Map<Long, Map<String, Placement>> byRegion = new TreeMap<>();
        for (Placement change : step.changes()) {
            byRegion.computeIfAbsent(change.region(), region -> new HashMap<>()).put(change.id(), change);
        }
        int before = candidates;
        byRegion.forEach((region, changes) -> apply(region, changes.values()));
        // A revision needs all workers to select at one barrier, so only a burst of new candidates, which must end,
        // postpones that.
        boolean isBurst = candidates - before > step.changes().size() / 2;
        if (isBurst && backlog.size() >= Math.max(FEW_CHANGES, candidates / CANDIDATES_PER_CHANGE)) {
            return;
        }
        List<Supplier<Change.Report>> reports = new ArrayList<>();
        unselected.forEach(region -> select(region, reports));
        unselected.clear();
        selections.add(new Selection(reports, step.epoch(), candidates));
    }

    private void apply(long region, Collection<Placement> changes) {
        RegionPlanner planner = regions.computeIfAbsent(region, absent -> newRegion.get());
        int elsewhere = candidates - planner.candidates();
        List<Candidate> placed = new ArrayList<>();
        for (Placement change : changes) {
            if (change.candidate() == null) {
                planner.withdraw(change.id());
            } else {
                placed.add(change.candidate());
            }
        }
        for (Candidate candidate : PlaceOrder.sorted(placed, Candidate::observer)) {
            Threads.checkInterrupt();
            planner.put(candidate);
        }
        candidates = elsewhere + planner.candidates();
        unselected.add(region);
    }

    private void select(long region, List<Supplier<Change.Report>> reports) {
        RegionPlanner planner = requireNonNull(regions.get(region));
        planner.select(new RegionPlanner.Listener() {
            @Override
            public void added(Candidate survivor, PackedCells viewshed) {
                ViewshedStore.Handle waiting = store.put(survivor.observer(), viewshed);
                reports.add(() -> {
                    PackedCells cells = waiting.packed();
                    waiting.free();
                    return new Change.Survived(number, region, survivor, cells);
                });
            }

            @Override
            public void dropped(String id) {
                reports.add(() -> new Change.Dropped(number, region, id));
            }
        });
        if (planner.candidates() == 0) {
            regions.remove(region);
        }
    }

    /** The candidates that have their viewsheds. Any thread may ask. */
    public int candidates() {
        return candidates;
    }

    @Override
    public void close() {
        Threads.stop(planning, LivePlan.STOP);
    }
}
