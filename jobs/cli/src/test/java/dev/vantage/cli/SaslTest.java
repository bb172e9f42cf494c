package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.embedded.Broker;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.pipeline.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@LongTest
class SaslTest {
    private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @TempDir
    Path folder;

    private Path settings(String login) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "client", ".properties"),
                "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config=" + MODULE + login + "\n");
    }

    @Test
    void jobAndClientsLogInAndNoSecretIsWritten() throws Exception {
        Scenario scenario = new Scenario(folder, 8, 200);
        Path good = settings("username=\"planner\" password=\"s3cret-word\";");
        Cli.ok("--version");
        try (Broker broker = new Broker(
                folder.resolve("kafka"),
                0,
                Map.of(
                        "listener.security.protocol.map",
                        "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.client.plain.sasl.jaas.config",
                        MODULE + "username=\"planner\" password=\"s3cret-word\" user_planner=\"s3cret-word\";"))) {
            Outside plan = new Outside(new KafkaAccess(broker.address(), "vantage", KafkaAccess.settings(good)));
            Path log = folder.resolve("run.out");
            Process run = Cli.spawn(
                    log,
                    "run",
                    "--http-port=0",
                    "--terrain",
                    scenario.store,
                    Scenario.OPTIONS,
                    plan.options(),
                    "--kafka-config",
                    good,
                    "--data",
                    folder.resolve("data"));
            try {
                plan.awaitRecords(0, true);
                plan.publish(scenario.records);
                Cli.ok("export", plan.options(), "--kafka-config", good, "--wait", "--out", folder.resolve("plan"));
                plan.verify(scenario, Scenario.STOP);
            } finally {
                run.destroyForcibly().waitFor();
            }
            assertThat(List.of(log, folder.resolve("data/logs/vantage.log.0"), folder.resolve("plan/summary.json")))
                    .allSatisfy(file -> assertThat(file).content().isNotEmpty().doesNotContain("s3cret"));

            assertThat(Cli.refused(
                            "watch",
                            plan.options(),
                            "--kafka-config",
                            settings("username=\"planner\" password=\"guess\";")))
                    .contains("password is wrong")
                    .doesNotContain("guess");
            assertThat(Cli.refused(
                            "watch",
                            plan.options(),
                            "--kafka-config",
                            settings("username=\"planner\" password=two s3cret;")))
                    .contains("not well formed")
                    .doesNotContain("s3cret");
        }
    }
}
