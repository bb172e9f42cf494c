package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the guide and the README as they stand. */
class GuideTest {
    /** Returns the lines of a page that run Vantage. */
    private static List<String> commandsOf(String page) throws IOException {
        return Files.readString(Cli.ROOT.resolve(page))
                .replace("\\\n", "")
                .lines()
                .filter(line -> line.startsWith("./vantage "))
                .toList();
    }

    /** Reads inputs from the checkout, and keeps what the pages write in the folder. */
    private static Cli run(String command, Path folder) {
        return Cli.ok(Stream.of(command.split(" +"))
                .skip(1)
                .map(word -> word.startsWith("vantage-demo/") || word.equals("plan")
                        ? folder.resolve(word)
                        : word.contains("/") ? Cli.ROOT.resolve(word) : word)
                .toList());
    }

    @Test
    @LongTest
    void firstCommandOfTheReadmeCoversItsAreaWithALinkedMesh(@TempDir Path folder) throws IOException {
        Cli result = run(commandsOf("README.md").get(0), folder);
        CoverageEvent plan = Json.read(Files.readAllBytes(folder.resolve("plan/summary.json")), CoverageEvent.class);
        assertThat(plan.coverage()).isGreaterThanOrEqualTo(0.95);
        assertThat(plan.sites()).as("the picture has eight").isBetween(7, 9);
        assertThat(result.err()).doesNotContain("cut off");
        assertThat(folder.resolve("plan/report.html")).content().contains("covered by radio", "<h2>Links");
    }

    @Test
    void fourLinkedMastsAddToTheTwoTowers(@TempDir Path folder) throws IOException {
        for (String command : commandsOf("docs/guide.md")) {
            assertThat(run(command, folder).err()).doesNotContain("no height was found", "finds no cost");
        }
        Path valley = folder.resolve("vantage-demo/valley");
        CoverageEvent today =
                Json.read(Files.readAllBytes(folder.resolve("vantage-demo/today/summary.json")), CoverageEvent.class);
        CoverageEvent plan = Json.read(Files.readAllBytes(valley.resolve("summary.json")), CoverageEvent.class);
        assertThat(plan.coverage()).isStrictlyBetween(today.coverage() + 0.2, plan.upperBound());
        assertThat(plan.cost()).isEqualTo(4);

        List<String> sites = Files.readAllLines(valley.resolve("sites.csv"));
        assertThat(sites).hasSize(7);
        assertThat(sites.get(0)).contains("coverage,target_height,unique_cells,existing,link");
        assertThat(sites.subList(1, 3)).map(row -> row.split(",", -1)[1]).containsExactly("South tower", "West tower");
        assertThat(Json.read(Files.readAllBytes(valley.resolve("links.geojson")), JsonNode.class)
                        .get("features"))
                .hasSize(4);

        var counts = javax.imageio.ImageIO.read(valley.resolve("overlap.tif").toFile())
                .getRaster();
        int[] seenBy = counts.getSamples(0, 0, counts.getWidth(), counts.getHeight(), 0, (int[]) null);
        assertThat(IntStream.of(seenBy).filter(count -> count != 255).count()).isEqualTo(plan.targetCells());
        assertThat(IntStream.of(seenBy)
                        .filter(count -> count > 0 && count != 255)
                        .count())
                .isEqualTo(plan.coveredCells());
        assertThat(IntStream.of(seenBy).filter(count -> count == 1).count())
                .isEqualTo(sites.stream()
                        .skip(1)
                        .mapToLong(row -> Long.parseLong(row.split(",", -1)[13]))
                        .sum());
        assertThat(valley.resolve("curve.svg"))
                .content()
                .contains(
                        "of the area is covered by 6 sites, 4 of them new",
                        "No 4 of these candidates can cover more than");
    }
}
