package dev.vantage.radio.sweep;

import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.TileCursor;
import dev.vantage.viewshed.sector.Quadrant;
import java.util.Arrays;

/**
 * The cells that some neighbouring rays of a quadrant cross, copied out layer by layer, with room for their losses. Ray
 * {@code k} has the bearing {@code k / rays}, where {@code rays} is at least the number of layers. A cell in range belongs to the ray that is nearest to it.
 * For one thread.
 */
final class SectorStrip {
    /** The most rays of a sector. The strip of so many stays in the processor's cache while they walk it. */
    static final int RAYS = 128;

    /** The layers that share a {@linkplain #peak peak}. The first such patch starts at layer 1. */
    static final int PATCH = 16;

    private static final int STRIDE = RAYS + 4;

    /** The places of a layer that share a peak. */
    private static final int BLOCK = 4;

    /** In m above the transmitter's ground, with NaN for a void or beyond the terrain. They are one array if nothing stands on the ground. */
    final float[] ground;

    final float[] surface;
    final float[] losses;

    /** For each layer, the index that its cell 0 has or would have in the arrays. */
    final int[] axis;

    /** For each layer, the first and the last cell that belong to these rays. */
    final int[] first;

    final int[] last;

    /** The last layer that has any such cell. */
    int layers;

    /** The highest ground in each block of each patch. */
    private final float[] peaks;

    private final Terrain terrain;
    private final TileCursor groundCells;
    private final TileCursor surfaceCells;

    SectorStrip(Terrain terrain, int maxLayers) {
        this.terrain = terrain;
        groundCells = new TileCursor(terrain);
        surfaceCells = new TileCursor(terrain.surface());
        ground = new float[(maxLayers + 1) * STRIDE];
        surface = terrain.surface() == terrain ? ground : new float[ground.length];
        losses = new float[ground.length];
        peaks = new float[(maxLayers / PATCH + 1) * (STRIDE / BLOCK)];
        axis = new int[maxLayers + 1];
        first = new int[maxLayers + 1];
        last = new int[maxLayers + 1];
    }

    /** Reads the ground for some rays, and its {@linkplain #peak peaks} if a limit on the loss may end them early. The loss of each of their cells starts as infinity, or as NaN for a void. */
    void load(Quadrant quadrant, int firstRay, int lastRay, long rays, boolean withPeaks) {
        layers = 0;
        for (int layer = 1; layer <= quadrant.layers; layer++) {
            // Cell c is nearest to ray k if 2k - 1 < 2c * rays / layer <= 2k + 1.
            int reach = RadioCalculator.ownReach(quadrant, layer);
            first[layer] =
                    Math.max(quadrant.low(reach), (int) Math.floorDiv((2L * firstRay - 1) * layer, 2 * rays) + 1);
            last[layer] = Math.min(quadrant.high(reach), (int) Math.floorDiv((2L * lastRay + 1) * layer, 2 * rays));
            layers = first[layer] <= last[layer] ? layer : layers;
        }
        if (withPeaks) {
            Arrays.fill(peaks, 0, (layers / PATCH + 1) * (STRIDE / BLOCK), UpperHull.FAR_BELOW);
        }
        float base = terrain.elevation(quadrant.observer.row(), quadrant.observer.col());
        for (int layer = 1; layer <= layers; layer++) {
            int low = (int) Math.floorDiv((long) firstRay * layer, rays);
            int high = (int) Math.floorDiv((long) lastRay * layer, rays) + 1;
            axis[layer] = layer * STRIDE - low;
            copy(groundCells, ground, quadrant, layer, low, high, base);
            if (surface != ground) {
                copy(surfaceCells, surface, quadrant, layer, low, high, base);
            }
            if (withPeaks) {
                raisePeaks(layer, high - low + 1);
            }
            for (int i = axis[layer] + first[layer]; i <= axis[layer] + last[layer]; i++) {
                losses[i] = ground[i] + Float.POSITIVE_INFINITY;
            }
        }
    }

    private void raisePeaks(int layer, int places) {
        int blocks = (layer - 1) / PATCH * (STRIDE / BLOCK);
        for (int place = 0; place < places; place++) {
            float height = ground[layer * STRIDE + place];
            if (height > peaks[blocks + place / BLOCK]) {
                peaks[blocks + place / BLOCK] = height;
            }
        }
    }

    /**
     * Returns a height that the ground under a ray does not exceed in one patch.
     *
     * @param spread the cells by which the ray moves away from the strip's first ray in each layer
     */
    float peak(int patch, float spread) {
        // A layer's places start up to a cell before the first ray, and a ray's ground comes from the cells on both
        // sides of it.
        int lowest = Math.max(0, (int) (spread * (patch * PATCH + 1)) - 1);
        int highest = Math.min(STRIDE - 1, (int) (spread * (patch + 1) * PATCH) + 3);
        float peak = UpperHull.FAR_BELOW;
        for (int block = lowest / BLOCK; block <= highest / BLOCK; block++) {
            peak = Math.max(peak, peaks[patch * (STRIDE / BLOCK) + block]);
        }
        return peak;
    }

    private void copy(TileCursor cells, float[] into, Quadrant quadrant, int layer, int low, int high, float base) {
        int start = Math.max(low, quadrant.low(Grid.MAX_SIDE));
        int end = Math.min(high, quadrant.high(Grid.MAX_SIDE));
        int shift = axis[layer];
        if (start > low || end < high) {
            Arrays.fill(into, shift + low, shift + high + 1, Float.NaN);
        }
        cells.copy(
                quadrant.row(layer, start),
                quadrant.col(layer, start),
                quadrant.transposed,
                end - start + 1,
                base,
                into,
                shift + start);
    }
}
