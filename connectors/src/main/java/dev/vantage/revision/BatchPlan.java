package dev.vantage.revision;

import dev.vantage.HeapBudget;
import dev.vantage.InputException;
import dev.vantage.WorkerPool;
import dev.vantage.event.CandidateRecord;
import dev.vantage.event.Origin;
import dev.vantage.event.OutputRecord;
import dev.vantage.event.PartitionClocks;
import dev.vantage.event.PlanView;
import dev.vantage.event.Topic;
import dev.vantage.propose.ProposedCell;
import dev.vantage.propose.Proposer;
import dev.vantage.siting.Candidate;
import dev.vantage.siting.Effort;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.PlaceOrder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes one plan in this process: add candidates, and then {@link #finish}. It computes on several threads, but is
 * itself for one. An interrupt ends any call with a {@link java.util.concurrent.CancellationException}.
 */
public final class BatchPlan implements Closeable {
    /** Records are sorted by place this many at a time. */
    private static final int BATCH = 1 << 15;

    private final int threads;
    private final boolean byRegions;
    private final @Nullable Proposer ownProposer;
    private final ProgressListener listener;
    private final PlanEngine engine;
    private final CandidateChecker checker;
    private final PartitionClocks clocks = new PartitionClocks();
    private final List<Unchecked> batch = new ArrayList<>();

    /** The plan is rebuilt from its output records, as any consumer would. */
    private final PlanView view = new PlanView();

    private record Unchecked(CandidateRecord record, Origin origin) {}

    public BatchPlan(Terrain terrain, PlanSettings settings, int threads, ProgressListener listener)
            throws IOException {
        this.threads = threads;
        this.byRegions = settings.hasRegions();
        this.ownProposer = settings.proposer(terrain).orElse(null);
        this.listener = listener;
        this.checker = new CandidateChecker(terrain, settings);
        this.engine = new PlanEngine(
                terrain,
                settings,
                PublishedPlan.NONE,
                new PlanEngine.Host(
                        HeapBudget.WHOLE,
                        Path.of(System.getProperty("java.io.tmpdir")),
                        listener,
                        CandidateJournal.NONE));
    }

    /** Takes a record as the candidates topic would hold it. Those of one partition must come in order. */
    public void add(CandidateRecord record) {
        batch.add(new Unchecked(record, clocks.originOf(record)));
        if (batch.size() == BATCH) {
            takeBatch();
        }
    }

    /** Takes a candidate that already stands on the terrain. The caller holds it anyway, so no limit applies. */
    public void add(Candidate candidate) {
        engine.register().restore(Origin.NONE, candidate);
    }

    /** Takes all that a proposer finds. Without regions, each thread computes a district's viewsheds while its terrain is at hand. */
    public void propose(Proposer proposer) {
        List<Integer> districts =
                IntStream.range(0, proposer.districts()).boxed().toList();
        WorkerPool.share(
                districts,
                threads,
                byRegions ? done -> listener.advanced(ProgressListener.Stage.PROPOSE, done) : done -> {},
                mine -> mine.forEach(district -> {
                    long start = System.nanoTime();
                    List<ProposedCell> spots = proposer.district(district);
                    listener.spent(ProgressListener.Stage.PROPOSE, System.nanoTime() - start);
                    spots.forEach(spot -> proposer.candidates(spot)
                            .forEach(candidate -> compute(new Change.Checked(Origin.NONE, candidate))));
                }));
    }

    /** Greedy's plan of all that was added, with its rejects. */
    public PlanView finish() {
        return finish(Completion.THOROUGH);
    }

    /** The best plan that a search with this effort finds, with its proof and its rejects. */
    public PlanView finishRefined(Effort effort) {
        return finish(Completion.refined(effort));
    }

    private PlanView finish(Completion completion) {
        Revision revision = revise(completion);
        revision.records().forEach(view::apply);
        view.apply(OutputRecord.of(Topic.COVERAGE, "", revision.summary().event(true)));
        return view;
    }

    private Revision revise(Completion completion) {
        takeBatch();
        if (ownProposer != null) {
            propose(ownProposer);
        }
        Cut all = engine.cut();
        return engine.revise(byRegions ? engine.survivorsOf(all, threads) : all, 1, completion);
    }

    private void takeBatch() {
        List<Change.Checked> checked = Collections.synchronizedList(new ArrayList<>());
        WorkerPool.forEach(batch, threads, next -> {
            Change change = checker.check(next.record, next.origin);
            if (change instanceof Change.Checked candidate) {
                checked.add(candidate);
            } else {
                accept(change);
            }
        });
        batch.clear();
        WorkerPool.forEach(
                PlaceOrder.sorted(checked, change -> change.candidate().observer()), threads, this::compute);
    }

    /** With regions, a viewshed waits until the turn of its region. */
    private void compute(Change.Checked change) {
        accept(byRegions ? change : change.computeWith(engine::timedViewshed));
    }

    /** A plan that left out good candidates for want of room would be wrong, so that ends the run. */
    private synchronized void accept(Change change) {
        engine.accept(change).ifPresent(reject -> {
            if (!(change instanceof Change.Rejected)) {
                throw new InputException(reject.event().reason());
            }
            view.apply(reject.message(null));
        });
    }

    @Override
    public void close() throws IOException {
        engine.close();
    }
}
