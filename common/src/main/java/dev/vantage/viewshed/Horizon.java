package dev.vantage.viewshed;

import java.util.Arrays;

/**
 * The upper rim of some ground as the eye sees it: for each bearing a slope, in metres above the eye per layer.
 * Straight ground stays straight in this projection, so a horizon is a list of line pieces. A piece holds its first
 * bearing but not its last, and may jump from the one before. A cursor makes look-ups at rising bearings cheap.
 */
final class Horizon {
    /** The slope where there is no ground. */
    private static final double OPEN = Double.NEGATIVE_INFINITY;

    /** Beyond every bearing. */
    private static final double END = 2;

    /** A piece is its first bearing, the {@code a} and {@code b} of {@code a + b * bearing}, and its dip. */
    private static final int PIECE = 4;

    /** A slope no higher than either side of the joint where the piece starts. */
    private static final int DIP = 3;

    /** {@link #END} follows the last piece, which is always open. */
    private double[] pieces = new double[16 * PIECE];

    private double[] spare = new double[0];
    private int size;
    private int cursor;

    /** Scratch: the piece that holds each cell of a run, or zero if that of the cell before does. */
    private int[] owners = new int[0];

    Horizon() {
        clear();
    }

    void clear() {
        size = put(pieces, 0, -END, OPEN, 0);
        pieces[size] = END;
        cursor = 0;
    }

    /** Adds ground beyond the bearings of all that was added before, as a line through a slope at a bearing. */
    void append(double from, double to, double bearing, double slope, double gradient) {
        if (from == to) {
            return;
        }
        if (size + 3 * PIECE > pieces.length) {
            pieces = Arrays.copyOf(pieces, 2 * pieces.length);
        }
        double[] out = pieces;
        int at = out[size - PIECE] == from ? size - PIECE : size;
        out[at] = from;
        out[at + 1] = slope - gradient * bearing;
        out[at + 2] = gradient;
        out[at + DIP] = OPEN;
        out[at + PIECE] = to;
        out[at + PIECE + 1] = OPEN;
        out[at + PIECE + 2] = 0;
        out[at + PIECE + DIP] = OPEN;
        out[at + 2 * PIECE] = END;
        size = at + 2 * PIECE;
    }

    /** The slope at any bearing, to which the cursor moves. */
    double at(double bearing) {
        cursor = find(bearing < pieces[cursor] ? 0 : cursor, bearing);
        return slope(cursor, bearing);
    }

    /** The lowest slope from one bearing to another, or infinity if the second is the smaller. */
    double lowest(double from, double to) {
        if (from > to) {
            return Double.POSITIVE_INFINITY;
        }
        double lowest = at(from);
        int piece = cursor;
        for (; pieces[piece + PIECE] <= to; piece += PIECE) {
            double dip = pieces[piece + PIECE + DIP];
            lowest = dip < lowest ? dip : lowest;
        }
        return Math.min(lowest, slope(piece, to));
    }

    /**
     * Looks up a run of a layer's cells, into arrays that start at the first. Pieces and cells interleave
     * unpredictably, so one pass deals the pieces out to the cells and another reads them, and neither needs a branch.
     *
     * @param levels takes the slope at each cell
     * @param dips takes the lowest slope at any joint after each cell, up to the next, or infinity
     */
    void sample(int layer, int first, int last, double[] levels, double[] dips) {
        int count = last - first + 1;
        if (owners.length < count) {
            owners = new int[2 * count];
        }
        for (int i = 0; i < count; i++) {
            levels[i] = (first + i) / (double) layer;
            dips[i] = Double.POSITIVE_INFINITY;
            owners[i] = 0;
        }
        at(levels[0]);
        int piece = cursor;
        double end = levels[count - 1];
        for (double joint; (joint = pieces[piece + PIECE]) <= end; piece += PIECE) {
            int nearest = (int) (joint * layer + (0.5 - first));
            // The sign of the difference: 1 if the joint comes after that cell.
            int next = nearest + (int) (Double.doubleToRawLongBits(levels[nearest] - joint) >>> 63);
            owners[next] = piece + PIECE;
            dips[next - 1] = Math.min(dips[next - 1], pieces[piece + PIECE + DIP]);
        }
        piece = cursor;
        for (int i = 0; i < count; i++) {
            piece = Math.max(piece, owners[i]);
            levels[i] = slope(piece, levels[i]);
        }
        cursor = piece;
    }

    /** Becomes the upper envelope of itself and another. */
    void raise(Horizon other) {

        if (other.size == PIECE) {
            return;
        }
        if (spare.length < 2 * (size + other.size)) {
            spare = new double[3 * (size + other.size)];
        }
        double[] out = spare;
        double[] theirs = other.pieces;
        int filled = 0;
        cursor = 0;
        for (int piece = 0; piece < other.size; piece += PIECE) {
            filled = theirs[piece + 1] == OPEN
                    ? copy(theirs[piece], theirs[piece + PIECE], out, filled)
                    : merge(theirs[piece], theirs[piece + PIECE], theirs[piece + 1], theirs[piece + 2], out, filled);
        }
        out[filled] = END;
        spare = pieces;
        pieces = out;
        size = filled;
        cursor = 0;
    }

    /** Writes out the pieces from the cursor on, between two bearings. */
    private int copy(double from, double to, double[] out, int start) {
        int filled = put(out, start, from, pieces[cursor + 1], pieces[cursor + 2]);
        int last = find(cursor, to);
        System.arraycopy(pieces, cursor + PIECE, out, filled, last - cursor);
        filled += last - cursor;
        cursor = last;
        return filled;
    }

    /** The same, but with a line wherever that is higher. */
    private int merge(double from, double to, double a, double b, double[] out, int start) {
        double[] mine = pieces;
        int filled = start;
        int piece = cursor;
        for (double left = from, right; left < to; left = right) {
            double joint = mine[piece + PIECE];
            double oldA = mine[piece + 1];
            double oldB = mine[piece + 2];
            right = joint < to ? joint : to;
            double leftLead = (a - oldA) + (b - oldB) * left;
            double rightLead = (a - oldA) + (b - oldB) * right;
            boolean leads = leftLead > 0;
            filled = put(out, filled, left, leads ? a : oldA, leads ? b : oldB);
            if (leads != (rightLead > 0)) {
                double crossing = left + (right - left) * (leftLead / (leftLead - rightLead));
                if (crossing < right) {
                    filled = put(out, filled, crossing, leads ? oldA : a, leads ? oldB : b);
                }
            }
            piece += joint <= to ? PIECE : 0;
        }
        cursor = piece;
        return filled;
    }

    private double slope(int piece, double bearing) {
        return pieces[piece + 1] + pieces[piece + 2] * bearing;
    }

    /** The piece that holds a bearing, by steps that double and then halve, from one that starts no later. */
    private int find(int start, double bearing) {
        int piece = start;
        int step = PIECE;
        for (; piece + step < size && pieces[piece + step] <= bearing; step *= 2) {
            piece += step;
        }
        for (step /= 2; step >= PIECE; step /= 2) {
            piece += piece + step < size && pieces[piece + step] <= bearing ? step : 0;
        }
        return piece;
    }

    /** Starts a piece, unless it only continues the last. It replaces a last piece that would have no width. */
    private static int put(double[] out, int filled, double from, double a, double b) {
        int at = filled > 0 && out[filled - PIECE] == from ? filled - PIECE : filled;
        if (at > 0 && out[at - PIECE + 1] == a && out[at - PIECE + 2] == b) {
            return at;
        }
        out[at] = from;
        out[at + 1] = a;
        out[at + 2] = b;
        out[at + DIP] = at == 0 ? OPEN : Math.min(a + b * from, out[at - PIECE + 1] + out[at - PIECE + 2] * from);
        return at + PIECE;
    }
}
