package dev.vantage.siting;

import static java.util.Objects.requireNonNull;

import dev.vantage.terrain.Box;
import dev.vantage.viewshed.Observer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.roaringbitmap.BitmapContainer;
import org.roaringbitmap.Container;
import org.roaringbitmap.ContainerPointer;
import org.roaringbitmap.RoaringBitmap;

/**
 * Improves a plan by local search. It swaps each site for the nearby candidate that adds most to the other sites, and
 * spends the coverage so won on dropping the site that is missed least. Every choice has a fixed order.
 */
final class Refiner {
    private final Neighbourhood candidates;
    private final Shelf shelf;
    private final long enough;
    private final Neighbourhood near = new Neighbourhood();
    private final Map<Entry, RoaringBitmap> sites = new TreeMap<>(Entry.BY_ID);

    /** The cells that only this site sees, as of its last visit. */
    private final Map<Entry, Long> unique = new HashMap<>();

    /** The sites beside which something has changed since their last visit. */
    private final NavigableSet<Entry> unsettled = new TreeSet<>(Entry.BY_ID);

    private long covered;

    private record Offer(Entry entry, long gain) {}

    /** No site is dropped if that would leave fewer than {@code enough} cells covered, unless it adds none. */
    Refiner(Neighbourhood candidates, Shelf shelf, long enough) {
        this.candidates = candidates;
        this.shelf = shelf;
        this.enough = enough;
    }

    Set<Entry> refine(List<Entry> plan, long coveredCells) {
        covered = coveredCells;
        plan.forEach(this::add);
        do {
            while (!unsettled.isEmpty()) {
                improve(requireNonNull(unsettled.pollFirst()));
            }
        } while (dropWeakest());
        return sites.keySet();
    }

    private void improve(Entry site) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        Observer centre = site.candidate.observer();
        List<Entry> rivals =
                candidates.overlapping(new Box(centre.row(), centre.col(), centre.row() + 1, centre.col() + 1));
        RoaringBitmap others =
                coverageWithout(site, rivals.stream().map(rival -> rival.box).reduce(site.box, Box::union));
        long own = RoaringBitmap.andNotCardinality(requireNonNull(sites.get(site)), others);
        unique.put(site, own);
        rivals.parallelStream()
                .filter(rival -> rival.slot.cells > own)
                .map(rival -> new Offer(
                        rival, rival.slot.cells - RoaringBitmap.andCardinality(rival.viewshed(shelf), others)))
                .filter(offer -> offer.gain > own)
                .min(Comparator.comparingLong(Offer::gain).reversed().thenComparing(Offer::entry, Entry.BY_ID))
                .ifPresent(best -> {
                    remove(site);
                    add(best.entry);
                    covered += best.gain - own;
                });
    }

    /** As plain bitmaps, against which a count takes no search. */
    private RoaringBitmap coverageWithout(Entry site, Box box) {
        Map<Character, Container> tiles = new TreeMap<>();
        for (Entry other : near.overlapping(box)) {
            if (other != site) {
                for (ContainerPointer part = requireNonNull(sites.get(other)).getContainerPointer();
                        part.getContainer() != null;
                        part.advance()) {
                    tiles.put(
                            part.key(),
                            tiles.computeIfAbsent(part.key(), key -> new BitmapContainer())
                                    .ior(part.getContainer()));
                }
            }
        }
        RoaringBitmap coverage = new RoaringBitmap();
        tiles.forEach(coverage::append);
        return coverage;
    }

    private boolean dropWeakest() {
        Optional<Map.Entry<Entry, Long>> weakest = unique.entrySet().stream()
                .min(Map.Entry.<Entry, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey(Entry.BY_ID)))
                .filter(site -> site.getValue() == 0 || covered - site.getValue() >= enough);
        weakest.ifPresent(site -> {
            covered -= site.getValue();
            remove(site.getKey());
        });
        return weakest.isPresent();
    }

    private void add(Entry site) {
        sites.put(site, site.viewshed(shelf));
        near.add(site);
        unsettled.addAll(near.overlapping(site.box));
    }

    private void remove(Entry site) {
        sites.remove(site);
        unique.remove(site);
        unsettled.remove(site);
        near.remove(site);
        unsettled.addAll(near.overlapping(site.box));
    }
}
