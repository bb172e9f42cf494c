package dev.vantage.pipeline;

import dev.vantage.siting.Candidate;
import dev.vantage.terrain.Grid;

/**
 * How the plan's worker shares out its heap: a quarter each for terrain tiles, waiting viewsheds and candidates, and
 * the rest for the coverage and for Flink.
 */
public final class Budget {
    /** A candidate with a short id, and its places in the planner's indexes. */
    private static final int CANDIDATE_BYTES = 600;

    private Budget() {}

    static long forCandidates() {
        return Runtime.getRuntime().maxMemory() / 4;
    }

    static int of(Candidate candidate) {
        return CANDIDATE_BYTES
                + 2
                        * (Math.max(0, candidate.id().length() - 16)
                                + candidate.properties().length());
    }

    /** The least heap for a plan. A covered cell takes up to a bit in the planner, and as much again in events. */
    public static long heapFor(Grid grid, long candidates) {
        return Math.max(4 * candidates * CANDIDATE_BYTES, grid.cells() + (64 << 20));
    }
}
