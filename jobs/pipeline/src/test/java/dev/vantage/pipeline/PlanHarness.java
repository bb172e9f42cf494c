package dev.vantage.pipeline;

import static org.awaitility.Awaitility.await;

import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Incoming;
import dev.vantage.event.Message;
import dev.vantage.event.PlanView;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.functions.DefaultOpenContext;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.MockStreamingRuntimeContext;

/** The plan operator in Flink's harness, behind the real check and viewshed steps, with barriers on demand. */
final class PlanHarness implements AutoCloseable {
    private final KeyedOneInputStreamOperatorTestHarness<Integer, Change, Message> harness;
    private final List<TerrainFunction<?>> steps;
    private final CheckFunction check;
    private final ViewshedFunction viewshed;
    private long checkpoint;

    PlanHarness(Settings settings, Inheritance topics, OperatorSubtaskState saved) throws Exception {
        check = new CheckFunction(settings);
        viewshed = new ViewshedFunction(settings, Probe.NONE);
        steps = List.of(check, viewshed);
        for (TerrainFunction<?> step : steps) {
            step.setRuntimeContext(new MockStreamingRuntimeContext(1, 0));
            step.open(DefaultOpenContext.INSTANCE);
        }
        harness = new KeyedOneInputStreamOperatorTestHarness<>(
                new PlanOperator(settings, new Pipeline.Mode("test", false, false, Probe.NONE, topics)),
                change -> PlanOperator.KEY,
                Types.INT);
        harness.setup(new RecordSerializer<>(RecordType.MESSAGE));
        if (saved != null) {
            harness.initializeState(saved);
        }
        harness.open();
    }

    void send(List<Incoming> records) throws Exception {
        for (Incoming record : records) {
            harness.processElement(viewshed.apply(check.apply(record).get(0)).get(0), 0);
        }
    }

    OperatorSubtaskState barrier() throws Exception {
        harness.prepareSnapshotPreBarrier(++checkpoint);
        return harness.snapshot(checkpoint, 0);
    }

    /** Passes barriers until a new revision is settled, and returns what that one added to the output. */
    List<Message> settle() {
        int before = output().size();
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(2))
                .atMost(Duration.ofMinutes(1))
                .until(() -> {
                    barrier();
                    return view(output().subList(before, output().size()))
                            .latest()
                            .filter(CoverageEvent::settled)
                            .isPresent();
                });
        return output().subList(before, output().size());
    }

    List<Message> output() {
        return harness.extractOutputValues();
    }

    static PlanView view(List<Message> messages) {
        PlanView view = new PlanView();
        messages.forEach(view::apply);
        return view;
    }

    @Override
    public void close() throws Exception {
        harness.close();
        for (TerrainFunction<?> step : steps) {
            step.close();
        }
    }
}
