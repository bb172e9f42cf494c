package dev.vantage.cli;

import static dev.vantage.cli.FakeJob.PLACE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.event.Topic;
import dev.vantage.kafka.Publisher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.ProduceRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublishCommandTest extends WithFakeJob {

    private static Path list(Path folder, String rows) throws IOException {
        return Files.writeString(folder.resolve("towers.csv"), "id,x,y\n" + rows);
    }

    @Test
    void syncWithdrawsWhatTheListNoLongerHoldsAfterSayingHowMany(@TempDir Path folder) throws IOException {
        Cli.ok("publish", list(folder, "a,1,1\nb,2,2\nc,3,3\n"), plan.options());
        Path shorter = list(folder, "a,1,1\nc,3,3\nd,4,4\n");
        Cli synced = Cli.ok("publish", "--sync", shorter, plan.options());
        assertThat(synced.err()).contains("Withdrawing 1 live candidates that towers.csv does not hold.");
        assertThat(synced.out()).contains("Published 3 candidates", "; withdrew 1");
        assertThat(plan.committed()).containsExactly("a", "b", "c", "a", "c", "d", "-b");
        assertThat(Cli.ok("publish", "--sync", shorter, plan.options()).out()).contains("; withdrew 0");
    }

    @Test
    void syncRefusesAListWithBadRows(@TempDir Path folder) throws IOException {
        Cli.ok("publish", list(folder, "a,1,1\nb,2,2\n"), plan.options());
        assertThat(Cli.refused("publish", "--sync", list(folder, "a,1,1\nb,east,2\n"), plan.options()))
                .contains("has bad rows", "nothing was published");
        assertThat(plan.committed()).containsExactly("a", "b");
    }

    @Test
    void syncWithdrawsASiteWhoseIdCanNoLongerBeAKey(@TempDir Path folder) throws Exception {
        String framed = "\0\0\0\0\7old";
        plan.create(1).candidate(framed, PLACE);
        plan.output(Topic.SITES, framed, Map.of("id", framed));
        plan.deleteCandidatesBefore(1);
        assertThat(Cli.ok("publish", "--sync", list(folder, "a,1,1\n"), plan.options())
                        .err())
                .contains("have been deleted");
        assertThat(plan.committed()).containsExactly("a", "-" + framed);
    }

    /** Kafka is built against an older zstd-jni than the one that it gets here. */
    @Test
    void recordsCompressedWithZstdArrive(@TempDir Path folder) throws IOException {
        Path settings = Files.writeString(folder.resolve("client.properties"), "compression.type=zstd\n");
        Cli.ok("publish", list(folder, "a,1,1\nb,2,2\n"), plan.options(), "--kafka-config", settings);
        assertThat(plan.committed()).containsExactly("a", "b");
    }

    @Test
    void aFailureMidwaySaysThatPartMayBeIn(@TempDir Path folder) throws Exception {
        plan.create(1);
        AtomicInteger batches = new AtomicInteger();
        broker.refuse(request -> request instanceof ProduceRequest && batches.incrementAndGet() > 1
                ? Errors.TOPIC_AUTHORIZATION_FAILED
                : Errors.NONE);
        String rows = IntStream.range(0, 10_000)
                .mapToObj(id -> id + ",1," + id + "\n")
                .collect(Collectors.joining());
        assertThat(Cli.refused("publish", list(folder, rows), plan.options()))
                .contains(
                        "denied access", "Part of the list may have been published", "safe to publish all of it again");
        assertThat(plan.committed()).isNotEmpty().hasSizeLessThan(10_000);
    }

    /** The refusal is held back for a moment, in which a producer that does not wait for it sends its second batch. */
    @Test
    void aLeaderThatIsNotReadyForTheFirstBatchLosesNoRecord() throws Exception {
        plan.create(1);
        CompletableFuture<Void> firstArrived = new CompletableFuture<>();
        CompletableFuture<Void> refuseFirst = new CompletableFuture<>();
        broker.refuse(request -> {
            if (request instanceof ProduceRequest && firstArrived.complete(null)) {
                refuseFirst.completeOnTimeout(null, 1, TimeUnit.SECONDS).join();
                return Errors.NOT_LEADER_OR_FOLLOWER;
            }
            return Errors.NONE;
        });
        try (Publisher publisher = new Publisher(plan.kafka())) {
            publisher.send("a", null);
            firstArrived.get(Cli.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            publisher.send("b", null);
            publisher.send("c", null);
            publisher.flush();
        }
        assertThat(plan.committed()).containsExactly("-a", "-b", "-c");
    }
}
