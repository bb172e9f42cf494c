package dev.vantage.cli;

import dev.vantage.InputException;
import dev.vantage.batch.FinishedPlan;
import dev.vantage.batch.Preflight;
import dev.vantage.cli.client.JobClients;
import dev.vantage.cli.client.RevisionFetcher;
import dev.vantage.cli.console.BatchProgress;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.console.PlanPrinter;
import dev.vantage.cli.console.ShutdownGuard;
import dev.vantage.cli.options.OutputOptions;
import dev.vantage.cli.options.RefineOptions;
import dev.vantage.cli.options.SourceOptions;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.PlanView;
import dev.vantage.folder.RepeatFile;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.kafka.Refinement;
import dev.vantage.options.Grouped;
import dev.vantage.options.HelpGroup;
import dev.vantage.options.KafkaOptions;
import dev.vantage.output.OutputFolder;
import dev.vantage.pipeline.TerrainStores;
import dev.vantage.revision.PlanSettings;
import dev.vantage.siting.Effort;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Write a running job's plan to a folder.",
        footer = "  vantage export --kafka localhost:9092 --wait --out plan")
final class ExportCommand implements Subcommand {
    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the sites, the coverage and a report.")
    private Path out = Path.of("");

    @Option(names = "--wait", description = "First wait until all that was published so far is in the plan.")
    private boolean wait;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Give up after so long. Default: only when no job is at work.")
    private long timeout = Integer.MAX_VALUE;

    @Mixin
    private RefineOptions refine;

    @Mixin
    private OutputOptions outputs;

    @Grouped(HelpGroup.TERRAIN)
    @Option(
            names = "--terrain",
            paramLabel = "PATH",
            description = "The plan's terrain, if it is not where the job has it.")
    private @Nullable Path terrainPath;

    @Mixin
    private SourceOptions source;

    @Mixin
    private KafkaOptions options;

    @Override
    public void run(Console console) throws Exception {
        Optional<Effort> effort = refine.effort(Runtime.getRuntime().availableProcessors());
        OutputFolder.check(out);
        KafkaAccess kafka = options.access();
        PlanView plan = new RevisionFetcher(kafka, Duration.ofSeconds(timeout), console).plan(wait);
        CoverageEvent event = plan.whole().orElseThrow();
        if (terrainPath == null) {
            JobClients.terrainOf(event)
                    .orElseThrow(() -> new InputException("The plan's terrain is not at " + event.terrain()
                            + " on this machine. Give --terrain a copy of it."))
                    .close();
        }
        PlanSettings settings = PlanSettings.of(
                event,
                terrainPath == null
                        ? event.terrain()
                        : source.resolve(terrainPath, console).toString());
        try (ShutdownGuard shutdown = new ShutdownGuard();
                Terrain terrain = TerrainStores.open(settings)) {
            PlanView result =
                    effort.isPresent() ? refined(kafka, terrain, settings, event, effort.get(), console) : plan;
            CoverageEvent written = result.whole().orElseThrow();
            PlanPrinter.write(
                    out,
                    terrain,
                    new FinishedPlan(result, written, plan.rejected(event)),
                    RepeatFile.ofLivePlan(written, settings.store()),
                    outputs.polygons(),
                    console);
        }
    }

    private static PlanView refined(
            KafkaAccess kafka,
            Terrain terrain,
            PlanSettings settings,
            CoverageEvent event,
            Effort effort,
            Console console)
            throws IOException {
        Preflight.checkMemoryToRefine(terrain, settings, event.candidates());
        try (BatchProgress progress = new BatchProgress(event.candidates(), console)) {
            return Refinement.of(kafka, terrain, settings, event, effort, progress);
        }
    }
}
