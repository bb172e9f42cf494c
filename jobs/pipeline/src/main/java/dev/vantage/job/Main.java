package dev.vantage.job;

import dev.vantage.InputException;
import dev.vantage.options.JobOptions;
import dev.vantage.pipeline.KafkaJob;
import dev.vantage.pipeline.Settings;
import dev.vantage.pipeline.Stores;
import dev.vantage.terrain.Terrain;
import java.nio.file.Path;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The entry point of the job jar, on a Flink cluster. */
public final class Main {
    @Option(names = "--terrain", required = true, paramLabel = "STORE")
    private String store = "";

    @Option(names = "--data", paramLabel = "DIR")
    private @Nullable String data;

    @Mixin
    private JobOptions options;

    public static void main(String[] args) throws Exception {
        Main main = new Main();
        try {
            new CommandLine(main)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .parseArgs(args);
        } catch (CommandLine.ParameterException e) {
            throw new InputException(
                    e.getMessage() + ". The job takes the options of vantage submit, but for --flink and --savepoint.");
        }
        main.submit();
    }

    private void submit() throws Exception {
        Settings settings;
        try (Terrain terrain = Stores.open(store)) {
            settings = options.plan().settings(store, terrain, LoggerFactory.getLogger(Main.class)::warn);
        }
        KafkaJob job = options.job(settings, options.kafka().access());
        Configuration configuration = job.configuration();
        if (data != null) {
            configuration.set(
                    CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                    (Stores.isUri(data) ? data : "file://" + Path.of(data).toAbsolutePath()) + "/checkpoints");
        }
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(configuration);
        if (env.getConfiguration()
                .getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY)
                .isEmpty()) {
            throw new InputException(
                    "The cluster has no folder for checkpoints. Set execution.checkpointing.dir, or give --data a folder that every worker shares.");
        }
        options.plan().parallelism().ifPresent(env::setParallelism);
        job.addTo(env, true, LoggerFactory.getLogger(Main.class)::warn);
        env.execute();
    }
}
