package dev.vantage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vantage.event.Topic;
import dev.vantage.pipeline.Scenario;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The job jar on a session cluster. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@DisabledOnOs(OS.WINDOWS)
@LongTest
class ClusterTest {
    private Path folder;
    private Cluster cluster;
    private Scenario scenario;

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        cluster = new Cluster(folder);
        scenario = new Scenario(folder, 10, 600);
        cluster.script("start");
    }

    @AfterAll
    void stop() throws Exception {
        if (cluster != null) {
            cluster.close();
        }
    }

    @Test
    void jobSpansBothWorkersWarnsItsSubmitterAndLeavesNothingBehind() throws Exception {
        assertThat(Cluster.FLINK).content().doesNotContain("vantage-", "kafka");
        Outside plan = cluster.plan("session");
        plan.create(Topic.CANDIDATES, 1, Map.of());
        Cli submitted = Cli.ok(cluster.submitCommand(plan, scenario.store));
        String job = Cluster.find("Job (\\w+)", submitted.out());
        assertThat(submitted.err()).contains("warning: session.candidates", "candidates will expire");
        plan.publish(scenario.records);
        plan.verify(scenario, Scenario.STOP);

        assertThat(planMetrics(job))
                .contains(
                        "vantage.candidates",
                        "vantage.rejected",
                        "vantage.sites",
                        "vantage.coverage",
                        "vantage.repairMillis",
                        "vantage.viewshedsPerSecond",
                        "vantage.tileCacheHits");
        assertThat(Cli.refused(cluster.submitCommand(plan, scenario.store))).contains("Another job is running");

        cluster.cancel(job);
        for (String worker : Cluster.WORKERS) {
            assertThat(cluster.resolve(worker + ".log")).content().contains("Viewshed code path");
            await().atMost(Cli.PATIENCE).untilAsserted(() -> {
                assertThat(jcmd(worker, "Thread.print"))
                        .contains("flink-pekko")
                        .doesNotContain("\"kafka-", "\"vantage-");
                assertThat(jcmd(worker, "GC.class_histogram"))
                        .contains("java.lang.String")
                        .doesNotContain("TileCache$Key");
            });
        }
    }

    /** Flink fixes the job's id in application mode with high availability, where each new JobManager runs main again. */
    @Test
    void mainWithAFixedJobIdOutlastsABrokerThatIsDown() throws Exception {
        Outside plan = cluster.plan("failover");
        String job = "a".repeat(32);
        cluster.kill("broker");
        try {
            cluster.script(
                    "flink",
                    "run",
                    "--detached",
                    "-D$internal.pipeline.job-id=" + job,
                    Cluster.JAR,
                    "--terrain",
                    scenario.store.toUri(),
                    plan.options(),
                    Scenario.OPTIONS);
        } finally {
            cluster.script("start", "broker");
        }
        plan.awaitRecords(0, true);
        plan.publish(scenario.records);
        plan.verify(scenario, Scenario.STOP);

        String savepoint = cluster.stop(job);
        assertThat(Cli.refused(
                        cluster.submitCommand(plan, scenario.store), "--savepoint", savepoint, "--refraction", 0.25))
                .contains("--refraction 0.13 (now 0.25)");
    }

    private String jcmd(String worker, String command) throws Exception {
        Process jcmd = new ProcessBuilder(Cli.words(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd"), cluster.pid(worker), command))
                .redirectErrorStream(true)
                .start();
        return new String(jcmd.getInputStream().readAllBytes(), UTF_8);
    }

    /** The names of all the job's metrics, once Flink has fetched the plan's. */
    private String planMetrics(String job) {
        return await().atMost(Cli.PATIENCE)
                .until(
                        () -> {
                            StringBuilder names = new StringBuilder();
                            for (JsonNode vertex : cluster.rest("jobs/" + job).get("vertices")) {
                                names.append(cluster.rest("jobs/" + job + "/vertices/"
                                        + vertex.get("id").asText() + "/metrics"));
                            }
                            return names.toString();
                        },
                        names -> names.contains("vantage.sites") && names.contains("vantage.viewsheds"));
    }
}
