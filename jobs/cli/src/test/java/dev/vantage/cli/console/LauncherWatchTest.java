package dev.vantage.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LauncherWatchTest {
    /** A command that would run for a minute. */
    public static void main(String[] args) throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.print("stopped cleanly")));
        LauncherWatch.start();
        Thread.sleep(60_000);
    }

    @Test
    void processWhoseLauncherIsGoneStopsCleanly() throws IOException, InterruptedException {
        Process orphan = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dvantage.parent=" + Integer.MAX_VALUE,
                        "-cp",
                        System.getProperty("java.class.path"),
                        LauncherWatchTest.class.getName())
                .start();
        assertThat(new String(orphan.getInputStream().readAllBytes(), UTF_8)).endsWith("stopped cleanly");
        assertThat(orphan.waitFor()).isEqualTo(143);
    }
}
