package dev.vantage.siting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.cells.Bitmaps;
import dev.vantage.terrain.Tiles;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** A disc of radius 1 has 5 cells, one of 2 has 13, and one of 3 has 29. All lie on row 10. */
class PlanRulesTest {
    private static final Links WITHIN_12 = RandomWorld.WITHIN_12;
    private static final Demand CELLS = Demand.cells(Patches.GRID.cells());

    private static Candidate disc(String id, int col, int radius, double cost) {
        return with(Patches.candidate(id, 10, col, radius, 1), false, cost);
    }

    private static Candidate with(Candidate plain, boolean existing, double cost) {
        return Patches.with(plain, existing, cost, false, "");
    }

    private static Candidate pinned(Candidate plain) {
        return Patches.with(plain, false, plain.cost(), true, "");
    }

    private static Plan plan(Demand demand, Links links, StopRule rule, Candidate... candidates) {
        return Patches.planner(new SitingRules(demand, 1, links, 0), candidates).plan(rule);
    }

    @Test
    void existingSitesComeFirstInIdOrderAndCountAgainstNoLimit() {
        Plan plan = plan(
                CELLS,
                null,
                new StopRule(1, 1, 0, 1),
                disc("a", 40, 3, 1),
                disc("b", 60, 2, 1),
                with(disc("y", 10, 2, 1), true, 9),
                with(disc("z", 10, 1, 1), true, 9));
        assertThat(NaiveGreedy.picks(plan)).containsExactly("y+13", "z+0", "a+29");
    }

    @Test
    void pickIsByGainForCostAmongThoseThatStillFit() {
        // For its cost, cheap gives 13 / 0.1, large 29 / 0.25 and small 5 / 0.2. After cheap, 0.2 is left.
        Plan plan = plan(
                CELLS,
                null,
                new StopRule(1, 9, 0, 0.3),
                disc("large", 10, 3, 0.25),
                disc("cheap", 30, 2, 0.1),
                disc("small", 50, 1, 0.2));
        assertThat(NaiveGreedy.picks(plan)).containsExactly("cheap+13", "small+5");
        assertThat(plan.stop()).isEqualTo(Plan.Stop.BUDGET);
    }

    @Test
    void cheapSiteUnderTheLeastGainDoesNotEndThePlan() {
        assertThat(NaiveGreedy.picks(
                        plan(CELLS, null, new StopRule(1, 9, 6), disc("cheap", 10, 1, 0.01), disc("large", 30, 3, 1))))
                .containsExactly("large+29");
    }

    @Test
    void siteWaitsForALinkAndThePlanSaysWhenThereIsNone() {
        Plan plan = plan(
                CELLS,
                WITHIN_12,
                StopRule.NONE,
                with(disc("home", 10, 1, 1), true, 1),
                disc("relay", 20, 1, 1),
                disc("far", 30, 3, 1),
                disc("island", 90, 3, 1));
        assertThat(NaiveGreedy.picks(plan)).containsExactly("home+5", "relay+5>home", "far+29>relay");
        assertThat(plan.stop()).isEqualTo(Plan.Stop.LINKS);
    }

    @Test
    void villageOutweighsEmptyGround() {
        Demand village = Patches.weights(cell ->
                cell == Bitmaps.cell(Patches.GRID, 10, 51) ? 700 : cell == Bitmaps.cell(Patches.GRID, 10, 10) ? 3 : 0);
        assertThat(NaiveGreedy.picks(plan(
                        village,
                        null,
                        StopRule.NONE,
                        disc("large", 10, 3, 1),
                        disc("small", 50, 1, 1),
                        disc("idle", 90, 3, 1))))
                .containsExactly("small+700", "large+3");
    }

    @Test
    void overlapCountsTheSitesThatSeeEachCell() {
        // Discs of radius 1 in neighbouring columns share their two centres.
        Overlap overlap = Overlap.of(
                Stream.of(10, 11, 50).map(col -> disc("", col, 1, 1).observer()).toList(), Patches::cells, 1, 1 << 20);
        float[] counts = new float[Tiles.CELLS];
        overlap.count(0, counts);
        assertThat(overlap.uniqueCells()).containsExactly(3, 3, 5);
        assertThat(Arrays.copyOfRange(counts, Tiles.place(10, 8), Tiles.place(10, 14)))
                .containsExactly(0, 1, 2, 2, 1, 0);
    }

    @Test
    void withRedundancyASiteLosesTheCellsThatJustEnoughSitesSee() {
        // Three discs of radius 1 in a row: the middle cell is seen by all, and the cells beside it by two.
        Overlap overlap = Overlap.of(
                Stream.of(10, 11, 12).map(col -> disc("", col, 1, 1).observer()).toList(), Patches::cells, 2, 1 << 20);
        assertThat(overlap.uniqueCells()).containsExactly(1, 2, 1);
    }

    @Test
    void withRedundancyOnlyGroundThatEnoughSitesSeeIsCovered() {
        Plan plan = Patches.planner(
                        new SitingRules(CELLS, 2, null, 0),
                        disc("a", 10, 3, 1),
                        disc("b", 10, 2, 1),
                        disc("c", 10, 1, 1))
                .plan(StopRule.NONE);
        assertThat(NaiveGreedy.picks(plan)).containsExactly("a+0", "b+13");
    }

    @Test
    void pinnedSiteFollowsTheExistingOnesAndTakesAPlaceAndMoney() {
        Candidate[] candidates = {
            disc("a", 40, 3, 2), disc("b", 60, 2, 1), pinned(disc("p", 10, 1, 2)), with(disc("z", 10, 2, 1), true, 9)
        };
        assertThat(NaiveGreedy.picks(plan(CELLS, null, new StopRule(1, 2, 0), candidates)))
                .containsExactly("z+13", "p+0", "a+29");
        assertThat(NaiveGreedy.picks(plan(CELLS, null, new StopRule(1, 9, 0, 3), candidates)))
                .containsExactly("z+13", "p+0", "b+13");
        assertThat(NaiveGreedy.picks(plan(CELLS, null, new StopRule(1, 0, 0, 0), candidates)))
                .containsExactly("z+13", "p+0");
    }

    @Test
    void pinnedSiteGivesNoLinkUntilItHasOne() {
        Candidate home = with(disc("home", 10, 1, 1), true, 1);
        Candidate pin = pinned(disc("pin", 30, 1, 1));
        Candidate beyond = disc("beyond", 40, 3, 1);
        assertThat(NaiveGreedy.picks(plan(CELLS, WITHIN_12, StopRule.NONE, home, pin, beyond)))
                .containsExactly("home+5", "pin+5");
        assertThat(NaiveGreedy.picks(
                        plan(CELLS, WITHIN_12, StopRule.NONE, home, pin, beyond, disc("between", 20, 1, 1))))
                .containsExactly("home+5", "pin+5>between", "between+5>home", "beyond+29>pin");
    }

    @Test
    void planTakesOneOfAGroupOfAlternatives() {
        Plan plan = plan(
                CELLS,
                null,
                StopRule.NONE,
                Patches.with(disc("low", 10, 2, 1), false, 1, false, "hill"),
                Patches.with(disc("tall", 10, 3, 1), false, 3, false, "hill"));
        assertThat(NaiveGreedy.picks(plan)).containsExactly("low+13");
    }

    @Test
    void pickBringsRelaysThatAddNothingAndIsJudgedWithTheirCost() {
        // The village of 90 is two relays away, which makes 30 for each site: more than the hamlet of 29, and less than
        // that of 31.
        Map<Integer, Long> people = Map.of(
                Bitmaps.cell(Patches.GRID, 10, 56),
                90L,
                Bitmaps.cell(Patches.GRID, 10, 15),
                29L,
                Bitmaps.cell(Patches.GRID, 10, 10),
                31L);
        Demand demand = Patches.weights(cell -> people.getOrDefault(cell, 0L));
        Candidate[] candidates = {
            with(disc("home", 20, 1, 1), true, 1),
            disc("r1", 32, 1, 1),
            disc("r2", 44, 1, 1),
            disc("village", 56, 1, 1),
            disc("29", 15, 1, 1),
            disc("31", 10, 1, 1)
        };
        assertThat(NaiveGreedy.picks(Patches.planner(new SitingRules(demand, 1, WITHIN_12, 2), candidates)
                        .plan(StopRule.NONE)))
                .containsExactly("home+0", "31+31>home", "r1+0>home", "r2+0>r1", "village+90>r2", "29+29>home");
        Plan tooFew = Patches.planner(new SitingRules(demand, 1, WITHIN_12, 1), candidates)
                .plan(StopRule.NONE);
        assertThat(NaiveGreedy.picks(tooFew)).containsExactly("home+0", "31+31>home", "29+29>home");
        assertThat(tooFew.stop()).isEqualTo(Plan.Stop.LINKS);
    }

    @Property(tries = 120, seed = "7", shrinking = ShrinkingMode.OFF)
    void planEqualsOfflineGreedyUnderAnyMixtureOfRulesAndInAnyOrder(@ForAll long seed) {
        RandomWorld world = new RandomWorld(seed, 50);
        StopRule rule = StopRule.NONE;
        for (int batch = 0; batch < 16; batch++) {
            IntStream.range(0, batch % 8 == 0 ? 30 : 2).forEach(change -> world.change(40));
            rule = batch % 5 == 0 ? world.rule(world.random.nextInt(40)) : rule;
            Plan plan = world.planner.plan(rule);
            Plan afresh = world.shuffled().plan(rule);
            assertThat(NaiveGreedy.picks(plan))
                    .isEqualTo(world.naive.picks(rule))
                    .isEqualTo(NaiveGreedy.picks(afresh));
            assertThat(plan.stop()).isEqualTo(afresh.stop());
            assertThat(plan.coveredCells())
                    .isEqualTo(world.naive
                            .covered(plan.sites().stream().map(Site::candidate).toList())
                            .getLongCardinality());
            if (!plan.sites().isEmpty() && world.random.nextBoolean()) {
                world.withdraw(plan.sites()
                        .get(world.random.nextInt(plan.sites().size()))
                        .candidate()
                        .id());
            }
        }
    }

    @Test
    void repairUnderABudgetAndLinksMeasuresAndTestsOnlyWhatIsNearAChange() {
        AtomicLong tests = new AtomicLong();
        Links counted = new Links() {
            @Override
            public boolean join(Candidate a, Candidate b) {
                tests.incrementAndGet();
                return WITHIN_12.join(a, b);
            }

            @Override
            public double range() {
                return WITHIN_12.range();
            }
        };
        Planner planner = Patches.planner(
                new SitingRules(CELLS, 1, counted, 0),
                IntStream.range(0, 1800)
                        .mapToObj(i -> with(
                                Patches.candidate(
                                        (i < 900 ? "big" : "small") + (1000 + i % 900),
                                        5 + i % 900 / 30 * 10,
                                        5 + i % 30 * 10,
                                        i < 900 ? 3 : 2,
                                        1),
                                false,
                                i < 900 ? 2 : 1))
                        .toArray(Candidate[]::new));
        StopRule rule = new StopRule(1, StopRule.ANY_NUMBER, 0, 1500);
        planner.plan(rule);
        long measured = planner.measurements();
        tests.set(0);
        planner.withdraw("big1400");
        assertThat(NaiveGreedy.picks(planner.plan(rule))).hasSize(750).noneMatch(pick -> pick.startsWith("big1400"));
        assertThat(planner.measurements() - measured).isLessThan(20);
        assertThat(tests.get()).isLessThan(150);
    }

    @Test
    void boundOfSitesThatDoNotOverlapIsWhatGreedyCovers() {
        Planner planner =
                Patches.planner(new SitingRules(CELLS), disc("a", 10, 3, 1), disc("b", 30, 2, 1), disc("c", 50, 1, 1));
        StopRule two = new StopRule(1, 2, 0);
        assertThat(planner.bound(planner.plan(two), two, true)).isEqualTo(29 + 13);
    }
}
