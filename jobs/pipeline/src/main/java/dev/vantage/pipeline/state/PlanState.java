package dev.vantage.pipeline.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.event.Json;
import dev.vantage.event.Origin;
import dev.vantage.revision.CandidateJournal;
import dev.vantage.revision.CandidateRegister;
import dev.vantage.siting.Candidate;
import java.io.DataInput;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.util.function.ThrowingRunnable;
import org.jspecify.annotations.Nullable;

/**
 * The plan's part of a checkpoint: the last record of each id, and a few counters. Viewsheds are left out, since they can
 * be computed, and so is what was sent, since the topics hold that.
 */
public final class PlanState implements CandidateJournal {
    private final MapState<String, byte[]> candidates;
    private final MapState<String, byte[]> withdrawals;

    /** Only format 1 has anything here: a digest of each record that was sent. */
    private final MapState<String, byte[]> marks;

    private final ListState<byte[]> head;

    /**
     * The part that is written whole at each checkpoint. It is stored as JSON, so its fields must keep their names.
     *
     * @param basis the settings that cannot change, by option name
     * @param candidatesId Kafka's id of the candidates topic
     * @param offsets for each partition, the offset after the last record that was taken in
     * @param readTo for each partition, an offset before which no record is left to read; null in format 1
     * @param districts how many districts the job has proposed its own candidates for
     */
    public record Head(
            Map<String, String> basis,
            @Nullable String candidatesId,
            long revision,
            long rejected,
            Map<Integer, Long> offsets,
            @Nullable Map<Integer, Long> readTo,
            int districts) {}

    public PlanState(StateInitializationContext context) throws Exception {
        candidates = map(context, "candidates");
        withdrawals = map(context, "withdrawals");
        marks = map(context, "marks");
        head = context.getOperatorStateStore()
                .getListState(new ListStateDescriptor<>("head", BytePrimitiveArraySerializer.INSTANCE));
    }

    static MapState<String, byte[]> map(StateInitializationContext context, String name) {
        return context.getKeyedStateStore()
                .getMapState(new MapStateDescriptor<>(
                        name, StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
    }

    public Optional<Head> head() throws Exception {
        Iterator<byte[]> values = head.get().iterator();
        if (!values.hasNext()) {
            return Optional.empty();
        }
        byte[] stored = values.next();
        DataInput in = StateValue.open(stored);
        byte[] json = StateValue.version(stored) == 1
                ? in.readUTF().getBytes(UTF_8)
                : Arrays.copyOfRange(stored, 1, stored.length);
        return Optional.of(Json.read(json, Head.class));
    }

    public void save(Head value) throws Exception {
        head.update(List.of(StateValue.of(out -> out.write(Json.bytes(value)))));
    }

    /** Format 1 did not note where a candidate came from, so any record of its id that is still to come replaces it. */
    public void restore(CandidateRegister register) throws Exception {
        marks.clear();
        for (byte[] stored : candidates.values()) {
            DataInput in = StateValue.open(stored);
            register.restore(
                    StateValue.version(stored) == 1 ? Origin.NONE : Codec.origin(in),
                    Codec.candidate(in, StateValue.version(stored)));
        }
        for (Map.Entry<String, byte[]> stored : withdrawals.entries()) {
            register.restoreWithdrawal(Codec.origin(StateValue.open(stored.getValue())), stored.getKey());
        }
    }

    @Override
    public void admitted(Origin origin, Candidate candidate) {
        ThrowingRunnable.unchecked(() -> candidates.put(candidate.id(), StateValue.of(out -> {
                    Codec.write(origin, out);
                    Codec.write(candidate, out);
                })))
                .run();
    }

    @Override
    public void withdrawn(Origin origin, String id) {
        ThrowingRunnable.unchecked(() -> {
                    candidates.remove(id);
                    withdrawals.put(id, StateValue.of(out -> Codec.write(origin, out)));
                })
                .run();
    }

    @Override
    public void forgotten(String id) {
        ThrowingRunnable.unchecked(() -> withdrawals.remove(id)).run();
    }
}
