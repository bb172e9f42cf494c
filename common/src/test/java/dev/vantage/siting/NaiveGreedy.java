package dev.vantage.siting;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/** Offline greedy as the contract words it, with no short cuts: the reference for every plan. */
public final class NaiveGreedy {
    private NaiveGreedy() {}

    /** Each pick as {@code id+gain}. */
    public static List<String> picks(Map<String, RoaringBitmap> viewsheds, long targets, StopRule rule) {
        List<String> ids = viewsheds.keySet().stream()
                .sorted((a, b) -> Arrays.compareUnsigned(a.getBytes(UTF_8), b.getBytes(UTF_8)))
                .toList();
        List<String> picks = new ArrayList<>();
        RoaringBitmap covered = new RoaringBitmap();
        while (covered.getLongCardinality() < rule.coverage() * targets - 1e-6 && picks.size() < rule.maxSites()) {
            String best = null;
            long most = 0;
            for (String id : ids) {
                long gain = RoaringBitmap.andNotCardinality(viewsheds.get(id), covered);
                if (gain > most) {
                    best = id;
                    most = gain;
                }
            }
            if (most < rule.minGain()) {
                break;
            }
            picks.add(best + "+" + most);
            covered.or(viewsheds.get(best));
        }
        return picks;
    }

    public static List<String> picks(Plan plan) {
        return plan.sites().stream()
                .map(site -> site.candidate().id() + "+" + site.gain())
                .toList();
    }
}
