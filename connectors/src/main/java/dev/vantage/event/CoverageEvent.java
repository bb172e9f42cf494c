package dev.vantage.event;

import java.util.Map;

/**
 * One revision of a plan.
 *
 * @param settled whether the plan reflects every candidate received so far
 * @param stoppedBy what ended the plan: a {@link Plan.Stop} in lower case
 * @param offsets for each partition of the candidates, the offset before which the plan reflects every record
 * @param checksum the sum of the revisions of the plan's sites and tiles, by which a reader knows that it has them all
 * @param terrain where the job reads the store
 * @param settings what the viewsheds depend on, by option name
 * @param stopRule by option name
 */
public record CoverageEvent(
        int schema,
        long revision,
        boolean settled,
        long candidates,
        long rejected,
        int sites,
        int added,
        int removed,
        long coveredCells,
        long targetCells,
        double coverage,
        double coveredKm2,
        String stoppedBy,
        Map<Integer, Long> offsets,
        long checksum,
        String terrain,
        Map<String, String> settings,
        Map<String, String> stopRule) {
    public static final int SCHEMA = 1;

    /** Whether the plan reflects every record before these offsets. */
    public boolean reaches(Map<Integer, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> offsets.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    /** With rejects that never reached the job, such as a site list's bad rows. */
    public CoverageEvent plusRejected(long more) {
        return new CoverageEvent(
                schema,
                revision,
                settled,
                candidates,
                rejected + more,
                sites,
                added,
                removed,
                coveredCells,
                targetCells,
                coverage,
                coveredKm2,
                stoppedBy,
                offsets,
                checksum,
                terrain,
                settings,
                stopRule);
    }
}
