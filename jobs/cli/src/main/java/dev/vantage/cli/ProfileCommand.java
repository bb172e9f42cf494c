package dev.vantage.cli;

import dev.vantage.InputException;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.console.ProfilePrinter;
import dev.vantage.cli.input.NeededGround;
import dev.vantage.cli.options.PlaceParser;
import dev.vantage.cli.options.TerrainOptions;
import dev.vantage.cli.study.StudyOptions;
import dev.vantage.crs.Crs;
import dev.vantage.crs.Locator;
import dev.vantage.event.Json;
import dev.vantage.options.SightOptions;
import dev.vantage.output.FollowedPath;
import dev.vantage.output.ProfileSummary;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "profile",
        description = "Follow one path: what blocks it, the mast that would clear it, and its loss.",
        footer = {
            "  vantage profile --terrain dem.tif --from -84.23,36.2 --to -84.12,36.27 --height 30 \\",
            "    --frequency 915MHz --out path.svg"
        })
final class ProfileCommand implements Subcommand {
    @Spec
    private CommandSpec spec;

    @Mixin
    private TerrainOptions terrainOptions;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "LON,LAT",
            description =
                    "Where the mast of --height stands. Or 36.2N,84.2W, MGRS, or UTM with its zone. X,Y on a terrain with no CRS.")
    private String from = "";

    @Option(
            names = "--to",
            required = true,
            paramLabel = "LON,LAT",
            description = "Where the target of --target-height stands.")
    private String to = "";

    @Option(names = "--json", description = "Print the findings as JSON.")
    private boolean json;

    @Option(names = "--out", paramLabel = "FILE", description = "Also write a chart (.svg) or every point (.csv).")
    private @Nullable Path out;

    @Mixin
    private SightOptions sight;

    @Mixin
    StudyOptions study;

    @Override
    public void run(Console console) throws IOException {
        if (out != null) {
            FollowedPath.checkName(out);
        }
        sight.needNoLimit();
        sight.announceRadio(console::note);
        try (Terrain terrain = TerrainStore.open(terrainOptions.store(console, this::neededGround))) {
            ViewshedSettings settings = sight.settings(terrain, console::warn);
            Observer start = stand("--from", from, terrain, settings.sight());
            Observer end = stand("--to", to, terrain, settings.sight());
            FollowedPath followed = FollowedPath.between(
                    start, end, terrain, settings, sight.radio().hasLimit());
            if (out != null) {
                followed.write(out);
            }
            report(followed, console);
            terrainOptions.rangeCheck(terrain, console).path(start, followed.path());
        }
    }

    private NeededGround neededGround() {
        Grid degrees = new Grid(1, 1, 0, 0, 1, 1, Crs.WGS84);
        return new NeededGround(sight.sight())
                .end(PlaceParser.parse(from, degrees))
                .end(PlaceParser.parse(to, degrees));
    }

    private static Observer stand(String option, String place, Terrain terrain, Sight sight) {
        try {
            return new Locator(terrain).observer(PlaceParser.parse(place, terrain.grid()), sight);
        } catch (InputException e) {
            throw new InputException(option + ": " + e.getMessage(), e);
        }
    }

    private void report(FollowedPath followed, Console console) {
        ProfileSummary summary = followed.summary();
        if (json) {
            Json.pretty(summary).lines().forEach(console::result);
        } else {
            ProfilePrinter.print(summary, console);
            if (out != null) {
                console.result("Written", out.toString());
            }
        }
        followed.warning().ifPresent(console::warn);
        Double radius = spec.findOption("--radius").getValue();
        if (radius != null && summary.distanceM() > radius) {
            console.warn("The target is beyond --radius. A profile ignores that, but a viewshed would not reach it.");
        }
    }
}
