package dev.vantage.viewshed;

import java.util.Arrays;

/**
 * The rays of one side of the sweep, and the horizon that each has met.
 *
 * <p>With {@code n = 1 << shift}, ray {@code j} runs from {@code -n} to {@code n} and crosses layer {@code i} at
 * {@code j * i / n} cells from the axis. Because n is a power of two the crossings are exact, so mirrored terrain
 * gives a mirrored result. A horizon is a slope, in metres above the eye per layer.
 */
final class Fan {
    /** The horizon of a ray that has met no ground: under any real slope, and over any that a void gives. */
    static final float OPEN = -1e12f;

    /**
     * The share by which a horizon is lowered before a target is tested, so that rounding never hides a grazing one.
     */
    static final float GRAZE = 0x1p-21f;

    /** The wedges that move outward side by side: enough to read memory in order, and few enough to need few panels. */
    static final int MAX_WEDGES = 64;

    private static final int MAX_LANES = 16;

    /** Ray j is at index {@code j + n}. */
    private float[] horizons = new float[0];

    /** The horizons of the wedges that are being swept. Each wedge has its own copy of the ray that it shares. */
    final float[] laneHorizons = new float[MAX_WEDGES * MAX_LANES];

    /** For the same rays: curvature lowers the ground under one at layer i by this times {@code i^2} metres. */
    final float[] laneDrops = new float[MAX_WEDGES * MAX_LANES];

    /** For each layer of the patch in hand: its number, and what turns a weighted sum of heights on it into a slope. */
    final float[] scales = new float[2 * Panel.PATCH];

    int shift;

    /** Metres above sea level. */
    float eye;

    float targetHeight;

    /** The metres by which curvature lowers the next cell along the side, and the next across it. */
    private float dropAlong;

    private float dropAcross;

    /** Starts a side with no ground met. */
    void open(Side side, int firstShift) {
        eye = (float) side.eye;
        targetHeight = Math.abs((float) side.targetHeight()); // Never -0, whose sign would count.
        dropAlong = (float) side.drop(1, 0);
        dropAcross = (float) side.drop(0, 1);
        shift = firstShift;
        if (dropAlong == 0 && laneDrops[0] != 0) {
            Arrays.fill(laneDrops, 0);
        }
        makeRoom();
        Arrays.fill(horizons, 0, (2 << shift) + 1 + MAX_LANES, OPEN);
    }

    /** Puts a new ray midway between each two. */
    void split() {
        int last = 2 << shift;
        shift++;
        makeRoom();
        Arrays.fill(horizons, 2 * last, 2 * last + 1 + MAX_LANES, horizons[last]);
        for (int ray = last - 1; ray >= 0; ray--) {
            float left = horizons[ray];
            horizons[2 * ray + 1] = (left + horizons[2 * ray + 2]) * 0.5f;
            horizons[2 * ray] = left;
        }
    }

    /** Copies rays into the lanes of some wedges. */
    void load(int firstRay, int wedges, int lanes) {
        int n = 1 << shift;
        float perRay = 1f / n;
        for (int wedge = 0, ray = firstRay; wedge < wedges; wedge++, ray += lanes - 1) {
            System.arraycopy(horizons, ray + n, laneHorizons, wedge * lanes, lanes);
            for (int lane = 0; lane < lanes && dropAlong != 0; lane++) {
                float bearing = (ray + lane) * perRay;
                laneDrops[wedge * lanes + lane] = bearing * bearing * dropAcross + dropAlong;
            }
        }
    }

    /** Copies the lanes back, but for each wedge's last, which belongs to the next wedge. */
    void store(int firstRay, int wedges, int lanes) {
        for (int wedge = 0, ray = firstRay; wedge < wedges; wedge++, ray += lanes - 1) {
            System.arraycopy(laneHorizons, wedge * lanes, horizons, ray + (1 << shift), lanes - 1);
        }
    }

    void scale(int from, int to) {
        for (int layer = from; layer <= to; layer++) {
            scales[2 * (layer - from)] = layer;
            scales[2 * (layer - from) + 1] = 1f / ((float) (1 << shift) * layer);
        }
    }

    /** The first cell at or beyond a ray's crossing of a layer, counted from the axis. */
    int cellAfter(int ray, int layer) {
        return (int) -((-(long) ray * layer) >> shift);
    }

    private void makeRoom() {
        int needed = (2 << shift) + 1 + MAX_LANES;
        if (horizons.length < needed) {
            horizons = Arrays.copyOf(horizons, needed);
        }
    }
}
