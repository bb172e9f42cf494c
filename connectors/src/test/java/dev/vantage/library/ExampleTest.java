package dev.vantage.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the manual's program, with only this module and its dependencies. */
class ExampleTest {
    @Test
    void programOfTwentyLinesWritesAViewshedAndPrintsAPlan(@TempDir Path folder) throws Exception {
        Path root = Path.of(System.getProperty("vantage.root"));
        String program = Files.readString(root.resolve("docs/library.md")).split("```(java\n)?", -1)[1];
        assertThat(program.lines()).hasSizeLessThanOrEqualTo(20);
        Files.writeString(folder.resolve("Towers.java"), program);
        Path said = folder.resolve("said.txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dvantage.cache=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        "Towers.java",
                        root.resolve("jobs/cli/src/main/resources/dev/vantage/cli/cumberland.tif")
                                .toString())
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .redirectOutput(said.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).isZero();

        List<Long> cells = Files.readAllLines(said).stream()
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
}
