package dev.vantage.cli;

import dev.vantage.InputException;
import dev.vantage.batch.BatchRun;
import dev.vantage.batch.FinishedPlan;
import dev.vantage.batch.ListSource;
import dev.vantage.batch.Preflight;
import dev.vantage.batch.SiteListRecords;
import dev.vantage.cli.console.BatchProgress;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.console.PlanPrinter;
import dev.vantage.cli.console.ShutdownGuard;
import dev.vantage.cli.input.NeededGround;
import dev.vantage.cli.input.RangeCheck;
import dev.vantage.cli.options.ColumnOptions;
import dev.vantage.cli.options.OutputOptions;
import dev.vantage.cli.options.RefineOptions;
import dev.vantage.cli.options.TerrainOptions;
import dev.vantage.cli.study.StudyOptions;
import dev.vantage.event.RejectedEvent;
import dev.vantage.event.SiteEvent;
import dev.vantage.options.Grouped;
import dev.vantage.options.HelpGroup;
import dev.vantage.options.PlanOptions;
import dev.vantage.options.ProposalOptions;
import dev.vantage.output.OutputFolder;
import dev.vantage.propose.Proposer;
import dev.vantage.revision.PlanSettings;
import dev.vantage.rules.ObserverFactory;
import dev.vantage.siting.Effort;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "site",
        description = "Make a plan in one go.",
        footer = "  vantage site --terrain dem.tif --height 30 --radius 8km --coverage 80%% --out plan")
final class SiteCommand implements Subcommand {
    @Mixin
    private TerrainOptions terrainOptions;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the sites, the coverage and a report.")
    private Path out = Path.of("");

    @Grouped(HelpGroup.CANDIDATES)
    @Option(
            names = "--candidates",
            paramLabel = "FILE",
            description = "A site list to choose from; give it again for more. Default: candidates are proposed.")
    private List<Path> lists = new ArrayList<>();

    @Grouped(HelpGroup.LISTS)
    @Option(
            names = "--list-crs",
            paramLabel = "CRS",
            description = "Of the list's x and y, if it is not the terrain's.")
    private @Nullable String listCrs;

    @Mixin
    private ColumnOptions columns;

    @Grouped(HelpGroup.CANDIDATES)
    @Option(names = "--propose", description = "Propose candidates as well as those of the lists.")
    private boolean propose;

    @Mixin
    private RefineOptions refine;

    @Mixin
    private OutputOptions outputs;

    @Mixin
    private PlanOptions options;

    @Mixin
    private ProposalOptions proposalOptions;

    @Mixin
    private StudyOptions study;

    @Override
    public void run(Console console) throws Exception {
        options.announce(console::note);
        int workers = options.parallelism().orElse(Runtime.getRuntime().availableProcessors());
        Optional<Effort> effort = refine.effort(workers);
        if (!proposes()) {
            proposalOptions.checkUnused();
        }
        Path store = terrainOptions.store(console, this::neededGround);
        try (Terrain terrain = TerrainStore.open(store)) {
            PlanSettings settings = options.settings(store.toString(), terrain, console::note, console::warn);
            OutputFolder.check(out);
            RangeCheck ranges = terrainOptions.rangeCheck(terrain, console);
            ranges.plan(settings);
            SiteListRecords records = readLists(terrain, settings, console);
            Proposer proposer = proposes()
                    ? Preflight.proposer(
                            proposalOptions.settings(settings.viewshed()),
                            terrain,
                            settings,
                            console::note,
                            console::warn)
                    : null;
            BatchRun run = new BatchRun(terrain, settings, records, List.of(), proposer, effort.orElse(null));
            BatchProgress progress = new BatchProgress(run.candidates(), console);
            try (ShutdownGuard shutdown = new ShutdownGuard()) {
                FinishedPlan plan;
                try (progress) {
                    plan = run.plan(workers, progress);
                }
                if (!lists.isEmpty()) {
                    reportRejects(records, plan, console);
                    ranges.radii(
                            plan.view().sites().stream().mapToDouble(SiteEvent::radius),
                            settings.viewshed().sight().radius());
                }
                long start = System.nanoTime();
                PlanPrinter.write(out, terrain, plan, study.repeat(), outputs.polygons(), console);
                PlanPrinter.costs(progress, workers, Duration.ofNanos(System.nanoTime() - start), console);
            }
        }
    }

    private boolean proposes() {
        return propose || lists.isEmpty();
    }

    private NeededGround neededGround() throws IOException {
        OutputFolder.check(out);
        NeededGround ground = new NeededGround(options.sight()).area(options.areas());
        for (Path list : lists) {
            ground.list(
                    list,
                    listCrs,
                    options.layers().of("candidates", list),
                    lists.size() > 1 ? columns.choices().optional() : columns.choices());
        }
        return ground;
    }

    private SiteListRecords readLists(Terrain terrain, PlanSettings settings, Console console) throws IOException {
        if (lists.isEmpty()) {
            columns.checkUnused("--candidates");
        }
        List<ListSource> sources = new ArrayList<>();
        for (Path list : lists) {
            sources.add(new ListSource(list, listCrs, options.layers().of("candidates", list), columns.choices()));
        }
        SiteListRecords records = new SiteListRecords(
                ListSource.sharingColumns(sources), new ObserverFactory(terrain, settings.viewshed()), console::warn);
        records.describeColumns(settings.listPurpose(), console::note, console::warn);
        return records;
    }

    /** Warns of the first rejects, or ends the run if they leave no candidate. */
    private void reportRejects(SiteListRecords records, FinishedPlan plan, Console console) {
        List<RejectedEvent> rejects = plan.rejected();
        if (plan.event().candidates() == 0) {
            throw new InputException("No site of " + records + " lies on the terrain and can be used. "
                    + (rejects.isEmpty()
                            ? "Check the list."
                            : records.describe(rejects.get(0))
                                    + (listCrs == null
                                            ? " If its x and y are in another system, give --list-crs."
                                            : "")));
        }
        SiteListRecords.warnOfRejects(rejects, records::describe, "rejected.csv", console::warn);
    }
}
