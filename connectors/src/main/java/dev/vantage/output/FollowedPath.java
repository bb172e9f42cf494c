package dev.vantage.output;

import dev.vantage.InputException;
import dev.vantage.path.PathAnalysis;
import dev.vantage.path.PathAnalyzer;
import dev.vantage.radio.LinkBudget;
import dev.vantage.radio.Radio;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Transmitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** One path with its findings, as {@code profile} and the library give it. For one thread, like its analysis. */
public record FollowedPath(PathAnalysis path, ProfileSummary summary) {
    /**
     * Follows the path from one observer's eye to its target on the cell of another.
     *
     * @param limited whether the settings' radio has a limit that the user gave
     */
    public static FollowedPath between(
            Observer start, Observer end, Terrain terrain, ViewshedSettings settings, boolean limited) {
        if (start.row() == end.row() && start.col() == end.col()) {
            throw new InputException(
                    "--from and --to are in the same cell of the terrain, so there is no path. Move one of them.");
        }
        Optional<Radio> radio = settings.model().radioIfAny();
        PathAnalysis path = new PathAnalyzer(
                        settings.obstructed(terrain), settings.model().method().model())
                .between(start, end.row(), end.col(), radio.map(Radio::carrier).orElse(null));
        Optional<LinkBudget> budget = radio.map(Radio::budget);
        return new FollowedPath(
                path,
                ProfileSummary.of(
                        path,
                        budget.filter(any -> limited).map(LinkBudget::limit).orElse(null),
                        budget.filter(given -> given.power() != null)
                                .map(given -> given.level(Transmitter.DEFAULT))
                                .orElse(null)));
    }

    /** Throws {@link InputException} unless the name is that of a chart or a table. */
    public static void checkName(Path out) {
        if (!Set.of("svg", "csv").contains(FileEnding.of(out))) {
            throw new InputException(
                    "--out " + out + " names no format of a profile. End it in .svg for a chart, or .csv for a table.");
        }
    }

    /** Writes a chart or a table of every point, by the name's ending. */
    public void write(Path out) throws IOException {
        checkName(out);
        if (FileEnding.of(out).equals("svg")) {
            ProfileChart.write(out, path, summary);
        } else {
            ProfileTable.write(out, path);
        }
    }

    /** Says how much of the path is over voids, if any is. */
    public Optional<String> warning() {
        return summary.voidM() > 0
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "%,.0f m of the path is over voids, which never block. Fill them with --void-height.",
                        summary.voidM()))
                : Optional.empty();
    }
}
