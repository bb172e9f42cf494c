package dev.vantage.embedded;

import dev.vantage.InputException;
import dev.vantage.pipeline.KafkaJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.util.FileUtils;

/** Runs the streaming job in this process, from the last checkpoint in its data folder. */
public final class LiveRun implements AutoCloseable {
    private final KafkaJob job;
    private final DataFolder data;
    private final LocalFlink flink;
    private final boolean ownBroker;
    private final String start;

    /** Starts Flink in the background. The broker need not be up until {@link #submit}. */
    public LiveRun(KafkaJob job, DataFolder data, boolean ownBroker, int parallelism) throws IOException {
        boolean moved = data.dropForeignCheckpoints(job.kafka().name(), ownBroker);
        Configuration configuration = job.configuration()
                .set(
                        CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                        new org.apache.flink.core.fs.Path(
                                        "file",
                                        null,
                                        data.checkpoints(job.kafka().name()).toString())
                                .toString());
        Optional<Path> checkpoint = data.latestCheckpoint(job.kafka().name());
        checkpoint.ifPresent(folder -> configuration
                .set(StateRecoveryOptions.SAVEPOINT_PATH, folder.toString())
                .set(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.CLAIM));
        Path scratch = data.resolve("scratch");
        FileUtils.deleteDirectory(scratch.toFile());
        this.job = job;
        this.data = data;
        this.ownBroker = ownBroker;
        this.start = moved
                ? "The folder has moved, so the plan is rebuilt from its topics. "
                : checkpoint.isPresent() ? "Resuming from the last checkpoint. " : "";
        this.flink = new LocalFlink(configuration, parallelism, Files.createDirectories(scratch));
    }

    /** A sentence on what the job starts from, or nothing for a new plan. */
    public String start() {
        return start;
    }

    /** On a broker that others use, it first makes sure that no other job has this plan. */
    public void submit(Consumer<String> warnings) {
        flink.submit(env -> job.addTo(env, !ownBroker, warnings));
    }

    /** Throws if the job cannot go on. Otherwise returns what it is recovering from, if anything. */
    public Optional<Throwable> check() throws InterruptedException, ExecutionException {
        data.checkSpace();
        if (flink.awaitEnd(Duration.ZERO)) {
            throw new InputException("The job was cancelled from outside. Run again; the plan resumes.");
        }
        return flink.lastFailure();
    }

    @Override
    public void close() throws ExecutionException {
        flink.close();
    }
}
