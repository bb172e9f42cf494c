package dev.vantage.pipeline;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.Incoming;
import dev.vantage.siting.Candidate;
import dev.vantage.terrain.Box;
import dev.vantage.viewshed.Observer;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;

/** Turns each record into a candidate on the terrain, a withdrawal or a reject. */
final class CheckFunction extends TerrainFunction<Incoming> {
    /** The most cells around one candidate, unless the job's own radius takes more. It bounds one viewshed's memory. */
    private static final long MAX_CELLS = 1L << 28;

    private transient Locator locator;

    CheckFunction(Settings settings) {
        super(settings);
    }

    @Override
    public void open(OpenContext context) throws Exception {
        super.open(context);
        locator = new Locator(terrain);
    }

    @Override
    List<Change> apply(Incoming record) {
        Change.Origin origin = new Change.Origin(record.partition(), record.offset(), record.timestamp());
        Position position = null;
        try {
            CandidateEvent event = CandidateEvent.parse(record.key(), record.value());
            if (event.withdrawn()) {
                return List.of(new Change.Withdrawn(origin, event.id()));
            }
            position = event.position(!terrain.grid().crs().isEmpty());
            return List.of(new Change.Checked(origin, candidate(event, position)));
        } catch (InputException e) {
            if (position != null && position.isFinite() && locator.contains(position)) {
                // If the fault is the store's, this throws it again, and the record is not blamed.
                Position xy = locator.xy(position);
                terrain.elevation(terrain.grid().row(xy.y()), terrain.grid().col(xy.x()));
            }
            return List.of(new Change.Rejected(origin, record.rejected(e.getMessage())));
        }
    }

    private Candidate candidate(CandidateEvent event, Position position) {
        Observer observer = locator.observer(position, event.sight(settings.sight()));
        Box range = observer.box(terrain.grid());
        if ((long) range.rows() * range.cols() > MAX_CELLS
                && observer.sight().radius() > settings.sight().radius()) {
            throw new InputException("radius " + Numbers.plain(observer.sight().radius()) + " m spans over "
                    + Numbers.count(MAX_CELLS) + " cells. Shorten it, or start a plan with that --radius.");
        }
        Position xy = locator.xy(position);
        return new Candidate(event.id(), observer, xy.x(), xy.y(), event.properties());
    }
}
