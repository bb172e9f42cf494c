package dev.vantage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vantage.embedded.Broker;
import dev.vantage.event.RejectedEvent;
import dev.vantage.event.SiteEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A {@code --data} folder that a release was killed in resumes in place. The script {@code src/test/releases/killed/make}
 * saves one. In that of 0.1.0, the last checkpoint holds a transaction that is still open on the broker.
 */
@ParameterizedClass
@MethodSource("releases")
@LongTest
class KilledReleaseTest {
    private final Path zip;

    @TempDir
    Path folder;

    KilledReleaseTest(Path zip) {
        this.zip = zip;
    }

    static List<Path> releases() throws IOException {
        return Releases.in("killed");
    }

    /** Makes it as if the folder had been written here, by changing the absolute paths in its checkpoints. */
    @BeforeEach
    void unpackInPlace() throws IOException {
        Releases.unpack(zip, folder);
        Path note = folder.resolve("data/checkpoints/plan-vantage/home");
        String old = "file:" + Files.readString(note);
        String here = new String(("file:" + folder.resolve("data")).getBytes(UTF_8), ISO_8859_1);
        // Each path follows its length in two bytes.
        Pattern path = Pattern.compile("(?s)(.)(.)" + Pattern.quote(old));
        try (Stream<Path> files = Files.walk(folder.resolve("data/checkpoints"))) {
            for (Path metadata :
                    files.filter(file -> file.endsWith("_metadata")).toList()) {
                String changed = path.matcher(Files.readString(metadata, ISO_8859_1))
                        .replaceAll(found -> {
                            int length = (found.group(1).charAt(0) << 8
                                            | found.group(2).charAt(0))
                                    + here.length()
                                    - old.length();
                            return Matcher.quoteReplacement("" + (char) (length >> 8) + (char) (length & 255) + here);
                        });
                Files.writeString(metadata, changed, ISO_8859_1);
            }
        }
        Files.writeString(note, folder.resolve("data").toString());
    }

    @Test
    void folderResumesAndLosesNoReject() throws Exception {
        int port = Cli.freePort();
        Outside plan = new Outside("127.0.0.1:" + port, "vantage");
        resume(
                plan,
                List.of("--port", "" + port),
                () -> assertThat(plan.view().rejected())
                        .extracting(RejectedEvent::offset)
                        .containsExactly(8L, 9L));
    }

    @Test
    void folderResumesAndMendsItsTopicsOnceTheBrokerHasForgottenItsTransactions() throws Exception {
        Cli.ok("--version");
        Map<String, String> forgetful = Map.of(
                "transactional.id.expiration.ms", "3000",
                "transaction.remove.expired.transaction.cleanup.interval.ms", "200",
                "transaction.abort.timed.out.transaction.cleanup.interval.ms", "200");
        try (Broker broker = new Broker(folder.resolve("data/kafka"), 0, forgetful)) {
            Outside plan = new Outside(broker.address(), "vantage");
            plan.administer(admin -> admin.fenceProducers(List.of("vantage.plan-0-0", "vantage.plan-0-1"))
                    .all());
            awaitNoTransactions(plan);
            resume(plan, plan.options(), () -> {
                // The id of the running job expires too, while it is idle.
                awaitNoTransactions(plan);
                plan.publish(null, "late");
                plan.awaitRecords(12, true);
                assertThat(plan.view().sites())
                        .extracting(SiteEvent::id)
                        .contains("new")
                        .doesNotContain("late");
            });
        }
    }

    private static void awaitNoTransactions(Outside plan) {
        try (Admin admin = Admin.create(plan.kafka().properties())) {
            await().atMost(Cli.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> admin.listTransactions().all().get().isEmpty());
        }
    }

    /** Adds a candidate, and holds the plan to one that is made afresh. */
    private void resume(Outside plan, List<String> broker, Runnable meanwhile) throws Exception {
        try (Running run =
                new Running("run", Releases.options(folder), "--data", folder.resolve("data"), broker, "--no-map")) {
            plan.awaitRecords(10, true);
            plan.publish("{\"x\":501515,\"y\":4900315}", "new");
            Cli.ok("export", "--wait", "--out", folder.resolve("live"), plan.options());
            meanwhile.run();
            assertThat(plan.revisions()).isSorted().doesNotHaveDuplicates();
            assertThat(run.stop().err()).contains("Resuming from the last checkpoint");
        }
        String towers = Files.readString(folder.resolve("towers.csv")).replaceFirst("east,.*\n", "");
        Path list = Files.writeString(
                folder.resolve("all.csv"), towers + "late,505515,4900315,,,,,,,\nnew,501515,4900315,,,,,,,\n");
        Cli.ok("site", Releases.options(folder), "--candidates", list, "--out", folder.resolve("once"));
        assertThat(folder.resolve("live/sites.csv")).hasSameTextualContentAs(folder.resolve("once/sites.csv"));
    }
}
