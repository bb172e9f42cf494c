package dev.vantage.cli;

import dev.vantage.InputException;
import dev.vantage.cli.client.FlinkRestClient;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.console.Progress;
import dev.vantage.cli.help.Requires;
import dev.vantage.cli.options.OptionPaths;
import dev.vantage.cli.study.StudyOptions;
import dev.vantage.options.ClusterProposalOptions;
import dev.vantage.options.JobOptions;
import dev.vantage.pipeline.TerrainStores;
import dev.vantage.raster.ingest.ImportCache;
import dev.vantage.terrain.store.TerrainStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "submit",
        description = "Start the streaming job on a Flink cluster. Paths are read on the cluster.",
        footer = "  vantage submit --flink http://localhost:8081 --kafka broker:9092 --terrain /shared/alps.store")
@Requires({"--kafka"})
final class SubmitCommand implements Subcommand {
    /** The options that this command acts on itself. Every other is passed on to the job. */
    private static final Set<String> OWN =
            Set.of("--flink", "--savepoint", "--jar", "--memory", "--verbose", "--config", "--unset");

    @Option(names = "--flink", required = true, paramLabel = "URL", description = "The cluster's REST address.")
    private String flink = "";

    @Option(
            names = "--terrain",
            required = true,
            paramLabel = "STORE",
            description = "A store on a shared mount, or a URI such as s3://bucket/alps.store.")
    private String store = "";

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A shared folder for checkpoints. Default: the cluster's own.")
    @Nullable
    String data;

    @Option(names = "--savepoint", paramLabel = "PATH", description = "Resume from this savepoint or checkpoint.")
    private @Nullable String savepoint;

    @Option(
            names = "--jar",
            paramLabel = "FILE",
            description = "The job jar. Default: the one that was built with this command.")
    private Path jar = Path.of(System.getProperty("vantage.jar", "vantage-job.jar"));

    @Mixin
    private JobOptions options;

    @Mixin
    private ClusterProposalOptions proposals;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Mixin
    StudyOptions study;

    @Override
    public void run(Console console) throws IOException, InterruptedException {
        if (!options.kafka().given()) {
            throw new InputException("The job needs Kafka. Give --kafka HOST:PORT, as the cluster's workers reach it.");
        }
        if (!TerrainStores.isUri(store) && Files.exists(Path.of(store)) && !TerrainStore.isStore(Path.of(store))) {
            throw new InputException(
                    store + " is not a terrain store. Make one with vantage import, where every worker can read it.");
        }
        if (!TerrainStores.isUri(store)) {
            // The job outlives this process, so a store in the cache stays until it is deleted by hand.
            ImportCache.standard().keepFor(Path.of(store), Path.of(store));
        }
        options.plan().announce(console::note);
        List<String> args = new ArrayList<>();
        for (CommandLine.Model.OptionSpec option :
                spec.commandLine().getParseResult().matchedOptionsSet()) {
            String name = option.longestName();
            if (!OWN.contains(name) && !Boolean.FALSE.equals(option.getValue())) {
                args.addAll(
                        option.arity().max() == 0
                                ? List.of(name)
                                : option.originalStringValues().stream()
                                        .map(value ->
                                                name + "=" + (OptionPaths.isPath(option) ? absolute(value) : value))
                                        .toList());
            }
        }
        FlinkRestClient cluster = new FlinkRestClient(flink);
        String job = cluster.run(jar, args, savepoint == null ? null : absolute(savepoint));
        cluster.warnings(job).forEach(console::warn);
        try (Progress progress = console.progress("Waiting for the job to start")) {
            cluster.awaitCheckpoint(job, () -> progress.accept(0));
        }
        console.result("Job " + job + " is running on " + cluster);
        if (proposals.proposes()) {
            console.note(
                    "The plan's next revision comes once all proposals are in. vantage export --wait waits for it.");
        }
    }

    /** A path from the root is the cluster's, and must not get a drive letter on Windows. */
    private static String absolute(String path) {
        return TerrainStores.isUri(path) || path.startsWith("/")
                ? path
                : Path.of(path).toAbsolutePath().toString();
    }
}
