package dev.vantage.pipeline;

import dev.vantage.Numbers;
import dev.vantage.siting.Candidate;
import dev.vantage.siting.Shelf;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects the changes that the planner has yet to see, keeping only the last of each id. */
final class Inbox {
    private final Shelf shelf;
    private final int maxCandidates;
    private final long maxBytes;

    /** The memory that each live candidate takes. */
    private final Map<String, Integer> live = new HashMap<>();

    private long bytes;
    private Map<String, Item> items = new LinkedHashMap<>();

    /** The last word on an id. With no candidate it is a withdrawal; with no slot, the viewshed is yet to compute. */
    record Item(Change.@Nullable Origin origin, @Nullable Candidate candidate, Shelf.@Nullable Slot slot) {}

    Inbox(Shelf shelf, int maxCandidates, long maxBytes) {
        this.shelf = shelf;
        this.maxCandidates = maxCandidates;
        this.maxBytes = maxBytes;
    }

    /** Whether a later record of this id has overtaken this one. None overtakes a checkpoint's barrier. */
    boolean isStale(String id, Change.Origin origin) {
        Item newest = items.get(id);
        return newest != null && newest.origin != null && !origin.follows(newest.origin);
    }

    /** Why there is no room for a candidate, if there is none. */
    Optional<String> refusal(Candidate candidate) {
        int replaced = live.getOrDefault(candidate.id(), 0);
        if (replaced == 0 && live.size() >= maxCandidates) {
            return Optional.of("the plan holds its limit of " + Numbers.count(maxCandidates)
                    + " candidates. Withdraw some, or raise --max-candidates.");
        }
        if (Budget.of(candidate) > replaced && bytes - replaced + Budget.of(candidate) > maxBytes) {
            return Optional.of("the plan's memory is full, with " + Numbers.count(live.size())
                    + " candidates. Use fewer, or raise --memory or the worker's heap.");
        }
        return Optional.empty();
    }

    void put(Change.Seen seen) {
        replace(seen.candidate().id(), new Item(seen.origin(), seen.candidate(), shelf.put(seen.viewshed())));
    }

    void restore(Candidate candidate) {
        replace(candidate.id(), new Item(null, candidate, null));
    }

    void withdraw(Change.Withdrawn withdrawn) {
        replace(withdrawn.id(), new Item(withdrawn.origin(), null, null));
    }

    private void replace(String id, Item item) {
        Integer before = item.candidate == null ? live.remove(id) : live.put(id, Budget.of(item.candidate));
        bytes += live.getOrDefault(id, 0) - (before == null ? 0 : before);
        Item old = items.put(id, item);
        if (old != null && old.slot != null) {
            shelf.free(old.slot);
        }
    }

    int candidates() {
        return live.size();
    }

    /** Hands over the changes, by id, and starts afresh. */
    Map<String, Item> take() {
        Map<String, Item> taken = items;
        items = new LinkedHashMap<>();
        return taken;
    }
}
