package dev.vantage.library;

import static java.util.Objects.requireNonNull;

import dev.vantage.batch.RegionAdvice;
import dev.vantage.revision.PlanSettings;
import dev.vantage.rules.IncludeRule;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.siting.StopRule;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a plan must cover, where its sites may stand, and where it stops: at whichever limit it meets first. The files are those
 * that {@code vantage site} reads, and are read when the plan is made. Immutable.
 */
public final class Rules {
    /** Never changed once it is here. */
    private final Values values;

    private static final class Values {
        StopRule stop = StopRule.NONE;

        @Nullable
        InputFile area;

        @Nullable
        InputFile excluded;

        @Nullable
        InputFile included;

        double within;

        @Nullable
        InputFile demand;

        int redundancy = 1;

        @Nullable
        Links links;

        @Nullable
        Double regionSize;

        Values copy() {
            Values copy = new Values();
            copy.stop = stop;
            copy.area = area;
            copy.excluded = excluded;
            copy.included = included;
            copy.within = within;
            copy.demand = demand;
            copy.redundancy = redundancy;
            copy.links = links;
            copy.regionSize = regionSize;
            return copy;
        }
    }

    private Rules(Values values) {
        this.values = values;
    }

    /** Stops at this share of the targets, or of the demand: above 0 and up to 1. */
    public static Rules coverage(double share) {
        return new Rules(new Values()).withCoverage(share);
    }

    /** The same rules with another coverage. */
    public Rules withCoverage(double share) {
        return with(
                next -> next.stop = new StopRule(share, next.stop.maxSites(), next.stop.minGain(), next.stop.budget()));
    }

    /** Stops at so many new sites. */
    public Rules withMaxSites(int sites) {
        return with(
                next -> next.stop = new StopRule(next.stop.coverage(), sites, next.stop.minGain(), next.stop.budget()));
    }

    /** Picks no site that adds less, in cells or in the demand's own measure. */
    public Rules withMinGain(double gain) {
        return with(
                next -> next.stop = new StopRule(next.stop.coverage(), next.stop.maxSites(), gain, next.stop.budget()));
    }

    /** The most that the new sites may cost together. */
    public Rules withBudget(double cost) {
        return with(next ->
                next.stop = new StopRule(next.stop.coverage(), next.stop.maxSites(), next.stop.minGain(), cost));
    }

    /** Only the cells inside these polygons count. Ground outside still blocks, and sites may stand there. */
    public Rules withArea(Path polygons) {
        return withArea(InputFile.of(polygons));
    }

    /** An {@linkplain #withArea(Path) area} in a file that needs its layer chosen. */
    public Rules withArea(InputFile polygons) {
        return with(next -> next.area = requireNonNull(polygons));
    }

    /** No new site may stand inside these polygons. */
    public Rules withExcluded(Path polygons) {
        return withExcluded(InputFile.of(polygons));
    }

    /** {@linkplain #withExcluded(Path) Excluded ground} in a file that needs its layer chosen. */
    public Rules withExcluded(InputFile polygons) {
        return with(next -> next.excluded = requireNonNull(polygons));
    }

    /**
     * New sites may stand only inside a file's polygons, or near any of its shapes, such as roads. Exclusion wins over this.
     *
     * @param within how near, in metres up to 100 km; 0 for the polygons alone
     */
    public Rules withIncluded(Path shapes, double within) {
        return withIncluded(InputFile.of(shapes), within);
    }

    /** {@linkplain #withIncluded(Path, double) Included ground} in a file that needs its layer chosen. */
    public Rules withIncluded(InputFile shapes, double within) {
        return with(next -> {
            next.included = requireNonNull(shapes);
            next.within = within;
        });
    }

    /** Weighs the targets by a raster of amounts or a list of points, such as people. Gain and coverage are then in demand. */
    public Rules withDemand(Path file) {
        return withDemand(InputFile.of(file));
    }

    /** A {@linkplain #withDemand(Path) demand} in a file that needs its layer or its columns chosen, such as that of {@code "weight"}. */
    public Rules withDemand(InputFile file) {
        return with(next -> next.demand = requireNonNull(file));
    }

    /** A target is covered only when so many sites see it, from 1 to 8. */
    public Rules withRedundancy(int sites) {
        return with(next -> next.redundancy = sites);
    }

    /** Each new site needs such a link to an existing or an earlier one. */
    public Rules withLinks(Links links) {
        return with(next -> next.links = requireNonNull(links));
    }

    /**
     * For a large plan: thins the candidates out in squares so many metres wide first, such as 16 radii. The plan and its bounds are
     * then among the survivors. It cannot be had with links.
     */
    public Rules withRegionSize(double metres) {
        return with(next -> next.regionSize = metres);
    }

    /** The engine's settings. The rules' files are read, so that their faults show before any long work. */
    PlanSettings settings(StudyContext study, Sight sight) throws IOException {
        ViewshedSettings viewshed = study.settings(sight);
        Links links = values.links;
        boolean bendsAsLight = study.link() == null && sight.refraction() == Sight.LIGHT;
        PlanSettings settings = new PlanSettings(
                study.store().toString(),
                viewshed,
                new dev.vantage.rules.Rules(
                        values.area == null ? null : values.area.asShapes(),
                        values.excluded == null ? null : values.excluded.asShapes(),
                        values.included == null ? null : new IncludeRule(values.included.asShapes(), values.within),
                        values.demand == null ? null : values.demand.asDemand(),
                        links == null ? null : links.rule.inPlan(viewshed.model(), sight, bendsAsLight),
                        links == null ? 0 : links.relays,
                        values.redundancy),
                values.stop,
                // The heap is the only limit on a program's candidates.
                new PlanSettings.Resources(Integer.MAX_VALUE, null));
        if (values.regionSize != null) {
            settings = settings.withRegionSize(RegionAdvice.checked(values.regionSize, sight, study::warn));
        }
        settings.checkRules(study.terrain(), study::note, study::warn);
        return settings;
    }

    private Rules with(Consumer<Values> change) {
        Values next = values.copy();
        change.accept(next);
        return new Rules(next);
    }
}
