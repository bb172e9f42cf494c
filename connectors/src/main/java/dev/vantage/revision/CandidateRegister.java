package dev.vantage.revision;

import dev.vantage.HeapBudget;
import dev.vantage.Numbers;
import dev.vantage.cells.PackedCells;
import dev.vantage.event.Origin;
import dev.vantage.siting.Candidate;
import dev.vantage.siting.ViewshedStore;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the last record of every id, and admits candidates up to the plan's limits. Records arrive in any order, so the
 * register compares their {@link Origin}s, and remembers a withdrawal for as long as an earlier record could still
 * come. It also collects the changes that the planner has yet to see. For one thread.
 */
public final class CandidateRegister {
    /** A withdrawal with a short id, and its entries in the two indexes. */
    private static final int WITHDRAWAL_BYTES = 200;

    /** How far the clocks of brokers, producers and workers may differ without an effect on the plan. */
    static final Duration CLOCK_SKEW = Duration.ofHours(1);

    private final ViewshedStore store;
    private final CandidateJournal journal;
    private final int maxCandidates;
    private final LongSupplier maxBytes;

    private final Map<String, LastRecord> lastById = new HashMap<>();
    private final NavigableSet<LastRecord> withdrawals =
            new TreeSet<>(Comparator.comparing(LastRecord::origin).thenComparing(LastRecord::id));
    private Map<String, Cut.Entry> pending = new LinkedHashMap<>();
    private long bytes;

    /** The record that counts for an id, and the memory that the id takes because of it. */
    private record LastRecord(String id, Origin origin, boolean live, int bytes) {}

    CandidateRegister(ViewshedStore store, CandidateJournal journal, int maxCandidates, LongSupplier maxBytes) {
        this.store = store;
        this.journal = journal;
        this.maxCandidates = maxCandidates;
        this.maxBytes = maxBytes;
    }

    /** Takes a candidate with no viewshed, such as one from a checkpoint, whatever the limits. */
    public void restore(Origin origin, Candidate candidate) {
        put(new LastRecord(candidate.id(), origin, true, bytes(candidate)));
        pending.put(candidate.id(), new Cut.Entry(candidate, null));
    }

    /** Takes a withdrawal back from a checkpoint. */
    public void restoreWithdrawal(Origin origin, String id) {
        put(withdrawal(origin, id));
    }

    /** Returns why there is no room for the candidate, if there is none. One that was overtaken is dropped. */
    Optional<String> admit(Origin origin, Candidate candidate, @Nullable PackedCells viewshed) {
        LastRecord next = new LastRecord(candidate.id(), origin, true, bytes(candidate));
        if (isOvertaken(next)) {
            return Optional.empty();
        }
        Optional<String> refusal = refusal(next);
        if (refusal.isEmpty()) {
            LastRecord old = put(next);
            if (old != null && !old.live) {
                journal.forgotten(next.id);
            }
            new Cut.Entry(candidate, viewshed == null ? null : store.put(candidate.observer(), viewshed))
                    .putInto(pending, next.id);
            journal.admitted(next.origin, candidate);
        }
        return refusal;
    }

    /** Returns why there is no room to remember the withdrawal. There always is for that of a live candidate. */
    Optional<String> withdraw(Change.Withdrawn change) {
        LastRecord next = withdrawal(change.origin(), change.id());
        if (isOvertaken(next)) {
            return Optional.empty();
        }
        Optional<String> refusal = refusal(next);
        if (refusal.isEmpty()) {
            LastRecord old = put(next);
            if (old != null && old.live) {
                Cut.Entry.WITHDRAWN.putInto(pending, next.id);
            }
            journal.withdrawn(next.origin, next.id);
        }
        return refusal;
    }

    /**
     * Forgets the withdrawals that no record can overtake any more. They are kept for {@link #CLOCK_SKEW} longer, unless
     * they take over a quarter of the memory.
     *
     * @param completeBefore a time such that every record with an earlier one has been taken in
     */
    public void forgetWithdrawals(long completeBefore) {
        while (!withdrawals.isEmpty() && withdrawals.first().origin.time() < completeBefore) {
            LastRecord oldest = withdrawals.first();
            boolean crowded = (long) withdrawals.size() * WITHDRAWAL_BYTES > maxBytes.getAsLong() / 4;
            if (!crowded && oldest.origin.time() + CLOCK_SKEW.toMillis() >= completeBefore) {
                return;
            }
            withdrawals.remove(oldest);
            lastById.remove(oldest.id);
            bytes -= oldest.bytes;
            journal.forgotten(oldest.id);
        }
    }

    public int candidates() {
        return lastById.size() - withdrawals.size();
    }

    /** The withdrawals that are remembered. */
    public int withdrawals() {
        return withdrawals.size();
    }

    /** Hands over the changes since the last call, by id. */
    Map<String, Cut.Entry> takePending() {
        Map<String, Cut.Entry> taken = pending;
        pending = new LinkedHashMap<>();
        return taken;
    }

    private boolean isOvertaken(LastRecord next) {
        LastRecord old = lastById.get(next.id);
        return old != null && old.origin.compareTo(next.origin) > 0;
    }

    private Optional<String> refusal(LastRecord next) {
        LastRecord old = lastById.get(next.id);
        if (next.live && (old == null || !old.live) && candidates() >= maxCandidates) {
            return Optional.of(limitReached(maxCandidates));
        }
        int growth = next.bytes - (old == null ? 0 : old.bytes);
        if (growth > 0 && bytes + growth > maxBytes.getAsLong()) {
            return Optional.of("the plan's memory is full, with " + Numbers.count(candidates()) + " candidates"
                    + (withdrawals.isEmpty() ? "" : " and " + Numbers.count(withdrawals.size()) + " recent withdrawals")
                    + ". Use fewer, or raise --memory or the worker's heap.");
        }
        return Optional.empty();
    }

    /** The reason for refusing a candidate beyond the limit. */
    public static String limitReached(int maxCandidates) {
        return "the plan holds its limit of " + Numbers.count(maxCandidates)
                + " candidates. Withdraw some, or raise --max-candidates.";
    }

    /** Returns the record that it replaces. */
    private @Nullable LastRecord put(LastRecord next) {
        LastRecord old = lastById.put(next.id, next);
        bytes += next.bytes - (old == null ? 0 : old.bytes);
        if (old != null && !old.live) {
            withdrawals.remove(old);
        }
        if (!next.live) {
            withdrawals.add(next);
        }
        return old;
    }

    private static LastRecord withdrawal(Origin origin, String id) {
        return new LastRecord(id, origin, false, WITHDRAWAL_BYTES + extraBytes(id));
    }

    /** The memory that a live candidate takes in a plan, without its viewshed. */
    public static int bytes(Candidate candidate) {
        return HeapBudget.CANDIDATE_BYTES
                + extraBytes(candidate.id())
                + 2
                        * (candidate.properties().length()
                                + candidate.alternativeGroup().length());
    }

    private static int extraBytes(String id) {
        return 2 * Math.max(0, id.length() - 16);
    }
}
