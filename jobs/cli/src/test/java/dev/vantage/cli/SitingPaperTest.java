package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Table 1 of the siting paper, in which 1,264 sites see 95% of dem1000. */
class SitingPaperTest {
    private static final List<String> TABLE_1 =
            List.of("--height=1", "--target-height=1", "--radius=300", "--flat-earth", "--coverage=95%");

    @TempDir
    Path dir;

    private Path terrain;

    @BeforeEach
    void findTerrain() {
        String data = System.getProperty("vantage.data", "");
        assumeTrue(!data.isEmpty(), "Set -Dvantage.data to the folder of public test data.");
        terrain = Path.of(data, "terrain/dem1000.tif");
    }

    @Test
    void papersMethodAndSightModelComeWithinFiveSitesOfThePaper() throws IOException {
        assertThat(plan("--method=paper", "--algorithm=tiledvs").sites()).isEqualTo(1269);
    }

    /** The saving comes from the interpolated sight model: with it, the paper's method needs about as many. */
    @Test
    void defaultsNeedFewerSitesThanThePaper() throws IOException {
        assertThat(plan().sites()).isEqualTo(1042);
    }

    private CoverageEvent plan(String... options) throws IOException {
        Cli.ok("site", "--terrain", terrain, TABLE_1, List.of(options), "--out", dir);
        CoverageEvent plan = Json.read(Files.readAllBytes(dir.resolve("summary.json")), CoverageEvent.class);
        assertThat(plan.candidates()).isEqualTo(200_000);
        assertThat(plan.coverage()).isGreaterThanOrEqualTo(0.95);
        return plan;
    }
}
