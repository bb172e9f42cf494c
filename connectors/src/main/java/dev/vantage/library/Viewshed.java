package dev.vantage.library;

import dev.vantage.cells.CellSet;
import dev.vantage.coverage.ViewshedRaster;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.output.ViewshedFile;
import dev.vantage.output.ViewshedKind;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Observer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What one observer sees, or covers by radio. */
public final class Viewshed {
    private final Terrain terrain;
    private final ViewshedSettings settings;
    private final Locator locator;
    private final Observer observer;
    private final CellSet cells;

    Viewshed(Terrain terrain, ViewshedSettings settings, Locator locator, Observer observer, CellSet cells) {
        this.terrain = terrain;
        this.settings = settings;
        this.locator = locator;
        this.observer = observer;
        this.cells = cells;
    }

    /** How many cells' targets are seen. */
    public long visibleCells() {
        return cells.size();
    }

    /** Whether the target in the cell that holds a position is seen. None off the terrain is. */
    public boolean sees(Position position) {
        return holds(cells, position, locator, terrain.grid());
    }

    static boolean holds(CellSet cells, Position position, Locator locator, Grid grid) {
        Position xy = Messages.reworded(() -> locator.xy(position));
        return locator.contains(position) && cells.contains(grid, grid.row(xy.y()), grid.col(xy.x()));
    }

    /**
     * Writes the file that {@code vantage viewshed} would: a picture if the name ends in {@code .png}, an overlay for Google Earth if
     * in {@code .kmz}, and else a GeoTIFF. The study must still be open.
     */
    public void write(Path file) throws IOException {
        try (ViewshedRaster raster =
                settings.rasterizer(terrain, 1, share -> {}).viewshed(observer)) {
            write(file, ViewshedFile.of(ViewshedKind.VIEWSHED, terrain, List.of(observer), settings), raster);
        }
    }

    static void write(Path file, ViewshedFile content, ViewshedRaster raster) throws IOException {
        Messages.run(() -> {
            ViewshedFile.checkFits(file, content.terrain().grid());
            content.write(file, raster.box(), content.values(raster));
        });
    }
}
