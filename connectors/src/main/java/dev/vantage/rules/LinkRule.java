package dev.vantage.rules;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.radio.Carrier;
import dev.vantage.radio.LinkBudget;
import dev.vantage.radio.Polarization;
import dev.vantage.radio.Radio;
import dev.vantage.radio.RadioUnits;
import dev.vantage.viewshed.Sight;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a plan asks of a link between two masts. With only a range, a link follows the plan's own model.
 *
 * @param range the longest link, in metres
 * @param megahertz the links' own frequency
 * @param maxLoss the links' own limit on the path loss, in dB
 * @param clearance the share of the first Fresnel zone's radius that must be clear, from 0 to 1
 * @param refraction the links' own coefficient, where the plan's is that of light
 */
public record LinkRule(
        double range,
        @Nullable Double megahertz,
        @Nullable Double maxLoss,
        @Nullable Double clearance,
        @Nullable Double refraction)
        implements Serializable {

    /** Links by the plan's own model. */
    static LinkRule within(double range) {
        return new LinkRule(range, null, null, null, null);
    }

    /**
     * Returns the rule as it applies to a plan with this model and default sight. Throws {@link InputException}
     * unless it means something there.
     *
     * @param bendsAsLight whether the sight's refraction is only the default for light, which links by radio replace
     */
    public LinkRule inPlan(CoverageModel model, Sight sight, boolean bendsAsLight) {
        LinkRule rule = new LinkRule(
                range,
                megahertz,
                maxLoss,
                clearance,
                megahertz != null && bendsAsLight ? Radio.USUAL_REFRACTION : null);
        rule.check(model, sight);
        return rule;
    }

    /** Reads the rule back from its {@link #options}. Returns null for a plan without links. */
    static @Nullable LinkRule of(Map<String, String> options) {
        Function<String, Optional<String>> text = name -> Optional.ofNullable(options.get("link-" + name));
        Function<String, Optional<Double>> number = name -> text.apply(name).map(Double::valueOf);
        return number.apply("range")
                .map(range -> new LinkRule(
                        range,
                        text.apply("frequency").map(RadioUnits::megahertz).orElse(null),
                        number.apply("max-loss").orElse(null),
                        number.apply("clearance").orElse(null),
                        number.apply("refraction").orElse(null)))
                .orElse(null);
    }

    /** By option name. */
    Map<String, String> options() {
        Map<String, String> options = new TreeMap<>();
        BiConsumer<String, Optional<Double>> put =
                (name, value) -> value.ifPresent(known -> options.put("link-" + name, Numbers.plain(known)));
        put.accept("range", Optional.of(range));
        put.accept("max-loss", Optional.ofNullable(maxLoss));
        put.accept("clearance", Optional.ofNullable(clearance));
        put.accept("refraction", Optional.ofNullable(refraction));
        if (megahertz != null) {
            options.put("link-frequency", Numbers.plain(megahertz) + "MHz");
        }
        return options;
    }

    private void check(CoverageModel model, Sight sight) {
        if (model.radioIfAny().isEmpty()) {
            if (megahertz == null && (maxLoss != null || clearance != null)) {
                throw new InputException((maxLoss != null ? "--link-max-loss" : "--link-clearance")
                        + " needs a frequency, and a plan by sight has none. Give --link-frequency, such as 5.8GHz.");
            }
            if (megahertz != null && maxLoss == null && clearance == null) {
                throw new InputException(
                        "--link-frequency alone asks nothing of a link. Give --link-clearance, such as 60%, or --link-max-loss.");
            }
        }
        if (limitsLoss(model) && range > Radio.MAX_RANGE) {
            throw new InputException("Links by radio reach at most 3000 km. Give a shorter --link-range.");
        }
        try {
            var unused = carrier(model);
            if (maxLoss != null) {
                LinkBudget.checkLimit(maxLoss);
            }
            if (limitsLoss(model)) {
                Radio.check(masts(sight.height(), sight.height(), sight.refraction()));
            }
        } catch (InputException e) {
            throw new InputException("For links, " + e.getMessage(), e);
        }
    }

    /** The wave that links use, or null for links by sight. */
    @Nullable
    Carrier carrier(CoverageModel model) {
        Optional<Carrier> plans = model.radioIfAny().map(Radio::carrier);
        return megahertz == null
                ? plans.orElse(null)
                : new Carrier(megahertz, plans.map(Carrier::polarization).orElse(Polarization.VERTICAL));
    }

    /**
     * Whether a link's loss is tested. Links with both their own frequency and a clearance use other radios than the
     * plan's, so the plan's budget says nothing of them.
     */
    boolean limitsLoss(CoverageModel model) {
        return maxLoss != null || (model.radioIfAny().isPresent() && (megahertz == null || clearance == null));
    }

    /** How one mast top looks at another, in a plan with this refraction. */
    Sight masts(double height, double otherHeight, double plansRefraction) {
        return new Sight(height, otherHeight, range, Objects.requireNonNullElse(refraction, plansRefraction));
    }

    /** One line on what a link by radio needs. Empty for links by sight. */
    public Optional<String> describe(CoverageModel model) {
        List<String> needs = new ArrayList<>();
        if (limitsLoss(model)) {
            needs.add(
                    maxLoss != null
                            ? "a path loss of at most " + Numbers.plain(maxLoss) + " dB"
                            : "a path loss within the plan's budget both ways");
        }
        if (clearance != null) {
            needs.add(Numbers.plain(Numbers.round(100 * clearance, 6)) + "% of its first Fresnel zone clear");
        }
        return Optional.ofNullable(carrier(model))
                .map(carrier -> "A link, at " + Numbers.plain(carrier.megahertz()) + " MHz and up to "
                        + Numbers.plain(Numbers.round(range / 1000, 3)) + " km, needs " + String.join(" and ", needs)
                        + ".");
    }
}
