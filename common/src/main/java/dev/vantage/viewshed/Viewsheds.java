package dev.vantage.viewshed;

import dev.vantage.InputException;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import org.roaringbitmap.RoaringBitmap;

/** Computes viewsheds on one terrain, as bitmaps of {@link Grid#cell} numbers. It reuses memory, so it is for one thread. */
public abstract class Viewsheds {
    final Terrain terrain;
    final Canvas canvas;

    Viewsheds(Terrain terrain) {
        Grid grid = terrain.grid();
        if (grid.tileRows() * grid.tileCols() > Tiles.MAX_IN_BITMAP) {
            throw new InputException(
                    "a terrain of " + grid.cols() + " by " + grid.rows()
                            + " cells has more than the 65,536 tiles that a viewshed can number. Crop it to 65,536 cells on a side.");
        }
        this.terrain = terrain;
        this.canvas = new Canvas(grid);
    }

    /** The cells that the observer sees. */
    public final RoaringBitmap of(Observer observer) {
        return part(observer, 0, 1);
    }

    /** One of several shares of the work, whose union is the viewshed. */
    final RoaringBitmap part(Observer observer, int part, int parts) {
        int row = observer.row();
        int col = observer.col();
        Grid grid = terrain.grid();
        float ground =
                grid.box().overlaps(new Box(row, col, row + 1, col + 1)) ? terrain.elevation(row, col) : Float.NaN;
        if (Float.isNaN(ground)) {
            throw new InputException(
                    "row " + row + ", column " + col + " is a void or off the terrain. Move the observer.");
        }
        canvas.open(observer.box(grid));
        canvas.set(row, col);
        draw(observer, ground, part, parts);
        return canvas.finish();
    }

    /** Marks this part's visible cells on the canvas. */
    abstract void draw(Observer observer, float ground, int part, int parts);
}
