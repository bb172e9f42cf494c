package dev.vantage.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Runs the working JVM as a child, on the launcher's own streams. A launcher that is asked to stop waits for the child's
 * clean stop. If the launcher is killed outright, the child notices that by itself.
 */
final class ChildProcess implements Runnable {
    /** Java announces the vector module at every start, and has no option against that. */
    private static final String ANNOUNCEMENT = "WARNING: Using incubator modules";

    /** A little more than a command allows itself for cleaning up. */
    private static final long PATIENCE_SECONDS = 40;

    private final Process process;
    private final boolean onWindows;
    private final CountDownLatch ended = new CountDownLatch(1);

    private ChildProcess(Process process, boolean onWindows) {
        this.process = process;
        this.onWindows = onWindows;
    }

    /** Returns the child's exit code. */
    static int execute(ProcessBuilder command, boolean onWindows) throws IOException, InterruptedException {
        ChildProcess child = new ChildProcess(
                command.inheritIO().redirectError(ProcessBuilder.Redirect.PIPE).start(), onWindows);
        Runtime.getRuntime().addShutdownHook(new Thread(child));
        try {
            copyWithoutAnnouncement(child.process.getErrorStream(), System.err);
            return child.process.waitFor();
        } finally {
            child.ended.countDown();
        }
    }

    /** The shutdown hook. */
    @Override
    public void run() {
        // On Windows this would kill the child, which has had the console's Ctrl-C too. Elsewhere it sends SIGTERM.
        // Unlike the process's own method, the handle's leaves the streams open for the child's last words.
        if (!onWindows) {
            process.toHandle().destroy();
        }
        try {
            if (!ended.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Copies whole lines up to the announcement. After it, bytes pass as they come, as a progress bar needs. */
    static void copyWithoutAnnouncement(InputStream from, PrintStream to) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = from.read(); next >= 0; next = from.read()) {
            line.write(next);
            if (next == '\n') {
                if (line.toString(ISO_8859_1).startsWith(ANNOUNCEMENT)) {
                    from.transferTo(to);
                    return;
                }
                line.writeTo(to);
                line.reset();
            }
        }
        line.writeTo(to);
    }
}
