package dev.vantage.viewshed.sector;

import dev.vantage.terrain.Grid;
import dev.vantage.viewshed.Observer;

/**
 * One quarter of a viewshed, between two diagonals, in coordinates that are the same for all four quarters. A place is
 * a layer, counted outward from the observer, and a cell, counted across from the axis that runs through the observer.
 * The bearing of a place is {@code cell / layer}, from -1 to 1. See docs/sweep.svg.
 */
public final class Quadrant {
    /** The number of quadrants. They are numbered south, east, north, west. */
    static final int COUNT = 4;

    /** The number of bits that any layer's number fits in. */
    public static final int LAYER_BITS = Integer.numberOfTrailingZeros(Grid.MAX_SIDE);

    public static final int LAYER_MASK = Grid.MAX_SIDE - 1;

    public final Observer observer;

    /** The eye's metres above sea level. */
    public final double eye;

    /** Whether the layers are columns. */
    public final boolean transposed;

    /** 1 if the row or column number grows with the layer, and -1 if it falls. */
    public final int direction;

    /** The observer's row, or column if transposed. {@code axis} is the other coordinate. */
    public final int origin;

    public final int axis;

    /** The last layer that is in range and on the terrain. */
    public final int layers;

    /** The cells from the axis to the terrain's edge, on the side of the positive cells. */
    private final int room;

    private final double drop;

    /** Up to this layer, every cell between the diagonals is in range. */
    private final int corner;

    /** A memo of {@link #range} plus one, with zero for not yet computed. Threads may race to store equal values. */
    private final int[] ranges;

    Quadrant(int number, Observer observer, Grid grid, float ground) {
        this.observer = observer;
        eye = ground + observer.sight().height();
        drop = observer.sight().dropPerSquareMetre();
        transposed = number % 2 == 1;
        direction = number < 2 ? 1 : -1;
        origin = transposed ? observer.col() : observer.row();
        axis = transposed ? observer.row() : observer.col();
        room = (transposed ? grid.rows() : grid.cols()) - 1 - axis;
        int toEdge = direction < 0 ? origin : (transposed ? grid.cols() : grid.rows()) - 1 - origin;
        layers = Math.min(toEdge, transposed ? observer.colReach(0) : observer.rowReach(0));
        corner = (int) (observer.sight().radius() / Math.sqrt(observer.squareMetres(1, 1)));
        ranges = new int[layers + 1];
    }

    /** Returns the terrain's row of a layer, or its column if transposed. */
    public int line(int layer) {
        return origin + direction * layer;
    }

    public int row(int layer, int cell) {
        return transposed ? axis + cell : line(layer);
    }

    public int col(int layer, int cell) {
        return transposed ? line(layer) : axis + cell;
    }

    /**
     * Returns the last layer in the same group as this one, but at most the quadrant's last. Groups are {@code size}
     * lines of the terrain, aligned to a multiple of that power of two.
     */
    public int lastInGroup(int layer, int size) {
        int within = line(layer) & (size - 1);
        return Math.min(layers, layer + (direction < 0 ? within : size - 1 - within));
    }

    /** Returns how many cells on each side of the axis are within the radius. No later layer has more. */
    int range(int layer) {
        if (ranges[layer] == 0) {
            ranges[layer] = 1 + (transposed ? observer.rowReach(layer) : observer.colReach(layer));
        }
        return ranges[layer] - 1;
    }

    /** Returns how many cells on each side of the axis are both within the radius and between the diagonals. */
    public int reach(int layer) {
        return layer <= corner ? layer : Math.min(layer, range(layer));
    }

    /** Returns the first cell that is on the terrain and within {@code reach} of the axis. */
    public int low(int reach) {
        return -Math.min(reach, axis);
    }

    /** Returns the last cell that is on the terrain and within {@code reach} of the axis. */
    public int high(int reach) {
        return Math.min(reach, room);
    }

    public double targetHeight() {
        return observer.sight().targetHeight();
    }

    /** The metres by which curvature lowers a cell. */
    public double drop(int layer, int cell) {
        return drop * squareMetres(layer, cell);
    }

    /** The metres by which ground of this elevation appears above the eye. */
    public double aboveEye(int layer, int cell, double elevation) {
        return elevation - eye - drop(layer, cell);
    }

    /**
     * Returns the signed square of the slope from the eye to a point, or NaN for a void. The models that do not
     * interpolate compare these. No square root is taken, so points in line on whole-metre ground tie exactly.
     */
    public double steepness(int layer, int cell, double elevation) {
        double rise = aboveEye(layer, cell, elevation);
        return rise * Math.abs(rise) / squareMetres(layer, cell);
    }

    private double squareMetres(int layer, int cell) {
        return transposed ? observer.squareMetres(cell, layer) : observer.squareMetres(layer, cell);
    }
}
