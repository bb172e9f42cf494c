package dev.vantage.map;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.Crs;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.CandidateEvent;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.TileCache;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plan's terrain, open for drawing and for trying sites. Safe for many threads. */
final class Landscape implements Closeable {
    /** Drawing reads through the whole terrain, which must not empty the cache of a job in this process. */
    private static final long CACHE_BYTES =
            Math.min(128L << 20, Runtime.getRuntime().maxMemory() / 16);

    /** The most cells around a previewed observer, unless the plan's own radius takes more. */
    private static final long MAX_CELLS = 1L << 26;

    private static final int KEPT_VIEWSHEDS = 8;

    private final Basis basis;
    private final Terrain terrain;
    private final Grid grid;
    private final Crs crs;
    private final Locator locator;
    private final Shading shading;
    private final Map<Observer, Mask> viewsheds = new LinkedHashMap<>(16, 0.75f, true);

    /** What the page must know to lay out the terrain. The cell is the one in the middle, in ground metres. */
    record Outline(String fingerprint, Grid grid, CellSize cell, int finestLevel, int coarsestLevel, Sight sight) {}

    /** A cell's centre. The elevation is null on a void. */
    record Point(
            int row,
            int col,
            double x,
            double y,
            @Nullable Double lon,
            @Nullable Double lat,
            @Nullable Float elevation,
            CellSize cell) {}

    private Landscape(Basis basis, Terrain terrain) {
        this.basis = basis;
        this.terrain = terrain;
        this.grid = terrain.grid();
        this.crs = Crs.of(grid.crs());
        this.locator = new Locator(terrain);
        this.shading = new Shading(terrain, middleCell());
    }

    static Landscape open(Basis basis) throws IOException {
        if (!Files.isReadable(basis.store())) {
            throw new InputException(
                    "The plan's terrain is not at " + basis.store() + " on this machine. Give --terrain a copy of it.");
        }
        Terrain terrain = Terrain.open(basis.store(), new TileCache(CACHE_BYTES));
        try {
            if (!terrain.fingerprint().equals(basis.fingerprint())) {
                throw new InputException(
                        basis.store() + " is not the plan's terrain: its fingerprint is " + terrain.fingerprint()
                                + ", not " + basis.fingerprint() + ". Give --terrain a copy of the job's store.");
            }
            return new Landscape(basis, terrain);
        } catch (RuntimeException e) {
            terrain.close();
            throw e;
        }
    }

    Basis basis() {
        return basis;
    }

    Terrain terrain() {
        return terrain;
    }

    Grid grid() {
        return grid;
    }

    Shading shading() {
        return shading;
    }

    Outline outline() {
        return new Outline(
                basis.fingerprint(), grid, middleCell(), Square.FINEST, Square.coarsest(grid), basis.sight());
    }

    private CellSize middleCell() {
        return crs.cellSize(grid, grid.rows() / 2, grid.cols() / 2);
    }

    Point point(int row, int col) {
        if (row < 0 || col < 0 || row >= grid.rows() || col >= grid.cols()) {
            throw new InputException("Row " + row + ", column " + col + " is off the terrain. Give less than "
                    + grid.rows() + " and " + grid.cols() + ".");
        }
        Position xy = Position.xy(grid.x(col), grid.y(row));
        Optional<Position> lonLat = Optional.ofNullable(locator.lonLat(xy)).filter(Position::isFinite);
        float elevation = terrain.elevation(row, col);
        return new Point(
                row,
                col,
                xy.x(),
                xy.y(),
                lonLat.map(Position::x).orElse(null),
                lonLat.map(Position::y).orElse(null),
                Float.isNaN(elevation) ? null : elevation,
                crs.cellSize(grid, row, col));
    }

    /** Throws {@link InputException} if the candidate cannot stand on this terrain. */
    Observer observer(CandidateEvent candidate) {
        return locator.observer(candidate.position(!crs.isLocal()), candidate.sight(basis.sight()));
    }

    /** One at a time, so that visitors cannot take every core from the job. */
    synchronized Mask viewshed(Observer observer) {
        Box range = observer.box(grid);
        if ((long) range.rows() * range.cols() > MAX_CELLS
                && observer.sight().radius() > basis.sight().radius()) {
            throw new InputException("radius " + Numbers.plain(observer.sight().radius()) + " m spans over "
                    + Numbers.count(MAX_CELLS) + " cells. Shorten it, or use vantage viewshed.");
        }
        Mask seen = viewsheds.computeIfAbsent(
                observer,
                same -> Mask.of(
                        grid, basis.algorithm().on(terrain, basis.model()).of(observer)));
        if (viewsheds.size() > KEPT_VIEWSHEDS) {
            viewsheds.remove(viewsheds.keySet().iterator().next());
        }
        return seen;
    }

    @Override
    public void close() throws IOException {
        terrain.close();
    }
}
