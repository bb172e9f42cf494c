package dev.vantage.viewshed;

import dev.vantage.InputException;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import java.util.ArrayList;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/** Computes viewsheds on one terrain. It reuses memory, so it is for one thread. */
public abstract class Viewsheds {
    final Terrain terrain;
    final Canvas canvas;

    Viewsheds(Terrain terrain) {
        this(terrain, new Canvas());
    }

    /** One that draws on another's canvas can take over some of its sectors. */
    Viewsheds(Terrain terrain, Canvas canvas) {
        this.terrain = terrain;
        this.canvas = canvas;
    }

    /** The cells that the observer sees, as {@link Grid#cell} numbers. */
    public final RoaringBitmap of(Observer observer) {
        Containers seen = new Containers(terrain.grid());
        draw(observer, seen);
        return seen.bitmap();
    }

    final void draw(Observer observer, Canvas.Sink sink) {
        List<Sector> sectors = sectors(observer);
        open(observer, sink);
        sectors.forEach(this::draw);
        canvas.flush();
    }

    /** Starts a viewshed that holds only the observer's cell. */
    final void open(Observer observer, Canvas.Sink sink) {
        canvas.open(observer.box(terrain.grid()), observer.view().before(sink, terrain, observer));
        canvas.set(observer.row(), observer.col());
    }

    /** The pieces of work, in turn around the observer. */
    final List<Sector> sectors(Observer observer) {
        int row = observer.row();
        int col = observer.col();
        Grid grid = terrain.grid();
        float ground =
                grid.box().overlaps(new Box(row, col, row + 1, col + 1)) ? terrain.elevation(row, col) : Float.NaN;
        if (Float.isNaN(ground)) {
            throw new InputException(
                    "row " + row + ", column " + col + " is a void or off the terrain. Move the observer.");
        }
        List<Sector> sectors = new ArrayList<>();
        for (int number = 0; number < Side.COUNT; number++) {
            Side side = new Side(number, observer, grid, ground);
            int count = side.layers == 0 ? 0 : sectorCount(side);
            for (int index = 0; index < count; index++) {
                sectors.add(new Sector(side, index, count));
            }
        }
        return sectors;
    }

    /** The sectors into which to cut a side: a power of two. */
    int sectorCount(Side side) {
        return 1;
    }

    /** Marks a sector's visible cells on the canvas. */
    abstract void draw(Sector sector);
}
