package dev.vantage.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the manual's program and its further examples, with only this module and its dependencies. */
class ExampleTest {
    @TempDir
    static Path folder;

    private static List<String> said;

    @BeforeAll
    static void runInOneProcess() throws Exception {
        Path root = Path.of(System.getProperty("vantage.root"));
        List<String> blocks = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(root.resolve("docs/library.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        String program = blocks.get(0);
        assertThat(program.lines()).hasSizeLessThanOrEqualTo(20);
        // The further examples go inside the program's try, whose closing brace is the only one at this depth.
        int end = program.lastIndexOf("\n        }");
        Files.writeString(
                folder.resolve("Towers.java"),
                program.substring(0, end) + String.join("", blocks.subList(1, blocks.size())) + program.substring(end));
        Files.createDirectories(folder.resolve("docs/guide"));
        for (String input : List.of("docs/guide/towers.csv", "docs/guide/valley.geojson")) {
            Files.copy(root.resolve(input), folder.resolve(input));
        }
        Path output = folder.resolve("said.txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dvantage.cache=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        "Towers.java",
                        root.resolve("jobs/cli/src/main/resources/dev/vantage/cli/cumberland.tif")
                                .toString())
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors.txt").toFile())
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue())
                .as(Files.readString(folder.resolve("errors.txt"), StandardCharsets.ISO_8859_1))
                .isZero();
        said = Files.readAllLines(output);
    }

    @Test
    void programOfTwentyLinesWritesAViewshedAndPrintsAPlan() throws IOException {
        List<Long> cells = said.stream()
                .filter(line -> line.endsWith(" cells."))
                .map(line -> Long.valueOf(line.replaceAll(".* (\\d+) cells\\.", "$1")))
                .toList();
        var summit = ImageIO.read(folder.resolve("summit.tif").toFile()).getRaster();
        assertThat(summit.getSamples(0, 0, summit.getWidth(), summit.getHeight(), 0, (int[]) null))
                .satisfies(values -> assertThat(Arrays.stream(values)
                                .filter(value -> value == 1)
                                .count())
                        .isPositive()
                        .isEqualTo(cells.get(0)));
        // The last site is the one that takes the 403 x 344 cells to 80%.
        long covered = cells.stream().skip(1).mapToLong(gain -> gain).sum();
        assertThat(0.8 * 403 * 344).isBetween((double) covered - cells.get(cells.size() - 1), (double) covered);
    }

    @Test
    void radioExamplesAgreeOnTheFarmsSignal() {
        // The sector has 5 dB more power than the preset, and points within 10 degrees of the farm. The path's margin
        // is over the
        // sensitivity of -131 dBm and the budget's own 25 dB. The raster's sweep only approximates the path.
        assertThat(figureAfter("The farm gets ")).isCloseTo(figureAfter("The margin is ") - 131 + 25 + 5, within(2.0));
        assertThat(folder.resolve("signal.tif")).isNotEmptyFile();
        assertThat(folder.resolve("path.svg")).content().contains("<svg");
    }

    @Test
    void refinedPlanLiesBetweenGreedysAndItsBound() throws IOException {
        CoverageEvent summary =
                Json.read(Files.readAllBytes(folder.resolve("valley/summary.json")), CoverageEvent.class);
        assertThat(summary.coverage())
                .isEqualTo(figureAfter("The search covers "))
                .isBetween(figureAfter("Greedy covers "), figureAfter("no plan over "));
        assertThat(summary.cost()).isBetween(9000.0, 30_000.0);
        assertThat(Files.readAllLines(folder.resolve("valley/sites.csv")).subList(1, 4))
                .map(row -> row.split(",", -1)[1])
                .containsExactly("South tower", "West tower", "Knob");
    }

    private static double figureAfter(String words) {
        Matcher figure = Pattern.compile(words + "(-?\\d+\\.\\d+)").matcher(String.join("\n", said));
        assertThat(figure.find()).as(words).isTrue();
        return Double.parseDouble(figure.group(1));
    }
}
