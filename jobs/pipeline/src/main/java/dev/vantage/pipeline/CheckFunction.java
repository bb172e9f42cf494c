package dev.vantage.pipeline;

import dev.vantage.InputException;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.Incoming;
import dev.vantage.rules.Placing;
import dev.vantage.rules.Region;
import dev.vantage.siting.Candidate;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.jspecify.annotations.Nullable;

/** Turns each record into a candidate on the terrain, a withdrawal or a reject. */
final class CheckFunction extends TerrainFunction<Incoming> {
    private transient Placing placing;
    private transient @Nullable Region excluded;

    CheckFunction(Settings settings) {
        super(settings);
    }

    @Override
    public void open(OpenContext context) throws Exception {
        super.open(context);
        placing = new Placing(terrain, settings.basis().sight());
        excluded = Fatal.ifUsersFault(() -> settings.rules().excluded(terrain)).orElse(null);
    }

    @Override
    List<Change> apply(Incoming record) {
        Change.Origin origin = new Change.Origin(record.partition(), record.offset(), record.timestamp());
        CandidateEvent event = null;
        try {
            event = CandidateEvent.parse(record.key(), record.value());
            return List.of(
                    event.withdrawn()
                            ? new Change.Withdrawn(origin, event.id())
                            : new Change.Checked(origin, allowed(placing.candidate(event))));
        } catch (InputException e) {
            if (event != null) {
                placing.checkGround(event);
            }
            return List.of(new Change.Rejected(origin, record.rejected(e.getMessage())));
        }
    }

    private Candidate allowed(Candidate candidate) {
        if (excluded != null && !candidate.existing() && excluded.contains(candidate.x(), candidate.y())) {
            throw new InputException("it stands in an excluded area (--exclude). Move it, or mark it as existing.");
        }
        return candidate;
    }
}
