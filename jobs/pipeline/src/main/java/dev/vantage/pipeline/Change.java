package dev.vantage.pipeline;

import dev.vantage.event.Message;
import dev.vantage.siting.Candidate;
import dev.vantage.siting.PackedViewshed;

/** What one record of the candidates does to the plan. */
sealed interface Change {
    Origin origin();

    /** Where a record stood in the topic. The timestamp is in milliseconds. */
    record Origin(int partition, long offset, long timestamp) {
        /** Routing by place lets records overtake one another. Between partitions only the clock can tell. */
        boolean follows(Origin other) {
            if (partition == other.partition) {
                return offset >= other.offset;
            }
            return timestamp != other.timestamp ? timestamp > other.timestamp : partition > other.partition;
        }
    }

    /** A checked candidate, which needs its viewshed. */
    record Checked(Origin origin, Candidate candidate) implements Change {}

    /** A candidate with its viewshed. */
    record Seen(Origin origin, Candidate candidate, PackedViewshed viewshed) implements Change {}

    /** The end of a candidate, if there is one of this id. */
    record Withdrawn(Origin origin, String id) implements Change {}

    /** A record that changes nothing but the count of rejects. */
    record Rejected(Origin origin, Message message) implements Change {}
}
