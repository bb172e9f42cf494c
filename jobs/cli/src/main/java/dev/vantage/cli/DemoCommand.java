package dev.vantage.cli;

import static java.util.Objects.requireNonNull;

import dev.vantage.AtomicFile;
import dev.vantage.InputException;
import dev.vantage.batch.FinishedPlan;
import dev.vantage.cli.client.RevisionFetcher;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.console.PlanPrinter;
import dev.vantage.cli.console.ShutdownGuard;
import dev.vantage.cli.live.LiveSession;
import dev.vantage.cli.options.MapOptions;
import dev.vantage.embedded.Broker;
import dev.vantage.embedded.DataFolder;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.PlanView;
import dev.vantage.folder.RepeatFile;
import dev.vantage.kafka.Proposals;
import dev.vantage.kafka.Publisher;
import dev.vantage.options.JobOptions;
import dev.vantage.output.OutputFolder;
import dev.vantage.propose.ProposalSettings;
import dev.vantage.propose.ProposedCell;
import dev.vantage.raster.ingest.ImportOptions;
import dev.vantage.raster.ingest.TerrainImport;
import dev.vantage.rules.Rules;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Stream candidates for the bundled terrain through Kafka and Flink.",
        footer = "  vantage demo --exit --out plan")
final class DemoCommand implements Subcommand {
    private static final String TERRAIN = "cumberland.tif";
    private static final List<String> PLAN = List.of("--height", "30", "--radius", "6km", "--coverage", "90%");

    private static final List<String> RADIO_PLAN =
            List.of("--height", "10", "--radius", "12km", "--coverage", "90%", "--radio", "meshtastic-eu");

    /** Each wave is this many times the size of all before it, so that coverage grows at a pace that can be seen. */
    private static final double GROWTH = 1.8;

    @Option(names = "--exit", description = "Stop when the plan is written, and serve no map.")
    private boolean exit;

    @Option(names = "--radio", description = "Plan Meshtastic repeaters by radio, and not lookouts by line of sight.")
    private boolean radio;

    @Option(names = "--out", paramLabel = "DIR", description = "Default: vantage-demo.")
    private Path out = Path.of("vantage-demo");

    @Option(names = "--port", paramLabel = "N", description = "Of the broker. Default: 9092 if it is free.")
    private @Nullable Integer port;

    @Mixin
    private MapOptions map;

    @Override
    public void run(Console console) throws Exception {
        OutputFolder.check(out);
        List<String> words = radio ? RADIO_PLAN : PLAN;
        JobOptions options = CommandLine.populateCommand(new JobOptions(), words.toArray(String[]::new));
        console.note("Cumberland Mountains, Tennessee: " + String.join(" ", words) + ". Starting Kafka and Flink.");
        options.plan().announce(console::note);
        try (ShutdownGuard shutdown = new ShutdownGuard();
                DataFolder data = DataFolder.temporary()) {
            Path store = importTerrain(data, console);
            try (Terrain terrain = TerrainStore.open(store);
                    LiveSession session = new LiveSession(
                            store,
                            options,
                            OptionalInt.of(port()),
                            OptionalInt.empty(),
                            exit ? null : map,
                            data,
                            console)) {
                if (session.map().isPresent()) {
                    session.map().get().openInBrowser();
                }
                stream(terrain, options, session);
                PlanView plan = new RevisionFetcher(session.kafka(), Duration.ofMinutes(1), console).plan(false);
                PlanPrinter.write(
                        out,
                        terrain,
                        new FinishedPlan(plan, plan.whole().orElseThrow(), List.of()),
                        repeat(words, data),
                        false,
                        console);
                if (!exit) {
                    console.note("The job is still running: click on the map, or try vantage publish FILE --kafka "
                            + session.kafka().servers());
                    session.runUntil(event -> false);
                }
            }
        }
    }

    /** The demo streams the candidates that {@code site} proposes, so that command repeats it from a copy of the terrain. */
    private RepeatFile repeat(List<String> words, DataFolder data) throws IOException {
        AtomicFile.write(out.resolve(TERRAIN), draft -> Files.copy(data.resolve(TERRAIN), draft));
        Map<String, List<String>> options = new LinkedHashMap<>(Map.of("terrain", List.of(TERRAIN)));
        for (int word = 0; word < words.size(); word += 2) {
            options.put(words.get(word).substring(2), List.of(words.get(word + 1)));
        }
        return RepeatFile.ofOptions(options);
    }

    private int port() {
        try {
            return port != null ? port : Broker.claim(RunCommand.KAFKA_PORT, "--port");
        } catch (InputException taken) {
            return 0;
        }
    }

    private static Path importTerrain(DataFolder data, Console console) throws IOException {
        Path source = data.resolve(TERRAIN);
        try (InputStream bundled = requireNonNull(DemoCommand.class.getResourceAsStream(TERRAIN))) {
            Files.copy(bundled, source);
        }
        Path store = data.resolve("cumberland.store");
        TerrainImport.run(List.of(source), store, ImportOptions.NONE, console::warn, share -> {});
        return store;
    }

    private static void stream(Terrain terrain, JobOptions options, LiveSession session) throws Exception {
        Grid grid = terrain.grid();
        List<ProposedCell> proposals = new ArrayList<>(Proposals.cells(
                        Rules.NONE.proposer(terrain, options.plan().sight(), ProposalSettings.DEFAULT), share -> {})
                .toList());
        Collections.shuffle(proposals, new Random(0));
        try (Publisher publisher = new Publisher(session.kafka())) {
            for (int sent = 0; sent < proposals.size(); ) {
                int upTo = (int) Math.min(proposals.size(), sent * GROWTH + 8);
                proposals
                        .subList(sent, upTo)
                        .forEach(cell -> publisher.send(
                                cell.id(), CandidateEvent.at(cell.id(), grid.x(cell.col()), grid.y(cell.row()))));
                publisher.flush();
                session.runUntil(event -> event.settled() && event.reaches(Map.of(0, (long) upTo)));
                sent = upTo;
            }
        }
    }
}
