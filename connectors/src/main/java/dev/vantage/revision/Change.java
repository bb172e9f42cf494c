package dev.vantage.revision;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.InputException;
import dev.vantage.cells.PackedCells;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.CandidateRecord;
import dev.vantage.event.Json;
import dev.vantage.event.Origin;
import dev.vantage.event.OutputRecord;
import dev.vantage.event.RejectedEvent;
import dev.vantage.event.Topic;
import dev.vantage.siting.Candidate;
import dev.vantage.viewshed.ViewshedSource;
import org.jspecify.annotations.Nullable;

/** A message on its way to the plan: what a record of the candidates topic does, or a report from an earlier step of the job. */
public sealed interface Change {
    /** The origin of the record that caused the change, or {@link Origin#NONE} if no single record did. */
    default Origin origin() {
        return Origin.NONE;
    }

    /** A candidate that has passed its checks, and needs its viewshed. */
    record Checked(Origin origin, Candidate candidate) implements Change {
        public Computed computeWith(ViewshedSource viewsheds) {
            return new Computed(origin, candidate, PackedCells.of(viewsheds.of(candidate.observer())));
        }
    }

    /** A candidate with its viewshed. */
    record Computed(Origin origin, Candidate candidate, PackedCells viewshed) implements Change {}

    /** Removes the candidate of this id, if there is one. */
    record Withdrawn(Origin origin, String id) implements Change {}

    /** Says that the records of a partition up to this one have been passed on to their regions. */
    record Routed(Origin origin) implements Change {}

    /** Follows the candidates that the job has proposed in one district. */
    record Proposed() implements Change {}

    /** What a worker tells the final planner of its regions. */
    sealed interface Report extends Change {
        /** The sender's number, from 0. */
        int worker();
    }

    /** A candidate has become a survivor of a region. It counts from the worker's next {@link Selected} on. */
    record Survived(int worker, long region, Candidate candidate, PackedCells viewshed) implements Report {}

    /** A candidate is no survivor of a region any more. It counts from the worker's next {@link Selected} on. */
    record Dropped(int worker, long region, String id) implements Report {}

    /**
     * The survivors that a worker has sent so far are exactly those of the records before each of the barriers from {@code first} to {@code last}.
     *
     * @param workers how many there are in all
     * @param candidates the live ones in this worker's regions
     */
    record Selected(int worker, int workers, long first, long last, int candidates) implements Report {}

    /** A record that changes nothing but the count of rejects. */
    record Rejected(Origin origin, byte @Nullable [] key, RejectedEvent event) implements Change {
        /** Refuses a candidate that there is no room for. One that the plan proposed itself has no record to reject, so that ends the plan. */
        public static Rejected of(Origin origin, Candidate candidate, String reason) {
            if (origin.equals(Origin.NONE)) {
                throw new InputException("A proposed candidate has no room: " + reason);
            }
            return of(origin, candidate.id(), CandidateEvent.at(candidate.id(), candidate.x(), candidate.y()), reason);
        }

        static Rejected of(Origin origin, String id, byte @Nullable [] payload, String reason) {
            return of(
                    origin,
                    new CandidateRecord(id.getBytes(UTF_8), payload, origin.partition(), origin.offset(), 0),
                    reason);
        }

        static Rejected of(Origin origin, CandidateRecord record, String reason) {
            return new Rejected(origin, record.shortKey(), record.rejected(reason));
        }

        OutputRecord message(@Nullable String topicId) {
            return new OutputRecord(Topic.REJECTED, key, Json.bytes(event.inTopic(topicId)));
        }
    }
}
