package dev.vantage.benchmark;

import dev.vantage.cells.CellSet;
import dev.vantage.coverage.Algorithm;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Times {@code fast} and {@code exact}, bitmap included, beside GDAL on the same observers and one core. */
final class ViewshedSpeed {
    private static final int ROUNDS = 3;

    private ViewshedSpeed() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length < 1 || args.length > 3) {
            System.err.println("Usage: ViewshedSpeed DATA [RADIUS_IN_CELLS [REFRACTION]]");
            System.exit(2);
        }
        int radius = args.length > 1 ? Integer.parseInt(args[1]) : 500;
        double refraction = args.length > 2 ? Double.parseDouble(args[2]) : Sight.FLAT_EARTH;
        List<ViewshedCase> cases = ViewshedCase.all(
                Path.of(args[0]), Math.max(4, Math.min(2000, 25_000_000 / radius / radius)), radius, refraction);
        // Lets each sweep come to its kernel, and the compilers finish.
        cases.get(0).millis(Algorithm.FAST, 4);
        cases.get(0).millis(Algorithm.EXACT, 3);
        System.out.printf(
                Locale.ROOT,
                "Java %s, %s; %d observers, radius %d cells%n%n",
                Runtime.version().feature(),
                Algorithm.codePathSoFar(),
                cases.get(0).observers().size(),
                radius);
        printSpeeds(cases);
        printErrors(cases);
    }

    /** The three programs take turns, so that each ratio is of times taken within seconds of each other. */
    private static void printSpeeds(List<ViewshedCase> cases) throws IOException, InterruptedException {
        System.out.println("| Case | GDAL, ms | `fast`, ms | Times GDAL | `exact`, ms | Times GDAL |");
        System.out.println("|---|--:|--:|--:|--:|--:|");
        double[] fastMeans = new double[ROUNDS];
        Arrays.fill(fastMeans, 1);
        double[] exactMeans = fastMeans.clone();
        try (ViewshedPeers peers = new ViewshedPeers()) {
            for (ViewshedCase test : cases) {
                double[] gdal = new double[ROUNDS];
                double[] fast = new double[ROUNDS];
                double[] exact = new double[ROUNDS];
                for (int round = 0; round < ROUNDS; round++) {
                    fast[round] = test.millis(Algorithm.FAST, 0.6);
                    gdal[round] = peers.gdalMillis(test);
                    exact[round] = test.millis(Algorithm.EXACT, 0.6);
                    fastMeans[round] *= Math.pow(gdal[round] / fast[round], 1.0 / cases.size());
                    exactMeans[round] *= Math.pow(gdal[round] / exact[round], 1.0 / cases.size());
                }
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.3g | %.3g | %s | %.3g | %s |%n",
                        test.name(),
                        mean(gdal),
                        mean(fast),
                        withError(ratios(gdal, fast)),
                        mean(exact),
                        withError(ratios(gdal, exact)));
            }
        }
        System.out.printf("| Geometric mean | | | %s | | %s |%n", withError(fastMeans), withError(exactMeans));
    }

    private static double[] ratios(double[] above, double[] below) {
        return IntStream.range(0, ROUNDS)
                .mapToDouble(round -> above[round] / below[round])
                .toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    /** Returns the mean of the rounds, with their standard deviation. */
    private static String withError(double[] values) {
        double mean = mean(values);
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return String.format(Locale.ROOT, "%.1f ± %.1f", mean, Math.sqrt(squares / (values.length - 1)));
    }

    /** Prints how far {@code fast} is from {@code exact}: pooled over a case's observers, and viewshed by viewshed. */
    private static void printErrors(List<ViewshedCase> cases) {
        System.out.printf("%n| Case | Pooled | Viewsheds with 2%% or more | 95th percentile | Worst viewshed |%n");
        System.out.println("|---|--:|--:|--:|--:|");
        for (ViewshedCase test : cases) {
            List<CellSet> fast = test.viewsheds(Algorithm.FAST);
            List<CellSet> exact = test.viewsheds(Algorithm.EXACT);
            ErrorDistribution errors = ErrorDistribution.of(fast, exact);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f%% | %d | %.1f%% | %.1f%% |%n",
                    test.name(),
                    ViewshedErrors.of(fast, exact).percent(),
                    errors.countAtLeast(2),
                    errors.percentile(95),
                    errors.worst());
        }
    }
}
