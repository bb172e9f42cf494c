package dev.vantage.revision;

import static java.util.Objects.requireNonNull;

import dev.vantage.siting.Candidate;
import dev.vantage.siting.ViewshedStore;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the revisions of a plan with regions. Each worker selects at its own pace, and says which barriers its survivors are right for. A
 * revision can be cut at a barrier that all of them have spoken for, since only there do the survivors belong to one prefix of the
 * topic. What the quicker workers have sent for later barriers waits here.
 *
 * <pre>
 * barrier    1 2 3 4 5 6 7 8 9
 * input      [a][b  ][c      ]
 * worker 0   [ ][   ][       ]
 * worker 1   [ ] . [ ] . . . .     the cut is at barrier 4, and has the offsets of b
 * </pre>
 */
final class RegionCutter implements Cutter {
    private final Supplier<InputPrefix> input;
    private final ViewshedStore store;

    /** The input at each barrier since the one that all have reached, by the first barrier of each span. */
    private final NavigableMap<Long, Span<InputPrefix>> inputs = new TreeMap<>();

    private final Map<Integer, Worker> workers = new HashMap<>();
    private int expectedWorkers = 1;

    /** The region of each survivor, at the barrier that all have reached. */
    private final Map<String, Long> regionOf = new HashMap<>();

    private Map<String, Cut.Entry> pending = new LinkedHashMap<>();
    private @Nullable InputPrefix reached;
    private @Nullable InputPrefix lastCut;
    private int candidates;

    /** What holds at the barriers from the span's key up to {@code last}. */
    private record Span<T>(long last, T value) {}

    /** An id that moves may be dropped by one region after another has taken it, so a change names both. */
    private record Key(long region, String id) {}

    /** How a worker's survivors differ from those of its span before, and its number of live candidates. */
    private record Selection(Map<Key, Cut.Entry> changes, int candidates) {}

    private static final class Worker {
        final NavigableMap<Long, Span<Selection>> spans = new TreeMap<>();

        /** What has come since the last span. */
        Map<Key, Cut.Entry> open = new HashMap<>();
    }

    RegionCutter(Supplier<InputPrefix> input, ViewshedStore store) {
        this.input = input;
        this.store = store;
    }

    @Override
    public void accept(Change change) {
        if (!(change instanceof Change.Report report)) {
            return;
        }
        Worker worker = workers.computeIfAbsent(report.worker(), number -> new Worker());
        if (report instanceof Change.Survived survived) {
            Candidate candidate = survived.candidate();
            new Cut.Entry(candidate, store.put(candidate.observer(), survived.viewshed()))
                    .putInto(worker.open, new Key(survived.region(), candidate.id()));
        } else if (report instanceof Change.Dropped dropped) {
            Cut.Entry.WITHDRAWN.putInto(worker.open, new Key(dropped.region(), dropped.id()));
        } else if (report instanceof Change.Selected selected) {
            expectedWorkers = selected.workers();
            Span<Selection> known = worker.spans.get(selected.first());
            Selection selection = known == null ? new Selection(worker.open, selected.candidates()) : known.value;
            worker.spans.put(selected.first(), new Span<>(selected.last(), selection));
            if (known == null) {
                worker.open = new HashMap<>();
            }
        }
    }

    @Override
    public void atBarrier(long barrier) {
        InputPrefix now = input.get();
        Map.Entry<Long, Span<InputPrefix>> latest = inputs.lastEntry();
        boolean same = latest != null && latest.getValue().value.equals(now);
        inputs.merge(
                same ? requireNonNull(latest).getKey() : barrier,
                new Span<>(barrier, now),
                (old, next) -> old.last > next.last ? old : next);
        latestInCommon().ifPresent(this::advanceTo);
    }

    private OptionalLong latestInCommon() {
        if (workers.size() < expectedWorkers) {
            return OptionalLong.empty();
        }
        long barrier = Long.MAX_VALUE;
        while (barrier > Long.MIN_VALUE) {
            long inAll = latestUpTo(barrier, inputs);
            for (Worker worker : workers.values()) {
                inAll = latestUpTo(inAll, worker.spans);
            }
            if (inAll == barrier) {
                return OptionalLong.of(barrier);
            }
            barrier = inAll;
        }
        return OptionalLong.empty();
    }

    /** Returns the highest barrier up to the given one that lies in a span, or the least long if none does. */
    private static <T> long latestUpTo(long barrier, NavigableMap<Long, Span<T>> spans) {
        Map.Entry<Long, Span<T>> span = spans.floorEntry(barrier);
        return span == null ? Long.MIN_VALUE : Math.min(barrier, span.getValue().last);
    }

    private void advanceTo(long barrier) {
        Map<Key, Cut.Entry> changes = new HashMap<>();
        candidates = 0;
        for (Worker worker : workers.values()) {
            for (Span<Selection> span : worker.spans.headMap(barrier, true).values()) {
                span.value.changes.forEach((key, change) -> change.putInto(changes, key));
                span.value.changes.clear();
            }
            candidates += forgetBefore(barrier, worker.spans).candidates;
        }
        reached = forgetBefore(barrier, inputs);
        // At one barrier an id survives in one region at most, so with the drops first that region's change wins.
        changes.forEach((key, change) -> {
            if (change.candidate() == null && regionOf.remove(key.id, key.region)) {
                change.putInto(pending, key.id);
            }
        });
        changes.forEach((key, change) -> {
            if (change.candidate() != null) {
                regionOf.put(key.id, key.region);
                change.putInto(pending, key.id);
            }
        });
    }

    /** Removes the spans before the one that holds a barrier, and returns what holds in that one. */
    private static <T> T forgetBefore(long barrier, NavigableMap<Long, Span<T>> spans) {
        Map.Entry<Long, Span<T>> holder = requireNonNull(spans.floorEntry(barrier));
        spans.headMap(holder.getKey(), false).clear();
        return holder.getValue().value;
    }

    @Override
    public Optional<Cut> cut(Predicate<InputPrefix> allowed) {
        InputPrefix prefix = reached;
        if (prefix == null || prefix.equals(lastCut) || !allowed.test(prefix)) {
            return Optional.empty();
        }
        Cut cut = new Cut(pending, candidates, prefix);
        pending = new LinkedHashMap<>();
        lastCut = prefix;
        return Optional.of(cut);
    }

    @Override
    public boolean isCurrent() {
        return input.get().equals(lastCut);
    }

    @Override
    public boolean awaitsBarrier() {
        return !input.get().equals(reached);
    }
}
