package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import java.util.Arrays;

/**
 * A tile laid out for the sweep, in one float array. Each line is a layer (a row, or a column when transposed) and
 * runs on into the next tile, so that no wedge straddles a seam. The peaks of small and
 * large windows follow, by which the sweep skips hidden ground.
 */
final class Panel {
    /** Stands for a void. Unlike NaN it vanishes under a weight of zero, and under any other it blocks nothing. */
    static final float VOID = -1e30f;

    /** A wedge of 16 rays touches at most 25 cells of a line over the 8 layers of a patch. */
    static final int STRIDE = Tiles.SIZE + 32;

    /** The lines of a patch, and the cells across that one of its peaks covers. */
    static final int PATCH = 8;

    static final int PATCH_WINDOW = 16;

    /** The lines of a stretch, and the cells across that one of its peaks covers. */
    static final int STRETCH = 32;

    static final int STRETCH_WINDOW = 32;

    /** A window starts at every fourth cell. */
    static final int STEP = 4;

    private static final int WINDOWS = STRIDE / STEP;
    private static final int PATCH_PEAKS = Tiles.SIZE * STRIDE;
    private static final int STRETCH_PEAKS = PATCH_PEAKS + Tiles.SIZE / PATCH * WINDOWS;
    private static final int LENGTH = STRETCH_PEAKS + Tiles.SIZE / STRETCH * WINDOWS;

    private Panel() {}

    /**
     * The panel of a band of layers and a strip across them, both counted in tiles. The strip may be off the terrain.
     */
    static float[] of(Terrain terrain, boolean transposed, int band, int strip) {
        return terrain.derived(transposed ? 2 : 1, band, strip, () -> build(terrain, transposed, band, strip));
    }

    /** The highest value in the window that starts at or just before a cell, over the patch that holds the line. */
    static float patchPeak(float[] panel, int line, int cell) {
        return panel[PATCH_PEAKS + (line >> 3) * WINDOWS + (cell >> 2)];
    }

    /** The same over the stretch that holds the line. */
    static float stretchPeak(float[] panel, int line, int cell) {
        return panel[STRETCH_PEAKS + (line >> 5) * WINDOWS + (cell >> 2)];
    }

    private static float[] build(Terrain terrain, boolean transposed, int band, int strip) {
        float[] panel = new float[LENGTH];
        Arrays.fill(panel, VOID);
        copy(terrain, transposed, band, strip, panel, 0, Tiles.SIZE);
        copy(terrain, transposed, band, strip + 1, panel, Tiles.SIZE, STRIDE - Tiles.SIZE);
        float[] highest = new float[STRIDE];
        float[] line = new float[STRIDE];
        for (int top = 0; top < Tiles.SIZE; top += PATCH) {
            Arrays.fill(highest, VOID);
            for (int next = top; next < top + PATCH; next++) {
                System.arraycopy(panel, next * STRIDE, line, 0, STRIDE);
                for (int i = 0; i < STRIDE; i++) {
                    highest[i] = Math.max(highest[i], line[i]);
                }
            }
            addPeaks(panel, top, highest);
        }
        return panel;
    }

    /** Records the windows of one patch of lines, given the highest value at each place across. */
    private static void addPeaks(float[] panel, int top, float[] highest) {
        for (int window = 0; window < WINDOWS; window++) {
            int i = window * STEP;
            highest[window] = Math.max(Math.max(highest[i], highest[i + 1]), Math.max(highest[i + 2], highest[i + 3]));
        }
        Arrays.fill(highest, WINDOWS, STRIDE, VOID);
        int patch = PATCH_PEAKS + top / PATCH * WINDOWS;
        for (int i = 0; i < WINDOWS; i++) {
            panel[patch + i] = Math.max(Math.max(highest[i], highest[i + 1]), Math.max(highest[i + 2], highest[i + 3]));
        }
        int stretch = STRETCH_PEAKS + top / STRETCH * WINDOWS;
        int half = PATCH_WINDOW / STEP;
        for (int i = 0; i < WINDOWS - half; i++) {
            panel[stretch + i] = Math.max(panel[stretch + i], Math.max(panel[patch + i], panel[patch + i + half]));
        }
    }

    private static void copy(
            Terrain terrain, boolean transposed, int band, int strip, float[] panel, int start, int width) {
        if (strip < 0
                || strip
                        >= (transposed
                                ? terrain.grid().tileRows()
                                : terrain.grid().tileCols())) {
            return;
        }
        float[] tile = transposed ? terrain.tile(strip, band) : terrain.tile(band, strip);
        int lineStep = transposed ? 1 : Tiles.SIZE;
        int cellStep = transposed ? Tiles.SIZE : 1;
        // Sixteen cells at a time, so that a transposed tile is read from sixteen cache lines and no more.
        for (int chunk = 0; chunk < width; chunk += 16) {
            for (int line = 0; line < Tiles.SIZE; line++) {
                for (int i = chunk; i < chunk + 16; i++) {
                    float height = tile[line * lineStep + i * cellStep];
                    panel[line * STRIDE + start + i] = Float.isNaN(height) ? VOID : height;
                }
            }
        }
    }
}
