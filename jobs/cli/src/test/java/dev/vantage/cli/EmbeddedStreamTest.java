package dev.vantage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vantage.embedded.Broker;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.kafka.Topics;
import dev.vantage.pipeline.Scenario;
import dev.vantage.siting.StopRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedStreamTest extends StreamContract {
    private static Broker broker;

    @BeforeAll
    static void startBroker(@TempDir Path logs) throws IOException {
        Cli.ok("--version");
        broker = new Broker(logs, 0, Map.of());
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Override
    String broker() {
        return broker.address();
    }

    @Test
    @LongTest
    void clientsPublishWatchAndRefineAndANewJobTakesThePlanOver() throws Exception {
        Scenario scenario = new Scenario(folder, 6, 600);
        Outside plan = new Outside(broker(), "clients");
        List<String> run = Cli.words("run", "--no-map", "--terrain", scenario.store, plan.options());
        Path list = Files.writeString(folder.resolve("list.csv"), scenario.csv());
        try (Running first = new Running(run, Scenario.OPTIONS)) {
            plan.awaitRecords(0, true);
            try (Running watch = new Running("watch", "--json", plan.options())) {
                Cli.ok("publish", list, plan.options());
                Cli.ok("export", plan.options(), "--wait", "--refine", "--out", folder.resolve("refined"));
                assertThat(Cli.refused(run, Scenario.OPTIONS)).contains("Another job is running");
                assertThat(watch.stop()
                                .out()
                                .lines()
                                .map(line -> Json.read(line.getBytes(UTF_8), CoverageEvent.class)
                                        .candidates()))
                        .endsWith(scenario.csv().lines().count() - 1);
            }
            plan.publish(scenario.records);
            plan.awaitRecords((int) scenario.csv().lines().count() - 1 + scenario.records.size(), true);
        }
        Cli.ok(
                "site",
                "--terrain",
                scenario.store,
                Scenario.OPTIONS,
                "--candidates",
                list,
                "--refine",
                "--out",
                folder.resolve("once"));
        assertThat(folder.resolve("refined/sites.csv")).hasSameTextualContentAs(folder.resolve("once/sites.csv"));

        assertThat(Cli.refused(run, "--height", 20, "--radius", "2km")).contains("--radius 1500 (now 2000)");
        try (Running second = new Running(run, Scenario.OPTIONS, "--max-sites", 4)) {
            await().atMost(Cli.PATIENCE).untilAsserted(() -> scenario.verify(plan.output(), new StopRule(0.8, 4, 1)));
        }
    }

    @Test
    @LongTest
    void runProposesBesideTheTopicAndARestartUndoesNoWithdrawalOrPin() throws Exception {
        Scenario scenario = new Scenario(folder, 1, 2);
        Outside plan = new Outside(broker(), "proposing");
        List<String> options = Cli.words(
                "--terrain",
                scenario.store,
                Scenario.OPTIONS,
                "--block",
                100,
                "--per-block",
                2,
                "--redundancy",
                2,
                "--propose");
        List<String> run = Cli.words("run", "--no-map", plan.options(), options);
        Cli.ok("site", options, "--out", folder.resolve("once"));
        List<String> ids = Files.readAllLines(folder.resolve("once/sites.csv")).stream()
                .map(row -> row.split(",", -1)[1])
                .toList();
        int proposed = (int) Json.read(Files.readAllBytes(folder.resolve("once/summary.json")), CoverageEvent.class)
                .candidates();
        Path edits = Files.writeString(
                folder.resolve("edits.csv"),
                "id,x,y,withdrawn,pinned\n" + ids.get(1) + ",,,yes,\n" + ids.get(2) + "," + Scenario.GRID.x(50) + ","
                        + Scenario.GRID.y(50) + ",,yes\n");
        try (Running first = new Running(run)) {
            plan.awaitRecords(proposed, true);
            Cli.ok("publish", edits, plan.options());
        }
        Path log = folder.resolve("second.log");
        Process second = Cli.spawn(log, run);
        try {
            await().atMost(Cli.PATIENCE).until(() -> Files.readString(log).contains(" new candidates"));
            Cli.ok("export", plan.options(), "--wait", "--out", folder.resolve("live"));
        } finally {
            second.destroyForcibly().waitFor();
        }
        assertThat(log).content().contains("Proposed 0 new candidates");
        Cli.ok("site", options, "--candidates", edits, "--out", folder.resolve("once"));
        assertThat(folder.resolve("live/sites.csv"))
                .hasSameTextualContentAs(folder.resolve("once/sites.csv"))
                .content()
                .contains("pinned")
                .doesNotContain(ids.get(1) + ",");
        assertThat(folder.resolve("live/coverage.tif")).hasSameBinaryContentAs(folder.resolve("once/coverage.tif"));
    }

    @Test
    void existingTopicIsRespectedAndAWrongPolicyIsPointedOut() throws Exception {
        KafkaAccess kafka = new KafkaAccess(broker(), "existing", Map.of());
        try (Admin admin = Admin.create(kafka.properties());
                Topics topics = new Topics(kafka)) {
            admin.createTopics(List.of(new NewTopic("existing.sites", 2, (short) 1)))
                    .all()
                    .get();
            topics.create(new Topics.Layout(3, 1));
            await().ignoreExceptions()
                    .untilAsserted(() -> assertThat(admin.describeTopics(List.of("existing.sites", "existing.tiles"))
                                    .allTopicNames()
                                    .get()
                                    .values())
                            .extracting(
                                    topic -> topic.name() + topic.partitions().size())
                            .containsExactlyInAnyOrder("existing.sites2", "existing.tiles3"));
            assertThat(topics.warnings())
                    .singleElement()
                    .asString()
                    .contains("existing.sites has cleanup.policy=delete");
        }
    }

    @Test
    void exportOfAPlanThatDoesNotExistSaysSo() {
        assertThat(Cli.refused("export", "--kafka", broker(), "--name", "nobody", "--out", folder))
                .contains("has no topic nobody.coverage");
    }
}
