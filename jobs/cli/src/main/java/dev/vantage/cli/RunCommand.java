package dev.vantage.cli;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.batch.Preflight;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.console.Progress;
import dev.vantage.cli.console.ShutdownGuard;
import dev.vantage.cli.input.NeededGround;
import dev.vantage.cli.live.LiveSession;
import dev.vantage.cli.options.MapOptions;
import dev.vantage.cli.options.TerrainOptions;
import dev.vantage.cli.study.StudyOptions;
import dev.vantage.embedded.DataFolder;
import dev.vantage.kafka.LiveIds;
import dev.vantage.kafka.Proposals;
import dev.vantage.options.Grouped;
import dev.vantage.options.HelpGroup;
import dev.vantage.options.JobOptions;
import dev.vantage.options.ProposalOptions;
import dev.vantage.propose.ProposedCell;
import dev.vantage.propose.Proposer;
import dev.vantage.raster.ingest.ImportCache;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Keep a plan current while candidates stream in, until stopped.",
        footer = "  vantage run --terrain dem.tif --height 30 --radius 8km --data my-plan")
final class RunCommand implements Subcommand {
    static final int KAFKA_PORT = 9092;

    @Mixin
    private TerrainOptions terrain;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keeps the plan, and resumes from it. Default: a temporary folder.")
    private @Nullable Path folder;

    @Grouped(HelpGroup.KAFKA)
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "Of the broker that is started on loopback unless --kafka is given. Default: 9092.")
    private @Nullable Integer port;

    @Mixin
    private JobOptions options;

    @Grouped(HelpGroup.CANDIDATES)
    @Option(
            names = "--propose",
            description = "Publish proposed candidates at the start, except those that the topic has ever had.")
    private boolean propose;

    @Mixin
    private ProposalOptions proposalOptions;

    @Grouped(HelpGroup.MAP)
    @Option(
            names = "--no-map",
            order = 799,
            description = "Do not serve the live map. With --http-port, serve only /healthz and /metrics.")
    private boolean noMap;

    @Mixin
    private MapOptions map;

    @Grouped(HelpGroup.KAFKA)
    @Option(
            names = "--flink-ui",
            paramLabel = "PORT",
            order = 810,
            description = "Serve Flink's dashboard on loopback, read-only; 0 for any free port.")
    private @Nullable Integer flinkUi;

    @Mixin
    StudyOptions study;

    @Override
    public void run(Console console) throws Exception {
        boolean embedded = !options.kafka().given();
        if (!embedded && port != null) {
            throw new InputException("--port is for the broker that run starts itself. Leave out it or --kafka.");
        }
        if (!propose) {
            proposalOptions.checkNoneGiven();
        }
        options.plan().announce(console::note);
        Path store = terrain.store(
                console,
                () -> new NeededGround(options.plan().sight())
                        .area(options.plan().areas()));
        if (folder != null) {
            ImportCache.standard().keepFor(store, folder);
        }
        try (ShutdownGuard shutdown = new ShutdownGuard();
                DataFolder data = folder == null ? DataFolder.temporary() : DataFolder.open(folder);
                LiveSession session = new LiveSession(
                        store,
                        options,
                        embedded ? OptionalInt.of(Objects.requireNonNullElse(port, KAFKA_PORT)) : OptionalInt.empty(),
                        flinkUi == null ? OptionalInt.empty() : OptionalInt.of(flinkUi),
                        noMap ? map.withoutMap() : map,
                        data,
                        console)) {
            try (Terrain ground = TerrainStore.open(store)) {
                terrain.rangeCheck(ground, console).plan(session.settings());
                if (propose) {
                    publishProposals(ground, session, console);
                }
            }
            if (folder == null && embedded) {
                console.warn("The plan and its topics end with this process. Give --data DIR to keep them.");
            }
            session.runUntil(event -> false);
        }
    }

    /** An id that the topic has had may since have been withdrawn, moved or pinned, which a restart must not undo. */
    private void publishProposals(Terrain ground, LiveSession session, Console console) throws IOException {
        Proposer proposer = Preflight.proposer(
                proposalOptions.settings(session.settings().viewshed()),
                ground,
                session.settings(),
                console::note,
                console::warn);
        Set<String> known = LiveIds.everPublished(session.kafka(), ProposedCell::couldBeProposed);
        try (Progress progress = console.progress("Proposing")) {
            console.note("Proposed "
                    + Numbers.count(Proposals.publish(proposer, id -> !known.contains(id), session.kafka(), progress))
                    + " new candidates.");
        }
    }
}
