package dev.vantage.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.InputException;
import dev.vantage.event.Json;
import dev.vantage.event.Topic;
import dev.vantage.siting.Candidate;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.state.StateInitializationContext;

/**
 * The plan's part of a checkpoint: the live candidates, a mark for each site and tile that was sent, and a few
 * counters. Every value is bytes that start with a format version. Viewsheds are left out, being computable.
 */
final class PlanState {
    private static final int VERSION = 1;

    private final MapState<String, byte[]> candidates;
    private final MapState<String, byte[]> marks;
    private final ListState<byte[]> head;
    private final DataOutputSerializer buffer = new DataOutputSerializer(256);

    /** The part that is written whole at each checkpoint. The offsets are those of the next records. */
    record Head(
            Map<String, String> basis,
            String submission,
            String candidatesId,
            long revision,
            long rejected,
            Map<Integer, Long> offsets) {}

    PlanState(StateInitializationContext context) throws Exception {
        TypeSerializer<byte[]> bytes = BytePrimitiveArraySerializer.INSTANCE;
        candidates = context.getKeyedStateStore()
                .getMapState(new MapStateDescriptor<>("candidates", StringSerializer.INSTANCE, bytes));
        marks = context.getKeyedStateStore()
                .getMapState(new MapStateDescriptor<>("marks", StringSerializer.INSTANCE, bytes));
        head = context.getOperatorStateStore().getListState(new ListStateDescriptor<>("head", bytes));
    }

    Optional<Head> head() throws Exception {
        Iterator<byte[]> stored = head.get().iterator();
        return stored.hasNext()
                ? Optional.of(Json.read(open(stored.next()).readUTF().getBytes(UTF_8), Head.class))
                : Optional.empty();
    }

    void put(Head value) throws Exception {
        start().writeUTF(new String(Json.bytes(value), UTF_8));
        head.update(List.of(buffer.getCopyOfBuffer()));
    }

    void eachCandidate(Consumer<Candidate> action) throws Exception {
        for (byte[] stored : candidates.values()) {
            action.accept(Codec.candidate(open(stored)));
        }
    }

    void put(Candidate candidate) throws Exception {
        Codec.write(candidate, start());
        candidates.put(candidate.id(), buffer.getCopyOfBuffer());
    }

    void withdraw(String id) throws Exception {
        candidates.remove(id);
    }

    Map<Mark.Key, Mark> marks() throws Exception {
        Map<Mark.Key, Mark> all = new HashMap<>();
        for (Map.Entry<String, byte[]> stored : marks.entries()) {
            String[] name = stored.getKey().split(" ", 2);
            DataInput in = open(stored.getValue());
            all.put(
                    new Mark.Key(Topic.valueOf(name[0]), name[1]),
                    new Mark(in.readLong(), in.readLong(), in.readLong()));
        }
        return all;
    }

    void put(Mark.Key key, Mark mark) throws Exception {
        start().writeLong(mark.revision());
        buffer.writeLong(mark.hash());
        buffer.writeLong(mark.squareMetres());
        marks.put(name(key), buffer.getCopyOfBuffer());
    }

    void remove(Mark.Key key) throws Exception {
        marks.remove(name(key));
    }

    private static String name(Mark.Key key) {
        return key.topic().name() + " " + key.key();
    }

    private DataOutput start() throws IOException {
        buffer.clear();
        buffer.writeByte(VERSION);
        return buffer;
    }

    private static DataInput open(byte[] stored) {
        if (stored[0] != VERSION) {
            throw new InputException("The saved state has format " + stored[0] + ", but this Vantage reads format "
                    + VERSION + ". Upgrade Vantage.");
        }
        return new DataInputDeserializer(stored, 1, stored.length - 1);
    }
}
