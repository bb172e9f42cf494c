package dev.vantage.output;

import static java.util.Objects.requireNonNull;

import dev.vantage.HeapBudget;
import dev.vantage.InputException;
import dev.vantage.cells.CellSet;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.SiteEvent;
import dev.vantage.rules.DemandPoint;
import dev.vantage.rules.DemandService;
import dev.vantage.rules.LinkRule;
import dev.vantage.rules.LinkTester;
import dev.vantage.rules.ObserverFactory;
import dev.vantage.rules.Rules;
import dev.vantage.rules.Targets;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.siting.Overlap;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.ViewshedSource;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the output folder shows of a plan.
 *
 * @param sites in pick order
 * @param coverage the covered cells
 * @param area the cells that count, or null if all do
 * @param overlap the overlap of the sites' viewsheds, in the same order
 * @param total what the gains are a share of: the demand, or the number of targets
 * @param bound what no plan of the same candidates can achieve, if anything of note is proven
 * @param radio null for a plan by line of sight
 * @param network null for a plan whose sites need no links
 * @param demand who serves each point; null unless the demand is a list of points
 * @param settings what the rasters depend on, by option name, with no paths
 */
public record PlanReport(
        List<SiteEvent> sites,
        CellSet coverage,
        @Nullable CellSet area,
        Overlap overlap,
        double total,
        ProofText.@Nullable Bound bound,
        @Nullable RadioSites radio,
        @Nullable LinkNetwork network,
        @Nullable DemandService demand,
        Map<String, String> settings)
        implements Closeable {
    /** What it takes to compute the signal of a radio plan. The observers are those of its sites, in order. */
    record RadioSites(ViewshedSettings settings, List<Observer> observers) {}

    /**
     * Builds the report of a published plan. The sites' viewsheds are computed again, since the topics hold only their
     * union.
     */
    public static PlanReport of(
            Terrain terrain, CoverageEvent event, List<SiteEvent> sites, CellSet coverage, Consumer<String> warnings)
            throws IOException {
        ViewshedSettings settings = ViewshedSettings.of(event);
        ObserverFactory factory = new ObserverFactory(terrain, settings);
        ViewshedSource compute = settings.viewsheds(terrain, Targets.all(terrain));
        CellSet area = area(terrain, event, warnings);
        // Without the area's file, the coverage is the best guess at the cells that count.
        CellSet counted = area != null || event.area() == null ? area : coverage;

        List<Observer> observers = sites.stream().map(factory::observer).toList();
        ViewshedSource viewsheds =
                counted == null ? compute : observer -> compute.of(observer).and(counted);
        return new PlanReport(
                sites,
                coverage,
                area,
                Overlap.of(observers, viewsheds, Rules.of(event).redundancy(), HeapBudget.WHOLE.resultRaster()),
                Objects.requireNonNullElse(event.totalDemand(), (double) event.targetCells()),
                new ProofText(event, sites).bound().orElse(null),
                settings.model()
                        .radioIfAny()
                        .map(radio -> new RadioSites(settings, observers))
                        .orElse(null),
                network(terrain, event, sites, observers, warnings),
                demand(terrain, event, observers, area, warnings),
                PlanRasters.settings(event));
    }

    private static @Nullable LinkNetwork network(
            Terrain terrain,
            CoverageEvent event,
            List<SiteEvent> sites,
            List<Observer> observers,
            Consumer<String> warnings) {
        LinkRule rule = Rules.of(event).link();
        if (rule == null) {
            return null;
        }
        ViewshedSettings settings = ViewshedSettings.of(event);
        Terrain obstructed = settings.obstructed(terrain);
        LinkNetwork network = new LinkNetwork(
                sites, observers, () -> new LinkTester(obstructed, rule, settings.model()), LinkNetwork.MAX_PAIRS);
        network.warnings().forEach(warnings);
        return network;
    }

    private static @Nullable DemandService demand(
            Terrain terrain,
            CoverageEvent event,
            List<Observer> observers,
            @Nullable CellSet area,
            Consumer<String> warnings)
            throws IOException {
        Rules rules = Rules.of(event);
        try {
            List<DemandPoint> points = rules.demandPoints(terrain);
            return points.isEmpty()
                    ? null
                    : new DemandService(
                            terrain, ViewshedSettings.of(event), observers, points, area, rules.redundancy());
        } catch (InputException e) {
            warnings.accept("The demand points are left out, because " + e.getMessage());
            return null;
        }
    }

    /** A line on the links among the sites, if the plan needs any. */
    public Optional<String> linkSummary() {
        return Optional.ofNullable(network).map(LinkNetwork::summary);
    }

    /** A line on the sites whose loss would split the network, if the plan needs links. */
    public Optional<String> criticalSummary() {
        return Optional.ofNullable(network).map(LinkNetwork::criticalSummary);
    }

    private static @Nullable CellSet area(Terrain terrain, CoverageEvent event, Consumer<String> warnings)
            throws IOException {
        try {
            return Rules.of(event).targets(terrain).cells();
        } catch (InputException e) {
            warnings.accept("The rasters show ground outside the area as not seen, because " + e.getMessage());
            return null;
        }
    }

    /** Returns the cumulative covered share after each site, in pick order. */
    double[] shares() {
        double[] shares = sites.stream().mapToDouble(SiteEvent::gain).toArray();
        Arrays.parallelPrefix(shares, Double::sum);
        return Arrays.stream(shares).map(covered -> covered / total).toArray();
    }

    long existingSites() {
        return sites.stream().filter(SiteEvent::existing).count();
    }

    double share() {
        return sites.stream().mapToDouble(SiteEvent::gain).sum() / total;
    }

    /** Names what the shares are shares of: demand, area or ground. */
    String measure() {
        return sites.stream().anyMatch(site -> site.gainDemand() != null) ? "demand" : area != null ? "area" : "ground";
    }

    /** Pairs each site that has a link with the site at the link's other end. */
    List<Map.Entry<SiteEvent, SiteEvent>> links() {
        Map<String, SiteEvent> byId =
                sites.stream().collect(Collectors.toMap(SiteEvent::id, site -> site, (first, same) -> first));
        return sites.stream()
                .filter(site -> site.link() != null)
                .map(site -> Map.entry(site, requireNonNull(byId.get(site.link()))))
                .toList();
    }

    /** Frees the disk space that the sites' viewsheds may take. */
    @Override
    public void close() throws IOException {
        overlap.close();
    }
}
