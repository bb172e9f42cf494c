package dev.vantage.viewshed.sweep;

import static dev.vantage.viewshed.sweep.Octants.COUNT;

import dev.vantage.viewshed.panel.Panel;

/**
 * Copies one octant's block from a panel into the rows of a {@link Patch}. In each of so many lines, the block is 16 neighbouring floats in
 * the panel, and every eighth float in a row. The lines lie {@code step} apart in the panel.
 *
 * <p>The cells are written out, because a loop over them compiles to over twice the instructions.
 */
final class BlockCopies {

    private BlockCopies() {}

    static void forward(float[] panel, int source, int step, float[] rows, int target, int rowLength, int lines) {
        for (int end = target + lines * rowLength; target != end; source += step, target += rowLength) {
            rows[target] = panel[source];
            rows[target + 1 * COUNT] = panel[source + 1];
            rows[target + 2 * COUNT] = panel[source + 2];
            rows[target + 3 * COUNT] = panel[source + 3];
            rows[target + 4 * COUNT] = panel[source + 4];
            rows[target + 5 * COUNT] = panel[source + 5];
            rows[target + 6 * COUNT] = panel[source + 6];
            rows[target + 7 * COUNT] = panel[source + 7];
            rows[target + 8 * COUNT] = panel[source + 8];
            rows[target + 9 * COUNT] = panel[source + 9];
            rows[target + 10 * COUNT] = panel[source + 10];
            rows[target + 11 * COUNT] = panel[source + 11];
            rows[target + 12 * COUNT] = panel[source + 12];
            rows[target + 13 * COUNT] = panel[source + 13];
            rows[target + 14 * COUNT] = panel[source + 14];
            rows[target + 15 * COUNT] = panel[source + 15];
        }
    }

    /** Reverses the order of the cells. */
    static void backward(float[] panel, int source, int step, float[] rows, int target, int rowLength, int lines) {
        for (int end = target + lines * rowLength; target != end; source += step, target += rowLength) {
            rows[target] = panel[source + 15];
            rows[target + 1 * COUNT] = panel[source + 14];
            rows[target + 2 * COUNT] = panel[source + 13];
            rows[target + 3 * COUNT] = panel[source + 12];
            rows[target + 4 * COUNT] = panel[source + 11];
            rows[target + 5 * COUNT] = panel[source + 10];
            rows[target + 6 * COUNT] = panel[source + 9];
            rows[target + 7 * COUNT] = panel[source + 8];
            rows[target + 8 * COUNT] = panel[source + 7];
            rows[target + 9 * COUNT] = panel[source + 6];
            rows[target + 10 * COUNT] = panel[source + 5];
            rows[target + 11 * COUNT] = panel[source + 4];
            rows[target + 12 * COUNT] = panel[source + 3];
            rows[target + 13 * COUNT] = panel[source + 2];
            rows[target + 14 * COUNT] = panel[source + 1];
            rows[target + 15 * COUNT] = panel[source];
        }
    }

    /** Copies only four cells, from {@code source} on in the direction of {@code side}. */
    static void part(
            float[] panel, int source, int side, int step, float[] rows, int target, int rowLength, int lines) {
        for (int end = target + lines * rowLength; target != end; source += step, target += rowLength) {
            rows[target] = panel[source];
            rows[target + 1 * COUNT] = panel[source + side];
            rows[target + 2 * COUNT] = panel[source + 2 * side];
            rows[target + 3 * COUNT] = panel[source + 3 * side];
        }
    }

    static void voids(float[] rows, int target, int rowLength, int lines) {
        for (int end = target + lines * rowLength; target != end; target += rowLength) {
            rows[target] = Panel.VOID;
            rows[target + 1 * COUNT] = Panel.VOID;
            rows[target + 2 * COUNT] = Panel.VOID;
            rows[target + 3 * COUNT] = Panel.VOID;
            rows[target + 4 * COUNT] = Panel.VOID;
            rows[target + 5 * COUNT] = Panel.VOID;
            rows[target + 6 * COUNT] = Panel.VOID;
            rows[target + 7 * COUNT] = Panel.VOID;
            rows[target + 8 * COUNT] = Panel.VOID;
            rows[target + 9 * COUNT] = Panel.VOID;
            rows[target + 10 * COUNT] = Panel.VOID;
            rows[target + 11 * COUNT] = Panel.VOID;
            rows[target + 12 * COUNT] = Panel.VOID;
            rows[target + 13 * COUNT] = Panel.VOID;
            rows[target + 14 * COUNT] = Panel.VOID;
            rows[target + 15 * COUNT] = Panel.VOID;
        }
    }
}
