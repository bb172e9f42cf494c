package dev.vantage.benchmark;

import dev.vantage.coverage.Algorithm;
import dev.vantage.coverage.ViewshedMethod;
import dev.vantage.coverage.ViewshedRasterizer;
import dev.vantage.radio.Carrier;
import dev.vantage.radio.LinkBudget;
import dev.vantage.radio.Polarization;
import dev.vantage.radio.Radio;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.ViewshedSource;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/**
 * Sets the radio sweep beside SPLAT!, on one core at 30 km: {@code RadioSpeed TILE.hgt.zip}, for an SRTM tile of 3″.
 * It needs Debian's {@code splat} and {@code time}. With {@code sweep} as a second argument, it times the sweep alone.
 */
public final class RadioSpeed {
    private static final Sight SIGHT = new Sight(10, 2, 30_000, Radio.USUAL_REFRACTION);
    private static final Radio RADIO = new Radio(new Carrier(915, Polarization.VERTICAL), LinkBudget.ofMaxLoss(143));
    private static final int OBSERVERS = 8;

    /** SPLAT! takes seconds for each, so it gets only the first few. */
    private static final int PEER_OBSERVERS = 3;

    private static final int FEW_CANDIDATES = 200;
    private static final int MANY_CANDIDATES = 1000;

    private RadioSpeed() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path store = ViewshedCase.store(Path.of(args[0]));
        try (Terrain terrain = TerrainStore.open(store)) {
            List<Observer> observers = RadioErrors.scatter(terrain, SIGHT, OBSERVERS);
            ViewshedMethod method = new ViewshedMethod(Algorithm.FAST, Model.GRIDLINES, RADIO);
            ViewshedSource viewsheds = method.on(terrain);
            double coverage = ViewshedCase.bestMillis(5, () -> observers.forEach(viewsheds::of)) / OBSERVERS;
            ViewshedRasterizer rasterizer = new ViewshedRasterizer(terrain, method, 1, done -> {});
            double raster = ViewshedCase.bestMillis(
                            5,
                            () -> observers.forEach(
                                    observer -> rasterizer.losses(observer).close()))
                    / OBSERVERS;
            System.out.printf(
                    Locale.ROOT,
                    "In a warm JVM, a loss raster takes %.1f ms and a viewshed %.1f ms (%s).%n",
                    raster,
                    coverage,
                    Algorithm.codePathSoFar());
            if (args.length == 1) {
                Path folder = Files.createTempDirectory("radio-speed");
                double splat = splatMillis(Path.of(args[0]), terrain, observers.subList(0, PEER_OBSERVERS), folder);
                Programs.prepareLauncher();
                double candidate = 1000
                        * (siteSeconds(store, terrain, MANY_CANDIDATES, folder)
                                - siteSeconds(store, terrain, FEW_CANDIDATES, folder))
                        / (MANY_CANDIDATES - FEW_CANDIDATES);
                System.out.printf(
                        Locale.ROOT,
                        "SPLAT! takes %.0f ms. The loss raster is %.0f times as fast. A candidate through site takes %.1f ms of processor time: %.0f times as fast.%n",
                        splat,
                        splat / raster,
                        candidate,
                        splat / candidate);
                Programs.run("", List.of("rm", "-r", folder));
            }
        }
    }

    /** The processor time of its Longley-Rice map, less that of a run with next to no range, which only starts and writes. */
    private static double splatMillis(Path zip, Terrain terrain, List<Observer> observers, Path folder)
            throws IOException, InterruptedException {
        String tile = zip.getFileName().toString().replaceFirst("\\.zip$", "");
        try (FileSystem packed = FileSystems.newFileSystem(zip)) {
            Files.copy(packed.getPath(tile), folder.resolve(tile));
        }
        List<Object> inFolder = List.of("env", "-C", folder);
        Programs.measure(inFolder, List.of("srtm2sdf", "-d", "/dev/null", tile));
        Files.writeString(folder.resolve("site.lrp"), "15.000\n0.005\n301.000\n915.000\n5\n1\n0.50\n0.50\n");
        double seconds = 0;
        for (Observer observer : observers) {
            // SPLAT! counts longitude westward.
            Files.writeString(
                    folder.resolve("site.qth"),
                    String.format(
                            Locale.ROOT,
                            "site%n%f%n%f%n10 meters%n",
                            terrain.grid().y(observer.row()),
                            (360 - terrain.grid().x(observer.col())) % 360));
            DoubleFunction<List<?>> command = km -> List.of(
                    "splat", "-t", "site.qth", "-metric", "-olditm", "-L", 2, "-R", km, "-N", "-ngs", "-o", "site.ppm");
            seconds += Programs.measure(inFolder, command.apply(30)).cpuSeconds()
                    - Programs.measure(inFolder, command.apply(0.1)).cpuSeconds();
        }
        return 1000 * seconds / observers.size();
    }

    /** The whole process's processor time, on one core as SPLAT! is. One site is picked, so that the output takes as long for any list. */
    private static double siteSeconds(Path store, Terrain terrain, int candidates, Path folder)
            throws IOException, InterruptedException {
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                RadioErrors.scatter(terrain, SIGHT, candidates).stream()
                        .map(at -> terrain.grid().x(at.col()) + ","
                                + terrain.grid().y(at.row()))
                        .collect(Collectors.joining("\n", "lon,lat\n", "\n")));
        return Programs.measure(
                        List.of("taskset", "--cpu-list", 0),
                        List.of(
                                Programs.LAUNCHER,
                                "site",
                                "--terrain",
                                store,
                                "--candidates",
                                list,
                                "--out",
                                folder.resolve("plan"),
                                "--frequency=915MHz",
                                "--max-loss=143",
                                "--radius=30km",
                                "--max-sites=1"))
                .cpuSeconds();
    }
}
