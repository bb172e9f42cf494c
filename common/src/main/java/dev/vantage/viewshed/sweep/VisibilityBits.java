package dev.vantage.viewshed.sweep;

import dev.vantage.viewshed.sector.Canvas;
import dev.vantage.viewshed.sector.Quadrant;
import java.util.Arrays;

/**
 * A bit matrix of the visible cells in 32 consecutive layers of every octant. The kernels set bits in the octants' coordinates, and
 * {@link #drawOn} converts them to rows and columns, a square of 32 × 32 cells at a time.
 */
final class VisibilityBits {
    /** The layers in the matrix: one for each bit of an int. The first is one more than a multiple of this number. */
    static final int LAYERS = Integer.SIZE;

    /** For each layer of the matrix, by octant, the layer's bit. The bits are in the order of the terrain's lines, which fall in the last two quadrants. */
    static final int[] BITS = new int[LAYERS * Octants.COUNT];

    static {
        for (int i = 0; i < BITS.length; i++) {
            BITS[i] = 1 << place(i % Octants.COUNT, i / Octants.COUNT);
        }
    }

    /** An int for each cell, by {@link SweptLayer#index}. */
    int[] marks = {};

    /** For each square, a bit for each octant in which it may have a mark. */
    int[] touched = {};

    /** Two squares side by side: a quadrant's first octant in the lower halves, and its second in the upper. */
    private final long[] lines = new long[LAYERS];

    /** Converts between a layer's place in the matrix and the number of its bit, in either direction. */
    static int place(int octant, int place) {
        return octant < Octants.COUNT / 2 ? place : LAYERS - 1 - place;
    }

    /** Returns the index of a layer's values in {@link #BITS}. */
    static int bits(int layer) {
        return ((layer - 1) & (LAYERS - 1)) * Octants.COUNT;
    }

    /** Makes room for so many cells from {@link Patch#base} on, which is a multiple of 32. */
    void reserve(int cells) {
        if (marks.length < cells * Octants.COUNT) {
            marks = new int[cells * Octants.COUNT];
            touched = new int[cells / LAYERS];
        }
    }

    void clear() {
        Arrays.fill(marks, 0);
        Arrays.fill(touched, 0);
    }

    /** Notes where a patch may set bits. */
    void touch(Patch patch) {
        for (int block = patch.firstBlock; block < patch.endBlock; block++) {
            touched[block * Patch.BLOCK / LAYERS] |= patch.chosen[block];
        }
    }

    /** Copies the set bits to the canvas, and clears them here. The matrix starts at a layer and at a cell. */
    void drawOn(Canvas canvas, Octants octants, int layer, int cell, int squares) {
        for (int square = 0; square < squares; square++) {
            for (int octant = 0; octant < Octants.COUNT; octant += 2) {
                if ((touched[square] >> octant & 3) != 0) {
                    long any = take(square * LAYERS * Octants.COUNT + octant);
                    if (any != 0) {
                        draw(canvas, octants.quadrant(octant), layer, cell + square * LAYERS, any);
                    }
                }
            }
            touched[square] = 0;
        }
    }

    /** Moves a quadrant's two squares to {@link #lines}, both in the terrain's order. Returns the union of the lines. */
    private long take(int start) {
        long any = 0;
        for (int i = 0; i < LAYERS; i++) {
            int forward = start + i * Octants.COUNT;
            int backward = start + (LAYERS - 1 - i) * Octants.COUNT + 1;
            lines[i] = Integer.toUnsignedLong(marks[forward]) | (long) marks[backward] << LAYERS;
            marks[forward] = 0;
            marks[backward] = 0;
            any |= lines[i];
        }
        return any;
    }

    private void draw(Canvas canvas, Quadrant quadrant, int layer, int cell, long any) {
        int line = Math.min(quadrant.line(layer), quadrant.line(layer + LAYERS - 1));
        if (!quadrant.transposed) {
            transpose();
        }
        for (int half = 0; half < Long.SIZE; half += LAYERS) {
            int across = quadrant.axis + (half == 0 ? cell : 1 - LAYERS - cell);
            if ((int) (any >> half) != 0) {
                canvas.addSquare(quadrant.transposed ? across : line, quadrant.transposed ? line : across, lines, half);
            }
        }
    }

    /** Transposes both squares: the off-diagonal quarters are swapped, then those of each quarter, and so on down to single bits. */
    private void transpose() {
        swap(16, 0x0000ffff0000ffffL);
        swap(8, 0x00ff00ff00ff00ffL);
        swap(4, 0x0f0f0f0f0f0f0f0fL);
        swap(2, 0x3333333333333333L);
        swap(1, 0x5555555555555555L);
    }

    private void swap(int size, long mask) {
        for (int pair = 0; pair < LAYERS / 2; pair++) {
            int line = pair + (pair & -size);
            long differing = ((lines[line] >>> size) ^ lines[line + size]) & mask;
            lines[line] ^= differing << size;
            lines[line + size] ^= differing;
        }
    }
}
