package dev.vantage.options;

import dev.vantage.InputException;
import dev.vantage.pipeline.Pipeline;
import dev.vantage.pipeline.Settings;
import dev.vantage.siting.StopRule;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Sight;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What shapes a plan, whether it is made once or kept live. */
public final class PlanOptions {
    @Mixin
    private SightOptions sight;

    @Option(
            names = "--coverage",
            paramLabel = "SHARE",
            defaultValue = "95%",
            converter = Share.class,
            description = "Stop at this share of the ground: 95%% or 0.95. Default: 95%%.")
    private double coverage;

    @Option(names = "--max-sites", paramLabel = "N", description = "Stop at this many sites.")
    private int maxSites = StopRule.ANY_NUMBER;

    @Option(names = "--min-gain", paramLabel = "CELLS", description = "Stop when the best site adds less. Default: 1.")
    private long minGain = 1;

    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "Viewshed workers. Default: one for each core, or the cluster's own.")
    private @Nullable Integer parallelism;

    @Option(
            names = "--max-candidates",
            paramLabel = "N",
            description = "Refuse candidates beyond so many. Default: 5000000.")
    private int maxCandidates = Settings.Resources.MAX_CANDIDATES;

    @Option(
            names = "--spill-dir",
            paramLabel = "DIR",
            description = "For viewsheds that do not fit in memory. Default: the temporary folder.")
    private @Nullable Path spillFolder;

    public Sight sight() {
        return sight.sight();
    }

    public Settings settings(String store, Terrain terrain) {
        if (maxCandidates < 1) {
            throw new InputException("--max-candidates " + maxCandidates + " allows no plan. Give 1 or more.");
        }
        return new Settings(
                store,
                terrain.fingerprint(),
                sight.sight(),
                sight.algorithm(),
                sight.model(),
                new StopRule(coverage, maxSites, minGain),
                new Settings.Resources(
                        maxCandidates,
                        spillFolder == null
                                ? null
                                : spillFolder.toAbsolutePath().toString()));
    }

    public OptionalInt parallelism() {
        if (parallelism != null && (parallelism < 1 || parallelism > Pipeline.MAX_PARALLELISM)) {
            throw new InputException(
                    "--parallelism " + parallelism + " is out of range. Give 1 to " + Pipeline.MAX_PARALLELISM + ".");
        }
        return parallelism == null ? OptionalInt.empty() : OptionalInt.of(parallelism);
    }

    static final class Share implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            Matcher share = Pattern.compile("\\s*(\\d*\\.?\\d+)\\s*(%?)\\s*").matcher(text);
            double value = share.matches()
                    ? new BigDecimal(share.group(1))
                            .movePointLeft(2 * share.group(2).length())
                            .doubleValue()
                    : 0;
            if (value <= 0 || value > 1) {
                throw new CommandLine.TypeConversionException(
                        "'" + text + "' is no share of the ground. Give one such as 95% or 0.95.");
            }
            return value;
        }
    }
}
