package dev.vantage.raster.fetch;

import dev.vantage.crs.Crs;
import dev.vantage.crs.StatedCrs;
import dev.vantage.raster.GeoTransform;
import dev.vantage.raster.Raster;
import dev.vantage.raster.RasterFile;
import dev.vantage.raster.RasterHeader;
import dev.vantage.terrain.Grid;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A tile of open sea, at a height of 0. */
record SeaTile(RasterFile name, Grid grid, RasterHeader header) implements Raster {
    /** The sea takes the cells of the land that is nearest in latitude, so that it causes no resampling. */
    static SeaTile of(DegreeSquare square, List<RemoteTile> land, Copernicus source) {
        double cell = 1.0 / source.rows();
        Grid grid = land.stream()
                .min(Comparator.comparingInt(tile -> Math.abs(tile.square.lat() - square.lat())))
                .map(tile -> moved(tile.grid(), square.west() - tile.square.west(), square.lat() - tile.square.lat()))
                .orElseGet(() -> new Grid(
                        source.rows(),
                        source.rows(),
                        square.west() - cell / 2,
                        square.lat() + 1 + cell / 2,
                        cell,
                        cell,
                        Crs.WGS84));
        RasterFile name = new RasterFile(Path.of(square.toString()), "the sea at " + square, Map.of());
        RasterHeader header = new RasterHeader(name, grid.cols(), grid.rows());
        header.transform = new GeoTransform(grid.west(), grid.north(), grid.cellWidth(), -grid.cellHeight());
        header.crs = StatedCrs.ofText(Crs.WGS84);
        return new SeaTile(name, grid, header);
    }

    private static Grid moved(Grid grid, int east, int north) {
        return new Grid(
                grid.cols(),
                grid.rows(),
                grid.west() + east,
                grid.north() + north,
                grid.cellWidth(),
                grid.cellHeight(),
                grid.crs());
    }

    @Override
    public Rows open() {
        return (firstRow, count, values) -> Arrays.fill(values, 0, count * grid.cols(), 0);
    }
}
