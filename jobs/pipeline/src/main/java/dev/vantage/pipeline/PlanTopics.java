package dev.vantage.pipeline;

import dev.vantage.InputException;
import dev.vantage.event.Origin;
import dev.vantage.pipeline.state.PlanState;
import dev.vantage.revision.InputPrefix;
import dev.vantage.revision.PublishedPlan;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;

/** Gives the plan operator what its input records do not: the plan that was published, and how far the candidates topic reaches. */
interface PlanTopics extends Serializable {
    /** For a job whose source and sink are not Kafka. */
    PlanTopics NONE = saved -> () -> PublishedPlan.NONE;

    /** Is called at every start and restart. Throws an {@link InputException} if the saved state does not fit the topics. */
    Connection connect(Optional<PlanState.Head> saved);

    /** One operator's view of the topics, until it is closed. */
    interface Connection extends AutoCloseable {
        PublishedPlan published();

        /** Hears of every record that the plan takes in. */
        default void received(Origin origin) {}

        /**
         * At a barrier, gives a time such that the plan has taken in every record with an earlier one. Throws an
         * {@link InputException} if the candidates topic is no longer the one that the plan was made from.
         */
        default long completeBefore(InputPrefix input) {
            return Long.MIN_VALUE;
        }

        /** For each partition, an offset before which no record is left to read. */
        default Map<Integer, Long> readTo() {
            return Map.of();
        }

        @Override
        default void close() {}
    }
}
