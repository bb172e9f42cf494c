package dev.vantage.cli;

import dev.vantage.InputException;
import dev.vantage.embedded.BoundedRun;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.PlanView;
import dev.vantage.event.RejectedEvent;
import dev.vantage.event.Topic;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.kafka.TopicReader;
import dev.vantage.options.KafkaOptions;
import dev.vantage.output.OutputFolder;
import dev.vantage.pipeline.Settings;
import dev.vantage.terrain.Terrain;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Write a running job's plan to a folder.",
        footer = "  vantage export --kafka localhost:9092 --wait --out plan")
final class ExportCommand implements Action {
    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the sites, the coverage and a picture.")
    private Path out = Path.of("");

    @Option(names = "--wait", description = "First wait until all that was published so far is in the plan.")
    private boolean wait;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Give up after so long. Default: only when no job is at work.")
    private long timeout = Integer.MAX_VALUE;

    @Option(
            names = "--refine",
            description = "Export a refined plan of the same candidates. The live plan stays as it is.")
    private boolean refine;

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
        OutputFolder.check(out);
        KafkaAccess kafka = options.access();
        PlanView plan = PlanFetch.reaching(
                kafka, wait ? PlanFetch.published(kafka) : Map.of(), Duration.ofSeconds(timeout), console);
        CoverageEvent event = plan.whole().orElseThrow();
        if (terrainPath == null) {
            Clients.terrainOf(event)
                    .orElseThrow(() -> new InputException("The plan's terrain is not at " + event.terrain()
                            + " on this machine. Give --terrain a copy of it."))
                    .close();
        }
        Settings settings = Settings.of(
                event,
                terrainPath == null
                        ? event.terrain()
                        : source.resolve(terrainPath, console).toString());
        List<RejectedEvent> rejected = plan.rejected().stream()
                .filter(row -> event.reflects(row.partition(), row.offset()))
                .toList();
        try (Terrain terrain = settings.openTerrain()) {
            PlanView result = refine ? refined(kafka, settings, event, console) : plan;
            Report.write(out, terrain, result, result.whole().orElseThrow(), rejected, console);
        }
    }

    /** Plans again from the very records that the revision reflects. */
    private static PlanView refined(KafkaAccess kafka, Settings settings, CoverageEvent event, Console console)
            throws Exception {
        try (Cleanup cleanup = new Cleanup();
                BoundedRun run =
                        new BoundedRun(settings, true, Runtime.getRuntime().availableProcessors())) {
            run.start(records -> {
                try (TopicReader reader = new TopicReader(kafka, Topic.CANDIDATES)) {
                    reader.catchUp((topic, record) -> {
                        if (event.reflects(record.partition(), record.offset())) {
                            records.accept(record);
                        }
                    });
                }
            });
            PlanView refined = Report.follow(run, event::candidates, console);
            long found = refined.whole().orElseThrow().candidates();
            if (found != event.candidates()) {
                throw new InputException(
                        kafka.topic(Topic.CANDIDATES) + " holds " + found + " of the plan's " + event.candidates()
                                + " candidates, so it cannot be refined. Publish them again, to a topic that keeps its records.");
            }
            return refined;
        }
    }
}
