package dev.vantage.raster.resample;

import dev.vantage.crs.Crs;
import dev.vantage.crs.Position;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.TileCursor;
import dev.vantage.terrain.Tiles;
import dev.vantage.terrain.store.StoreWriter;
import dev.vantage.terrain.store.TerrainStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Resamples a layer to a grid in another CRS. A new row crosses many of the source's, so the source is first copied to
 * a temporary store, whose tiles are then read through a bounded cache.
 */
final class Reprojected implements RasterLayer {
    /** Along a row, positions in the source are computed this many cells apart and interpolated between. */
    private static final int STEP = 32;

    /** The most that an interpolated position may be out, in source cells. A step that bends more is computed cell by cell. */
    private static final double MAX_BEND = 0.01;

    /** A much finer source is coarsened as it is copied, to no fewer than this many cells across each new one. */
    private static final int FINENESS = 4;

    /** The most source cells across a new one, which bounds the work near a pole. */
    private static final int MAX_WIDTH = 64;

    private final RasterLayer source;
    private final Grid grid;
    private final Crs crs;
    private final Crs sourceCrs;
    private final Resampling method;
    private final LayerStack.Staging staging;
    private final Path file;
    private @Nullable Terrain copy;
    private boolean started;

    /** A position in a source, in cells from its north-west corner. */
    private record Place(double col, double row) {}

    Reprojected(RasterLayer fine, Grid grid, Resampling method, LayerStack.Staging staging) {
        this.grid = grid;
        this.crs = Crs.of(grid.crs());
        this.sourceCrs = Crs.of(fine.grid().crs());
        this.method = method;
        this.staging = staging;
        this.file = staging.folder().resolve(".vantage-" + UUID.randomUUID() + ".part");
        this.source = coarsened(fine);
    }

    private RasterLayer coarsened(RasterLayer fine) {
        Grid from = fine.grid();
        CellSize small = sourceCrs.middleCell(from);
        CellSize large = crs.middleCell(grid);
        double side = Math.min(large.width(), large.height()) / FINENESS;
        int across = Math.max(1, (int) Math.min(from.cols(), side / small.width()));
        int down = Math.max(1, (int) Math.min(from.rows(), side / small.height()));
        return across == 1 && down == 1
                ? fine
                : new Rescaled(
                        fine,
                        new Grid(
                                (from.cols() + across - 1) / across,
                                (from.rows() + down - 1) / down,
                                from.west(),
                                from.north(),
                                from.cellWidth() * across,
                                from.cellHeight() * down,
                                from.crs()),
                        method);
    }

    /** The grid of the temporary store. */
    Grid stagedGrid() {
        return source.grid();
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public void read(int firstRow, int rowCount, float[] heights) throws IOException {
        if (!started) {
            started = true;
            copy = stage();
        }
        Terrain tiles = copy;
        if (tiles == null) {
            Arrays.fill(heights, 0, rowCount * grid.cols(), Float.NaN);
            return;
        }
        IntStream.range(0, grid.tileCols()).parallel().forEach(tileCol -> {
            TileCursor cursor = new TileCursor(tiles);
            int right = Math.min(grid.cols(), (tileCol + 1) * Tiles.SIZE);
            for (int row = 0; row < rowCount; row++) {
                for (int left = tileCol * Tiles.SIZE; left < right; left += STEP) {
                    fill(cursor, firstRow + row, left, Math.min(STEP, right - left), heights, row * grid.cols() + left);
                }
            }
        });
    }

    /** Returns null if the source is all void, since there can be no store of that. */
    private @Nullable Terrain stage() throws IOException {
        file.toFile().deleteOnExit();
        long[] done = {0};
        boolean written = StoreWriter.writeUnlessVoid(source, file, rows -> {
            staging.cellsCopied().accept((rows - done[0]) * source.grid().cols());
            done[0] = rows;
        });
        source.close();
        return written ? TerrainStore.open(file, staging.cache()) : null;
    }

    private void fill(TileCursor cursor, int row, int left, int count, float[] heights, int at) {
        Place start = place(row, left);
        Place end = place(row, left + count);
        Place middle = place(row, left + count / 2.0);
        if (count > 1
                && !(Math.hypot((start.col + end.col) / 2 - middle.col, (start.row + end.row) / 2 - middle.row)
                        < MAX_BEND)) {
            fill(cursor, row, left, count / 2, heights, at);
            fill(cursor, row, left + count / 2, count - count / 2, heights, at + count / 2);
            return;
        }
        double colStep = (end.col - start.col) / count;
        double rowStep = (end.row - start.row) / count;
        Place below = place(row + 1, left);
        double width = extent(colStep, below.col - start.col);
        double height = extent(rowStep, below.row - start.row);
        for (int i = 0; i < count; i++) {
            Place place = i == 0 ? start : new Place(start.col + i * colStep, start.row + i * rowStep);
            heights[at + i] = Double.isFinite(place.col + place.row)
                    ? sample(
                            cursor,
                            Span.of(place.col, width, source.grid().cols(), method),
                            Span.of(place.row, height, source.grid().rows(), method))
                    : Float.NaN;
        }
    }

    /**
     * The source cells that a new cell spans on one axis, from the moves on that axis for one new column and one new row.
     * A maximum takes the whole box around the turned cell, and a mean a box of the cell's own size.
     */
    private double extent(double perCol, double perRow) {
        double cells = method == Resampling.MAX ? Math.abs(perCol) + Math.abs(perRow) : Math.hypot(perCol, perRow);
        return Double.isNaN(cells) ? 1 : Math.min(MAX_WIDTH, cells);
    }

    private Place place(double row, double col) {
        Grid from = source.grid();
        Position place = Bounds.convert(crs, sourceCrs, grid.x(col), grid.y(row));
        double x = Bounds.nearest(place.x(), (from.west() + from.east()) / 2, sourceCrs.period());
        return new Place((x - from.west()) / from.cellWidth(), (from.north() - place.y()) / from.cellHeight());
    }

    private float sample(TileCursor cursor, Span across, Span down) {
        double running = method.empty();
        double total = 0;
        boolean underCentre = false;
        for (int row = down.first(); row < down.end(); row++) {
            for (int col = across.first(); col < across.end(); col++) {
                float height = cursor.elevation(row, col);
                if (!Float.isNaN(height)) {
                    double weight = down.weight(row) * across.weight(col);
                    running = method.add(running, height, weight);
                    total += weight;
                    underCentre |= row == down.middle() && col == across.middle();
                }
            }
        }
        return Span.hasHeight(across, down, underCentre, total) ? method.result(running, total) : Float.NaN;
    }

    @Override
    public void review(Consumer<String> warnings) {
        source.review(warnings);
    }

    @Override
    public void close() throws IOException {
        try (source) {
            if (copy != null) {
                copy.close();
                copy = null;
            }
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
