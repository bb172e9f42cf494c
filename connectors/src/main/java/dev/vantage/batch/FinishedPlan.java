package dev.vantage.batch;

import dev.vantage.Numbers;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.PlanView;
import dev.vantage.event.RejectedEvent;
import dev.vantage.event.SiteEvent;
import dev.vantage.folder.RepeatFile;
import dev.vantage.output.OutputFolder;
import dev.vantage.output.PlanReport;
import dev.vantage.revision.PlanSettings;
import dev.vantage.rules.Rules;
import dev.vantage.siting.Plan;
import dev.vantage.siting.StopRule;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A whole plan, ready to be written.
 *
 * @param view its sites and tiles
 * @param event its summary
 */
public record FinishedPlan(PlanView view, CoverageEvent event, List<RejectedEvent> rejected) {
    /** Writes the output folder, and returns the report behind it, whose viewsheds have been freed. */
    public PlanReport write(
            Path folder, Terrain terrain, RepeatFile repeat, boolean polygons, Consumer<String> warnings)
            throws IOException {
        try (PlanReport report = PlanReport.of(terrain, event, view.sites(), view.coverage(terrain.grid()), warnings)) {
            OutputFolder.write(folder, terrain, report, event, rejected, repeat, polygons, warnings);
            return report;
        }
    }

    /** What ended the plan. */
    public Plan.Stop stop() {
        return Plan.Stop.valueOf(event.stoppedBy().toUpperCase(Locale.ROOT));
    }

    /** Says why the plan is over a limit or short of its coverage, if it is. */
    public Optional<String> warning() {
        List<SiteEvent> sites = view.sites();
        return pinsOverLimit(sites)
                .or(() -> shortfall(sites.stream().anyMatch(site -> site.alternativeGroup() != null)));
    }

    /** Only pinned sites can take a plan over a limit. */
    private Optional<String> pinsOverLimit(List<SiteEvent> sites) {
        StopRule rule = PlanSettings.of(event, "").stop();
        long newSites = sites.stream().filter(site -> !site.existing()).count();
        if (newSites > rule.maxSites()) {
            return Optional.of("The " + Numbers.count(newSites) + " pinned sites exceed --max-sites " + rule.maxSites()
                    + ". Unpin some, or raise that.");
        }
        return event.cost() > rule.budget()
                ? Optional.of("The pinned sites cost " + Numbers.plain(event.cost()) + ", which exceeds --budget "
                        + Numbers.plain(rule.budget()) + ". Unpin some, or raise that.")
                : Optional.empty();
    }

    private Optional<String> shortfall(boolean alternatives) {
        String missed = "Coverage of "
                + Numbers.plain(
                        Numbers.round(100 * Double.parseDouble(event.stopRule().getOrDefault("coverage", "1")), 6))
                + "% ";
        return switch (stop()) {
            case COVERAGE, MAX_SITES -> Optional.empty();
            case MIN_GAIN ->
                Optional.of(missed + "was not reached, because no further site adds --min-gain. Lower that to go on.");
            case BUDGET ->
                Optional.of(
                        missed
                                + "was not reached, because no useful site fits the rest of the budget. Raise --budget to go on.");
            case LINKS ->
                Optional.of(
                        missed
                                + "was not reached, because no useful candidate has a link to the plan"
                                + (Rules.of(event).relays() == 0
                                        ? ". Give --relays 2 to allow sites that only carry a link, or raise --link-range or the masts."
                                        : ", nor a chain of relays within the limits. Raise --relays, --link-range, the masts or the limits, or add candidates in between."));
            case CANDIDATES ->
                Optional.of(missed
                        + (alternatives
                                ? "was not reached: no other candidate that the alternatives allow adds to "
                                : "cannot be reached: all of these candidates together cover ")
                        + Numbers.percent(event.coverage())
                        + ". Add candidates, raise --height or --radius, or lower --coverage.");
        };
    }
}
