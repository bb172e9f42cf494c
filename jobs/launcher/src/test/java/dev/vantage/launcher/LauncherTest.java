package dev.vantage.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.cli.Vantage;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Starts real processes from a small archive, whose command line is the stand-in {@link Vantage}. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs bash, links and signals.")
class LauncherTest {
    enum Way {
        SCRIPT,
        JAR
    }

    private record Result(int exitCode, String out, String err) {}

    @TempDir
    Path dir;

    private Path archive;
    private FutureTask<String> errors;

    @BeforeEach
    void unpack() throws IOException {
        archive = dir.resolve("Jo's $HOME");
        Files.createDirectories(archive.resolve("lib"));
        Files.writeString(Files.createDirectories(archive.resolve("help")).resolve("vantage-site.txt"), "the page\n");
        Files.copy(Path.of("../../vantage"), archive.resolve("vantage"), StandardCopyOption.COPY_ATTRIBUTES);
        jar("vantage.jar", Launcher.class, "dev/vantage/launcher");
        jar("lib/cli.jar", Vantage.class, "dev/vantage/cli");
        Files.createSymbolicLink(dir.resolve("link"), dir.relativize(archive.resolve("vantage")));
        Files.createSymbolicLink(dir.resolve("link.jar"), archive.resolve("vantage.jar"));
    }

    private void jar(String name, Class<?> main, String folder) {
        String classes = new File(URI.create(
                        main.getProtectionDomain().getCodeSource().getLocation().toString()))
                .getPath();
        String file = archive.resolve(name).toString();
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cfe", file, main.getName(), "-C", classes, folder))
                .isZero();
    }

    private Process start(Way way, String... args) throws IOException, InterruptedException {
        String javaHome = System.getProperty("java.home");
        List<String> command = new ArrayList<>(
                way == Way.SCRIPT
                        ? List.of(dir.resolve("link").toString())
                        : List.of(javaHome + "/bin/java", "-Dbefore=jar", "-jar", "link.jar"));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).directory(dir.toFile());
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        javaHome,
                        "HOME",
                        dir.toString(),
                        "TMPDIR",
                        archive.toString(),
                        "VANTAGE_OPTS",
                        " -Done=1  -Dtwo=2"));
        // The script's filter may write after its process has ended, when Java closes a process's pipes. A named pipe
        // stays open until the last writer has gone.
        Path pipe = Files.createTempDirectory(dir, "pipe").resolve("errors");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        errors = new FutureTask<>(() -> Files.readString(pipe));
        new Thread(errors).start();
        return builder.redirectError(pipe.toFile()).start();
    }

    private Result run(Way way, String input, String... args) throws Exception {
        Process process = start(way, args);
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Result(process.waitFor(), out, errors.get());
    }

    @ParameterizedTest
    @EnumSource(Way.class)
    void argumentsOptionsStreamsAndExitCodePassThrough(Way way) throws Exception {
        Result result = run(way, "typed", "info", "a b", "", "*", "it's \"$x\"", "@file", "--memory=256m");

        assertThat(result.out().lines())
                .contains("--add-modules=jdk.incubator.vector", "-Djava.io.tmpdir=" + archive, "-Dvantage.memory=256m")
                .containsSequence("-Done=1", "-Dtwo=2")
                .endsWith("arenas 2", "[info, a b, , *, it's \"$x\", @file, --memory=256m]", "typed");
        assertThat(result.out().contains("-Dbefore=jar")).isEqualTo(way == Way.JAR);
        assertThat(result.out()).doesNotContain("vantage.columns", "SharedArchiveFile");
        assertThat(result.err()).isEqualTo("a note");
        assertThat(result.exitCode()).isEqualTo(7);
    }

    @ParameterizedTest
    @EnumSource(Way.class)
    void helpAndFaultsNeedNoSecondJava(Way way) throws Exception {
        assertThat(run(way, "", "help", "site")).isEqualTo(new Result(0, "the page\n", ""));
        assertThat(run(way, "", "site", "--memory", "lots"))
                .isEqualTo(new Result(2, "", "vantage: --memory lots is no size. Give one such as 512m or 8g.\n"));

        Files.move(archive.resolve("lib"), dir.resolve("elsewhere"));
        Result result = run(way, "", "site");
        assertThat(result.err()).contains("has no lib folder").hasLineCount(1);
        assertThat(result.exitCode()).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource(Way.class)
    void sigtermGivesACleanStop(Way way) throws Exception {
        Process process = start(way, "wait", "--memory=256m");
        long worker = Long.parseLong(process.inputReader(UTF_8).readLine());
        assertThat(worker == process.pid()).isEqualTo(way == Way.SCRIPT);

        process.toHandle().destroy();

        assertThat(process.waitFor()).isEqualTo(143);
        assertThat(ProcessHandle.of(worker)).isEmpty();
        assertThat(errors.get()).isEqualTo("stopped cleanly\n");
    }

    @Test
    void classesAreRecordedOnceForEachBuild() throws Exception {
        File cache = dir.resolve(".cache/vantage/classes-shared").toFile();
        assertThat(run(Way.JAR, "", "site").err()).startsWith("Preparing Vantage");
        File first = cache.listFiles()[0];

        Result again = run(Way.JAR, "", "export");
        assertThat(again.err()).isEqualTo("a note");
        // The record is empty under a Java that has no archive of its own classes to build on.
        assertThat(again.out().contains("-XX:SharedArchiveFile=" + first)).isEqualTo(first.length() > 0);

        assertThat(archive.resolve("lib").toFile().setLastModified(1_000_000)).isTrue();
        assertThat(run(Way.JAR, "", "site").err()).startsWith("Preparing Vantage");
        assertThat(cache.listFiles()).hasSize(1).doesNotContain(first);
    }

    @Test
    void cacheThatCannotBeWrittenOnlyCostsTime() throws Exception {
        Files.createFile(dir.resolve(".cache"));
        Result result = run(Way.JAR, "", "site");
        assertThat(result.err()).isEqualTo("a note");
        assertThat(result.out()).doesNotContain("SharedArchiveFile");
    }
}
