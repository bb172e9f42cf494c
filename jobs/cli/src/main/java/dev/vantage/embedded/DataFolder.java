package dev.vantage.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.AtomicFile;
import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.event.Topic;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** The folder of a running job: its broker's topics, its checkpoints and its log. One process holds it at a time. */
public final class DataFolder implements Closeable {
    private static final String FORMAT = "vantage data 1";
    private static final List<String> OWN_FOLDERS = List.of("kafka", "checkpoints", "scratch");
    private static final long LEAST_FREE = 32 << 20;

    private final Path root;
    private final boolean temporary;
    private final FileChannel lock;

    private DataFolder(Path folder, boolean temporary) throws IOException {
        this.root = Files.createDirectories(folder).toAbsolutePath();
        this.temporary = temporary;
        checkSpace();
        this.lock = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (lock.tryLock() == null) {
                throw new InputException(
                        "Another vantage run is using " + folder + ". Stop it, or give another --data.");
            }
            checkFormat();
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public static DataFolder open(Path folder) throws IOException {
        return new DataFolder(folder, false);
    }

    /** Creates a data folder that is deleted when it is closed. */
    public static DataFolder temporary() throws IOException {
        return new DataFolder(Files.createTempDirectory("vantage-"), true);
    }

    private void checkFormat() throws IOException {
        Path file = root.resolve("format");
        if (!Files.exists(file)) {
            for (String name : OWN_FOLDERS) {
                if (Files.exists(root.resolve(name))) {
                    throw new InputException(root + " is no data folder of Vantage, but has a " + name
                            + " that a run would overwrite. Give --data a new folder.");
                }
            }
            AtomicFile.write(file, partial -> Files.writeString(partial, FORMAT + "\n"));
        } else if (!new String(Files.readAllBytes(file), UTF_8).strip().equals(FORMAT)) {
            throw new InputException(file + " does not say '" + FORMAT
                    + "', so a later Vantage or another program wrote it. Upgrade Vantage, or give another --data.");
        }
    }

    /** Throws before the disk is so full that the broker or a checkpoint would fail. */
    void checkSpace() {
        long free = root.toFile().getUsableSpace();
        if (free < LEAST_FREE) {
            throw new InputException("The disk of " + root + " is full: " + Numbers.bytes(free)
                    + " are left. Free some space and run again; the plan resumes.");
        }
    }

    public boolean isTemporary() {
        return temporary;
    }

    public Path resolve(String name) {
        return root.resolve(name);
    }

    Path checkpoints(String plan) {
        return root.resolve("checkpoints").resolve("plan-" + plan);
    }

    /**
     * Makes sure that a plan's checkpoints can be used, and never deletes any.
     *
     * <p>Flink's checkpoints name their files by absolute path. So in a folder that was moved they are broken, and in a copy
     * they would take over the original's files. If the plan's topics came along, the checkpoints are set aside and the
     * plan is rebuilt from the topics.
     *
     * @param ownBroker whether the run uses the broker in this folder
     * @return whether checkpoints were set aside
     */
    boolean adoptCheckpoints(String plan, boolean ownBroker) throws IOException {
        Path note = checkpoints(plan).resolve("home");
        Path home = Files.exists(note) ? Path.of(Files.readString(note)) : root;
        boolean hasCheckpoint = latestCheckpoint(plan).isPresent();
        boolean moved = hasCheckpoint && !(Files.exists(home) && Files.isSameFile(home, root));
        boolean hasTopics = Files.isDirectory(root.resolve("kafka").resolve(Topic.CANDIDATES.of(plan) + "-0"));
        if (moved && !(ownBroker && hasTopics)) {
            throw new InputException("The checkpoints in " + root + " were written in " + home
                    + ", and work only there. Move the folder back" + (ownBroker ? " and give its --kafka" : "")
                    + ", or give a new --data to rebuild the plan from its topics.");
        }
        if (hasCheckpoint && ownBroker && !hasTopics) {
            throw new InputException(
                    "The plan in " + root
                            + " has its topics on another broker. Give the --kafka that it ran with, or a new --data for a new plan.");
        }
        if (moved) {
            Path aside = Files.createTempDirectory(checkpoints(plan), "set-aside-");
            Files.copy(note, aside.resolve("home"));
            Files.move(
                    checkpoints(plan).resolve(LocalFlink.JOB.toHexString()),
                    aside.resolve(LocalFlink.JOB.toHexString()));
        }
        AtomicFile.write(note, partial -> Files.writeString(partial, root.toString()));
        return moved;
    }

    /** Returns a plan's newest complete checkpoint. A checkpoint is complete once its metadata file exists. */
    Optional<Path> latestCheckpoint(String plan) throws IOException {
        Path job = checkpoints(plan).resolve(LocalFlink.JOB.toHexString());
        if (!Files.isDirectory(job)) {
            return Optional.empty();
        }
        try (Stream<Path> folders = Files.list(job)) {
            return folders.filter(folder -> folder.getFileName().toString().matches("chk-\\d+")
                            && Files.exists(folder.resolve("_metadata")))
                    .max(Comparator.comparingLong(folder ->
                            Long.parseLong(folder.getFileName().toString().substring("chk-".length()))));
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
        if (temporary) {
            // Windows keeps the files that this process has mapped, which is no reason to fail a finished run.
            FileUtils.deleteDirectoryQuietly(root.toFile());
        }
    }
}
