package dev.vantage.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.InputException;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Incoming;
import dev.vantage.event.Message;
import dev.vantage.event.Topic;
import dev.vantage.siting.Candidate;
import dev.vantage.terrain.Terrain;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * The stateful greedy operator. At a checkpoint's barrier it has seen an exact prefix of the candidates, and hands that
 * to the {@link PlanWorker}. It sends the result just before a later barrier, so a revision is one transaction. A
 * bounded job takes no checkpoints, keeps no state, and plans once, at its end.
 */
final class PlanOperator extends AbstractStreamOperator<Message>
        implements OneInputStreamOperator<Change, Message>, BoundedOneInput {
    /** The one key under which all of the plan's state lies. */
    static final Integer KEY = 0;

    private final Settings settings;
    private final Pipeline.Mode mode;

    private transient Terrain terrain;
    private transient PlanWorker worker;
    private transient Inbox inbox;
    private transient Map<Integer, Long> offsets;
    private transient @Nullable PlanState state;
    private transient @Nullable Future<PlanWorker.Result> running;
    private transient volatile @Nullable CoverageEvent last;
    private transient long revision;
    private transient long rejected;

    /** Whether anything has arrived since the last cut. */
    private transient boolean news;

    PlanOperator(Settings settings, Pipeline.Mode mode) {
        this.settings = settings;
        this.mode = mode;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        state = mode.bounded() ? null : new PlanState(context);
    }

    @Override
    public void open() throws Exception {
        terrain = Fatal.ifUsersFault(settings::openTerrain);
        offsets = new TreeMap<>();
        news = true;
        setCurrentKey(KEY);
        PlanState saved = state;
        Map<Mark.Key, Mark> sent = saved == null ? Map.of() : Fatal.ifUsersFault(() -> resume(saved));
        String spill = Objects.requireNonNullElse(
                settings.resources().spillFolder(),
                getContainingTask().getEnvironment().getTaskManagerInfo().getTmpDirectories()[0]);
        worker = Fatal.ifUsersFault(() -> new PlanWorker(settings, mode, terrain, Path.of(spill), sent));
        inbox = new Inbox(worker.shelf(), settings.resources().maxCandidates(), Budget.forCandidates());
        if (saved != null) {
            saved.eachCandidate(inbox::restore);
        }
        MetricGroup metrics = getMetricGroup().addGroup("vantage");
        metrics.gauge("candidates", inbox::candidates);
        metrics.gauge("rejected", () -> rejected);
        metrics.gauge(
                "sites",
                () -> Optional.ofNullable(last).map(CoverageEvent::sites).orElse(0));
        metrics.gauge(
                "coverage",
                () -> Optional.ofNullable(last).map(CoverageEvent::coverage).orElse(0.0));
        metrics.gauge("repairMillis", worker::repairMillis);
        metrics.gauge("spilledBytes", worker.shelf()::spilledBytes);
        metrics.gauge("recomputedViewsheds", worker.shelf()::recomputed);
    }

    /** Restores the counters, and returns what the topics are known to hold. */
    private Map<Mark.Key, Mark> resume(PlanState saved) throws Exception {
        Optional<PlanState.Head> head = saved.head();
        if (head.isPresent()) {
            settings.checkContinues(head.get().basis(), "The saved state");
            if (!head.get().candidatesId().equals(mode.inheritance().candidatesId())) {
                throw new InputException(
                        "The saved state belongs to another topic " + Topic.CANDIDATES.of(mode.name())
                                + ": that of another broker, or one that was deleted. Use the same --kafka and --name, or start without that state.");
            }
            revision = head.get().revision();
            rejected = head.get().rejected();
            offsets.putAll(head.get().offsets());
        }
        Inheritance topics = mode.inheritance();
        if (!head.map(PlanState.Head::submission).orElse("").equals(topics.submission())
                && revision != topics.revision()) {
            revision = Math.max(revision, topics.revision());
            for (Mark.Key key : Stream.concat(saved.marks().keySet().stream(), topics.keys().stream())
                    .toList()) {
                saved.put(key, Mark.UNKNOWN);
            }
        }
        return saved.marks();
    }

    @Override
    public void processElement(StreamRecord<Change> element) throws Exception {
        Change change = element.getValue();
        Change.Origin origin = change.origin();
        news = true;
        offsets.merge(origin.partition(), origin.offset() + 1, Math::max);
        if (change instanceof Change.Rejected bad) {
            reject(origin, bad.message());
        } else if (change instanceof Change.Withdrawn withdrawn && !inbox.isStale(withdrawn.id(), origin)) {
            inbox.withdraw(withdrawn);
            if (state != null) {
                state.withdraw(withdrawn.id());
            }
        } else if (change instanceof Change.Seen seen
                && !inbox.isStale(seen.candidate().id(), origin)) {
            admit(seen);
        }
    }

    private void admit(Change.Seen seen) throws Exception {
        Optional<String> refusal = inbox.refusal(seen.candidate());
        if (refusal.isEmpty()) {
            inbox.put(seen);
            if (state != null) {
                state.put(seen.candidate());
            }
        } else if (mode.bounded()) {
            throw new InputException(refusal.get());
        } else {
            Candidate candidate = seen.candidate();
            Change.Origin origin = seen.origin();
            byte[] payload = CandidateEvent.at(candidate.id(), candidate.x(), candidate.y());
            reject(
                    origin,
                    new Incoming(candidate.id().getBytes(UTF_8), payload, origin.partition(), origin.offset(), 0)
                            .rejected(refusal.get()));
        }
    }

    private void reject(Change.Origin origin, Message message) {
        rejected++;
        if (origin.offset() >= mode.inheritance().rejectedBefore().getOrDefault(origin.partition(), 0L)) {
            output.collect(new StreamRecord<>(message));
        }
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpoint) throws Exception {
        if (running != null && running.isDone()) {
            publish(running);
        }
        if (running == null && news) {
            running = cut();
        }
    }

    @Override
    public void endInput() throws Exception {
        if (running != null) {
            publish(running);
        }
        if (news) {
            publish(cut());
        }
    }

    private Future<PlanWorker.Result> cut() {
        news = false;
        return worker.submit(
                inbox.take(), new Summaries.Prefix(inbox.candidates(), rejected, new TreeMap<>(offsets)), revision + 1);
    }

    private void publish(Future<PlanWorker.Result> repair) throws Exception {
        PlanWorker.Result done = Fatal.ifUsersFault(repair::get);
        Reviser.Revision result = done.revision();
        running = null;
        result.messages().forEach(message -> output.collect(new StreamRecord<>(message)));
        if (state != null) {
            setCurrentKey(KEY);
            for (Map.Entry<Mark.Key, Optional<Mark>> mark : result.marks().entrySet()) {
                if (mark.getValue().isPresent()) {
                    state.put(mark.getKey(), mark.getValue().get());
                } else {
                    state.remove(mark.getKey());
                }
            }
        }
        CoverageEvent event = done.summary().apply(!news);
        revision = event.revision();
        output.collect(new StreamRecord<>(Message.of(Topic.COVERAGE, mode.name(), event)));
        last = event;
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        if (state != null) {
            state.put(new PlanState.Head(
                    settings.fixed(),
                    mode.inheritance().submission(),
                    mode.inheritance().candidatesId(),
                    revision,
                    rejected,
                    offsets));
        }
    }

    @Override
    public void close() throws Exception {
        try (Terrain openTerrain = terrain;
                PlanWorker openWorker = worker) {
            super.close();
        }
    }
}
