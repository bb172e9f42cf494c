package dev.vantage.folder;

import dev.vantage.AtomicFile;
import dev.vantage.Numbers;
import dev.vantage.event.CoverageEvent;
import dev.vantage.propose.ProposalSettings;
import dev.vantage.revision.PlanSettings;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The study file in an output folder, with which {@code site --config} makes the plan again. It is YAML. */
public final class RepeatFile {
    public static final String NAME = "repeat.yaml";

    /** The format of study files that this release writes, and the latest that it reads. */
    public static final int VERSION = 1;

    private static final String USAGE = "vantage site --config " + NAME + " --out DIR";
    private static final String AGAIN = "Makes this plan again, from the same files: " + USAGE;
    private static final List<String> OWN_SITES = List.of("sites.csv");

    private final List<String> comments;
    private final Map<String, List<String>> options;

    private RepeatFile(List<String> comments, Map<String, List<String>> options) {
        this.comments = comments;
        this.options = options;
    }

    /** The file of a run whose options are known. They are by name, and a path must be absolute or lie in the folder. */
    public static RepeatFile ofOptions(Map<String, List<String>> options) {
        return new RepeatFile(List.of(AGAIN), new LinkedHashMap<>(options));
    }

    /**
     * The file of a live plan, of which only the coverage event is known. The candidates stay in their topic, so the plan's
     * own sites stand in for them.
     *
     * @param terrain where the plan's terrain is
     */
    public static RepeatFile ofLivePlan(CoverageEvent event, String terrain) {
        List<String> comments = new ArrayList<>(List.of(
                "The settings of a live plan: " + USAGE,
                "Its candidates came through Kafka and are not here, so this chooses among the plan's own sites.",
                "To plan afresh, name your own lists under candidates, or add propose: true.",
                "It needs the terrain of fingerprint "
                        + ViewshedSettings.of(event).fingerprint() + ", which vantage info shows, and any",
                "files of the rules. Their paths are those of the job's machine."));
        Map<String, List<String>> options = new LinkedHashMap<>();
        options.put("terrain", List.of(PlanSettings.withoutLogin(terrain)));
        options.put("candidates", OWN_SITES);
        return ofSummary(event, comments, options);
    }

    /**
     * The file of a plan that a program made with the library.
     *
     * @param given the options that the summary does not hold, such as the terrain's path. If they name no candidates and no
     *     proposals, the plan's own sites stand in for those
     */
    public static RepeatFile ofProgram(CoverageEvent event, Map<String, List<String>> given) {
        Map<String, List<String>> options = new LinkedHashMap<>(given);
        if (options.containsKey("candidates") || options.containsKey("propose")) {
            Optional.ofNullable(event.rules().get("region-size"))
                    .ifPresent(size -> options.put("region-size", List.of(size)));
            return ofSummary(event, new ArrayList<>(List.of(AGAIN)), options);
        }
        options.put("candidates", OWN_SITES);
        return ofSummary(
                event,
                new ArrayList<>(List.of(
                        "The settings of a plan that a program made: " + USAGE,
                        "No options can give its candidates, so this chooses among the plan's own sites.",
                        "To plan afresh, name your own lists under candidates, or add propose: true.")),
                options);
    }

    /** Adds the settings and the rules of a summary to the comments and the options that start the file. */
    private static RepeatFile ofSummary(CoverageEvent event, List<String> comments, Map<String, List<String>> options) {
        ViewshedSettings viewshed = ViewshedSettings.of(event);
        Map<String, String> settings = new TreeMap<>(event.settings());
        // These hold digests. The paths that they stand for are among the rules.
        settings.keySet()
                .removeIf(name ->
                        name.equals(ViewshedSettings.TERRAIN) || event.rules().containsKey(name));
        String classes = settings.remove("land-cover-heights");
        if (viewshed.clutter() != null
                && viewshed.clutter().hasOwnClasses()
                && !options.containsKey("land-cover-heights")) {
            comments.add("It also needs land-cover-heights.csv, with these pairs in the columns class and height: "
                    + classes);
            settings.put("land-cover-heights", "land-cover-heights.csv");
        }
        if (viewshed.sight().refraction() == Sight.FLAT_EARTH) {
            settings.remove("refraction");
            settings.put("flat-earth", "true");
        } else if (event.rules().containsKey("link-refraction")) {
            // Links by radio bend in their own way only while the refraction is left at its default.
            settings.remove("refraction", Numbers.plain(Sight.LIGHT));
        }
        settings.putAll(event.stopRule());
        settings.forEach((name, value) -> options.put(name, List.of(value)));
        Map<String, String> rules = new TreeMap<>(event.rules());
        // The plan's sites have been proposed and have survived already. Proposing again would bring back the
        // withdrawn.
        rules.keySet().removeAll(ProposalSettings.OPTIONS);
        rules.remove("region-size");
        rules.forEach((name, value) -> putRule(name, value, options));
        if (event.leastSites() != null) {
            options.put("refine", List.of("true"));
        }
        return new RepeatFile(comments, options);
    }

    private static void putRule(String name, String value, Map<String, List<String>> options) {
        if (name.endsWith("-layer")) {
            options.merge(
                    "layer",
                    List.of(name.replace("-layer", "=") + value),
                    (before, next) ->
                            Stream.concat(before.stream(), next.stream()).toList());
        } else if (name.equals("demand-columns")) {
            options.put("demand-column", value.lines().toList());
        } else if (!name.endsWith("-digest") && !name.equals("link-refraction")) {
            if (name.startsWith("link-")) {
                options.put("connected", List.of("true"));
            }
            options.put(name, List.of(value));
        }
    }

    public void write(Path dir) throws IOException {
        StringBuilder text = new StringBuilder();
        comments.forEach(comment -> text.append("# ").append(comment).append('\n'));
        text.append("version: ").append(VERSION).append('\n');
        options.forEach((name, values) -> {
            text.append(name).append(':');
            values.forEach(
                    value -> text.append(values.size() > 1 ? "\n  - " : " ").append(scalar(value)));
            text.append('\n');
        });
        AtomicFile.write(dir.resolve(NAME), draft -> Files.writeString(draft, text));
    }

    /** Quotes a value unless YAML is sure to read it as it stands. */
    private static String scalar(String value) {
        if (value.matches("-?[\\w./][\\w./%=,+-]*") && !value.equalsIgnoreCase("null")) {
            return value;
        }
        StringBuilder quoted = new StringBuilder("\"");
        value.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').appendCodePoint(c);
            } else if ((c >= ' ' && c <= '~') || (Character.isLetter(c) && Character.isBmpCodePoint(c))) {
                quoted.appendCodePoint(c);
            } else {
                quoted.append(String.format(Character.isBmpCodePoint(c) ? "\\u%04x" : "\\U%08x", c));
            }
        });
        return quoted.append('"').toString();
    }
}
