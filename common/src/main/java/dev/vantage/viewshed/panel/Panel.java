package dev.vantage.viewshed.panel;

import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.sector.Quadrant;
import java.util.Arrays;

/**
 * The layout of a panel: a tile repacked into one float array so that a sweep reads it in memory order. Each line of a
 * panel belongs to one layer, and is a row of the tile, or a column if the quadrant is transposed. A line runs on into
 * the next tile, so that no block of cells needs two panels. After the lines come the peaks, by which
 * hidden ground is culled.
 */
public final class Panel {
    /**
     * The elevation of a void. Unlike NaN it vanishes under a weight of zero, and under any other it blocks nothing.
     */
    public static final float VOID = -1e30f;

    /** The length of a line: the tile's cells, and 32 more, which hold any block that starts in the tile. */
    public static final int STRIDE = Tiles.SIZE + 32;

    /** A {@linkplain #peak peak} covers at least so many lines. */
    public static final int PEAK_LINES = 9;

    /** A peak covers at least so many cells of each line. */
    public static final int PEAK_CELLS = 18;

    /** The peaks overlap. One starts at every fourth cell of every fourth line. */
    private static final int PEAK_STEP = 4;

    private static final int PEAKS_ACROSS = Tiles.SIZE / PEAK_STEP;
    private static final int PEAKS = Tiles.SIZE * STRIDE;
    private static final int LENGTH = PEAKS + PEAKS_ACROSS * PEAKS_ACROSS;

    public static final int BYTES = LENGTH * Float.BYTES;

    private Panel() {}

    /**
     * Returns a panel through the tile cache. {@code band} counts tiles along the quadrant and {@code strip} counts
     * tiles across it. The strip may lie off the terrain.
     */
    static float[] of(Terrain terrain, boolean transposed, int band, int strip) {
        return terrain.derived(transposed ? 2 : 1, band, strip, () -> build(terrain, transposed, band, strip));
    }

    /**
     * Returns the index of a peak: an elevation that is not exceeded in {@link #PEAK_CELLS} cells from a place on, on {@link #PEAK_LINES} lines
     * from there on, as far as those lines belong to the panel. A sweep reads the peaks of every eighth line and every sixteenth cell, so those lie together.
     */
    public static int peak(int line, int across) {
        int row = (line & (Tiles.SIZE - 1)) / PEAK_STEP;
        int column = (across & (Tiles.SIZE - 1)) / PEAK_STEP;
        return PEAKS + ((row & 1) << 11 | (column & 3) << 9 | (row >> 1) << 4 | column >> 2);
    }

    /** Returns the index of a place in the panel that holds it. */
    public static int index(int line, int across) {
        return start(line) + (across & (Tiles.SIZE - 1));
    }

    /** Returns the index of a line's first cell. */
    public static int start(int line) {
        return (line & (Tiles.SIZE - 1)) * STRIDE;
    }

    /**
     * Returns the offset of the quadrant's axis from the start of a line, in the panel that holds {@code across}. The
     * offset may lie outside the line.
     */
    public static int axis(Quadrant quadrant, int across) {
        return quadrant.axis - (across & -Tiles.SIZE);
    }

    private static float[] build(Terrain terrain, boolean transposed, int band, int strip) {
        float[] panel = new float[LENGTH];
        copy(terrain, transposed, band, strip, panel, 0, Tiles.SIZE);
        copy(terrain, transposed, band, strip + 1, panel, Tiles.SIZE, STRIDE - Tiles.SIZE);
        addPeaks(panel);
        return panel;
    }

    /** Finds the peaks from the last lines to the first, since each also covers the two groups of lines after its own. */
    private static void addPeaks(float[] panel) {
        int[] columns = new int[STRIDE];
        int[] squares = new int[STRIDE / PEAK_STEP];
        int[] next = new int[PEAKS_ACROSS];
        Arrays.fill(next, SortableFloats.encode(VOID));
        int[] nextTwo = next.clone();
        for (int top = Tiles.SIZE - PEAK_STEP; top >= 0; top -= PEAK_STEP) {
            findHighest(panel, start(top), columns, squares);
            for (int i = 0; i < PEAKS_ACROSS; i++) {
                int own = Math.max(
                        Math.max(Math.max(squares[i], squares[i + 1]), Math.max(squares[i + 2], squares[i + 3])),
                        Math.max(squares[i + 4], columns[(i + 5) * PEAK_STEP]));
                panel[peak(top, i * PEAK_STEP)] = SortableFloats.decode(Math.max(own, nextTwo[i]));
                nextTwo[i] = Math.max(own, next[i]);
                next[i] = own;
            }
        }
    }

    /** Finds the highest elevation of four lines, as a sortable int: at each place across, and in each square of four places. */
    private static void findHighest(float[] panel, int start, int[] columns, int[] squares) {
        for (int i = 0; i < STRIDE; i++) {
            int at = start + i;
            columns[i] = Math.max(
                    Math.max(SortableFloats.encode(panel[at]), SortableFloats.encode(panel[at + STRIDE])),
                    Math.max(
                            SortableFloats.encode(panel[at + 2 * STRIDE]),
                            SortableFloats.encode(panel[at + 3 * STRIDE])));
        }
        for (int i = 0; i < squares.length; i++) {
            int at = i * PEAK_STEP;
            squares[i] = Math.max(Math.max(columns[at], columns[at + 1]), Math.max(columns[at + 2], columns[at + 3]));
        }
    }

    /** Fills so many places of every line, from {@code start} on, with the first cells of a tile. */
    private static void copy(
            Terrain terrain, boolean transposed, int band, int strip, float[] panel, int start, int width) {
        int tileRow = transposed ? strip : band;
        int tileCol = transposed ? band : strip;
        if (strip < 0
                || tileRow >= terrain.grid().tileRows()
                || tileCol >= terrain.grid().tileCols()) {
            for (int line = 0; line < Tiles.SIZE; line++) {
                Arrays.fill(panel, start(line) + start, start(line) + start + width, VOID);
            }
            return;
        }
        float[] tile = terrain.tile(tileRow, tileCol);
        if (transposed) {
            for (int cell = 0; cell < width; cell += 8) {
                copyEightRows(tile, cell * Tiles.SIZE, panel, start + cell);
            }
        } else {
            for (int line = 0; line < Tiles.SIZE; line++) {
                System.arraycopy(tile, line * Tiles.SIZE, panel, start(line) + start, width);
            }
        }
        if (terrain.hasVoids(tileRow, tileCol)) {
            for (int line = 0; line < Tiles.SIZE; line++) {
                for (int i = start(line) + start; i < start(line) + start + width; i++) {
                    panel[i] = Float.isNaN(panel[i]) ? VOID : panel[i];
                }
            }
        }
    }

    /** Transposes eight rows at a time, so that they are read from eight cache lines and no more. */
    private static void copyEightRows(float[] tile, int source, float[] panel, int target) {
        for (int line = 0; line < Tiles.SIZE; line++) {
            for (int i = 0; i < 8; i++) {
                panel[target + line * STRIDE + i] = tile[source + line + i * Tiles.SIZE];
            }
        }
    }
}
