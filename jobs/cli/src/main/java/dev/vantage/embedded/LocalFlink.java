package dev.vantage.embedded;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RpcOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.state.rocksdb.RocksDBOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.SerializedThrowable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A Flink cluster in this process, on loopback, that runs one job. */
final class LocalFlink implements AutoCloseable {
    /** The job's id is fixed, so that a resumed job keeps its checkpoints in one folder. */
    static final JobID JOB = new JobID(0, 1);

    private final MiniCluster cluster;
    private final Configuration configuration;
    private final CompletableFuture<Void> started;
    private @Nullable CompletableFuture<JobResult> result;

    /** Returns at once, so that the job can be put together while the cluster starts. {@code shuffles} counts the edges of the job from every worker to every worker. */
    LocalFlink(Configuration job, int parallelism, int shuffles, Path scratch, OptionalInt dashboardPort) {
        MemorySize buffers = MemorySize.ofMebiBytes(8L + (long) shuffles * parallelism * (parallelism + 16) / 8);
        // Flink's two actor systems would each wake a hundred times a second, for timers that need no such precision.
        System.setProperty("pekko.scheduler.tick-duration", "100ms");
        // All parts share one process, so a missed heartbeat means only a busy machine and must not fail the job.
        Duration never = Duration.ofDays(1);
        configuration = new Configuration(job)
                .set(CoreOptions.DEFAULT_PARALLELISM, parallelism)
                .set(CoreOptions.TMP_DIRS, scratch.toString())
                .set(WebOptions.TMP_DIR, scratch.toString())
                .set(RestOptions.BIND_ADDRESS, Broker.HOST)
                .set(RestOptions.BIND_PORT, Integer.toString(dashboardPort.orElse(0)))
                .set(
                        RestGuard.ACCESS,
                        dashboardPort.isPresent() ? RestGuard.Access.DASHBOARD : RestGuard.Access.NOTHING)
                .set(WebOptions.ACCESS_CONTROL_ALLOW_ORIGIN, "http://localhost")
                .set(WebOptions.SUBMIT_ENABLE, false)
                .set(WebOptions.CANCEL_ENABLE, false)
                .set(WebOptions.RESCALE_ENABLE, false)
                .set(JobManagerOptions.BIND_HOST, Broker.HOST)
                .set(TaskManagerOptions.BIND_HOST, Broker.HOST)
                .set(TaskManagerOptions.NETWORK_MEMORY_MIN, buffers)
                .set(TaskManagerOptions.NETWORK_MEMORY_MAX, buffers)
                .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(64L * parallelism))
                // So that a barrier does not queue behind minutes of viewsheds, buffers shrink to what a worker does in
                // a moment.
                .set(TaskManagerOptions.BUFFER_DEBLOAT_ENABLED, true)
                .set(TaskManagerOptions.BUFFER_DEBLOAT_TARGET, Duration.ofMillis(250))
                // Every record asks for a checkpoint, whose barrier flushes the buffers before this timer does.
                .set(ExecutionOptions.BUFFER_TIMEOUT, Duration.ofSeconds(1))
                .set(TaskManagerOptions.TASK_CANCELLATION_TIMEOUT, Duration.ZERO)
                .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, never)
                .set(RpcOptions.ASK_TIMEOUT_DURATION, Duration.ofMinutes(5));
        // In Flink's own, deeper folder, RocksDB's paths would pass the 260 characters that Windows allows it. The
        // option is a list, and cannot hold a path with a separator in it.
        if (!scratch.toString().contains(",") && !scratch.toString().contains(File.pathSeparator)) {
            configuration.set(RocksDBOptions.LOCAL_DIRECTORIES, scratch.toString());
        }
        cluster = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setNumTaskManagers(1)
                .setNumSlotsPerTaskManager(parallelism)
                .build());
        started = CompletableFuture.runAsync(
                () -> {
                    try {
                        cluster.start();
                    } catch (Exception e) {
                        throw new CompletionException(e);
                    }
                },
                work -> new Thread(work, "flink-start").start());
    }

    void submit(Consumer<StreamExecutionEnvironment> topology) {
        StreamExecutionEnvironment env = new StreamExecutionEnvironment(configuration);
        topology.accept(env);
        JobGraph graph = env.getStreamGraph().getJobGraph(getClass().getClassLoader(), JOB);
        started.join();
        cluster.submitJob(graph).join();
        result = cluster.requestJobResult(JOB);
    }

    /** Waits for the cluster to start, and gives the port of its REST API and dashboard. */
    int restPort() {
        started.join();
        return cluster.getRestAddress().join().getPort();
    }

    /** Takes a checkpoint now. The result fails unless all of the job's tasks are running. */
    CompletableFuture<?> checkpoint() {
        return cluster.triggerCheckpoint(JOB);
    }

    /** Waits a while for the job's end, and throws what ended it, if anything did. */
    boolean awaitEnd(Duration patience) throws InterruptedException, ExecutionException {
        try {
            Optional<SerializedThrowable> failure = requireNonNull(result)
                    .get(patience.toMillis(), TimeUnit.MILLISECONDS)
                    .getSerializedThrowable();
            if (failure.isPresent()) {
                throw new ExecutionException(
                        failure.get().deserializeError(getClass().getClassLoader()));
            }
            return true;
        } catch (TimeoutException stillRunning) {
            return false;
        }
    }

    /** Returns the failure that the job is restarting from, if any. */
    Optional<Throwable> lastFailure() {
        return Optional.ofNullable(cluster.getExecutionGraph(JOB).join().getFailureInfo())
                .map(ErrorInfo::getException)
                .map(fault -> fault.deserializeError(getClass().getClassLoader()));
    }

    @Override
    public void close() throws ExecutionException {
        try {
            started.exceptionally(reportedBySubmit -> null)
                    .thenCompose(up -> cluster.closeAsync())
                    .get(15, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (TimeoutException e) {
            // A worker is blocked on a broker that is gone. Nothing is lost, since the last checkpoint holds the state.
            LoggerFactory.getLogger(LocalFlink.class).warn("Flink did not stop in time", e);
        }
    }
}
