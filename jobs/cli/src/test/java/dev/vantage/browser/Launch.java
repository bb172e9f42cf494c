package dev.vantage.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command of Vantage in a process of its own, which serves a map. */
final class Launch implements AutoCloseable {
    private static final Pattern MAP = Pattern.compile("The map is at (\\S+)");

    private final Process process;
    private final Path log;

    Launch(Path dir, Object... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-Xmx600m",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + dir,
                "-cp",
                System.getProperty("java.class.path"),
                "dev.vantage.cli.Vantage"));
        Stream.of(args).map(Object::toString).forEach(command::add);
        log = Files.createTempFile(dir, "said", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("XDG_STATE_HOME", dir.toString());
        builder.environment().remove("VANTAGE_HTTP_TOKEN");
        process = builder.start();
    }

    /** Waits for the address that it prints. */
    String url() throws IOException {
        await().atMost(Page.PATIENCE)
                .until(() -> !process.isAlive() || MAP.matcher(said()).find());
        Matcher found = MAP.matcher(said());
        assertThat(found.find()).as("%s", said()).isTrue();
        return found.group(1);
    }

    String said() throws IOException {
        return Files.readString(log);
    }

    int exitCode() {
        await().atMost(Page.PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
