package dev.vantage.library;

import dev.vantage.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Words messages for the library. The classes beneath it serve the command line too, so a message may name an option. Each is replaced
 * by the method that does the same. Every message is a cause followed by remedies, each a sentence of its own.
 */
final class Messages {
    private static final Pattern OPTION = Pattern.compile("(?<![^\\s(])--[a-z][a-z-]*");

    /** Such a message already sends its options to {@code vantage import}. */
    private static final Pattern ADVISES_IMPORT = Pattern.compile("vantage import|[Ii]mport (it|the other) with");

    /** An option that no method stands for is one that the command line takes at the import. */
    private static final String REMEDY =
            "the terrain's file, or import it with the command line, which can be told more about it, and open that store.";

    /** Options with their values or the words around them, by pattern. They are replaced first, in this order. */
    private static final List<Map.Entry<Pattern, String>> PHRASES = List.of(
            phrase(
                    "--(?:demand-)?column (\\w+)=(?:\"([^\"]*)\"|([\\w-]+(?:\\.[\\w-]+)*))",
                    "InputFile.withColumn(\"$1\", \"$2$3\")"),
            phrase("Give --within too, such as --within 500m", "Give Rules.withIncluded a distance, such as 500 m"),
            phrase("Give --within", "Give Rules.withIncluded a distance"),
            phrase("--relays 2", "Links.withRelays(2)"),
            phrase("--masts with costs, such as 30m=9000,", "Proposals.withMast a cost,"),
            phrase("such as 5\\.8GHz", "such as 5800 MHz"),
            phrase("--link-clearance, such as 60%", "Links.withClearance, such as 0.6"),
            phrase("--memory (\\d+m)", "Java -Xmx$1"),
            phrase("another --out", "another folder"),
            phrase("^--out ", ""),
            phrase("--from and --to", "the two ends"),
            phrase("--height or --radius", "the sight's height or radius"));

    private static final Map<String, String> METHODS = Map.ofEntries(
            Map.entry("--coverage", "Rules.coverage"),
            Map.entry("--max-sites", "Rules.withMaxSites"),
            Map.entry("--min-gain", "Rules.withMinGain"),
            Map.entry("--budget", "Rules.withBudget"),
            Map.entry("--area", "Rules.withArea"),
            Map.entry("--exclude", "Rules.withExcluded"),
            Map.entry("--include", "Rules.withIncluded"),
            Map.entry("--within", "Rules.withIncluded's distance"),
            Map.entry("--demand", "Rules.withDemand"),
            Map.entry("--redundancy", "Rules.withRedundancy"),
            Map.entry("--connected", "Rules.withLinks"),
            Map.entry("--region-size", "Rules.withRegionSize"),
            Map.entry("--link-range", "Links.within"),
            Map.entry("--link-frequency", "Links.withFrequency"),
            Map.entry("--link-max-loss", "Links.withMaxLoss"),
            Map.entry("--link-clearance", "Links.withClearance"),
            Map.entry("--relays", "Links.withRelays"),
            Map.entry("--block", "Proposals.withBlock"),
            Map.entry("--per-block", "Proposals.withPerBlock"),
            Map.entry("--masts", "Proposals.withMast"),
            Map.entry("--column", "InputFile.withColumn"),
            Map.entry("--demand-column", "InputFile.withColumn"),
            Map.entry("--layer", "InputFile.withLayer"),
            Map.entry("--clutter", "Study.clutter"),
            Map.entry("--surface", "Study.surface"),
            Map.entry("--land-cover", "Study.landCover"),
            Map.entry("--land-cover-heights", "Study.landCover's table"),
            Map.entry("--radius", "radius"),
            Map.entry("--memory", "heap (-Xmx)"),
            Map.entry("--spill-dir", "java.io.tmpdir"));

    private Messages() {}

    interface Call<T, E extends Exception> {
        T get() throws E;
    }

    interface Action {
        void run() throws IOException;
    }

    static void run(Action action) throws IOException {
        var unused = reworded(() -> {
            action.run();
            return action;
        });
    }

    static <T, E extends Exception> T reworded(Call<T, E> call) throws E {
        return reworded(call, Messages::reworded);
    }

    static <T, E extends Exception> T reworded(Call<T, E> call, UnaryOperator<String> wording) throws E {
        try {
            return call.get();
        } catch (InputException e) {
            String message = wording.apply(e.getMessage());
            throw message.equals(e.getMessage()) ? e : new InputException(message);
        }
    }

    static String reworded(String message) {
        String text = message;
        for (Map.Entry<Pattern, String> phrase : PHRASES) {
            text = phrase.getKey().matcher(text).replaceAll(phrase.getValue());
        }
        text = OPTION.matcher(text).replaceAll(option -> METHODS.getOrDefault(option.group(), option.group()));
        return ADVISES_IMPORT.matcher(text).find() ? text : ofImport(text);
    }

    /** Replaces the remedies that name an option of the terrain's import. */
    static String ofImport(String message) {
        List<String> sentences = List.of(message.split("(?<=\\.) (?=[A-Z])", -1));
        List<String> remedies =
                sentences.stream().skip(1).filter(OPTION.asPredicate().negate()).toList();
        return remedies.size() == sentences.size() - 1
                ? message
                : Stream.of(
                                sentences.subList(0, 1),
                                remedies,
                                List.of((remedies.isEmpty() ? "Correct " : "Or correct ") + REMEDY))
                        .flatMap(List::stream)
                        .collect(Collectors.joining(" "));
    }

    private static Map.Entry<Pattern, String> phrase(String pattern, String replacement) {
        return Map.entry(Pattern.compile(pattern), replacement);
    }
}
