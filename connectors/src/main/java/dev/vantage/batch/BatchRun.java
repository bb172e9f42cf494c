package dev.vantage.batch;

import dev.vantage.event.CandidateRecord;
import dev.vantage.event.PlanView;
import dev.vantage.event.RejectedEvent;
import dev.vantage.propose.Proposer;
import dev.vantage.revision.BatchPlan;
import dev.vantage.revision.PlanSettings;
import dev.vantage.revision.ProgressListener;
import dev.vantage.siting.Effort;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One plan of site lists and proposals, which has been checked to fit in memory. */
public final class BatchRun {
    private final Terrain terrain;
    private final PlanSettings settings;
    private final SiteListRecords lists;
    private final List<CandidateRecord> others;
    private final @Nullable Proposer proposer;
    private final @Nullable Effort effort;

    /**
     * Throws {@link InputException} if the heap is too small.
     *
     * @param others candidates that are in no file. Their partition comes after those of the lists
     * @param proposer null if nothing is proposed
     * @param effort null for greedy's plan
     */
    public BatchRun(
            Terrain terrain,
            PlanSettings settings,
            SiteListRecords lists,
            List<CandidateRecord> others,
            @Nullable Proposer proposer,
            @Nullable Effort effort)
            throws IOException {
        this.terrain = terrain;
        this.settings = settings;
        this.lists = lists;
        this.others = others;
        this.proposer = proposer;
        this.effort = effort;
        if (settings.resources().spillFolder() != null) {
            var unused = Preflight.checkedSpillFolder(settings);
        }
        if (effort != null) {
            Preflight.checkMemoryToRefine(terrain, settings, candidates());
        } else {
            Preflight.checkMemory(terrain, settings, candidates());
        }
    }

    /** About how many candidates the plan will have. */
    public long candidates() {
        return lists.candidates() + others.size() + (proposer == null ? 0 : proposer.expected());
    }

    /** Makes the plan. Its rejects are both the rows that could not be read and the candidates that could not stand. */
    public FinishedPlan plan(int threads, ProgressListener progress) throws IOException {
        PlanView plan;
        try (BatchPlan batch = new BatchPlan(terrain, settings, threads, progress)) {
            lists.into(batch::add);
            others.forEach(batch::add);
            if (proposer != null) {
                batch.propose(proposer);
            }
            plan = effort == null ? batch.finish() : batch.finishRefined(effort);
        }
        List<RejectedEvent> rejected = Stream.concat(lists.badRows().stream(), plan.rejected().stream())
                .sorted(Comparator.comparingInt(RejectedEvent::partition).thenComparingLong(RejectedEvent::offset))
                .toList();
        return new FinishedPlan(
                plan, plan.whole().orElseThrow().plusRejected(lists.badRows().size()), rejected);
    }
}
