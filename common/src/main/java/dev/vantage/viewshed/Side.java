package dev.vantage.viewshed;

import dev.vantage.terrain.Grid;

/** One quarter of a viewshed, turned so that its layers lie one behind another. Cells are counted along and across. */
final class Side {
    static final int COUNT = 4;

    /** Whether the layers are columns. */
    final boolean transposed;

    /** 1 if the layers' rows or columns count up, else -1. */
    final int direction;

    /** The observer's place along the side and across it: its row and column, swapped if transposed. */
    final int origin;

    final int axis;

    /** The last layer that is in range and on the terrain. */
    final int layers;

    private final Observer observer;
    private final int breadth;

    Side(int side, Observer observer, Grid grid) {
        this.observer = observer;
        transposed = side >= 2;
        direction = side % 2 == 0 ? 1 : -1;
        origin = transposed ? observer.col() : observer.row();
        axis = transposed ? observer.row() : observer.col();
        breadth = transposed ? grid.rows() : grid.cols();
        int toEdge = direction < 0 ? origin : (transposed ? grid.cols() : grid.rows()) - 1 - origin;
        layers = Math.min(toEdge, transposed ? observer.colReach(0) : observer.rowReach(0));
    }

    /** The row or column of a layer. */
    int line(int layer) {
        return origin + direction * layer;
    }

    /** The last layer in the same aligned group of lines as this one. The size is a power of two. */
    int lastInGroup(int layer, int size) {
        int within = line(layer) & (size - 1);
        return layer + (direction < 0 ? within : size - 1 - within);
    }

    /** The cells to either side of the axis that are in range and in this quarter. */
    int reach(int layer) {
        return Math.min(layer, transposed ? observer.rowReach(layer) : observer.colReach(layer));
    }

    /** The cells between the axis and the terrain's far edge. */
    int room() {
        return breadth - 1 - axis;
    }
}
