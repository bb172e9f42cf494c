package dev.vantage.pipeline;

import dev.vantage.viewshed.Observer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Puts a bounded job's candidates in order of place, a batch at a time, so that each viewshed finds the ground of the
 * last one in the caches. It keeps no state, and the plan knows each record's true order from its origin.
 */
final class PlaceSorter extends AbstractStreamOperator<Change>
        implements OneInputStreamOperator<Change, Change>, BoundedOneInput {
    private static final int BATCH = 1 << 15;

    private transient List<Placed> waiting;

    private record Placed(long place, Change change) {}

    @Override
    public void open() {
        waiting = new ArrayList<>();
    }

    @Override
    public void processElement(StreamRecord<Change> element) {
        if (element.getValue() instanceof Change.Checked checked) {
            waiting.add(new Placed(place(checked.candidate().observer()), checked));
            if (waiting.size() == BATCH) {
                endInput();
            }
        } else {
            output.collect(element);
        }
    }

    @Override
    public void endInput() {
        waiting.sort(Comparator.comparingLong(Placed::place));
        waiting.forEach(next -> output.collect(new StreamRecord<>(next.change)));
        waiting.clear();
    }

    /** The bits of the row and the column in turn, which keeps neighbours together at every scale. */
    private static long place(Observer observer) {
        long place = 0;
        for (int bit = Integer.SIZE - 2; bit >= 0; bit--) {
            place = place << 2 | (observer.row() >> bit & 1) << 1 | (observer.col() >> bit & 1);
        }
        return place;
    }
}
