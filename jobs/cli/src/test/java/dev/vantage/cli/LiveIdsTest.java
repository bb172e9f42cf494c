package dev.vantage.cli;

import static dev.vantage.cli.FakeJob.PLACE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vantage.event.RejectedEvent;
import dev.vantage.event.Topic;
import dev.vantage.kafka.LiveIds;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.junit.jupiter.api.Test;

class LiveIdsTest extends WithFakeJob {

    private LiveIds live() {
        return LiveIds.read(plan.kafka(), id -> true, Cli.PATIENCE, () -> {});
    }

    @Test
    void theLastRecordInTimeWinsAcrossPartitions() throws Exception {
        plan.create(2);
        plan.candidate(1, 10L, "gone", PLACE);
        plan.candidate(0, 20L, "gone", null);
        plan.candidate(1, 30L, "back", null);
        plan.candidate(0, 40L, null, "{\"id\":\"back\",\"x\":1,\"y\":1}");
        // The malformed record moves the clock of partition 0 to 90, so the record after it beats the one at 50.
        plan.candidate(1, 50L, "late", null);
        plan.candidate(0, 90L, "other", "{");
        plan.candidate(0, 5L, "late", PLACE);

        assertThat(live()).isEqualTo(new LiveIds(Set.of("back", "late"), true));
        assertThat(LiveIds.read(plan.kafka(), Set.of("late", "gone")::contains, Cli.PATIENCE, () -> {})
                        .ids())
                .containsExactly("late");
    }

    @Test
    void onlyRejectsOfThisVeryTopicCount() throws Exception {
        plan.create(1);
        for (String id : List.of("rejected", "a", "b")) {
            plan.candidate(id, PLACE);
        }
        plan.candidate("a", "{\"withdrawn\":\"yes\"}");
        plan.output(Topic.REJECTED, "rejected", new RejectedEvent("no", 0, 0, "", plan.candidatesId()));
        plan.output(Topic.REJECTED, "a", new RejectedEvent("no", 0, 1, "", "an earlier topic"));
        plan.output(Topic.REJECTED, "b", new RejectedEvent("no", 0, 2, "", null));
        plan.revision(Map.of("rejected", 1, "offsets", Map.of(0, 3), "topic_id", plan.candidatesId()));
        assertThat(live().ids()).containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void rejectsOfTheFirstReleaseCountUnlessTheirRevisionIsOfAnotherTopic() throws Exception {
        plan.create(1);
        plan.candidate("a", PLACE);
        plan.output(Topic.REJECTED, "a", new RejectedEvent("no", 0, 0, "", null));
        plan.revision(Map.of("rejected", 1, "offsets", Map.of(0, 1)));
        assertThat(live().ids()).isEmpty();
        plan.revision(Map.of("rejected", 1, "offsets", Map.of(0, 70)));
        assertThat(live().ids()).containsExactly("a");
    }

    @Test
    void sitesStandInForDeletedRecords() throws Exception {
        plan.create(1);
        for (String id : List.of("site", "withdrawn", "dropped")) {
            plan.candidate(id, PLACE);
            plan.output(Topic.SITES, id, Map.of("id", id));
        }
        plan.output(Topic.SITES, "dropped", null);
        plan.candidate("withdrawn", null);
        plan.candidate("kept", PLACE);
        plan.deleteCandidatesBefore(3);
        assertThat(live()).isEqualTo(new LiveIds(Set.of("site", "kept"), false));
    }

    @Test
    void anOpenTransactionIsAwaitedAndNeverHidesAnId() throws Exception {
        plan.create(1);
        try (KafkaProducer<byte[], byte[]> other = plan.openTransaction("inside")) {
            plan.candidate("behind", PLACE);
            assertThatThrownBy(() -> LiveIds.read(plan.kafka(), id -> true, Duration.ZERO, () -> {}))
                    .hasMessageContaining("open transaction");
            AtomicBoolean committed = new AtomicBoolean();
            LiveIds live = LiveIds.read(plan.kafka(), id -> true, Cli.PATIENCE, () -> {
                if (!committed.getAndSet(true)) {
                    other.commitTransaction();
                }
            });
            assertThat(live.ids()).containsExactlyInAnyOrder("inside", "behind");
        }
    }
}
