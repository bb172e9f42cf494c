package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vantage.event.Json;
import dev.vantage.pipeline.Scenario;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The job jar on the standalone cluster of deploy/, whose processes die in mid-stream. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
class ClusterTest {
    private static final Path JAR = Cli.ROOT.resolve("jobs/pipeline/target/vantage-job.jar");
    private static final Path FLINK = Cli.ROOT.resolve("deploy/target/classpath");
    private static final int RECORDS = 1500;

    private final int kafkaPort = Cli.freePort();
    private final int flinkPort = Cli.freePort();
    private final int rpcPort = Cli.freePort();
    private Path folder;
    private Scenario scenario;

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        assumeTrue(
                Files.exists(JAR) && Files.exists(FLINK),
                "The job jar and the cluster's class path are made by mvn verify");
        folder = temporary;
        scenario = new Scenario(folder, 10, RECORDS);
        cluster("start");
    }

    @AfterAll
    void stop() throws Exception {
        if (folder != null) {
            for (String process : List.of("taskmanager1", "taskmanager2", "jobmanager", "broker")) {
                kill(process);
            }
        }
    }

    @Test
    void jobSpansBothWorkersAndOutlivesOne() throws Exception {
        assertThat(FLINK).content().doesNotContain("vantage-", "kafka");
        Outside plan = plan("worker");
        String job = submit(plan);
        inMidStream(plan, () -> {
            kill("taskmanager1");
            return cluster("start", "taskmanager1");
        });
        for (String worker : List.of("taskmanager1", "taskmanager2")) {
            assertThat(folder.resolve("cluster/" + worker + ".log")).content().contains("Viewshed code path");
        }
        assertThat(planMetrics(job))
                .contains(
                        "vantage.candidates",
                        "vantage.rejected",
                        "vantage.sites",
                        "vantage.coverage",
                        "vantage.repairMillis",
                        "vantage.viewshedsPerSecond",
                        "vantage.tileCacheHits");
        Cli.ok("export", plan.options(), "--out", folder.resolve("live"));
        Cli.ok(
                "site",
                "--terrain",
                scenario.store,
                Scenario.OPTIONS,
                "--candidates",
                Files.writeString(folder.resolve("list.csv"), scenario.csv()),
                "--out",
                folder.resolve("once"));
        assertThat(folder.resolve("live/sites.csv")).hasSameTextualContentAs(folder.resolve("once/sites.csv"));
        cluster("flink", "cancel", job);
    }

    @Test
    void jobOutlivesItsBroker() throws Exception {
        slow();
        Outside plan = plan("broker");
        String job = submit(plan);
        inMidStream(plan, () -> {
            kill("broker");
            return cluster("start", "broker");
        });
        cluster("flink", "cancel", job);
    }

    @Test
    void savepointResumesAtAnotherParallelismButNotWithAnotherSight() throws Exception {
        slow();
        Outside plan = plan("savepoint");
        List<String> args = Cli.words("--terrain", scenario.store.toUri(), plan.options(), Scenario.OPTIONS);
        List<String> jobs =
                new ArrayList<>(List.of(find("JobID (\\w+)", cluster("flink", "run", "--detached", JAR, args))));
        inMidStream(plan, () -> {
            String savepoint = find("Path: (\\S+)", cluster("flink", "stop", jobs.get(0)));
            assertThat(Cli.refused(submitWords(plan), "--savepoint", savepoint, "--refraction", 0.25))
                    .contains("--refraction 0.13 (now 0.25)");
            return jobs.add(submit(plan, "--savepoint", savepoint, "--parallelism", 1));
        });
        cluster("flink", "cancel", jobs.get(1));
    }

    /** The names of all the job's metrics, once Flink has fetched the plan's. */
    private String planMetrics(String job) {
        return await().atMost(Cli.PATIENCE)
                .until(
                        () -> {
                            StringBuilder names = new StringBuilder();
                            for (JsonNode vertex : rest("jobs/" + job).get("vertices")) {
                                names.append(rest("jobs/" + job + "/vertices/"
                                        + vertex.get("id").asText() + "/metrics"));
                            }
                            return names.toString();
                        },
                        names -> names.contains("vantage.sites") && names.contains("vantage.viewsheds"));
    }

    private JsonNode rest(String path) throws IOException {
        try (InputStream in =
                URI.create("http://127.0.0.1:" + flinkPort + "/" + path).toURL().openStream()) {
            return Json.read(in.readAllBytes(), JsonNode.class);
        }
    }

    private static void slow() {
        assumeTrue(System.getProperty("vantage.faults").equals("all"), "Runs with -Dvantage.faults=all");
    }

    /** The fault strikes while some records are in the plan, some are on their way, and some are yet to come. */
    private void inMidStream(Outside plan, Callable<?> fault) throws Exception {
        plan.publish(scenario.records.subList(0, RECORDS / 3));
        plan.awaitRecords(1, false);
        plan.publish(scenario.records.subList(RECORDS / 3, 2 * RECORDS / 3));
        fault.call();
        plan.awaitRecords(1, false);
        plan.publish(scenario.records.subList(2 * RECORDS / 3, RECORDS));
        plan.verify(scenario, Scenario.STOP);
    }

    private Outside plan(String name) {
        return new Outside("127.0.0.1:" + kafkaPort, name);
    }

    private List<String> submitWords(Outside plan) {
        return Cli.words(
                "submit",
                "--flink",
                "http://127.0.0.1:" + flinkPort,
                "--jar",
                JAR,
                "--terrain",
                scenario.store,
                plan.options(),
                Scenario.OPTIONS);
    }

    private String submit(Outside plan, Object... more) {
        return find("Job (\\w+)", Cli.ok(submitWords(plan), Cli.words(more)).out());
    }

    private static String find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(text))
                .group(1);
    }

    private void kill(String name) throws Exception {
        Path pid = folder.resolve("cluster/" + name + ".pid");
        if (Files.exists(pid)) {
            ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).ifPresent(ProcessHandle::destroyForcibly);
            await().atMost(Cli.PATIENCE).until(() -> cluster("status", name).contains("stopped"));
        }
    }

    private String cluster(Object... args) throws Exception {
        Path log = folder.resolve("script.out");
        ProcessBuilder script = new ProcessBuilder(
                        Cli.words("bash", Cli.ROOT.resolve("deploy/cluster"), Cli.words(args)))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        script.environment()
                .putAll(Map.of(
                        "CLUSTER_DIR",
                        folder.resolve("cluster").toString(),
                        "KAFKA_PORT",
                        "" + kafkaPort,
                        "FLINK_PORT",
                        "" + flinkPort,
                        "RPC_PORT",
                        "" + rpcPort,
                        "FLINK_CLASSPATH",
                        Files.readString(FLINK),
                        "BROKER_CLASSPATH",
                        Cli.CLASSPATH,
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "JAVA_TOOL_OPTIONS",
                        "-XX:TieredStopAtLevel=1"));
        Process process = script.start();
        boolean succeeded = process.waitFor(Cli.PATIENCE.toSeconds(), TimeUnit.SECONDS) && process.exitValue() == 0;
        process.destroyForcibly();
        assertThat(succeeded).as(Files.readString(log)).isTrue();
        return Files.readString(log);
    }
}
