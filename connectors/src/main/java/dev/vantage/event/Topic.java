package dev.vantage.event;

import java.util.Locale;

/** A plan's topics. */
public enum Topic {
    CANDIDATES,
    COVERAGE,
    SITES,
    TILES,
    REJECTED;

    /** The Kafka name under a plan's prefix. */
    public String of(String plan) {
        return plan + "." + name().toLowerCase(Locale.ROOT);
    }
}
