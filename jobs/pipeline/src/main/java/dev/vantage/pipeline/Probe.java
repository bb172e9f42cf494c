package dev.vantage.pipeline;

import java.io.Serializable;

/** Hears how a job is getting on. It is called from every worker's threads. */
public interface Probe extends Serializable {
    Probe NONE = new Probe() {};

    /** The parts of the work. */
    enum Stage {
        PROPOSE,
        VIEWSHED,
        GREEDY,
        REFINE
    }

    default void spent(Stage stage, long nanos) {}

    /** The share of greedy's work that is done. */
    default void picking(double share) {}

    /** What became of the viewsheds that did not fit in memory. */
    default void overflowed(long spilledBytes, long recomputed) {}
}
