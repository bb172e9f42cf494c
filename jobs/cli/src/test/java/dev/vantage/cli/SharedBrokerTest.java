package dev.vantage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.vantage.embedded.Broker;
import dev.vantage.event.CandidateRecord;
import dev.vantage.event.SiteEvent;
import dev.vantage.event.Topic;
import dev.vantage.kafka.PlanLease;
import dev.vantage.kafka.Topics;
import dev.vantage.pipeline.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plan on someone else's broker, where other clients write and an administrator changes the topics. */
@LongTest
class SharedBrokerTest {
    private static final String WEST = "{\"x\":502000,\"y\":4897000}";
    private static final String EAST = "{\"x\":510000,\"y\":4897000}";

    private static Broker broker;

    @TempDir
    Path folder;

    private Scenario scenario;

    /** Refuses what some managed brokers do, for the plan named "managed". */
    public static final class NoSegmentBytes implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (topic.topic().startsWith("managed.") && topic.configs().containsKey("segment.bytes")) {
                throw new PolicyViolationException("segment.bytes may not be set");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void startBroker(@TempDir Path logs) throws IOException {
        Cli.ok("--version");
        broker = new Broker(logs, 0, Map.of("create.topic.policy.class.name", NoSegmentBytes.class.getName()));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void makeTerrain() throws IOException {
        scenario = new Scenario(folder, 3, 900);
    }

    private Outside plan(String name) {
        return new Outside(broker.address(), name);
    }

    private List<String> run(Outside plan) {
        return Cli.words("run", "--no-map", "--terrain", scenario.store, Scenario.OPTIONS, plan.options());
    }

    private List<String> export(Outside plan) {
        return Cli.words("export", plan.options(), "--out", folder.resolve("plan"));
    }

    private List<String> exportedIds() throws IOException {
        try (Stream<String> rows = Files.lines(folder.resolve("plan/sites.csv"))) {
            return rows.skip(1).map(row -> row.split(",", 3)[1]).toList();
        }
    }

    @Test
    void lastRecordWinsAcrossPartitionersAddedPartitionsAndAReplay() throws Exception {
        Outside plan = plan("order");
        Path quickDiscovery =
                Files.writeString(folder.resolve("kafka.properties"), "partition.discovery.interval.ms=300");
        try (Running run = new Running(run(plan), "--partitions", 3, "--kafka-config", quickDiscovery)) {
            plan.awaitRecords(0, true);
            plan.publish(scenario.records.subList(0, 300));
            plan.publishAsLibrdkafka(scenario.records.subList(300, 600));
            plan.addPartitionsUpTo(4);
            plan.publish(scenario.records.subList(600, 900));
            plan.verify(scenario, Scenario.STOP);
        }
        int before = plan.revisions().size();
        try (Running replay = new Running(run(plan))) {
            await().atMost(Cli.PATIENCE).until(() -> plan.revisions().size() > before);
            plan.verify(scenario, Scenario.STOP);
        }
    }

    @Test
    void everyTopicThatWouldLoseRecordsIsPointedOut() {
        Outside plan = plan("settings");
        plan.create(Topic.CANDIDATES, 2, Map.of("retention.ms", "-1", "retention.bytes", "5000000000"));
        plan.create(Topic.COVERAGE, 1, Map.of());
        plan.create(Topic.SITES, 1, Map.of("cleanup.policy", "compact,delete"));
        plan.create(Topic.TILES, 1, Map.of("cleanup.policy", "compact", "max.message.bytes", "1000"));
        plan.create(Topic.REJECTED, 1, Map.of("cleanup.policy", "compact"));
        try (Topics topics = new Topics(plan.kafka())) {
            assertThat(topics.warnings())
                    .satisfiesExactly(
                            line -> assertThat(line).contains("settings.candidates", "retention.bytes=5000000000"),
                            line -> assertThat(line).contains("settings.candidates", "producers' clocks"),
                            line -> assertThat(line).contains("settings.coverage", "retention.ms=604800000"),
                            line -> assertThat(line).contains("settings.sites", "cleanup.policy=compact,delete"),
                            line -> assertThat(line).contains("settings.tiles", "max.message.bytes=1000"),
                            line -> assertThat(line).contains("settings.rejected", "cleanup.policy=compact"));
        }
    }

    @Test
    void brokerThatRefusesSegmentBytesStillGetsSoundTopics() {
        try (Topics topics = new Topics(plan("managed").kafka())) {
            assertThat(topics.create(new Topics.Layout(2, 1))).hasSize(5);
            assertThat(topics.warnings()).isEmpty();
        }
    }

    @Test
    void truncatedTopicNeedsTheSavedStateOrTheUsersWord() throws Exception {
        Outside plan = plan("truncated");
        List<String> withState = Cli.words(run(plan), "--data", folder.resolve("data"));
        try (Running run = new Running(withState)) {
            plan.awaitRecords(0, true);
            plan.publish(WEST, "expired");
            plan.awaitRecords(1, true);
        }
        deleteRecordsBefore(plan, 1);
        List<Long> revisions = plan.revisions();

        assertThat(Cli.refused(run(plan))).contains("has no saved state", "--allow-truncated");
        assertThat(plan.revisions()).isEqualTo(revisions);

        try (Running run = new Running(withState)) {
            plan.publish(EAST, "kept");
            plan.awaitRecords(2, true);
            assertThat(plan.view().sites()).extracting(SiteEvent::id).containsOnly("expired", "kept");
        }
        plan.publish(EAST, "unread", "left");
        deleteRecordsBefore(plan, 3);
        assertThat(Cli.refused(withState)).contains("that the saved state has not read");

        try (Running run = new Running(run(plan), "--allow-truncated")) {
            plan.awaitRecords(4, true);
            assertThat(plan.view().sites()).extracting(SiteEvent::id).containsOnly("left");
        }
    }

    private static void deleteRecordsBefore(Outside plan, long offset) {
        TopicPartition only = new TopicPartition(plan.kafka().topic(Topic.CANDIDATES), 0);
        plan.administer(admin -> admin.deleteRecords(Map.of(only, RecordsToDelete.beforeOffset(offset)))
                .all());
    }

    @Test
    void exportWaitsForWhatIsHiddenBehindAnOpenTransaction() throws Exception {
        Outside plan = plan("open");
        try (Running run = new Running(run(plan));
                KafkaProducer<byte[], byte[]> other = plan.producer(Map.of("transactional.id", "someone else"))) {
            plan.awaitRecords(0, true);
            other.initTransactions();
            other.beginTransaction();
            plan.send(
                    other,
                    List.of(new CandidateRecord("aborted".getBytes(UTF_8), WEST.getBytes(UTF_8), 0, 0, 0)),
                    record -> 0);
            plan.publish(EAST, "behind");

            assertThat(Cli.refused(export(plan), "--wait", "--timeout", 1)).contains("has a transaction open");

            other.abortTransaction();
            Cli.ok(export(plan), "--wait");
            assertThat(exportedIds()).containsExactly("behind");
        }
    }

    @Test
    void candidatesTopicThatIsMadeAnewIsNotTakenForTheOldOne() throws Exception {
        Outside plan = plan("anew");
        try (Running run = new Running(run(plan))) {
            plan.awaitRecords(0, true);
            plan.publish("?", "old bad", "older bad");
            plan.publish(WEST, "old");
            plan.awaitRecords(3, true);
        }
        plan.administer(admin -> admin.deleteTopics(List.of("anew.candidates")).all());
        plan.create(Topic.CANDIDATES, 1, Map.of("retention.ms", "-1"));
        assertThat(Cli.refused(export(plan), "--wait", "--timeout", 1)).contains("was not ready");
        assertThat(Cli.ok(export(plan)).err()).contains("made from an earlier anew.candidates");

        Running run = new Running(run(plan));
        try (Topics topics = new Topics(plan.kafka())) {
            await().atMost(Cli.PATIENCE).until(topics::isLeased);
            plan.publish("!", "new bad");
            plan.publish(EAST, "new");
            Cli.ok(export(plan), "--wait");
            assertThat(exportedIds()).containsExactly("new");
            assertThat(folder.resolve("plan/rejected.csv"))
                    .content()
                    .contains("'!'")
                    .doesNotContain("'?'");

            plan.administer(
                    admin -> admin.deleteTopics(List.of("anew.candidates")).all());
            plan.create(Topic.CANDIDATES, 1, Map.of("retention.ms", "-1"));
            Cli ended = run.awaitEnd();
            assertThat(ended.code()).isEqualTo(2);
            assertThat(ended.err())
                    .contains("has been made anew since revision")
                    .containsPattern("vantage: .*deleted");
            assertThat(plan.view().sites()).extracting(SiteEvent::id).containsOnly("new");
        } finally {
            run.stop();
        }
    }

    @Test
    void secondJobIsRefusedHoweverSeldomTheFirstTakesACheckpoint() throws Exception {
        Outside plan = plan("twice");
        try (Running first = new Running(run(plan), "--checkpoint-interval", 4000)) {
            plan.awaitRecords(0, true);
            assertThat(Cli.refused(run(plan))).contains("Another job is running");
            // Two jobs that start together pass every check beforehand, and meet only at the lease.
            assertThatThrownBy(() -> PlanLease.acquire(plan.kafka(), "third"))
                    .hasMessageContaining("Another job is running");

            plan.publish(WEST, "a");
            plan.awaitRecords(1, true);
            assertThat(plan.revisions()).containsExactly(1L, 2L);
            assertThat(first.stop().err()).doesNotContain("restarting");
        }
    }

    @Test
    void jobMendsItsTopicsWhenItRestartsByItselfAfterTheBrokerAbortedItsTransaction() throws Exception {
        Outside plan = plan("aborted");
        try (Running run = new Running(run(plan))) {
            plan.awaitRecords(0, true);
            plan.publish(scenario.records.subList(0, 450));
            plan.awaitRecords(450, true);
            String site = plan.view().sites().get(0).id();
            try (KafkaProducer<byte[], byte[]> other = plan.producer(Map.of())) {
                other.send(new ProducerRecord<>("aborted.sites", site.getBytes(UTF_8), null))
                        .get();
            }
            // This is what the broker does to a transaction that has timed out.
            plan.administer(admin ->
                    admin.fenceProducers(List.of("aborted.plan-writer")).all());
            plan.publish(scenario.records.subList(450, 900));
            plan.verify(scenario, Scenario.STOP);
        }
    }
}
