package dev.vantage.siting;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.roaringbitmap.RoaringBitmap;

/** Offline greedy as the docs word it, with no short cuts: the reference for every plan. */
public record NaiveGreedy(
        Map<Candidate, RoaringBitmap> viewsheds, IntToLongFunction weightOfCell, long total, Links links) {
    /** With no rules but where to stop. */
    public static List<String> picks(Map<String, RoaringBitmap> viewsheds, long targets, StopRule rule) {
        Map<Candidate, RoaringBitmap> plain = new HashMap<>();
        viewsheds.forEach((id, cells) -> plain.put(Patches.candidate(id, 0, 0, 1, 1), cells));
        return new NaiveGreedy(plain, null, targets, null).picks(rule);
    }

    /** Each pick as {@code id+gain}, and then {@code >link} if it has one. */
    public static List<String> picks(Plan plan) {
        return plan.sites().stream()
                .map(site -> site.candidate().id() + "+" + site.gain().worth()
                        + (site.link() == null ? "" : ">" + site.link()))
                .toList();
    }

    public List<String> picks(StopRule rule) {
        List<Candidate> byId = viewsheds.keySet().stream()
                .sorted((a, b) -> Arrays.compareUnsigned(a.id().getBytes(UTF_8), b.id().getBytes(UTF_8)))
                .toList();
        List<Candidate> sites = new ArrayList<>();
        List<String> picks = new ArrayList<>();
        RoaringBitmap covered = new RoaringBitmap();
        for (Candidate site : byId.stream().filter(Candidate::existing).toList()) {
            picks.add(site.id() + "+" + gain(site, covered));
            sites.add(site);
            covered.or(viewsheds.get(site));
        }
        double money = rule.budget();
        for (int built = 0; built < rule.maxSites() && worth(covered) < rule.coverage() * total - 1e-6; built++) {
            Candidate best = null;
            double most = 0;
            for (Candidate next : byId) {
                long gain = gain(next, covered);
                if (gain >= rule.minGain()
                        && gain / next.cost() > most
                        && next.cost() <= money + 1e-9
                        && (links == null
                                || sites.isEmpty()
                                || !link(next, sites).isEmpty())) {
                    best = next;
                    most = gain / next.cost();
                }
            }
            if (best == null) {
                break;
            }
            picks.add(best.id() + "+" + gain(best, covered) + link(best, sites));
            money -= best.cost();
            sites.add(best);
            covered.or(viewsheds.get(best));
        }
        return picks;
    }

    public long worth(RoaringBitmap cells) {
        return weightOfCell == null
                ? cells.getLongCardinality()
                : cells.stream().mapToLong(weightOfCell).sum();
    }

    private long gain(Candidate candidate, RoaringBitmap covered) {
        return worth(RoaringBitmap.andNot(viewsheds.get(candidate), covered));
    }

    private String link(Candidate candidate, List<Candidate> sites) {
        return sites.stream()
                .filter(site -> links != null && links.join(site, candidate))
                .map(site -> ">" + site.id())
                .findFirst()
                .orElse("");
    }
}
