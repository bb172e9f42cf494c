package dev.vantage.siting.search;

import dev.vantage.WorkerPool;
import dev.vantage.siting.Effort;
import dev.vantage.siting.Plan;
import dev.vantage.siting.Planner;
import dev.vantage.siting.RatedCandidate;
import dev.vantage.siting.StopRule;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches for the best plan under greedy's rules: the cheapest that meets the coverage, or else the one that covers most. The result
 * depends on the candidates, the rules and the effort's factor alone, and is never worse than greedy's plan.
 *
 * <p>Greedy itself has the last word. It ranks the sites that the search chose, and goes on among the other candidates if no limit is met yet.
 * So the plan keeps every rule in the very way that greedy's does, leaves no place or money unused, and says truly why it ends.
 */
public final class PlanSearch {
    /** The usual work is a number of swaps for each site, kept within these numbers for each candidate. */
    private static final double SWAPS_PER_SITE = 4_420;

    private static final double MIN_SWAPS_PER_CANDIDATE = 14;
    private static final double MAX_SWAPS_PER_CANDIDATE = 50;

    /** A plan of few sites among many candidates needs less than that, and a tiny one can afford more. */
    private static final double MAX_SWAPS_PER_SITE = 20_000;

    private static final double MIN_SWAPS = 8_000;

    /** A swap takes about this many times as long with weights, and with links. */
    private static final int WEIGHTS_SLOWDOWN = 3;

    private static final int LINKS_SLOWDOWN = 4;

    /** A plan that is too small for {@link Checkerboard} gets one run for each of these, which multiplies its starting temperature. */
    private static final double[] TEMPERATURE_FACTORS = {1, 1, 2, 5};

    /** The shares of the progress at which sampling and annealing end. */
    private static final double SAMPLED = 0.1;

    private static final double ANNEALED = 0.95;

    private final SearchSpace space;
    private final Plan greedy;

    private PlanSearch(SearchSpace space, Plan greedy) {
        this.space = space;
        this.greedy = greedy;
    }

    /** Refines the plan that a planner has just made by this rule. Progress comes from any thread. */
    public static Plan refine(Planner planner, Plan greedy, StopRule rule, Effort effort, DoubleConsumer progress) {
        List<RatedCandidate> free = planner.freeCandidates(rule);
        if (free.isEmpty() || planner.placesBesidePins(rule) == 0) {
            return greedy;
        }
        SearchSpace space = new SearchSpace(
                planner, greedy, rule, free, effort.threads(), share -> progress.accept(SAMPLED * share));
        PlanSearch search = new PlanSearch(space, greedy);
        int[] annealed = search.anneal(effort, share -> progress.accept(SAMPLED + (ANNEALED - SAMPLED) * share));
        Plan refined = search.finish(annealed);
        if (!search.beatsGreedy(refined)) {
            // The sample can mislead, as when the last few cells decide. Greedy's own plan may still be improved.
            refined = search.finish(space.numbersOf(greedy));
        }
        return search.beatsGreedy(refined) ? refined : greedy;
    }

    private int[] anneal(Effort effort, DoubleConsumer progress) {
        int sites = Math.max(1, greedy.sites().size() - space.fixed.size());
        double slowdown =
                (space.sample.isWeighted() ? WEIGHTS_SLOWDOWN : 1) * (space.rules.links() == null ? 1 : LINKS_SLOWDOWN);
        double usual = Math.max(
                MIN_SWAPS_PER_CANDIDATE * space.size(),
                Math.min(MAX_SWAPS_PER_CANDIDATE * space.size(), SWAPS_PER_SITE * sites));
        double swaps = effort.factor() * Math.max(MIN_SWAPS, Math.min(usual, MAX_SWAPS_PER_SITE * sites) / slowdown);
        int rounds = (int) (swaps / sites / Annealer.SWAPS_PER_ROUND);
        Optional<Checkerboard> squares = Checkerboard.of(space, sites);
        if (squares.isPresent()) {
            return new Annealer(space, greedy, squares.get(), effort.threads(), 0)
                    .run(rounds, 1, progress)
                    .sites();
        }
        Outcome[] outcomes = new Outcome[TEMPERATURE_FACTORS.length];
        AtomicReferenceArray<Double> done = new AtomicReferenceArray<>(
                Collections.nCopies(TEMPERATURE_FACTORS.length, 0.0).toArray(Double[]::new));
        WorkerPool.forEachIndex(
                TEMPERATURE_FACTORS.length,
                effort.threads(),
                share -> {},
                run -> outcomes[run] = new Annealer(space, greedy, null, 1, run)
                        .run(rounds / TEMPERATURE_FACTORS.length, TEMPERATURE_FACTORS[run], share -> {
                            done.set(run, share);
                            progress.accept(IntStream.range(0, TEMPERATURE_FACTORS.length)
                                    .mapToDouble(done::get)
                                    .average()
                                    .orElseThrow());
                        }));
        return Stream.of(outcomes)
                .reduce((best, next) -> next.isBetterThan(best) ? next : best)
                .orElseThrow()
                .sites();
    }

    /** Improves some free sites on all targets, and has greedy make a plan of them. */
    private Plan finish(int[] sites) {
        int[] improved = new LocalSearch(space, sites).run();
        Plan plan = rank(improved);
        // Local search knows nothing of the order of picks, so greedy may reject what it did.
        if (!Arrays.equals(improved, sites) && plan.sites().size() - space.fixed.size() != improved.length) {
            Plan untouched = rank(sites);
            return isBetter(untouched, plan) ? untouched : plan;
        }
        return plan;
    }

    private Plan rank(int[] sites) {
        Set<RatedCandidate> chosen = new HashSet<>(space.withFixed(sites));
        Plan plan = space.planner.planAmong(
                chosen,
                space.planner.candidates().stream().filter(other -> !chosen.contains(other)),
                space.stop,
                space.newLinkCache());
        return space.rules.redundancy() == 1 ? plan : withoutIdleTail(plan, chosen);
    }

    /** With redundancy, greedy goes on to sites that see something too seldom to cover it. A refined plan does not pay for those. */
    private Plan withoutIdleTail(Plan plan, Set<RatedCandidate> chosen) {
        Set<String> needed = Stream.concat(
                        chosen.stream().map(site -> site.candidate.id()),
                        plan.sites().stream()
                                .filter(site -> site.candidate().pinned())
                                .flatMap(pin -> Stream.ofNullable(pin.link())))
                .collect(Collectors.toSet());
        int end = plan.sites().size();
        while (end > 0
                && plan.sites().get(end - 1).gain().worth() == 0
                && !needed.contains(plan.sites().get(end - 1).candidate().id())) {
            end--;
        }
        boolean coversAll = plan.stop() != Plan.Stop.COVERAGE && plan.covered() >= space.goal;
        return new Plan(plan.sites().subList(0, end), coversAll ? Plan.Stop.CANDIDATES : plan.stop());
    }

    private boolean beatsGreedy(Plan plan) {
        return isBetter(plan, greedy);
    }

    private boolean isBetter(Plan plan, Plan other) {
        boolean linksPins = SearchSpace.linkedPins(plan).containsAll(space.linkedPins);
        return linksPins
                && (!SearchSpace.linkedPins(other).containsAll(space.linkedPins)
                        || outcome(plan).isBetterThan(outcome(other)));
    }

    private Outcome outcome(Plan plan) {
        return new Outcome(
                new int[0],
                plan.covered() >= space.goal,
                plan.covered(),
                plan.cost().doubleValue());
    }
}
