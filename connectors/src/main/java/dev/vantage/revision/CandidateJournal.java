package dev.vantage.revision;

import dev.vantage.event.Origin;
import dev.vantage.siting.Candidate;

/** Hears of every change to what a {@link CandidateRegister} holds, so that a checkpoint can hold the same. */
public interface CandidateJournal {
    /** For a plan that is never restored. */
    CandidateJournal NONE = new CandidateJournal() {};

    /** The candidate is now the last record of its id. */
    default void admitted(Origin origin, Candidate candidate) {}

    /** A withdrawal is now the last record of the id. */
    default void withdrawn(Origin origin, String id) {}

    /** The withdrawal of this id need no longer be remembered. */
    default void forgotten(String id) {}
}
