package dev.vantage.launcher;

import dev.vantage.launcher.JvmOptions.Workload;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * The archive for class data sharing, which halves the start-up. Once for each build and each Java, a trial command
 * records the classes that it loads.
 *
 * <p>The archive is only a cache. Java ignores one that does not fit, and an empty file means that this Java cannot
 * make one. Each build's archive has a name of its own, since Windows cannot replace a file that a process has mapped.
 */
final class ClassArchive {
    /** The exit codes of a JVM that was stopped from outside: by SIGHUP, Ctrl-C, SIGKILL or SIGTERM. */
    private static final List<Integer> STOPPED = List.of(129, 130, 137, 143);

    private final Host host;
    private final Installation installation;
    private final boolean plans;
    private final List<String> trial;
    private final String prefix;
    private final String suffix;
    private final File file;

    ClassArchive(Host host, Installation installation, Workload workload) {
        this.host = host;
        this.installation = installation;
        // Only some commands load the planner's classes.
        plans = workload != Workload.OTHER;
        trial = plans ? List.of("site", "--per-block", "1") : List.of("viewshed", "--lon", "-84.23", "--lat", "36.2");
        prefix = hash(installation.root + " " + host.java()) + "-";
        suffix = "-" + trial.get(0) + ".jsa";
        String build = installation.buildStamp + " " + host.property("java.vm.version") + " "
                + host.java().lastModified();
        file = new File(installation.classArchives, prefix + hash(build) + suffix);
    }

    private static String hash(String text) {
        return Integer.toHexString(text.hashCode());
    }

    boolean isRecorded() {
        return file.isFile();
    }

    /** Returns the JVM options that use the archive, and records it first if need be. */
    List<String> options() throws InterruptedException {
        if (!isRecorded()) {
            try {
                record();
            } catch (IOException e) {
                // The cache cannot be written, or another launcher was quicker and its archive is in use.
            }
        }
        return file.length() > 0 ? List.of("-XX:SharedArchiveFile=" + file) : List.of();
    }

    private void record() throws IOException, InterruptedException {
        File scratch = Files.createTempDirectory(Files.createDirectories(installation.classArchives.toPath()), "trial.")
                .toFile();
        try {
            if (plans) {
                System.err.println("Preparing Vantage for this Java, once.");
            }
            File draft = new File(scratch, "classes.jsa");
            int exitCode = runTrial(scratch, draft);
            if (STOPPED.contains(exitCode)) {
                return;
            }
            if (exitCode != 0 || !draft.isFile()) {
                draft = Files.createFile(new File(scratch, "none").toPath()).toFile();
            }
            // Java writes the archive read-only, and Windows deletes no such file.
            draft.setWritable(true);
            Files.move(draft.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
            deleteEarlierBuilds();
        } finally {
            delete(scratch);
        }
    }

    private int runTrial(File scratch, File draft) throws IOException, InterruptedException {
        List<String> options = JvmOptions.common(host, installation);
        options.addAll(List.of("-Xmx512m", "-XX:ArchiveClassesAtExit=" + draft, "-Dvantage.cache=" + scratch));
        List<String> command = installation.command(host, options);
        command.addAll(trial);
        command.addAll(
                List.of("--terrain", installation.demoTerrain.getPath(), "--out", new File(scratch, "out").getPath()));
        Process process = host.process(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        process.getOutputStream().close();
        Thread cleanUp = new Thread(() -> {
            process.destroyForcibly().onExit().join();
            delete(scratch);
        });
        Runtime.getRuntime().addShutdownHook(cleanUp);
        int exitCode = process.waitFor();
        try {
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        } catch (IllegalStateException stopping) {
            // The launcher is ending, and must start nothing more. This call never returns.
            System.exit(exitCode);
        }
        return exitCode;
    }

    private void deleteEarlierBuilds() {
        for (File other : contents(installation.classArchives)) {
            if (other.getName().startsWith(prefix) && other.getName().endsWith(suffix) && !other.equals(file)) {
                delete(other);
            }
        }
    }

    /** Deletes a file or a folder, as far as it is not in use. */
    private static void delete(File path) {
        for (File inside : contents(path)) {
            delete(inside);
        }
        path.setWritable(true);
        path.delete();
    }

    private static File[] contents(File folder) {
        File[] files = folder.listFiles();
        return files == null ? new File[0] : files;
    }
}
