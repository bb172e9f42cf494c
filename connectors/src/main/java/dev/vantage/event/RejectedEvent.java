package dev.vantage.event;

/**
 * A record that was not taken as a candidate.
 *
 * @param offset in the partition; for a site list, the line
 * @param payload the start of the record
 */
public record RejectedEvent(String reason, int partition, long offset, String payload) {}
