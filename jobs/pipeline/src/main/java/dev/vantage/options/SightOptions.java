package dev.vantage.options;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.coverage.Algorithm;
import dev.vantage.coverage.ViewshedMethod;
import dev.vantage.radio.LinkBudget;
import dev.vantage.radio.Radio;
import dev.vantage.rules.CoverageModel;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How observers look, unless a candidate says otherwise. */
@Grouped(HelpGroup.SIGHT)
public final class SightOptions {

    private static final double USUAL_RADIUS = 10_000;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--height",
            paramLabel = "LENGTH",
            defaultValue = "10",
            converter = LengthConverter.class,
            description =
                    "Of the eye above the ground. A length is metres, or ends in m, km, ft or mi. Default: ${DEFAULT-VALUE}.")
    private double height;

    @Option(
            names = "--target-height",
            paramLabel = "LENGTH",
            defaultValue = "2",
            converter = LengthConverter.class,
            description = "Of a target above the ground. Default: ${DEFAULT-VALUE}.")
    private double targetHeight;

    @Option(
            names = "--radius",
            paramLabel = "LENGTH",
            converter = LengthConverter.class,
            description = "The range. Default: 10km, or for a radio one that suits its budget.")
    private @Nullable Double radius;

    @Option(
            names = "--refraction",
            paramLabel = "K",
            description = "Default: 0.13, for light. With a radio it may be ΔN too, which is 45 unless given.")
    private @Nullable Double refraction;

    @Option(names = "--flat-earth", description = "Ignore the earth's curvature.")
    private boolean flatEarth;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "fast, the default, or exact, which is slower.")
    private Algorithm algorithm = Algorithm.FAST;

    @Grouped(HelpGroup.RESEARCH)
    @Option(
            names = "--model",
            paramLabel = "NAME",
            description = "For exact, r3, vis-iter and vis-dac: gridlines, the default, or layers.")
    private Model model = Model.GRIDLINES;

    @Mixin
    private ClutterOptions clutter;

    @Mixin
    private RadioOptions radio;

    /** The limit of a radio that has none, in a command that needs none. */
    private @Nullable Double limitIfNone;

    /** For a command that only reports losses: a frequency then needs no budget. */
    public void needNoLimit() {
        limitIfNone = LinkBudget.MAX_LIMIT;
    }

    public RadioOptions radio() {
        return radio;
    }

    public Sight sight() {
        if (flatEarth && refraction != null) {
            throw new InputException("--refraction has no effect on a flat earth. Leave out it or --flat-earth.");
        }
        Optional<Radio> chosen = radio.radio(limitIfNone);
        Sight sight = new Sight(
                height, targetHeight, Objects.requireNonNullElse(radius, USUAL_RADIUS), refraction(chosen.isPresent()));
        if (chosen.isEmpty()) {
            return sight;
        }
        if (flatEarth) {
            throw new InputException("The radio model needs a curved earth. Leave out --flat-earth.");
        }
        Radio.check(sight);
        return radius != null || !radio.hasLimit()
                ? sight
                : new Sight(height, targetHeight, chosen.get().suitableRange(sight), sight.refraction());
    }

    /** No coefficient is above 1, so for a radio such a value is ΔN. */
    private double refraction(boolean byRadio) {
        if (refraction == null) {
            return flatEarth ? Sight.FLAT_EARTH : byRadio ? Radio.USUAL_REFRACTION : Sight.LIGHT;
        }
        return byRadio && refraction > 1 && refraction < Radio.N_UNITS_PER_REFRACTION
                ? refraction / Radio.N_UNITS_PER_REFRACTION
                : refraction;
    }

    public CoverageModel model() {
        clutter.check(algorithm);
        return CoverageModel.of(
                new ViewshedMethod(algorithm, model, radio.radio(limitIfNone).orElse(null)));
    }

    /** Reads any raster of clutter too, so that its faults show at once. */
    public ViewshedSettings settings(Terrain terrain, Consumer<String> warnings) throws IOException {
        ShortLengths.check(command, terrain.grid(), warnings);
        return new ViewshedSettings(terrain.fingerprint(), sight(), model(), clutter.read(terrain, warnings));
    }

    /** Checks the options, and says what was taken for a radio where the user did not spell it out. */
    public void announce(Consumer<String> notes) {
        announceRadio(notes);
        if (radius == null && model().radioIfAny().isPresent()) {
            notes.accept("The range is " + Numbers.plain(sight().radius() / 1000) + " km"
                    + (radio.hasLimit() ? ", which suits this budget from a hill" : "")
                    + ". --radius sets another.");
        }
    }

    /** The same for a command that has no range. */
    public void announceRadio(Consumer<String> notes) {
        Sight sight = sight();
        model().radioIfAny().ifPresent(chosen -> notes.accept(radio.describe(chosen, sight.refraction())));
    }
}
