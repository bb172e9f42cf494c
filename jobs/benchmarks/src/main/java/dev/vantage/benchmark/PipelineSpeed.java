package dev.vantage.benchmark;

import dev.vantage.terrain.Grid;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Measures what one more candidate costs {@code vantage site}, as the difference between a short list and a long one. */
final class PipelineSpeed {
    private static final int SHORT = 8_000;
    private static final int LONG = 24_000;
    private static final int GDAL_OBSERVERS = 100;
    private static final int RADIUS = 500;

    private PipelineSpeed() {}

    /**
     * The cost of a run in seconds: total processor time, and wall time until the last viewshed has reached the plan.
     */
    private record Run(double cpu, double streaming) {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length != 1) {
            System.err.println("Usage: PipelineSpeed DATA");
            System.exit(2);
        }
        Programs.prepareLauncher();
        System.out.println(
                "| Case | GDAL, ms | Processor ms for each candidate | Times less | One worker's rate | Two workers' | Ratio |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|");
        DoubleStream.Builder savings = DoubleStream.builder();
        DoubleStream.Builder gains = DoubleStream.builder();
        try (ViewshedPeers peers = new ViewshedPeers()) {
            for (ViewshedCase test : ViewshedCase.all(Path.of(args[0]), LONG, RADIUS, Sight.FLAT_EARTH)) {
                Run two = extra(test, 2, peers);
                double gdal = peers.gdalMillis(new ViewshedCase(
                        "", test.file(), test.terrain(), test.observers().subList(0, GDAL_OBSERVERS)));
                Run one = extra(test, 1, peers);
                savings.add(gdal / (1000 * two.cpu));
                gains.add(one.streaming / two.streaming);
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.2f | %.2f | %.1f | %,.0f | %,.0f | %.2f |%n",
                        test.name(),
                        gdal,
                        1000 * two.cpu,
                        gdal / (1000 * two.cpu),
                        1 / one.streaming,
                        1 / two.streaming,
                        one.streaming / two.streaming);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "| Geometric mean | | | %.1f | | | %.2f |%n",
                ViewshedCase.geometricMean(savings.build()),
                ViewshedCase.geometricMean(gains.build()));
    }

    private static Run extra(ViewshedCase test, int workers, ViewshedPeers peers)
            throws IOException, InterruptedException {
        Run few = site(test, SHORT, workers, peers);
        Run many = site(test, LONG, workers, peers);
        return new Run((many.cpu - few.cpu) / (LONG - SHORT), (many.streaming - few.streaming) / (LONG - SHORT));
    }

    /**
     * Runs {@code site} to 50% coverage, which every case can reach although its observers keep off the terrain's
     * edges.
     */
    private static Run site(ViewshedCase test, int count, int workers, ViewshedPeers peers)
            throws IOException, InterruptedException {
        Grid grid = test.terrain().grid();
        List<String> rows = new ArrayList<>(List.of("id,x,y"));
        for (Observer observer : test.observers().subList(0, count)) {
            rows.add(rows.size() + "," + grid.x(observer.col()) + "," + grid.y(observer.row()));
        }
        Programs.Cost cost = Programs.site(
                ViewshedCase.store(test.file()),
                test.sight(),
                peers.file("plan"),
                List.of(
                        "--candidates=" + Files.write(peers.file("list.csv"), rows),
                        "--coverage=50%",
                        "--parallelism=" + workers));
        return new Run(cost.cpuSeconds(), cost.seconds() - stage(cost, "greedy") - stage(cost, "output"));
    }

    private static double stage(Programs.Cost cost, String name) {
        Matcher found = Pattern.compile(name + " ([\\d.]+) s").matcher(String.join("\n", cost.output()));
        if (!found.find()) {
            throw new IllegalStateException("No time for " + name + " in " + cost.output());
        }
        return Double.parseDouble(found.group(1));
    }
}
