package dev.vantage.output;

import dev.vantage.cells.CellSet;
import dev.vantage.cells.Coverage;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.event.SiteEvent;
import dev.vantage.folder.RepeatFile;
import dev.vantage.rules.CoverageModel;
import dev.vantage.rules.ObserverFactory;
import dev.vantage.rules.Rules;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.siting.Overlap;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Worlds;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.ViewshedSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Made-up plans, put together as the commands do. */
final class Plans {
    private Plans() {}

    /** A terrain of 0.2 by 0.1 degrees. It is level, but for a wall of 500 m along 71.4 degrees west. */
    static Terrain walled() {
        return Worlds.of(
                new Grid(200, 100, -71.5, 44.5, 0.001, 0.001, "EPSG:4326"), (row, col) -> col == 100 ? 500 : 0);
    }

    /** The event of a plan by sight in which masts of 10 m see 5 km. */
    static CoverageEvent event(Terrain terrain, Rules rules, int sites) {
        ViewshedSettings settings =
                new ViewshedSettings(terrain.fingerprint(), new Sight(10, 2, 5000, 0.13), CoverageModel.bySight());
        Map<String, Object> fields = Map.of(
                "sites",
                sites,
                "candidates",
                9,
                "target_cells",
                terrain.targetCells(),
                "stopped_by",
                "candidates",
                "settings",
                settings.options(),
                "stop_rule",
                Map.of("coverage", "1"),
                "rules",
                rules.options(),
                "terrain",
                "",
                "offsets",
                Map.of());
        return Json.read(Json.bytes(fields), CoverageEvent.class);
    }

    static SiteEvent site(String id, double lon, double lat) {
        return Sites.plain(id, lon, lat, lon, lat, 0, 10, 2, 5000, 10, 10, 1, null);
    }

    static void write(Path dir, Terrain terrain, Rules rules, List<SiteEvent> sites, Consumer<String> warnings)
            throws IOException {
        CoverageEvent event = event(terrain, rules, sites.size());
        ViewshedSettings settings = ViewshedSettings.of(event);
        ViewshedSource viewsheds = settings.viewsheds(terrain, rules.targets(terrain));
        ObserverFactory factory = new ObserverFactory(terrain, settings);
        Coverage coverage = new Coverage();
        sites.forEach(site -> coverage.add(viewsheds.of(factory.observer(site))));
        OutputFolder.write(
                dir,
                terrain,
                PlanReport.of(terrain, event, sites, coverage.toCellSet(), warnings),
                event,
                List.of(),
                RepeatFile.ofLivePlan(event, ""),
                true,
                warnings);
    }

    /** The report of a plan by sight without links, in which every site sees all of the coverage. */
    static PlanReport report(List<SiteEvent> sites, CellSet coverage, @Nullable CellSet area, double total) {
        Observer any = new Observer(0, 0, new Sight(10, 2, 5000, 0.13), new CellSize(30, 30));
        Overlap overlap = Overlap.of(Collections.nCopies(sites.size(), any), observer -> coverage, 1, 1 << 30);
        return new PlanReport(sites, coverage, area, overlap, total, null, null, null, null, Map.of());
    }
}
