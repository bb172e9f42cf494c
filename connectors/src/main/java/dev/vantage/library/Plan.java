package dev.vantage.library;

import dev.vantage.InputException;
import dev.vantage.batch.FinishedPlan;
import dev.vantage.cells.CellSet;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.CoverageEvent;
import dev.vantage.folder.RepeatFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The sites that were picked, what they cover, and what is proven of them. Every bound is about the plan's own candidates, or with
 * regions their survivors, and about plans that have all the existing and pinned sites.
 */
public final class Plan {
    private final StudyContext study;
    private final FinishedPlan plan;
    private final CoverageEvent summary;
    private final List<Site> sites;
    private final List<String> rejections;
    private final Locator locator;

    /** What the folder's study file needs beside the summary. Null if no folder can state the plan. */
    private final @Nullable Map<String, List<String>> options;

    private @Nullable CellSet covered;

    Plan(
            StudyContext study,
            FinishedPlan plan,
            List<Site> sites,
            List<String> rejections,
            @Nullable Map<String, List<String>> options) {
        this.study = study;
        this.plan = plan;
        this.summary = plan.event();
        this.sites = sites;
        this.rejections = rejections;
        this.locator = new Locator(study.terrain());
        this.options = options;
    }

    /** In pick order: existing sites, then pinned ones, then the rest. */
    public List<Site> sites() {
        return sites;
    }

    /** How many targets are covered. */
    public long coveredCells() {
        return summary.coveredCells();
    }

    /** How many cells count: those that are not void, and are inside any area. */
    public long targetCells() {
        return summary.targetCells();
    }

    /** The covered ground, in km². */
    public double coveredKm2() {
        return summary.coveredKm2();
    }

    /**
     * The covered share of the demand if there is one, and else of the targets, from 0 to 1. It is under the wanted one
     * if that was out of reach.
     */
    public double coverage() {
        return summary.coverage();
    }

    /** The demand that is covered, if the plan has one. */
    public OptionalDouble coveredDemand() {
        return Figures.optional(summary.coveredDemand());
    }

    /** All the demand on the targets, if the plan has one. */
    public OptionalDouble totalDemand() {
        return Figures.optional(summary.totalDemand());
    }

    /** Whether the cell that holds a position is a covered target. None off the terrain is. */
    public boolean covers(Position position) {
        return Viewshed.holds(covered(), position, locator, study.terrain().grid());
    }

    private synchronized CellSet covered() {
        if (covered == null) {
            covered = plan.view().coverage(study.terrain().grid());
        }
        return covered;
    }

    /** What the new sites cost together, pinned ones included. */
    public double cost() {
        return summary.cost();
    }

    /** What ended the plan. */
    public StopReason stoppedBy() {
        return switch (plan.stop()) {
            case COVERAGE -> StopReason.COVERAGE;
            case MAX_SITES -> StopReason.MAX_SITES;
            case MIN_GAIN -> StopReason.MIN_GAIN;
            case BUDGET -> StopReason.BUDGET;
            case LINKS -> StopReason.LINKS;
            case CANDIDATES -> StopReason.CANDIDATES;
        };
    }

    /**
     * The share that no plan can exceed within the limits on sites and cost, or with neither, by this many sites. A plan with a limit
     * on its sites always has one. Another has one if it is refined and the bound is under 1.
     */
    public OptionalDouble upperBound() {
        return Figures.optional(summary.upperBound());
    }

    /** If the plan is refined: no fewer new sites can reach the wanted coverage, or this plan's if that is less. */
    public OptionalInt leastSites() {
        Integer least = summary.leastSites();
        return least == null ? OptionalInt.empty() : OptionalInt.of(least);
    }

    /** If the plan is refined and costs differ: no cheaper sites can reach the wanted coverage, or this plan's if that is less. */
    public OptionalDouble leastCost() {
        return Figures.optional(summary.leastCost());
    }

    /** How many candidates it was chosen from. */
    public long candidateCount() {
        return summary.candidates();
    }

    /** One line for each row or mast that was not taken as a candidate: which it is, why, and the remedy. */
    public List<String> rejections() {
        return rejections;
    }

    /** Writes the folder that {@code vantage site} would, in place of any earlier plan there. The study must still be open. */
    public void write(Path folder) throws IOException {
        write(folder, false);
    }

    /** {@linkplain #write Writes} the folder, with the covered ground as polygons in {@code coverage.geojson} too. */
    public void writeWithPolygons(Path folder) throws IOException {
        write(folder, true);
    }

    private void write(Path folder, boolean polygons) throws IOException {
        if (options == null) {
            throw new InputException(
                    "the plan's candidates differ in their refraction, and a folder states only one. Give them all the same.");
        }
        RepeatFile repeat = RepeatFile.ofProgram(summary, options);
        var unused = Messages.reworded(() -> plan.write(folder, study.terrain(), repeat, polygons, study::warn));
    }
}
