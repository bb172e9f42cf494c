package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import java.util.Arrays;

/** Holds on to the last few panels, so that a sweep seldom asks the shared cache. For one thread. */
final class Panels {
    /** For rows and for columns, so many strips side by side. */
    private static final int STRIPS = 8;

    private final Terrain terrain;
    private final float[][] panels = new float[2 * STRIPS][];
    private final int[] names = new int[panels.length];

    /** Keeps the compiler from dropping the reads that only fill the processor's cache. */
    @SuppressWarnings("unused")
    private int fetched;

    Panels(Terrain terrain) {
        this.terrain = terrain;
        Arrays.fill(names, Integer.MIN_VALUE);
    }

    /** The panel that holds a place, given as row and column, swapped if the side is transposed. */
    float[] at(Side side, int line, int across) {
        int band = line >> Tiles.SHIFT;
        int strip = across >> Tiles.SHIFT;
        int slot = (strip & (STRIPS - 1)) + (side.transposed ? STRIPS : 0);
        int name = (band << 16) + strip;
        if (names[slot] != name) {
            panels[slot] = Panel.of(terrain, side.transposed, band, strip);
            names[slot] = name;
        }
        return panels[slot];
    }

    /**
     * Reads a cell some way after a place, from each line of its patch. Java has no prefetch, but in a tight loop of
     * these the processor waits for many cache misses at once, where a sweep would wait for them in turn.
     */
    void fetch(Side side, int line, int across, int ahead) {
        float[] panel = at(side, line, across);
        int index = (line & (Tiles.SIZE - Panel.PATCH)) * Panel.STRIDE + (across & (Tiles.SIZE - 1)) + ahead;
        int sum = 0;
        for (int next = 0; next < Panel.PATCH; next++) {
            sum += Float.floatToRawIntBits(panel[index + next * Panel.STRIDE]);
        }
        fetched += sum;
    }
}
