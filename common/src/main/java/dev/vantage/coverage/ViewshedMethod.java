package dev.vantage.coverage;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.radio.Radio;
import dev.vantage.radio.sweep.LossSink;
import dev.vantage.radio.sweep.PathByPath;
import dev.vantage.radio.sweep.RadioSweep;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.ViewshedSource;
import dev.vantage.viewshed.kernel.CodePath;
import dev.vantage.viewshed.sector.ViewshedCalculator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a viewshed is, and how it is computed.
 *
 * @param radio null for line of sight. With a radio, {@code fast} is its sweep, and {@code exact} and {@code r3} follow
 *     the path to each cell
 */
public record ViewshedMethod(
        Algorithm algorithm, Model model, @Nullable Radio radio) {
    public ViewshedMethod {
        algorithm.check(model);
        if (radio != null
                && (model != Model.GRIDLINES
                        || !Set.of(Algorithm.FAST, Algorithm.EXACT, Algorithm.R3)
                                .contains(algorithm))) {
            throw new InputException(
                    "that algorithm or model is for line of sight only. With a radio, use the fast or the exact algorithm, and no other model.");
        }
    }

    /** Returns a source that any number of threads may use. */
    public ViewshedSource on(Terrain terrain) {
        ThreadLocal<ViewshedCalculator> calculators = ThreadLocal.withInitial(() -> calculator(terrain));
        return observer -> calculators.get().of(observer);
    }

    ViewshedCalculator calculator(Terrain terrain) {
        return radio == null ? algorithm.calculator(terrain, model, CodePath.FASTEST) : radioCalculator(terrain, null);
    }

    ViewshedCalculator radioCalculator(Terrain terrain, @Nullable LossSink losses) {
        return algorithm == Algorithm.FAST
                ? new RadioSweep(terrain, requireNonNull(radio), CodePath.FASTEST, losses)
                : new PathByPath(terrain, requireNonNull(radio), losses);
    }
}
