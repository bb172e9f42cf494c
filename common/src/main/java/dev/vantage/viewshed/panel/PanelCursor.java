package dev.vantage.viewshed.panel;

import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.sector.Quadrant;
import java.util.Arrays;

/** Keeps the last few panels at hand, so that a sweep seldom locks the shared tile cache. For one thread. */
public final class PanelCursor {
    /** The panels kept: more than the tiles across the widest sector. */
    public static final int PANELS = 32;

    private static final float[] NONE = {};

    private final Terrain terrain;
    private final float[][] panels = new float[PANELS][];
    private final int[] names = new int[panels.length];

    /** Keeps the compiler from dropping the reads that only fill the processor's cache. */
    @SuppressWarnings("unused")
    private int fetched;

    public PanelCursor(Terrain terrain) {
        this.terrain = terrain;
        release();
    }

    /**
     * Returns the panel that holds a place. {@code line} and {@code across} are the terrain's row and column, or column
     * and row if the quadrant is transposed.
     */
    public float[] at(Quadrant quadrant, int line, int across) {
        int band = line >> Tiles.SHIFT;
        int strip = across >> Tiles.SHIFT;
        int slot = (strip + 8 * band + (quadrant.transposed ? 4 : 0)) & (PANELS - 1);
        int name = (band << 16) + (strip << 1) + (quadrant.transposed ? 1 : 0);
        if (names[slot] != name) {
            panels[slot] = Panel.of(terrain, quadrant.transposed, band, strip);
            names[slot] = name;
        }
        return panels[slot];
    }

    /** Lets go of the panels at hand. */
    public void release() {
        Arrays.fill(names, Integer.MIN_VALUE);
        Arrays.fill(panels, NONE);
    }

    /** Returns the highest elevation in the tiles that hold two places of a line, without building a panel. A place may lie off the terrain. */
    public float tilePeak(Quadrant quadrant, int line, int low, int high) {
        return Math.max(tilePeak(quadrant, line, low), tilePeak(quadrant, line, high));
    }

    private float tilePeak(Quadrant quadrant, int line, int across) {
        int band = line >> Tiles.SHIFT;
        int strips =
                quadrant.transposed ? terrain.grid().tileRows() : terrain.grid().tileCols();
        int strip = Math.max(0, Math.min(strips - 1, across >> Tiles.SHIFT));
        return Math.max(Panel.VOID, quadrant.transposed ? terrain.peak(strip, band) : terrain.peak(band, strip));
    }

    /**
     * Prefetches a span of eight lines, between two indexes of the first, by reading one cell of each cache line. Java has no prefetch
     * instruction, but in a loop this tight the processor waits for many cache misses at once, where the sweep would wait for one after another.
     */
    public void prefetch(float[] panel, int first, int last) {
        int sum = 0;
        for (int i = first; i <= last; i += 16) {
            for (int line = 0; line < 8; line++) {
                sum += Float.floatToRawIntBits(panel[i + line * Panel.STRIDE]);
            }
        }
        fetched += sum;
    }
}
