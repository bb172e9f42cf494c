package dev.vantage.options;

import dev.vantage.InputException;
import dev.vantage.rules.CoverageModel;
import dev.vantage.rules.LinkRule;
import dev.vantage.viewshed.Sight;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether a plan's sites must be linked, and what a link needs. */
@Grouped(HelpGroup.LINKS)
final class LinkOptions {
    @Option(
            names = "--connected",
            description =
                    "Each new site needs a link to an earlier or an existing one: by sight, or by the plan's radio.")
    private boolean connected;

    @Option(
            names = "--link-range",
            paramLabel = "LENGTH",
            converter = LengthConverter.class,
            description = "The longest link. Default: the radius.")
    private @Nullable Double range;

    @Option(
            names = "--link-frequency",
            paramLabel = "FREQUENCY",
            converter = Converters.Frequency.class,
            description = "Of the links, 30MHz to 6GHz. Default: the plan's.")
    private @Nullable Double megahertz;

    @Option(
            names = "--link-max-loss",
            paramLabel = "DB",
            converter = Converters.Loss.class,
            description = "The most path loss of a link. Default: what the plan's budget allows.")
    private @Nullable Double maxLoss;

    @Option(
            names = "--link-clearance",
            paramLabel = "SHARE",
            converter = ShareConverter.Clearance.class,
            description = "How much of a link's first Fresnel zone must be clear, such as 60%%.")
    private @Nullable Double clearance;

    /**
     * The checked rule, if the plan has links.
     *
     * @param bendsAsLight whether the sight's refraction is only the default for light, which links by radio replace
     */
    Optional<LinkRule> rule(CoverageModel model, Sight sight, boolean bendsAsLight) {
        if (range != null && !(connected && range > 0 && range <= Sight.MAX_RADIUS)) {
            throw new InputException(
                    "--link-range is for a plan with links. Give --connected too, and a range above 0 and up to 5000 km.");
        }
        if (!connected) {
            if (megahertz != null || maxLoss != null || clearance != null) {
                throw new InputException((megahertz != null
                                ? "--link-frequency"
                                : maxLoss != null ? "--link-max-loss" : "--link-clearance")
                        + " is for a plan with links. Give --connected too.");
            }
            return Optional.empty();
        }
        return Optional.of(
                new LinkRule(Objects.requireNonNullElse(range, sight.radius()), megahertz, maxLoss, clearance, null)
                        .inPlan(model, sight, bendsAsLight));
    }
}
