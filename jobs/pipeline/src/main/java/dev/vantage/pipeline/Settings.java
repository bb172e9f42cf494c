package dev.vantage.pipeline;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.event.CoverageEvent;
import dev.vantage.siting.StopRule;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Algorithm;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What every operator of a job must agree on.
 *
 * @param store a path, or a URI on any of Flink's file systems
 * @param fingerprint of the store, which each worker checks
 * @param sight of a candidate that states none
 */
public record Settings(
        String store,
        String fingerprint,
        Sight sight,
        Algorithm algorithm,
        Model model,
        StopRule stop,
        Resources resources)
        implements Serializable {
    private static final String TERRAIN = "terrain";

    /**
     * What the plan may use.
     *
     * @param spillFolder for the viewsheds that do not fit in memory; null for the worker's temporary folder
     */
    public record Resources(int maxCandidates, @Nullable String spillFolder) implements Serializable {
        public static final int MAX_CANDIDATES = 5_000_000;
        public static final Resources DEFAULT = new Resources(MAX_CANDIDATES, null);
    }

    /** The settings of the job that wrote a revision, on a store of the same terrain. */
    public static Settings of(CoverageEvent event, String store) {
        Function<String, String> option = name -> requireNonNull(
                event.settings().getOrDefault(name, event.stopRule().get(name)), name);
        ToDoubleFunction<String> number = name -> Double.parseDouble(option.apply(name));
        return new Settings(
                store,
                option.apply(TERRAIN),
                new Sight(
                        number.applyAsDouble("height"),
                        number.applyAsDouble("target-height"),
                        number.applyAsDouble("radius"),
                        number.applyAsDouble("refraction")),
                Algorithm.valueOf(
                        option.apply("algorithm").toUpperCase(Locale.ROOT).replace('-', '_')),
                Model.valueOf(option.apply("model").toUpperCase(Locale.ROOT)),
                new StopRule(
                        number.applyAsDouble("coverage"),
                        Integer.parseInt(event.stopRule().getOrDefault("max-sites", "" + StopRule.ANY_NUMBER)),
                        Long.parseLong(option.apply("min-gain"))),
                Resources.DEFAULT);
    }

    /** Opens the store, and refuses one that is not the job's. */
    public Terrain openTerrain() throws IOException {
        Terrain terrain = Stores.open(store);
        if (!terrain.fingerprint().equals(fingerprint)) {
            terrain.close();
            throw new InputException("The store " + publicStore() + " is not the plan's terrain: its fingerprint is "
                    + terrain.fingerprint() + ", not " + fingerprint + ". Use the same store everywhere.");
        }
        return terrain;
    }

    /** The store without any login in its URI. */
    String publicStore() {
        return Stores.withoutLogin(store);
    }

    /** What the viewsheds depend on, by option name. Results under different ones must never meet. */
    Map<String, String> basis() {
        return new TreeMap<>(Map.of(
                TERRAIN,
                fingerprint,
                "height",
                Numbers.plain(sight.height()),
                "target-height",
                Numbers.plain(sight.targetHeight()),
                "radius",
                Numbers.plain(sight.radius()),
                "refraction",
                Numbers.plain(sight.refraction()),
                "algorithm",
                algorithm.toString(),
                "model",
                model.toString()));
    }

    Map<String, String> stopRule() {
        Map<String, String> rule = new TreeMap<>(
                Map.of("coverage", Numbers.plain(stop.coverage()), "min-gain", Long.toString(stop.minGain())));
        if (stop.maxSites() != StopRule.ANY_NUMBER) {
            rule.put("max-sites", Integer.toString(stop.maxSites()));
        }
        return rule;
    }

    /** Refuses to go on with a plan that has another basis, and names the differences. */
    void checkContinues(Map<String, String> earlier, String what) {
        Map<String, String> now = basis();
        String differences = Stream.concat(earlier.keySet().stream(), now.keySet().stream())
                .distinct()
                .sorted()
                .filter(name -> !Objects.equals(earlier.get(name), now.get(name)))
                .map(name -> (name.equals(TERRAIN) ? "a terrain of fingerprint" : "--" + name) + " "
                        + earlier.getOrDefault(name, "unset") + " (now " + now.getOrDefault(name, "unset") + ")")
                .collect(Collectors.joining(", "));
        if (!differences.isEmpty()) {
            throw new InputException(what + " was made with " + differences
                    + ". Use the same again, or start a new plan with another --name and --data.");
        }
    }
}
