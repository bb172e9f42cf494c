package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vantage.InputException;
import dev.vantage.event.SiteEvent;
import dev.vantage.folder.PlanFolder;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Worlds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads back the folders that {@code site} writes, and those that each release wrote. */
class PlanFolderTest {
    @TempDir
    Path dir;

    /** On a plain, a site covers all within its radius. The terrain spans four tiles, and its last row is void. */
    private Path plan(String crs, Object... options) throws IOException {
        Grid grid = new Grid(300, 270, 500_000, 4_908_100, 30, 30, crs);
        Path store = Worlds.store(dir.resolve("plain.store"), grid, (row, col) -> row == 269 ? Double.NaN : 100);
        Path list = Files.writeString(dir.resolve("list.csv"), """
                id,x,y,height,cost,existing,pinned,power,tilt,elevation,owner
                007,507695,4900405,40,,yes,,,,6286,"=Černá, hora"
                -b,506495,4900405,,2.5,,yes,27,3,,
                away,1,1,,,,,,,,
                """);
        Cli.ok(
                "site",
                "--terrain",
                store,
                "--candidates",
                list,
                "--radius",
                "600m",
                "--out",
                dir.resolve("made"),
                Cli.words(options));
        return Files.move(dir.resolve("made"), dir.resolve("moved"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "EPSG:32619"})
    void movedFolderGivesBackItsSitesCellsAndRejects(String crs) throws IOException {
        PlanFolder plan = PlanFolder.open(plan(crs, "--radio", "meshtastic-eu", "--connected", "--link-range", "2km"));

        SiteEvent built = plan.sites().get(0);
        SiteEvent pinned = plan.sites().get(1);
        assertThat(List.of(built.id(), built.x(), built.height(), built.existing()))
                .containsExactly("007", 507_695.0, 40.0, true);
        assertThat(built.properties().get("owner").asText()).isEqualTo("=Černá, hora");
        assertThat(built.properties().get("elevation").asInt()).isEqualTo(6286);
        assertThat(built.pinned()).isNull();
        assertThat(built.lon() == null).isEqualTo(crs.isEmpty());
        assertThat(List.of(pinned.id(), pinned.cost(), pinned.pinned(), pinned.power(), pinned.link(), pinned.rank()))
                .containsExactly("-b", 2.5, true, 27.0, "007", 2);
        assertThat(plan.grid().withGeoKeys("")).isEqualTo(new Grid(300, 270, 500_000, 4_908_100, 30, 30, crs));
        PlanFolder.Cells cells = plan.readCells();
        assertThat(cells.targets().size()).isEqualTo(300 * 269);
        // The built site stands in row and column 256, and reaches 20 cells.
        assertThat(cells.covered().contains(plan.grid(), 237, 256)).isTrue();
        assertThat(cells.covered().contains(plan.grid(), 235, 256)).isFalse();
        assertThat(cells.covered().contains(plan.grid(), 256, 275)).isTrue();
        assertThat(plan.readRejected())
                .singleElement()
                .satisfies(row -> assertThat(row.offset()).isEqualTo(4));
    }

    @Test
    void foldersOfEveryReleaseOpen() throws IOException {
        assertThat(Releases.in("plans")).isNotEmpty();
        for (Path zip : Releases.in("plans")) {
            Path release = dir.resolve(zip.getFileName().toString());
            Releases.unpack(zip, release);
            for (String name : List.of("utm", "local")) {
                PlanFolder plan = PlanFolder.open(release.resolve(name));

                assertThat(plan.sites()).map(SiteEvent::id).containsExactly("built", "east", "dear");
                assertThat(plan.sites().get(2).cost()).isEqualTo(3);
                // To 0.1.0, a column named "pinned" was no rule but a property.
                String column = zip.endsWith("0.1.0.zip") ? "pinned" : "remark";
                assertThat(plan.sites().get(2).properties().get(column).asText())
                        .isEqualTo("on the wall");
                assertThat(plan.grid().crs()).isEqualTo(name.equals("utm") ? "EPSG:32619" : "");
                assertThat(plan.readCells().targets().size()).isEqualTo(300 * 60);
                assertThat(plan.readRejected()).hasSize(1);
            }
        }
    }

    @Test
    void folderThatIsNoWholePlanIsRefusedWithTheCause() throws IOException {
        Path plan = plan("");

        assertRefused(plan.resolve("sites.csv"), "is a file, not a plan's folder");
        assertRefused(dir, "has no summary.json, so it holds no plan");
        assertRefusedAfter(plan, "summary.json", text -> text.substring(0, 99), "its summary.json is not JSON");
        assertRefusedAfter(plan, "summary.json", text -> "", "its summary.json");
        assertRefusedAfter(plan, "summary.json", text -> "null", "its summary.json");
        assertRefusedAfter(
                plan, "summary.json", text -> text.replace("\"schema\" : 1", "\"schema\" : 2"), "a later Vantage");
        assertRefusedAfter(plan, "summary.json", text -> text.replace("\"radius\"", "\"r\""), "lacks a setting");
        assertRefusedAfter(plan, "sites.csv", text -> text.replaceFirst("\n2,.*", ""), "has 1 of the 2 sites");
        assertRefusedAfter(plan, "sites.csv", text -> text.replace("507695", "east"), "has no usable x for site 1");
        Files.write(plan.resolve("coverage.tif"), new byte[] {'I', 'I', 42, 0});
        assertRefused(plan, "coverage.tif is damaged");
        Files.delete(plan.resolve("summary.json"));
        assertRefused(plan, "was not written to the end");
    }

    private static void assertRefusedAfter(Path plan, String name, UnaryOperator<String> change, String cause)
            throws IOException {
        String whole = Files.readString(plan.resolve(name));
        Files.writeString(plan.resolve(name), change.apply(whole));
        assertRefused(plan, cause);
        Files.writeString(plan.resolve(name), whole);
    }

    private static void assertRefused(Path plan, String cause) {
        assertThatThrownBy(() -> PlanFolder.open(plan))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
