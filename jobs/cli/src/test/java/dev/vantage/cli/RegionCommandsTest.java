package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.options.PlanOptions;
import dev.vantage.pipeline.Scenario;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Worlds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class RegionCommandsTest {
    @TempDir
    Path folder;

    private Scenario scenario;
    private List<String> site;

    @BeforeEach
    void listTheScenario() throws IOException {
        scenario = new Scenario(folder, 3, 400);
        site = Cli.words(
                "site",
                "--terrain",
                scenario.store,
                Scenario.OPTIONS,
                "--candidates",
                Files.writeString(folder.resolve("list.csv"), scenario.csv()),
                "--out",
                folder.resolve("plan"));
    }

    private List<String> picks() throws IOException {
        return Files.readAllLines(folder.resolve("plan/sites.csv")).stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .map(row -> row[1] + "+" + row[10])
                .toList();
    }

    @Test
    void siteGivesTheNaivePlanOfTwoTiersAndOneRegionGivesThePlainPlan() throws IOException {
        assertThat(Cli.ok(site, "--region-size", "3km").err()).contains("less than 4 radii", "24km would be 16 radii");
        assertThat(picks())
                .isEqualTo(scenario.naive(scenario.records.size(), true).picks(Scenario.STOP));
        assertThat(Cli.ok(site, "--region-size", "24km").err()).doesNotContain("radii");
        assertThat(picks())
                .isEqualTo(scenario.naive(scenario.records.size(), false).picks(Scenario.STOP));
    }

    @Test
    void boundSaysThatItCoversOnlyTheSurvivors() {
        assertThat(Cli.ok(site, "--region-size", "6km", "--max-sites", 3, "--refine")
                        .out())
                .contains("survived in their regions", "No 3 of the regions' survivors can cover more than");
    }

    @Test
    void linksAndASizeOfNothingAreRefusedWithTheReason() {
        assertThat(Cli.refused(site, "--region-size", "24km", "--connected")).contains("need as their link");
        assertThat(Cli.refused(site, "--region-size", 0)).contains("is no width", "24km");
    }

    @Test
    void regionsAreSuggestedOnlyForALargePlanThatHasNone() throws IOException {
        BiFunction<Integer, String, List<String>> notes = (side, more) -> {
            List<String> said = new ArrayList<>();
            PlanOptions options = CommandLine.populateCommand(new PlanOptions(), "--radius=15km", more);
            org.junit.jupiter.api.Assertions.assertDoesNotThrow(
                    () -> options.settings("", Terrain.flat(Worlds.grid(side, side, 30)), said::add, said::add));
            return said;
        };
        assertThat(notes.apply(32_000, "--height=30"))
                .singleElement()
                .asString()
                .contains("--region-size 240km");
        assertThat(notes.apply(10_240, "--height=30")).isEmpty();
        assertThat(notes.apply(32_000, "--region-size=240km")).isEmpty();
        assertThat(notes.apply(32_000, "--connected")).isEmpty();
    }
}
