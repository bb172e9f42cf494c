package dev.vantage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vantage.event.CandidateEvent;
import dev.vantage.event.CandidateRecord;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.event.PlanView;
import dev.vantage.pipeline.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A seeded run of faults on the standalone cluster. Each strikes in mid-stream, and after each the settled plan must be
 * what {@code site} makes of the live candidates. It runs once plainly, and once with regions and the cluster's own proposals. There are four faults with {@code -Dvantage.faults=quick}, and a hundred with {@code all}.
 */
@DisabledOnOs(OS.WINDOWS)
@LongTest
class FaultRunTest {
    private static final int IDS = 400;
    private static final int BATCH = 60;
    private static final int MAX_PARTITIONS = 7;

    private enum Fault {
        KILL_WORKER,
        KILL_BROKER,
        /** Stops the job with a savepoint, and resumes that at the other parallelism. */
        RESCALE,
        /** Cancels the job, and starts one with no state. */
        REPLAY,
        /** Kills all of Flink, and resumes the last checkpoint. */
        KILL_FLINK,
        /** Cancels the job, and resumes a savepoint that the topics have left behind. */
        OLD_SAVEPOINT,
        ADD_PARTITION
    }

    /** A failed run keeps its folder, for the cluster's logs. */
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final Random random = new Random(13);

    /** The live candidates as rows of a site list. */
    private final Map<String, String> live = new TreeMap<>();

    private final List<String> savepoints = new ArrayList<>();
    private Cluster cluster;
    private Outside plan;
    private Path store;
    private List<String> options;
    private String job;
    private int parallelism = 2;
    private int partitions = 3;
    private int badRecords;

    private List<Fault> faults() {
        return System.getProperty("vantage.faults").equals("all")
                ? random.ints(100, 0, Fault.values().length)
                        .mapToObj(kind -> Fault.values()[kind])
                        .toList()
                : List.of(Fault.KILL_WORKER, Fault.KILL_BROKER, Fault.RESCALE, Fault.REPLAY);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void settledPlanIsSitesAfterEveryFault(boolean withRegions) throws Exception {
        options = withRegions
                ? Cli.words("--region-size", Scenario.REGION_SIZE, "--propose", "--block", 50, "--per-block", 2)
                : List.of();
        try (Cluster started = new Cluster(folder)) {
            cluster = started;
            store = new Scenario(folder, 1, 2).store;
            plan = cluster.plan("faults");
            cluster.script("start");
            submit("--partitions", partitions);
            List<Fault> faults = faults();
            for (int number = 1; number <= faults.size(); number++) {
                publishBatch();
                Thread.sleep(random.nextInt(600));
                publishBatch();
                strike(faults.get(number - 1));
                publishBatch();
                check("after fault " + number + " of " + faults.size() + ", " + faults.get(number - 1));
                if (withRegions && faults.get(number - 1) == Fault.KILL_WORKER) {
                    await().atMost(Cli.PATIENCE)
                            .untilAsserted(() -> assertThat(cluster.viewshedsOfEachRegionTask(job))
                                    .hasSize(parallelism)
                                    .allMatch(count -> count > BATCH / 2));
                }
            }
            if (withRegions) {
                assertThat(Cli.refused(cluster.submitCommand(plan, store), "--savepoint", cluster.stop(job)))
                        .contains("was made with --region-size or --propose");
            }
        }
    }

    private void strike(Fault fault) throws Exception {
        switch (fault) {
            case KILL_WORKER -> killAndStart(List.of(Cluster.WORKERS.get(random.nextInt(2))));
            case KILL_BROKER -> killAndStart(List.of("broker"));
            case RESCALE -> {
                savepoints.add(cluster.stop(job));
                parallelism = 3 - parallelism;
                submit("--savepoint", savepoints.get(savepoints.size() - 1));
            }
            case REPLAY -> {
                cluster.cancel(job);
                submit();
            }
            case KILL_FLINK -> {
                killAndStart(Cli.words("jobmanager", Cluster.WORKERS));
                submit("--savepoint", lastCheckpoint());
            }
            case OLD_SAVEPOINT -> {
                cluster.cancel(job);
                submit(
                        savepoints.isEmpty()
                                ? List.of()
                                : List.of("--savepoint", savepoints.get(random.nextInt(savepoints.size()))));
            }
            case ADD_PARTITION -> {
                if (partitions < MAX_PARTITIONS) {
                    plan.addPartitionsUpTo(++partitions);
                } else {
                    killAndStart(Cli.words("broker", Cluster.WORKERS));
                }
            }
        }
    }

    private void killAndStart(List<String> processes) throws Exception {
        for (String process : processes) {
            cluster.kill(process);
        }
        cluster.script("start", processes);
    }

    private void submit(Object... more) {
        job = cluster.submit(plan, store, "--parallelism", parallelism, options, Cli.words(more));
    }

    private Path lastCheckpoint() throws IOException {
        try (Stream<Path> folders = Files.list(cluster.resolve("checkpoints").resolve(job))) {
            return folders.filter(checkpoint -> Files.exists(checkpoint.resolve("_metadata")))
                    .max(Comparator.comparingLong(checkpoint ->
                            Long.parseLong(checkpoint.getFileName().toString().substring("chk-".length()))))
                    .orElseThrow();
        }
    }

    /** Candidates, withdrawals and bad records, through either partitioner, so that an id's records lie in several partitions. */
    private void publishBatch() {
        List<CandidateRecord> records = new ArrayList<>();
        for (int i = 0; i < BATCH; i++) {
            String id = "c" + random.nextInt(IDS);
            int kind = random.nextInt(20);
            String value = null;
            if (kind == 0) {
                value = "not JSON";
                badRecords++;
            } else if (kind < 7) {
                live.remove(id);
            } else {
                double x = Scenario.GRID.x(random.nextInt(Scenario.GRID.cols()));
                double y = Scenario.GRID.y(1 + random.nextInt(Scenario.GRID.rows() - 1));
                value = new String(CandidateEvent.at(id, x, y), UTF_8);
                live.put(id, id + "," + x + "," + y);
            }
            records.add(new CandidateRecord(id.getBytes(UTF_8), value == null ? null : value.getBytes(UTF_8), 0, 0, 0));
        }
        if (random.nextBoolean()) {
            plan.publish(records);
        } else {
            plan.publishAsLibrdkafka(records);
        }
    }

    private void check(String when) throws IOException {
        Path list = Files.writeString(folder.resolve("live.csv"), "id,x,y\n" + String.join("\n", live.values()));
        Cli.ok(
                "export",
                plan.options(),
                "--wait",
                "--timeout",
                Cli.PATIENCE.toSeconds(),
                "--out",
                folder.resolve("live"));
        Cli.ok(
                "site",
                "--terrain",
                store,
                Scenario.OPTIONS,
                options,
                "--candidates",
                list,
                "--out",
                folder.resolve("once"));
        for (String file : List.of("sites.csv", "coverage.tif")) {
            assertThat(folder.resolve("live").resolve(file))
                    .as(when)
                    .hasSameBinaryContentAs(folder.resolve("once").resolve(file));
        }
        PlanView view = plan.view();
        CoverageEvent last = view.latest().orElseThrow();
        assertThat(List.of(last.candidates(), last.rejected()))
                .as(when)
                .containsExactly(
                        Json.read(Files.readAllBytes(folder.resolve("once/summary.json")), CoverageEvent.class)
                                .candidates(),
                        (long) badRecords);
        assertThat(view.rejected()).as(when).hasSize(badRecords).doesNotHaveDuplicates();
        assertThat(plan.revisions()).as(when).isSorted().doesNotHaveDuplicates();
        System.out.println("The plan is right " + when);
    }
}
