package dev.vantage.viewshed.sweep;

import dev.vantage.viewshed.sector.Sector;

/**
 * The geometry of one sector's rays, which is the same in every octant.
 *
 * <p>With {@code n = 1 << shift}, the rays of an octant are numbered from 0 to {@code n}, and ray {@code j} crosses layer
 * {@code i} at {@code j * i / n} cells from the axis. The rays double as the sweep moves out, so that they are never more than a cell
 * apart. Because n is a power of two, the crossings are exact.
 */
final class Rays {
    /** The rays in a wedge, for which the culler keeps the lowest horizon. A wedge starts at a multiple of this number. */
    static final int WEDGE = 8;

    /** The binary places of {@link #perCell}: enough that {@link #before} is exact on the largest terrain. */
    static final int PLACES = 42;

    /**
     * Added before truncating a fixed-point ray position. It exceeds the accumulated error of {@link #perCell}, and
     * is less than the distance from any cell's centre to a ray that misses the centre.
     */
    static final long ROUNDING = 1L << (PLACES / 2);

    /** An octant starts with 16 rays. */
    private static final int FIRST_SHIFT = 4;

    /** There are at least two rays to a cell until an octant has 512, since an error near the eye casts a long shadow. */
    private static final int LAST_DENSE_SHIFT = 9;

    /** The padding at each end of the sector: the rays in the one cell by which a layer may overhang it. */
    private static final int OVERHANG = (1 << FIRST_SHIFT) + WEDGE;

    int shift;

    /** The rays at or just outside the sector's two edges. */
    int first;

    int last;

    /** The number of the ray at index 0, which is the first of a wedge. */
    int base;

    private double firstBearing;
    private double lastBearing;

    void open(Sector sector) {
        firstBearing = sector.firstBearing();
        lastBearing = sector.lastBearing();
        spread(FIRST_SHIFT);
    }

    /** Returns a number of rays that the sector will never exceed, padding included. */
    int capacity(int layers) {
        return (int) ((lastBearing - firstBearing) * (1 << shiftAt(layers))) + 2 * OVERHANG + 2 * WEDGE;
    }

    /** Doubles the rays if the layer needs more, and returns whether it did. That happens only after a multiple of eight layers. */
    boolean advanceTo(int layer) {
        boolean doubles = shiftAt(layer) > shift;
        if (doubles) {
            spread(shift + 1);
        }
        return doubles;
    }

    /** Returns the rays per cell in a layer, {@code n / layer}, in fixed point. */
    long perCell(int layer) {
        return (long) ((double) (1L << (PLACES + shift)) / layer);
    }

    /** Returns {@code floor(cell * perCell)}, the ray that passes at or just before a cell's centre. */
    static int before(int cell, long perCell) {
        return (int) ((cell * perCell + ROUNDING) >> PLACES);
    }

    /** Returns the cell at or just before the first ray's crossing of a layer. */
    int firstCell(int layer) {
        return (int) (((long) first * layer) >> shift);
    }

    /** Returns the cell at or just after the last ray's crossing of a layer. */
    int lastCell(int layer) {
        return (int) -(((long) -last * layer) >> shift);
    }

    /** Returns the index past the padding after the last ray. */
    int endIndex() {
        return last + OVERHANG - base;
    }

    private static int shiftAt(int layer) {
        int least = Integer.SIZE - Integer.numberOfLeadingZeros(layer - 1);
        return Math.max(FIRST_SHIFT, Math.max(least, Math.min(least + 1, LAST_DENSE_SHIFT)));
    }

    private void spread(int newShift) {
        shift = newShift;
        first = (int) Math.floor(firstBearing * (1 << shift));
        last = (int) Math.ceil(lastBearing * (1 << shift));
        base = (first & -WEDGE) - OVERHANG;
    }
}
