package dev.vantage.library;

import dev.vantage.InputException;
import dev.vantage.coverage.Algorithm;
import dev.vantage.coverage.ViewshedMethod;
import dev.vantage.radio.Radio;
import dev.vantage.rules.Clutter;
import dev.vantage.rules.CoverageModel;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A study's terrain, and how it is looked at.
 *
 * @param source the terrain as the user named it
 * @param store where it was imported to
 * @param link null for line of sight
 * @param classHeights the user's table for a clutter of land cover
 */
record StudyContext(
        Terrain terrain,
        Path source,
        Path store,
        Consumer<String> warnings,
        Algorithm algorithm,
        @Nullable RadioLink link,
        @Nullable Clutter clutter,
        @Nullable Path classHeights) {
    static final System.Logger LOG = System.getLogger(Study.class.getName());

    static int threads() {
        return Runtime.getRuntime().availableProcessors();
    }

    StudyContext with(Algorithm algorithm, @Nullable RadioLink link) {
        return new StudyContext(terrain, source, store, warnings, algorithm, link, clutter, classHeights);
    }

    StudyContext withClutter(Clutter.Kind kind, Path raster, @Nullable Path table) throws IOException {
        Clutter read = Messages.reworded(() -> Clutter.read(kind, raster, table, terrain, this::warn));
        return new StudyContext(terrain, source, store, warnings, algorithm, link, read, table);
    }

    ViewshedMethod method() {
        return new ViewshedMethod(algorithm, Model.GRIDLINES, link == null ? null : link.radio);
    }

    /** Throws if the study has a radio whose model does not cover the sight. */
    ViewshedSettings settings(Sight sight) {
        if (link != null) {
            Radio.check(sight);
        }
        return new ViewshedSettings(terrain.fingerprint(), sight, CoverageModel.of(method()), clutter);
    }

    /** Throws if the study has a radio that does not say what is covered. */
    void checkCovers() {
        if (link != null) {
            link.checkHasLimit();
        }
    }

    /** The study's radio, for something that needs one. */
    RadioLink linkFor(String what) {
        if (link == null) {
            throw new InputException(what + " needs a frequency. Call radio() on the study first.");
        }
        return link;
    }

    void warn(String text) {
        warnings.accept(Messages.reworded(text));
    }

    void note(String text) {
        LOG.log(System.Logger.Level.DEBUG, () -> Messages.reworded(text));
    }

    /** The options of {@code site} that a plan's summary does not hold, by name. */
    Map<String, List<String>> options() {
        Map<String, List<String>> options = new LinkedHashMap<>();
        options.put("terrain", List.of(source.toAbsolutePath().toString()));
        if (classHeights != null) {
            options.put(
                    "land-cover-heights", List.of(classHeights.toAbsolutePath().toString()));
        }
        return options;
    }
}
