package dev.vantage.options;

import dev.vantage.InputException;
import dev.vantage.batch.RegionAdvice;
import dev.vantage.pipeline.KafkaJob;
import dev.vantage.revision.PlanSettings;
import dev.vantage.rules.LinkRule;
import dev.vantage.rules.Rules;
import dev.vantage.siting.StopRule;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What shapes a plan, whether it is made once or kept live. */
@Grouped(HelpGroup.RULES)
public final class PlanOptions {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SightOptions sight;

    @Option(
            names = "--coverage",
            paramLabel = "SHARE",
            defaultValue = "95%",
            converter = ShareConverter.Coverage.class,
            description = "Stop at this share of the ground: 95%% or 0.95. Default: 95%%.")
    private double coverage;

    @Option(names = "--max-sites", paramLabel = "N", description = "Stop at this many new sites.")
    private int maxSites = StopRule.ANY_NUMBER;

    @Option(
            names = "--min-gain",
            paramLabel = "GAIN",
            description = "Pick no site that adds less, in cells or in demand. Default: anything above 0.")
    private double minGain;

    @Mixin
    private AreaOptions areas;

    @Option(
            names = "--demand",
            paramLabel = "FILE",
            description = "A raster or points that weigh the ground, such as population.")
    private @Nullable Path demand;

    @Grouped(HelpGroup.LISTS)
    @Option(
            names = "--demand-column",
            paramLabel = "FIELD=HEADING",
            description = "For points of demand: the column of the weight, or of lon, lat and the like.")
    private List<String> demandColumns = new ArrayList<>();

    @Option(
            names = "--budget",
            paramLabel = "COST",
            description = "The most that the new sites may cost together. A site costs 1 unless it says otherwise.")
    private double budget = StopRule.ANY_COST;

    @Mixin
    private LinkOptions links;

    @Grouped(HelpGroup.LINKS)
    @Option(
            names = "--relays",
            paramLabel = "N",
            description =
                    "With --connected, a site may bring up to so many others that only carry its link. Default: 0.")
    private int relays;

    @Option(
            names = "--redundancy",
            paramLabel = "K",
            description = "A place is covered only when so many sites see it. Default: 1.")
    private int redundancy = 1;

    @Grouped(HelpGroup.RESOURCES)
    @Option(
            names = "--region-size",
            paramLabel = "LENGTH",
            converter = LengthConverter.class,
            description =
                    "For a large plan: thin the candidates out in squares this wide first. Try 16 times the radius.")
    private @Nullable Double regionSize;

    @Grouped(HelpGroup.RESOURCES)
    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "Viewshed workers. Default: one for each core, or the cluster's own.")
    private @Nullable Integer parallelism;

    @Grouped(HelpGroup.RESOURCES)
    @Option(
            names = "--max-candidates",
            paramLabel = "N",
            description = "Refuse candidates beyond so many. Default: 5000000.")
    private int maxCandidates = PlanSettings.Resources.MAX_CANDIDATES;

    @Grouped(HelpGroup.RESOURCES)
    @Option(
            names = "--spill-dir",
            paramLabel = "DIR",
            description = "For viewsheds that do not fit in memory. Default: the temporary folder.")
    private @Nullable Path spillFolder;

    public AreaOptions areas() {
        return areas;
    }

    public LayerOptions layers() {
        return areas.layers();
    }

    public Sight sight() {
        return sight.sight();
    }

    /** Checks the options, and says what was taken for a radio. */
    public void announce(Consumer<String> notes) {
        sight.announce(notes);
        linkRule().flatMap(rule -> rule.describe(sight.model())).ifPresent(notes);
    }

    private Optional<LinkRule> linkRule() {
        Double refraction = spec.findOption("--refraction").getValue();
        boolean bendsAsLight = refraction == null
                && sight().refraction() != Sight.FLAT_EARTH
                && sight.model().radioIfAny().isEmpty();
        return links.rule(sight.model(), sight(), bendsAsLight);
    }

    /** Reads the files of the rules too, so that their faults show at once. */
    public PlanSettings settings(String store, Terrain terrain, Consumer<String> notes, Consumer<String> warnings)
            throws IOException {
        if (maxCandidates < 1) {
            throw new InputException("--max-candidates " + maxCandidates + " allows no plan. Give 1 or more.");
        }
        Rules rules = areas.rules(demand, demandColumns, linkRule().orElse(null), relays, redundancy);
        PlanSettings settings = new PlanSettings(
                store,
                sight.settings(terrain, warnings),
                rules,
                new StopRule(coverage, maxSites, minGain, budget),
                new PlanSettings.Resources(
                        maxCandidates,
                        spillFolder == null
                                ? null
                                : spillFolder.toAbsolutePath().toString()));
        if (regionSize != null) {
            settings = settings.withRegionSize(
                    RegionAdvice.checked(regionSize, settings.viewshed().sight(), warnings));
        }
        settings.checkRules(terrain, notes, warnings);
        RegionAdvice.suggestion(terrain, settings).ifPresent(notes);
        return settings;
    }

    public OptionalInt parallelism() {
        if (parallelism != null && (parallelism < 1 || parallelism > KafkaJob.MAX_PARALLELISM)) {
            throw new InputException(
                    "--parallelism " + parallelism + " is out of range. Give 1 to " + KafkaJob.MAX_PARALLELISM + ".");
        }
        return parallelism == null ? OptionalInt.empty() : OptionalInt.of(parallelism);
    }
}
