package dev.vantage.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.Numbers;
import dev.vantage.terrain.Grid;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the outside programs that viewshed benchmarks measure. */
final class Programs {
    private Programs() {}

    /** What a whole process took, as GNU time tells it. */
    record Cost(double seconds, long peakMebibytes) {}

    /** Returns the lines of standard output. Standard error is shown only if the program fails. */
    static List<String> run(String input, List<?> command) throws IOException, InterruptedException {
        Path in = Files.writeString(Files.createTempFile("benchmark", ".in"), input);
        Path err = Files.createTempFile("benchmark", ".err");
        try {
            Process process = new ProcessBuilder(
                            command.stream().map(Object::toString).toList())
                    .redirectInput(in.toFile())
                    .redirectError(err.toFile())
                    .start();
            List<String> lines = process.inputReader(UTF_8).lines().toList();
            if (process.waitFor() != 0) {
                throw new IOException(command + " failed: " + Files.readString(err));
            }
            return lines;
        } finally {
            Files.delete(in);
            Files.delete(err);
        }
    }

    /** Measures a command, but not the wrapper that sets its environment up. */
    static Cost measure(List<?> wrapper, List<?> command) throws IOException, InterruptedException {
        Path report = Files.createTempFile("benchmark", ".time");
        try {
            run(
                    "",
                    Stream.of(wrapper, List.of("/usr/bin/time", "-f", "%e %M", "-o", report), command)
                            .flatMap(List::stream)
                            .toList());
            String[] figures = Files.readString(report).trim().split(" ", -1);
            return new Cost(Double.parseDouble(figures[0]), Long.parseLong(figures[1]) >> 10);
        } finally {
            Files.delete(report);
        }
    }

    /** {@code vantage viewshed} as a user starts it, for an observer on a flat earth. */
    static Cost vantage(Path store, Grid grid, Observer observer, Path out, Object... options)
            throws IOException, InterruptedException {
        Path launcher = Path.of(System.getProperty("vantage.root"), "vantage");
        run("", List.of(launcher, "--version")); // Any build is not part of the cost.
        Sight sight = observer.sight();
        List<Object> command = new ArrayList<>(List.of(
                launcher,
                "viewshed",
                "--flat-earth",
                "--terrain=" + store,
                "--out=" + out,
                "--x=" + grid.x(observer.col()),
                "--y=" + grid.y(observer.row()),
                "--height=" + Numbers.plain(sight.height()),
                "--target-height=" + Numbers.plain(sight.targetHeight()),
                "--radius=" + Numbers.plain(sight.radius())));
        command.addAll(List.of(options));
        return measure(List.of(), command);
    }
}
