package dev.vantage.terrain;

import java.util.Arrays;

/**
 * Reads many nearby cells quickly, by keeping the last few tiles at hand instead of asking the cache. For one thread.
 */
public final class TileCursor {
    /** The cursor holds a square of this many tiles on a side. */
    private static final int SIDE = 8;

    private final Terrain terrain;
    private final float[][] tiles = new float[SIDE * SIDE][];
    private final int[] held = new int[SIDE * SIDE];

    public TileCursor(Terrain terrain) {
        this.terrain = terrain;
        Arrays.fill(held, -1);
    }

    /** The elevation of a cell on the terrain. */
    public float elevation(int row, int col) {
        return tileAt(row, col)[Tiles.place(row, col)];
    }

    /** Copies the elevations of consecutive cells on the terrain, down a column or along a row, less a base height. */
    public void copy(int row, int col, boolean downward, int count, float base, float[] into, int offset) {
        int stride = downward ? Tiles.SIZE : 1;
        for (int done = 0; done < count; ) {
            int atRow = downward ? row + done : row;
            int atCol = downward ? col : col + done;
            float[] tile = tileAt(atRow, atCol);
            int first = Tiles.place(atRow, atCol);
            int inTile = Math.min(count - done, Tiles.SIZE - ((downward ? atRow : atCol) & (Tiles.SIZE - 1)));
            for (int i = 0; i < inTile; i++) {
                into[offset + done + i] = tile[first + i * stride] - base;
            }
            done += inTile;
        }
    }

    /** Returns the elevations of the tile that holds a cell. The array is shared: do not change it. */
    public float[] tileAt(int row, int col) {
        int tileRow = row >> Tiles.SHIFT;
        int tileCol = col >> Tiles.SHIFT;
        int slot = (tileRow & (SIDE - 1)) * SIDE + (tileCol & (SIDE - 1));
        int name = tileRow << 16 | tileCol;
        if (held[slot] != name) {
            tiles[slot] = terrain.tile(tileRow, tileCol);
            held[slot] = name;
        }
        return tiles[slot];
    }
}
