package dev.vantage.benchmark;

import dev.vantage.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Times {@code vantage import} beside {@code gdal_translate} to a tiled, compressed GeoTIFF, each as a whole process. */
final class ImportSpeed {
    /** GDAL's usual settings for a DEM, and then its quickest. Both may use every core, as the import does. */
    private static final List<String> GDAL_SETTINGS =
            List.of("COMPRESS=DEFLATE PREDICTOR=2", "COMPRESS=ZSTD ZSTD_LEVEL=1 PREDICTOR=2");

    private ImportSpeed() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length != 2) {
            System.err.println("Usage: ImportSpeed SOURCE MEMORY");
            System.exit(2);
        }
        // Neither a build nor the first reading of the source is part of the cost.
        Programs.prepareLauncher();
        Files.copy(Path.of(args[0]), OutputStream.nullOutputStream());
        Path folder = Files.createTempDirectory("import");
        Path out = folder.resolve("out.tif");
        try {
            System.out.println("| Program | Seconds | Peak memory | Output |\n|---|---|---|---|");
            report(
                    "vantage import --memory " + args[1],
                    List.of(Programs.LAUNCHER, "import", args[0], "--out", out, "--memory", args[1]),
                    out);
            for (String settings : GDAL_SETTINGS) {
                List<Object> command =
                        new ArrayList<>(List.of("gdal_translate", "-q", "--config", "GDAL_NUM_THREADS", "ALL_CPUS"));
                for (String option : (settings + " TILED=YES BIGTIFF=YES").split(" ", -1)) {
                    command.addAll(List.of("-co", option));
                }
                command.addAll(List.of(args[0], out));
                report("gdal_translate " + settings, command, out);
            }
        } finally {
            Files.deleteIfExists(out);
            Files.delete(folder);
        }
    }

    private static void report(String name, List<?> command, Path out) throws IOException, InterruptedException {
        Programs.Cost cost = Programs.measure(List.of(), command);
        System.out.printf(
                Locale.ROOT,
                "| `%s` | %.1f | %d MiB | %s |%n",
                name,
                cost.seconds(),
                cost.peakMebibytes(),
                Numbers.bytes(Files.size(out)));
        Files.delete(out);
    }
}
