package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.pipeline.Scenario;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The process of {@code vantage run}, with its broker inside, is killed in mid-stream. Its plan is by radio. */
@LongTest
class KilledRunTest {
    @Test
    void runResumesOnItsDataFolderAndLosesNothing(@TempDir Path folder) throws Exception {
        int rounds = System.getProperty("vantage.faults").equals("all") ? 5 : 2;
        Scenario scenario = new Scenario(folder, 9, 600 * rounds, true);
        int port = Cli.freePort();
        Outside plan = new Outside("127.0.0.1:" + port, "vantage");
        List<String> run =
                Cli.words("run", "--no-map", "--terrain", scenario.store, Scenario.OPTIONS, Scenario.RADIO_OPTIONS);
        Path data = folder.resolve("my data");
        for (int round = 0; round < rounds; round++) {
            Process process = Cli.spawn(
                    folder.resolve("run.out"), run, "--port", port, "--data", data, "--parallelism", 1 + round % 2);
            try {
                plan.awaitRecords(0, false);
                plan.publish(scenario.records.subList(600 * round, 600 * round + 300));
                plan.awaitRecords(600 * round + 1, false);
                plan.publish(scenario.records.subList(600 * round + 300, 600 * round + 600));
                Thread.sleep(round * 130L);
                if (round == rounds - 1) {
                    plan.verify(scenario, Scenario.STOP);
                    assertThat(Cli.refused(run, "--port", 0, "--data", data)).contains("Another vantage run is using");
                    assertThat(Cli.refused(run, "--port", port)).contains("Port " + port + " is taken");
                }
            } finally {
                process.destroyForcibly().waitFor();
            }
        }
        assertThat(folder.resolve("run.out")).content().contains("Resuming from the last checkpoint");
    }
}
