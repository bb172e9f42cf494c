package dev.vantage.viewshed.sweep;

import java.util.Arrays;

/**
 * The horizon of every octant as a function of bearing: the steepest ground so far, as a slope in metres above the eye per layer. It is
 * linear from each ray to the next. A continuous horizon has one slope for each ray. A broken one has two, for the two ends of the
 * line that leads to the next ray.
 */
final class Horizons {
    /** The horizon where no ground has been met: below any real slope, and above any slope to a void. */
    private static final float OPEN = -1e12f;

    /** The horizon of the padding outside the sector: so high that it hides every target, and never lowers a floor. */
    private static final float WALL = 1e20f;

    /** The floats for each ray: eight if the horizon is continuous, and sixteen if it is broken. */
    final int stride;

    /** The slopes by octant, from the ray {@link Rays#base} on. */
    float[] slopes = {};

    private final Rays rays;
    private float[] spare = {};

    /** The value of {@link Rays#base} for which the slopes are laid out. */
    private int base;

    private Horizons(Rays rays, int stride) {
        this.rays = rays;
        this.stride = stride;
    }

    static Horizons continuous(Rays rays) {
        return new Horizons(rays, Octants.COUNT);
    }

    static Horizons broken(Rays rays) {
        return new Horizons(rays, 2 * Octants.COUNT);
    }

    /** Starts a sector of so many layers, with every horizon open. */
    void open(int layers) {
        int length = rays.capacity(layers) * stride;
        if (slopes.length < length) {
            slopes = new float[length];
            spare = new float[length];
        }
        base = rays.base;
        Arrays.fill(slopes, index(rays.first), index(rays.last + 1), OPEN);
        buildWalls();
    }

    /** Returns the index of a ray's slope in the first octant. */
    int index(int ray) {
        return (ray - base) * stride;
    }

    /** Follows the rays when they have doubled. Each new ray halves a line, so the horizon stays the same function. */
    void split() {
        float[] old = slopes;
        int from = index(rays.first >> 1);
        slopes = spare;
        spare = old;
        base = rays.base;
        for (int ray = rays.first & -2; ray <= rays.last; ray += 2, from += stride) {
            int at = index(ray);
            for (int octant = 0; octant < Octants.COUNT; octant++) {
                float start = old[from + octant];
                slopes[at + octant] = start;
                slopes[at + Octants.COUNT + octant] = (start + old[from + Octants.COUNT + octant]) * 0.5f;
            }
            if (stride > Octants.COUNT) {
                System.arraycopy(slopes, at + Octants.COUNT, slopes, at + stride, Octants.COUNT);
                System.arraycopy(old, from + Octants.COUNT, slopes, at + stride + Octants.COUNT, Octants.COUNT);
            }
        }
        buildWalls();
    }

    /** Gives a broken horizon its slope on the last ray, from which no line leads on. */
    void closeLastLine() {
        System.arraycopy(slopes, index(rays.last) - Octants.COUNT, slopes, index(rays.last), Octants.COUNT);
    }

    private void buildWalls() {
        // A whole octant has no cell outside its rays, and needs a wall only to fill its last wedge.
        boolean whole = rays.first == 0 && rays.last == 1 << rays.shift;
        Arrays.fill(slopes, whole ? index(0) : 0, index(rays.first), WALL);
        Arrays.fill(
                slopes,
                index(rays.last) + Octants.COUNT,
                whole ? index(rays.last + Rays.WEDGE) : rays.endIndex() * stride,
                WALL);
    }
}
