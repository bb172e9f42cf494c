package dev.vantage.cli;

import static dev.vantage.cli.FakeJob.PLACE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vantage.cli.options.MapOptions;
import dev.vantage.kafka.PlanLease;
import dev.vantage.map.AccessPolicy;
import dev.vantage.map.Backdrop;
import dev.vantage.map.MapServer;
import dev.vantage.pipeline.Scenario;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.ConsumerGroupDescribeRequest;
import org.apache.kafka.common.requests.DescribeGroupsRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@LongTest
class MonitoringTest extends WithFakeJob {

    private MapServer serve(Consumer<String> warnings) throws IOException {
        return new MapServer(
                plan.kafka(),
                new AccessPolicy(InetAddress.getLoopbackAddress(), 0, null),
                null,
                Backdrop.NONE,
                warnings);
    }

    /** Waits out the cache for an answer that has all these parts. */
    private static String answers(String url, int status, String... parts) {
        return await().atMost(Cli.PATIENCE)
                .pollInSameThread()
                .until(
                        () -> Http.get(url),
                        answer -> answer.status() == status
                                && List.of(parts).stream().allMatch(answer.body()::contains))
                .body();
    }

    private String sample(String name, Object value) {
        return "\nvantage_" + name + "{plan=\"" + plan.kafka().name() + "\"} " + value + "\n";
    }

    @Test
    void aPlanIsHealthyOnceItHasTopicsAJobAndARevision() throws Exception {
        List<String> warnings = new CopyOnWriteArrayList<>();
        try (MapServer map = serve(warnings::add)) {
            String healthz = map.url() + "healthz";
            answers(healthz, 503, "has no topic");
            assertThat(Http.ask("HEAD", healthz, "").status()).isEqualTo(503);
            plan.create(1);
            answers(healthz, 503, "No job is running", "no revision yet");
            try (PlanLease job = PlanLease.acquire(plan.kafka(), "test")) {
                plan.revision(Map.of("topic_id", plan.candidatesId()));
                answers(healthz, 200, "{\"healthy\":true,\"reasons\":[]}");
                answers(map.url() + "metrics", 200, sample("healthy", 1), sample("job_up", 1), sample("kafka_up", 1));
            }
            answers(healthz, 503, "No job is running");
        }
        assertThat(warnings).as("a follower would have missed the terrain").isEmpty();
    }

    @Test
    void lagCountsRecordsBeyondTheRevisionButNoTrailingMarker() throws Exception {
        plan.create(2);
        plan.candidate(1, null, "a", PLACE);
        plan.candidate(1, null, "b", PLACE);
        plan.revision(Map.of(
                "revision",
                7,
                "offsets",
                Map.of(1, 1),
                "topic_id",
                plan.candidatesId(),
                "settled",
                true,
                "candidates",
                12_000_000,
                "sites",
                3,
                "rejected",
                2,
                "coverage",
                0.25));
        try (MapServer map = serve(warning -> {});
                KafkaProducer<byte[], byte[]> other = plan.openTransaction("c")) {
            String metrics = map.url() + "metrics";
            assertThat(answers(metrics, 200, sample("lag_records", 1), sample("blocked_records", 1)))
                    .contains(
                            sample("revision", 7),
                            sample("settled", 1),
                            sample("candidates", "12000000"),
                            sample("sites", 3),
                            sample("rejected_records", 2),
                            sample("coverage_ratio", "0.25"),
                            "\nvantage_revision_age_seconds{");
            other.commitTransaction();
            answers(metrics, 200, sample("lag_records", 2), sample("blocked_records", 0));

            plan.revision(Map.of("offsets", Map.of(0, 50, 1, 50), "topic_id", "an earlier topic"));
            answers(metrics, 200, sample("lag_records", 3));
            answers(map.url() + "healthz", 503, "was made anew");
        }
    }

    @Test
    void aUserWhoMayNotSeeTheLeaseStillGetsTheOtherMetrics() throws Exception {
        plan.create(1).revision(Map.of());
        broker.refuse(
                request -> request instanceof DescribeGroupsRequest || request instanceof ConsumerGroupDescribeRequest
                        ? Errors.GROUP_AUTHORIZATION_FAILED
                        : Errors.NONE);
        try (MapServer map = serve(warning -> {})) {
            assertThat(answers(map.url() + "metrics", 200, sample("revision", 1)))
                    .doesNotContain("job_up");
            answers(map.url() + "healthz", 503, "denied access");
        }
    }

    @Test
    void aSilentBrokerIsReportedAndNoFigureIsMadeUp() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            plan = new FakeJob("127.0.0.1:" + silent.getLocalPort());
            try (MapServer map = serve(warning -> {})) {
                answers(map.url() + "healthz", 503, "does not answer");
                assertThat(answers(map.url() + "metrics", 200, sample("kafka_up", 0)))
                        .doesNotContain("lag", "revision", "job_up");
            }
        }
    }

    /** The follower warns of the missing terrain, which is where this test throws an Error on its thread. */
    @Test
    void anErrorInTheFollowerShowsAsTroubleAndIsOutlived() throws Exception {
        plan.create(1).revision(Map.of());
        AtomicBoolean failing = new AtomicBoolean(true);
        try (MapServer map = serve(warning -> {
            if (failing.get() && warning.contains("terrain is not at")) {
                throw new OutOfMemoryError("Java heap space");
            }
        })) {
            map.follow();
            assertThat(Http.get(map.url() + "api/cells/0/0").body()).contains("OutOfMemoryError", "--memory");
            answers(map.url() + "healthz", 503, "OutOfMemoryError");
            failing.set(false);
            answers(map.url() + "api/cells/0/0", 503, "terrain is not at");
        }
    }

    @Test
    void withNoMapRunServesOnlyHealthAndMetricsAndOnlyOnAPortThatWasAskedFor(@TempDir Path folder) throws Exception {
        assertThat(new MapOptions().withoutMap()).isNull();
        int port = Cli.freePort();
        String url = "http://127.0.0.1:" + port + "/";
        try (Running run = new Running(
                "run",
                "--terrain",
                new Scenario(folder, 8, 10).store,
                Scenario.OPTIONS,
                plan.options(),
                "--no-map",
                "--http-port",
                port)) {
            await().atMost(Cli.PATIENCE)
                    .ignoreException(ConnectException.class)
                    .until(() -> Http.get(url + "metrics").body().contains(sample("settled", 1)));
            assertThat(Http.get(url + "healthz").body()).contains("\"healthy\":");
            for (String route : List.of("", "api/updates", "api/plan.zip")) {
                assertThat(Http.get(url + route).status()).isEqualTo(404);
            }
            assertThat(Http.ask("POST", url + "api/candidates", PLACE).status()).isEqualTo(404);
        }
    }
}
