package dev.vantage.cli.console;

import dev.vantage.Numbers;
import dev.vantage.batch.FinishedPlan;
import dev.vantage.coverage.Algorithm;
import dev.vantage.event.CoverageEvent;
import dev.vantage.folder.RepeatFile;
import dev.vantage.output.PlanReport;
import dev.vantage.output.ProofText;
import dev.vantage.revision.ProgressListener;
import dev.vantage.rules.Rules;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the user about a plan. */
public final class PlanPrinter {
    private PlanPrinter() {}

    /** One line for a revision. */
    public static String line(CoverageEvent event) {
        return String.format(
                Locale.ROOT,
                "revision %-5d %6s covered by %s sites (+%d -%d) of %s candidates%s%s",
                event.revision(),
                Numbers.percent(event.coverage()),
                Numbers.count(event.sites()),
                event.added(),
                event.removed(),
                Numbers.count(event.candidates()),
                event.rejected() == 0 ? "" : ", " + Numbers.count(event.rejected()) + " rejected",
                event.settled() ? ", settled" : event.restoring() == null ? "" : ", being restored");
    }

    /** Writes the output folder, and sums it up. */
    public static void write(
            Path folder, Terrain terrain, FinishedPlan plan, RepeatFile repeat, boolean polygons, Console console)
            throws IOException {
        PlanReport report = plan.write(folder, terrain, repeat, polygons, console::warn);
        CoverageEvent event = plan.event();
        console.result(
                "Sites",
                Numbers.count(event.sites()) + " of " + Numbers.count(event.candidates()) + " candidates"
                        + (event.rejected() == 0 ? "" : "; " + Numbers.count(event.rejected()) + " rejected"));
        Optional.ofNullable(event.survivors())
                .ifPresent(survivors ->
                        console.result("Regions", Numbers.count(survivors) + " candidates survived in their regions"));
        coverage(event, console);
        if (event.stopRule().containsKey("budget")) {
            console.result(
                    "Cost",
                    Numbers.plain(event.cost()) + " of a budget of "
                            + event.stopRule().get("budget"));
        }
        new ProofText(event, plan.view().sites()).whole().ifPresent(proof -> console.result("Bound", proof));
        report.linkSummary().ifPresent(links -> console.result("Links", links));
        report.criticalSummary().ifPresent(critical -> console.result("Critical", critical));
        console.result("Written", folder.toString());
        if (ViewshedSettings.of(event)
                .model()
                .radioIfAny()
                .filter(radio -> radio.budget().power() == null)
                .isPresent()) {
            console.note(
                    "No --power was given, so signal.tif and the picture show the signal of a transmitter of 0 dBm.");
        }
        plan.warning().ifPresent(console::warn);
    }

    /** With a demand, the coverage is a share of that, and the cells get a line and a share of their own. */
    private static void coverage(CoverageEvent event, Console console) {
        String cells = String.format(
                Locale.ROOT,
                ": %,d of %,d cells, %,.2f km2",
                event.coveredCells(),
                event.targetCells(),
                event.coveredKm2());
        int redundancy = Rules.of(event).redundancy();
        String often = redundancy == 1 ? "" : ", seen by at least " + redundancy + " sites";
        if (event.coveredDemand() == null || event.totalDemand() == null) {
            console.result("Coverage", Numbers.percent(event.coverage()) + cells + often);
            return;
        }
        console.result("Coverage", Numbers.percent(event.coverage()) + " of the demand" + often);
        console.result(
                "Demand",
                Numbers.plain(event.coveredDemand()) + " of " + Numbers.plain(event.totalDemand()) + " is covered");
        console.result("Ground", Numbers.percent((double) event.coveredCells() / event.targetCells()) + cells);
    }

    /** Where a batch plan's time went and, if verbose, its memory. Stages that ran side by side give the time of one worker. */
    public static void costs(BatchProgress progress, int workers, Duration writing, Console console) {
        Map<String, Duration> stages = new LinkedHashMap<>();
        stages.put("propose", progress.total(ProgressListener.Stage.PROPOSE).dividedBy(workers));
        stages.put("viewsheds", progress.total(ProgressListener.Stage.VIEWSHED).dividedBy(workers));
        stages.put("regions", progress.total(ProgressListener.Stage.REGIONS).dividedBy(workers));
        stages.put("greedy", progress.total(ProgressListener.Stage.GREEDY));
        stages.put("refine", progress.total(ProgressListener.Stage.REFINE));
        stages.put("proof", progress.total(ProgressListener.Stage.PROOF));
        stages.put("output", writing);
        Duration whole = Duration.ofMillis(ManagementFactory.getRuntimeMXBean().getUptime());
        stages.put("start-up", stages.values().stream().reduce(whole, Duration::minus));
        console.result(
                "Time",
                seconds(whole) + ": "
                        + stages.entrySet().stream()
                                .filter(stage -> !stage.getValue().isZero()
                                        && !stage.getValue().isNegative())
                                .map(stage -> stage.getKey() + " " + seconds(stage.getValue()))
                                .collect(Collectors.joining(", ")));
        if (!console.isVerbose()) {
            Algorithm.mendableSlownessSoFar().ifPresent(console::warn);
            return;
        }
        console.result(
                "Memory",
                Numbers.bytes(peakMemory()) + " at its peak"
                        + (progress.spilledBytes() == 0
                                ? ""
                                : "; " + Numbers.bytes(progress.spilledBytes()) + " spilled to disk")
                        + (progress.recomputed() == 0
                                ? ""
                                : "; " + Numbers.count(progress.recomputed()) + " viewsheds computed again"));
        console.result("Code path", Algorithm.codePathSoFar());
    }

    private static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0);
    }

    /** The resident size where the system tells it, and else what Java has committed. */
    private static long peakMemory() {
        try (Stream<String> status = Files.lines(Path.of("/proc/self/status"))) {
            return status.filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
                    .sum();
        } catch (IOException notLinux) {
            return ManagementFactory.getMemoryPoolMXBeans().stream()
                    .mapToLong(pool -> pool.getPeakUsage().getCommitted())
                    .sum();
        }
    }
}
