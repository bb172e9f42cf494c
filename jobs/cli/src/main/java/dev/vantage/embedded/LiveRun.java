package dev.vantage.embedded;

import dev.vantage.InputException;
import dev.vantage.pipeline.KafkaJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.util.FileUtils;

/** Runs the streaming job in this process, from the last checkpoint in its data folder. */
public final class LiveRun implements AutoCloseable {
    /**
     * The interval of Flink's periodic checkpoints, which are only a fallback for those of the {@link CheckpointPacer}.
     */
    private static final Duration IDLE_CHECKPOINTS = Duration.ofMinutes(1);

    private final KafkaJob job;
    private final DataFolder data;
    private final LocalFlink flink;
    private final CheckpointPacer pacer;
    private final boolean ownBroker;
    private final String start;

    /** Starts Flink in the background. The broker need not be up until {@link #submit}. */
    public LiveRun(KafkaJob job, DataFolder data, boolean ownBroker, int parallelism, OptionalInt dashboardPort)
            throws IOException {
        boolean moved = data.adoptCheckpoints(job.kafka().name(), ownBroker);
        Configuration configuration = job.configuration()
                .set(
                        CheckpointingOptions.CHECKPOINTING_INTERVAL,
                        Collections.max(List.of(IDLE_CHECKPOINTS, job.checkpointInterval())))
                .set(
                        CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                        new org.apache.flink.core.fs.Path(
                                        data.checkpoints(job.kafka().name())
                                                .toFile()
                                                .toURI())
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
        this.flink = new LocalFlink(
                configuration,
                parallelism,
                job.settings().hasRegions() ? 2 : 1,
                Files.createDirectories(scratch),
                dashboardPort);
        this.pacer = new CheckpointPacer(job.checkpointInterval(), flink::checkpoint);
    }

    /** The address of Flink's dashboard, which answers only if it was asked for. */
    public String dashboard() {
        return "http://" + Broker.HOST + ":" + flink.restPort() + "/";
    }

    /** Returns a sentence that tells the user what the job resumes from, or an empty string for a new plan. */
    public String start() {
        return start;
    }

    /** Submits the job. On a shared broker, it first makes sure that no other job runs this plan. */
    public void submit(Consumer<String> warnings) {
        // The broker of a folder serves one run at a time, so a run that was killed need not wait for its own lease.
        String leaseHolder = ownBroker ? "embedded" : UUID.randomUUID().toString();
        job.prepare(warnings);
        if (!ownBroker) {
            job.checkPlanIsFree(leaseHolder);
        }
        flink.submit(env -> job.addTo(env, leaseHolder, pacer.requests()));
        pacer.start();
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
        try (pacer) {
            pacer.stop();
            flink.close();
        }
    }
}
