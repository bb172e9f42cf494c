package dev.vantage.siting;

import static java.util.Objects.requireNonNull;

import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Keeps exactly the plan of offline greedy while candidates come and go, at a cost in proportion to the ground that a
 * change affects. For one thread.
 *
 * <p>Every candidate waits in the {@link Agenda} at the earliest {@linkplain Entry time} at which it could be picked,
 * so all picks before the agenda's first time are final. That entry's gain is measured against them: if it is as high
 * as hoped, it is picked, and otherwise it waits on. This much is lazy greedy. Repair adds two rules. A new pick can
 * only lower gains, so the later picks beside it are measured again. A lost pick can only raise gains, so the
 * candidates beside it that were measured with it in place are due at once.
 */
public final class Planner {
    private final Grid grid;
    private final long targets;
    private final Shelf shelf;
    private final Map<String, Entry> entries = new HashMap<>();
    private final Neighbourhood candidates = new Neighbourhood();
    private final Neighbourhood picks = new Neighbourhood();
    private final Agenda agenda = new Agenda();
    private final Timeline timeline;
    private long measurements;

    /** Coverage is a share of {@code targets} cells. */
    public Planner(Grid grid, long targets, Shelf shelf) {
        this.grid = grid;
        this.targets = targets;
        this.shelf = shelf;
        this.timeline = new Timeline(grid);
    }

    /** Adds a candidate, or replaces the one with its id. The planner takes over the slot of its viewshed. */
    public void put(Candidate candidate, Shelf.Slot viewshed) {
        Entry old = entries.get(candidate.id());
        if (old != null && old.candidate.equals(candidate)) {
            shelf.free(viewshed);
            return;
        }
        withdraw(candidate.id());
        Entry entry = new Entry(candidate, viewshed, grid);
        entries.put(candidate.id(), entry);
        candidates.add(entry);
        agenda.schedule(entry, (double) viewshed.cells);
    }

    public void withdraw(String id) {
        Entry entry = entries.remove(id);
        if (entry == null) {
            return;
        }
        entry.withdrawn = true;
        candidates.remove(entry);
        shelf.free(entry.slot);
        if (entry.site == null) {
            agenda.remove(entry);
        } else {
            // What it frees is known only when the picks before it are final.
            agenda.schedule(entry, entry.pickedAt);
        }
    }

    /** The number of live candidates. */
    public int size() {
        return entries.size();
    }

    /** How many gains have been measured so far, which is where the time goes. */
    public long measurements() {
        return measurements;
    }

    public Plan plan(StopRule rule) {
        return plan(rule, share -> {});
    }

    /**
     * Does what the changes since the last plan call for, as far as the rule needs. Reports the share of the wanted
     * coverage that is final, and gives up with a {@link CancellationException} if the thread is interrupted.
     */
    public Plan plan(StopRule rule, DoubleConsumer progress) {
        long enough = rule.enough(targets);
        List<Site> sites = new ArrayList<>();
        long covered = 0;
        try {
            for (Entry pick = null; covered < enough; ) {
                if (sites.size() >= rule.maxSites()) {
                    return new Plan(sites, Plan.Stop.MAX_SITES);
                }
                pick = finalPickAfter(pick);
                if (pick == null) {
                    return new Plan(sites, Plan.Stop.CANDIDATES);
                }
                Site site = requireNonNull(pick.site);
                if (site.gain() < rule.minGain()) {
                    return new Plan(sites, Plan.Stop.MIN_GAIN);
                }
                sites.add(site);
                covered += site.gain();
                progress.accept(Math.min(1, covered / (double) enough));
            }
            return new Plan(sites, Plan.Stop.COVERAGE);
        } finally {
            timeline.rewind();
        }
    }

    /** Greedy's plan, improved by swapping and dropping sites. It leaves this planner as {@link #plan} does. */
    public Plan refinedPlan(StopRule rule) {
        Plan greedy = plan(rule);
        List<Entry> start = greedy.sites().stream()
                .map(site -> entries.get(site.candidate().id()))
                .toList();
        // The sites are ranked as greedy would pick them, so that rank still follows from gain.
        Planner ranking = new Planner(grid, targets, shelf);
        for (Entry entry : new Refiner(candidates, shelf, rule.enough(targets)).refine(start, greedy.coveredCells())) {
            ranking.put(entry.candidate, entry.slot);
        }
        Plan refined = ranking.plan(new StopRule(1, StopRule.ANY_NUMBER, 1));
        return new Plan(
                refined.sites(), refined.coveredCells() >= rule.enough(targets) ? Plan.Stop.COVERAGE : greedy.stop());
    }

    private @Nullable Entry finalPickAfter(@Nullable Entry last) {
        Entry next = timeline.after(last);
        while (!agenda.isEmpty()
                && (next == null || !next.precedes(next.pickedAt, agenda.first(), agenda.firstPriority()))) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if (measure(agenda.first(), agenda.firstPriority())) {
                next = timeline.after(last);
            }
        }
        return next;
    }

    /** Returns whether the picks have changed. */
    private boolean measure(Entry entry, double now) {
        measurements++;
        RoaringBitmap viewshed = entry.viewshed(shelf);
        long gain = entry.withdrawn ? 0 : entry.slot.cells - timeline.overlap(viewshed, entry, now);
        boolean wasPickedNow = entry.site != null && entry.pickedAt == now;
        entry.measuredAt = now;
        if (gain > 0 && (double) gain >= now) {
            agenda.remove(entry);
            if (!wasPickedNow) {
                pick(entry, now, new Site(entry.candidate, viewshed, gain));
            }
            return !wasPickedNow;
        }
        if (wasPickedNow) {
            unpick(entry);
            timeline.gained(viewshed, entry, now).ifPresent(freed -> wake(freed, entry, now));
        }
        // One that is still picked for later must be looked at by then, if only to give up that place.
        double due = Math.max((double) gain, entry.site == null ? 0 : entry.pickedAt);
        if (due > 0) {
            agenda.schedule(entry, due);
        } else {
            agenda.remove(entry);
        }
        return wasPickedNow;
    }

    private void pick(Entry entry, double now, Site site) {
        unpick(entry);
        for (Entry other :
                picks.overlapping(timeline.gained(site.viewshed(), entry, now).orElseThrow())) {
            if (entry.precedes(now, other, other.pickedAt)) {
                agenda.dueBy(other, other.pickedAt);
            }
        }
        entry.site = site;
        entry.pickedAt = now;
        picks.add(entry);
        timeline.add(entry, site.viewshed());
    }

    private void unpick(Entry entry) {
        if (entry.site != null) {
            timeline.remove(entry, entry.site.viewshed());
            picks.remove(entry);
            entry.site = null;
        }
    }

    private void wake(Box freed, Entry lost, double now) {
        for (Entry other : candidates.overlapping(freed)) {
            if (lost.precedes(now, other, other.measuredAt)) {
                // At the same priority, a smaller id has had its turn.
                double soonest = lost.precedes(now, other, now) ? now : Math.nextDown(now);
                other.measuredAt = Math.min(soonest, (double) other.slot.cells);
                agenda.dueBy(other, other.measuredAt);
            }
        }
    }
}
