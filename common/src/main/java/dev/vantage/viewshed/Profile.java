package dev.vantage.viewshed;

import dev.vantage.terrain.Tiles;

/** The ground of a sector's latest layer and of the one before, and the edges that it adds to a horizon. */
final class Profile {
    /** The most cells across that a sector may span. */
    static final int WIDTH = 1024;

    /** Cells are kept in a ring with room for a sector's margins and its drift. */
    private static final int RING = 2 * WIDTH;

    private final Panels panels;
    private final boolean gridlines;

    /** Metres above the eye, or NaN: even layers, then odd. */
    private final double[] heights = new double[2 * RING];

    Profile(Panels panels, Model model) {
        this.panels = panels;
        this.gridlines = model == Model.GRIDLINES;
    }

    /** Reads cells of a layer, in place of the layer before the last. */
    void read(Side side, int layer, int from, int to) {
        int line = side.line(layer);
        for (int first = from, last; first <= to; first = last + 1) {
            int across = side.axis + first;
            last = Math.min(to, (across | (Tiles.SIZE - 1)) - side.axis);
            float[] panel = panels.at(side, line, across);
            int axis = (line & (Tiles.SIZE - 1)) * Panel.STRIDE + (across & (Tiles.SIZE - 1)) - first;
            for (int cell = first; cell <= last; cell++) {
                float elevation = panel[axis + cell];
                heights[slot(layer, cell)] =
                        elevation == Panel.VOID ? Double.NaN : side.aboveEye(layer, cell, elevation);
            }
        }
    }

    /** The metres by which a cell that was read appears above the eye. */
    double height(int layer, int cell) {
        return heights[slot(layer, cell)];
    }

    /** Reads a whole layer of a sector, with what it needs of the layer before, and makes its rim. */
    void outline(Sector sector, int layer, Horizon rim) {
        int low = sector.low(layer);
        int high = sector.high(layer);
        read(sector.side(), layer - 1, low, high);
        read(sector.side(), layer, low, high);
        rim.clear();
        for (int cell = low; cell < high; cell++) {
            addGap(layer, cell, rim);
        }
        if (low <= high) {
            addPoint(layer, high, rim);
        }
    }

    /**
     * The height of the cell before whichever of a cell and the next is nearer to the axis, if the edge between the
     * layers there counts; otherwise NaN. That edge lies within the bearings of the gap between the two cells.
     */
    double heightBefore(int layer, int cell) {
        int inner = cell - (cell >> 31);
        return gridlines && inner != 0 ? height(layer - 1, inner) : Double.NaN;
    }

    /**
     * Adds the ground from a cell's bearing up to the next cell's: the edge along the layer and, where it is higher, the
     * edge back to the layer before. Both start at the inner cell, so they do not cross.
     */
    void addGap(int layer, int cell, Horizon rim) {
        double left = cell / (double) layer;
        double right = (cell + 1) / (double) layer;
        double slope = height(layer, cell) / layer;
        double gradient = height(layer, cell + 1) - height(layer, cell);
        int inner = cell - (cell >> 31);
        double innerHeight = height(layer, inner);
        double backGradient = (heightBefore(layer, cell) * layer - innerHeight * (layer - 1)) / inner;
        boolean along = !Double.isNaN(gradient);
        boolean back = along ? backGradient * inner > gradient * inner : !Double.isNaN(backGradient);
        double joint = back ? inner / (double) (layer - 1) : cell < 0 ? right : left;
        if (back && cell > 0) {
            rim.append(left, joint, left, slope, backGradient);
        } else if (!along) {
            addPoint(layer, cell, rim);
        }
        if (along) {
            rim.append(cell < 0 ? left : joint, cell < 0 ? joint : right, left, slope, gradient);
        }
        if (back && cell < 0) {
            rim.append(joint, right, right, innerHeight / layer, backGradient);
        }
    }

    /** Adds a cell with no edge after it, which blocks one bearing alone. Equal fractions give equal doubles. */
    void addPoint(int layer, int cell, Horizon rim) {
        double bearing = cell / (double) layer;
        if (!Double.isNaN(height(layer, cell))) {
            rim.append(bearing, Math.nextUp(bearing), bearing, height(layer, cell) / layer, 0);
        }
    }

    private static int slot(int layer, int cell) {
        return (layer & 1) * RING + (cell & (RING - 1));
    }
}
