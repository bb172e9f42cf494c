package dev.vantage.raster;

import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Observer;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.Container;
import org.roaringbitmap.RoaringBitmap;

/** Writes the cells that are seen as a GeoTIFF of bytes: 1 seen, 0 hidden, 255 void or out of range. */
public final class VisibilityRaster {
    private static final int NODATA = 255;

    private final Terrain terrain;
    private final RoaringBitmap seen;
    private final @Nullable Observer observer;
    private final Box area;

    private VisibilityRaster(Terrain terrain, RoaringBitmap seen, @Nullable Observer observer) {
        this.terrain = terrain;
        this.seen = seen;
        this.observer = observer;
        this.area = observer == null ? terrain.grid().box() : observer.box(terrain.grid());
    }

    /** A coverage, on the whole terrain. */
    public static void write(Path file, Terrain terrain, RoaringBitmap seen) throws IOException {
        new VisibilityRaster(terrain, seen, null).writeTo(file);
    }

    /** One viewshed, cropped to its radius. */
    public static void write(Path file, Terrain terrain, RoaringBitmap seen, Observer observer) throws IOException {
        new VisibilityRaster(terrain, seen, observer).writeTo(file);
    }

    private void writeTo(Path file) throws IOException {
        GeoTiffWriter.write(file, terrain.grid().crop(area), SampleType.BYTE, NODATA, this::fill);
    }

    /** A cropped raster's tile straddles up to four of the terrain's. */
    private void fill(Box box, float[] values) {
        Grid grid = terrain.grid();
        Box block = new Box(
                box.top() + area.top(), box.left() + area.left(), box.bottom() + area.top(), box.right() + area.left());
        for (int row = block.top() & -Tiles.SIZE; row < block.bottom(); row += Tiles.SIZE) {
            for (int col = block.left() & -Tiles.SIZE; col < block.right(); col += Tiles.SIZE) {
                int tile = grid.tile(row, col);
                copy(tile, grid.tileBox(tile).intersect(block), block, values);
            }
        }
    }

    private void copy(int tile, Box part, Box block, float[] values) {
        long[] words = words(tile);
        float[] heights =
                terrain.voidCells() == 0 ? null : terrain.tile(part.top() >> Tiles.SHIFT, part.left() >> Tiles.SHIFT);
        for (int row = part.top(); row < part.bottom(); row++) {
            int left = part.left();
            int right = part.right();
            if (observer != null) {
                int reach = observer.colReach(row - observer.row());
                left = Math.max(left, observer.col() - reach);
                right = Math.min(right, observer.col() + reach + 1);
            }
            int first = Tiles.place(row, left);
            int shift = (row - block.top()) * Tiles.SIZE + left - block.left() - first;
            for (int place = first; place < first + right - left; place++) {
                values[place + shift] = (int) (words[place >> 6] >>> place) & 1;
            }
            for (int place = first; heights != null && place < first + right - left; place++) {
                if (Float.isNaN(heights[place])) {
                    values[place + shift] = NODATA;
                }
            }
        }
    }

    private long[] words(int tile) {
        long[] words = new long[Tiles.WORDS];
        long first = (long) tile * Tiles.CELLS;
        Container cells = seen.selectRange(first, first + Tiles.CELLS)
                .getContainerPointer()
                .getContainer();
        if (cells != null) {
            cells.copyBitmapTo(words, 0);
        }
        return words;
    }
}
