package dev.vantage.map.explain;

import dev.vantage.map.terrain.LruCache;
import dev.vantage.map.terrain.SiteIndex;
import dev.vantage.map.terrain.TerrainContext;
import dev.vantage.rules.LinkQuality;
import dev.vantage.rules.LinkTester;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.siting.Candidate;
import dev.vantage.terrain.Box;
import dev.vantage.viewshed.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Measures the links of a plan, and keeps the measurements from one revision to the next. Safe for many threads. */
public final class SiteLinks {
    /** The most of a plan's links that one answer measures. */
    private static final int MAX_MEASURED = 500;

    /** The most sites that one candidate is tested against, nearest first. */
    private static final int MAX_PARTNERS = 24;

    private static final int KEPT = 20_000;

    private final TerrainContext context;
    private final LruCache<List<Object>, Optional<LinkQuality>> measured = new LruCache<>(KEPT, quality -> 1);

    /**
     * A pair of masts within the range of links.
     *
     * @param distance in metres
     * @param quality null if they have no link
     */
    public record Link(
            String from,
            String to,
            double distance,
            @Nullable LinkQuality quality) {}

    private SiteLinks(TerrainContext context) {
        this.context = context;
    }

    public static SiteLinks of(TerrainContext context) {
        return context.attached(SiteLinks.class, SiteLinks::new);
    }

    /** Returns a new tester, if the plan's sites need links. */
    static Optional<LinkTester> tester(TerrainContext context) {
        ViewshedSettings settings = context.source().settings();
        return Optional.ofNullable(context.rules().stated().link())
                .map(rule -> new LinkTester(settings.obstructed(context.terrain()), rule, settings.model()));
    }

    /** Measures the first of the plan's own links that may cross a box, in pick order. */
    public synchronized List<Link> planned(SiteIndex sites, Box box) {
        LinkTester tester = tester(context).orElse(null);
        List<Link> links = new ArrayList<>();
        for (SiteIndex.Placed from : sites.all()) {
            SiteIndex.Placed to = Optional.ofNullable(from.event().link())
                    .flatMap(sites::find)
                    .orElse(null);
            if (tester != null
                    && to != null
                    && links.size() < MAX_MEASURED
                    && cell(from).union(cell(to)).overlaps(box)) {
                Optional<LinkQuality> quality = measured.get(
                        List.of(from.id(), from.gridObserver(), to.id(), to.gridObserver()),
                        () -> tester.measure(sites.mast(from), sites.mast(to)));
                links.add(new Link(
                        from.id(),
                        to.id(),
                        to.distance(
                                from.gridObserver().row(), from.gridObserver().col()),
                        quality.orElse(null)));
            }
        }
        return links;
    }

    private static Box cell(SiteIndex.Placed site) {
        Observer gridObserver = site.gridObserver();
        return new Box(gridObserver.row(), gridObserver.col(), gridObserver.row() + 1, gridObserver.col() + 1);
    }

    /**
     * The pairs that a candidate makes with the nearest sites within the range of links.
     *
     * @param complete false if more sites are in range than were tested
     */
    record Partners(List<Link> links, boolean complete) {}

    /** Returns null if the plan's sites need no links. */
    static @Nullable Partners partners(TerrainContext context, SiteIndex sites, Candidate candidate) {
        LinkTester tester = tester(context).orElse(null);
        if (tester == null) {
            return null;
        }
        int row = candidate.observer().row();
        int col = candidate.observer().col();
        List<SiteIndex.Placed> inRange = sites.nearestTo(row, col)
                .filter(site -> !site.id().equals(candidate.id())
                        && tester.inRange(candidate, new Candidate(site.id(), site.gridObserver(), 0, 0, "")))
                .limit(MAX_PARTNERS + 1)
                .toList();
        List<Link> links = inRange.stream()
                .limit(MAX_PARTNERS)
                .map(site -> new Link(
                        candidate.id(),
                        site.id(),
                        site.distance(row, col),
                        tester.measure(candidate, sites.mast(site)).orElse(null)))
                .toList();
        return new Partners(links, inRange.size() <= MAX_PARTNERS);
    }
}
