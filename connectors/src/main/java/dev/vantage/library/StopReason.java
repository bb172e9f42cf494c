package dev.vantage.library;

/** What ended a plan. A later release may add reasons. */
public enum StopReason {
    /** It has the coverage that was asked for. */
    COVERAGE,
    /** It has as many new sites as it may. */
    MAX_SITES,
    /** No candidate adds the least gain. */
    MIN_GAIN,
    /** No candidate that would add something fits the rest of the budget. */
    BUDGET,
    /** No candidate that would add something has a link. */
    LINKS,
    /** No candidate adds anything. */
    CANDIDATES
}
