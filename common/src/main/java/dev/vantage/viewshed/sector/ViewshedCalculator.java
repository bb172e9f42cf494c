package dev.vantage.viewshed.sector;

import dev.vantage.InputException;
import dev.vantage.cells.CellSet;
import dev.vantage.cells.TileCells;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.FieldOfView;
import dev.vantage.viewshed.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Computes viewsheds on one terrain, sector by sector. Each algorithm is a subclass. A calculator reuses its buffers
 * from one viewshed to the next, so it is for one thread.
 */
public abstract class ViewshedCalculator {
    protected final Terrain terrain;
    protected final Canvas canvas;

    protected ViewshedCalculator(Terrain terrain) {
        this(terrain, new Canvas());
    }

    /** Creates a calculator that shares another's canvas, and so can compute some of the other's sectors. */
    protected ViewshedCalculator(Terrain terrain, Canvas canvas) {
        this.terrain = terrain;
        this.canvas = canvas;
    }

    /** Returns the cells that the observer sees. */
    public final CellSet of(Observer observer) {
        return collect(terrain.grid(), sink -> draw(observer, sink));
    }

    /** Returns all the cells that a drawing sends to its sink, which several threads may share. */
    public static CellSet collect(Grid grid, Consumer<Canvas.Sink> drawing) {
        CellSet.Builder seen = new CellSet.Builder();
        drawing.accept((tileRow, tileCol, words, from, to) -> {
            TileCells cells = TileCells.ofWords(words, from, to);
            synchronized (seen) {
                seen.add(tileRow * grid.tileCols() + tileCol, cells);
            }
        });
        return seen.build();
    }

    public final void draw(Observer observer, Canvas.Sink sink) {
        draw(observer, sectors(observer, 1).stream(), sink);
    }

    /** Sends the observer's own cell and the visible cells of some of its sectors to the sink. */
    public final void draw(Observer observer, Stream<Sector> sectors, Canvas.Sink sink) {
        canvas.open(observer.box(terrain.grid()), withinFieldOfView(sink, observer));
        canvas.set(observer.row(), observer.col());
        sectors.forEach(this::draw);
        canvas.flush();
    }

    /** Returns the sectors that {@link #draw(Sector)} must be given to make a viewshed. An algorithm may cut more of them for more threads. */
    public List<Sector> sectors(Observer observer, int threads) {
        List<Sector> sectors = new ArrayList<>();
        for (Quadrant quadrant : quadrants(observer)) {
            int count = quadrant.layers == 0 ? 0 : sectorCount(quadrant);
            for (int index = 0; index < count; index++) {
                sectors.add(new Sector(quadrant, index, count));
            }
        }
        return sectors;
    }

    /** Returns the four quadrants around an observer. */
    protected final List<Quadrant> quadrants(Observer observer) {
        int row = observer.row();
        int col = observer.col();
        Grid grid = terrain.grid();
        float ground =
                grid.box().overlaps(new Box(row, col, row + 1, col + 1)) ? terrain.elevation(row, col) : Float.NaN;
        if (Float.isNaN(ground)) {
            throw new InputException(
                    "row " + row + ", column " + col + " is a void or off the terrain. Move the observer.");
        }
        List<Quadrant> quadrants = new ArrayList<>(Quadrant.COUNT);
        for (int number = 0; number < Quadrant.COUNT; number++) {
            quadrants.add(new Quadrant(number, observer, grid, ground));
        }
        return quadrants;
    }

    /** Returns the number of sectors into which to cut a quadrant, which must be a power of two. */
    protected int sectorCount(Quadrant quadrant) {
        return 1;
    }

    /** Marks a sector's visible cells on the canvas. */
    protected abstract void draw(Sector sector);

    /** Wraps a sink so that each tile first loses the cells outside the observer's field of view. */
    private Canvas.Sink withinFieldOfView(Canvas.Sink sink, Observer observer) {
        if (observer.view().isAll()) {
            return sink;
        }
        FieldOfView.Test test = observer.view().on(terrain, observer);
        return (tileRow, tileCol, words, from, to) -> {
            for (int word = from; word < to; word++) {
                int row = tileRow * Tiles.SIZE + word * Long.SIZE / Tiles.SIZE;
                int firstCol = tileCol * Tiles.SIZE + word * Long.SIZE % Tiles.SIZE;
                for (long left = words[word]; left != 0; left &= left - 1) {
                    if (!test.includes(row, firstCol + Long.numberOfTrailingZeros(left))) {
                        words[word] ^= Long.lowestOneBit(left);
                    }
                }
            }
            sink.add(tileRow, tileCol, words, from, to);
        };
    }
}
