package dev.vantage.viewshed.sweep;

/**
 * Copies of the upper bound on the horizon, taken at even steps on the way out. A sight line that clears one of them is clear up to its
 * layer, so only the rest of the line needs following.
 */
final class HorizonHistory {
    private static final int COPIES = 32;

    private final float[][] copies = new float[COPIES][0];

    /** For each copy, {@link Rays#shift} and {@link Rays#first}. */
    private final int[] shifts = new int[COPIES];

    private final int[] firsts = new int[COPIES];

    /** The layers from one copy to the next. Copy {@code i} is of the layers up to {@code (i + 1) * spacing}. */
    private int spacing;

    /** Starts a sector of so many layers. */
    void open(int layers) {
        spacing = (layers / (COPIES * Patch.LAYERS) + 1) * Patch.LAYERS;
    }

    /** Takes a copy if one is due, now that the layers up to this one are crossed. */
    void offer(int layer, Rays rays, Horizons upper) {
        if (layer > 0 && layer % spacing == 0) {
            int copy = layer / spacing - 1;
            int length = upper.index(rays.last + 2) - upper.index(rays.first);
            if (copies[copy].length < length) {
                copies[copy] = new float[length];
            }
            System.arraycopy(upper.slopes, upper.index(rays.first), copies[copy], 0, length);
            shifts[copy] = rays.shift;
            firsts[copy] = rays.first;
        }
    }

    /** Returns a layer up to which no ground blocks the line to a target, which rises by this slope. It is 0 if no copy shows that. */
    int clearUpTo(int octant, int layer, int cell, double slope) {
        double bearing = cell / (double) layer;
        int clear = 0;
        for (int unknown = (layer - 1) / spacing; clear < unknown; ) {
            int middle = (clear + unknown) / 2;
            if (at(middle, octant, bearing) < slope) {
                clear = middle + 1;
            } else {
                unknown = middle;
            }
        }
        return clear * spacing;
    }

    private double at(int copy, int octant, double bearing) {
        double place = bearing * (1 << shifts[copy]) - firsts[copy];
        int ray = (int) place;
        int index = ray * Octants.COUNT + octant;
        return copies[copy][index] * (1 - (place - ray)) + copies[copy][index + Octants.COUNT] * (place - ray);
    }
}
