package dev.vantage.viewshed;

import dev.vantage.terrain.Tiles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The visible cells of the layers of one side that lie in one band of tiles, until they are turned back onto the
 * canvas.
 */
final class Band {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final long[] block = new long[Long.SIZE];
    private final int[] lows = new int[Tiles.SIZE];
    private final int[] highs = new int[Tiles.SIZE];
    private byte[] bits = new byte[0];
    private int lineBytes;
    private int firstLayer;
    private int lastLayer;

    /** The place across the terrain of a line's first bit, a multiple of 64, and the bit of the axis. */
    private int start;

    private int axisBit;

    /** Starts blank lines, with a word to spare on each end for wedges that overhang the range. */
    void open(Side side, int first, int last) {
        firstLayer = first;
        lastLayer = last;
        int low = 0;
        int high = 0;
        for (int layer = first; layer <= last; layer++) {
            int reach = side.reach(layer);
            lows[layer - first] = side.low(reach);
            highs[layer - first] = side.high(reach);
            low = Math.min(low, lows[layer - first]);
            high = Math.max(high, highs[layer - first]);
        }
        start = (side.axis + low - Long.SIZE) & -Long.SIZE;
        axisBit = side.axis - start;
        lineBytes = ((axisBit + high) / Long.SIZE + 2) * Long.BYTES;
        int size = lineBytes * (last - first + 1);
        if (bits.length < size) {
            bits = new byte[size];
        } else {
            Arrays.fill(bits, 0, size, (byte) 0);
        }
    }

    /** A layer's first target, counted from the axis. */
    int low(int layer) {
        return lows[layer - firstLayer];
    }

    /** A layer's last target, counted from the axis. */
    int high(int layer) {
        return highs[layer - firstLayer];
    }

    /** Marks what a wedge that starts at this ray of a fan has {@linkplain Wedge#advance seen} in some layers. */
    void mark(int ray, int shift, int from, int to, int[] seen) {
        byte[] lines = bits;
        int line = (to - firstLayer) * lineBytes;
        // The bit of the cell after the ray, with the fraction kept.
        long position = ((axisBit + 1L) << shift) - 1 + (long) ray * to;
        for (int back = 0; back <= to - from; back++, line -= lineBytes, position -= ray) {
            int bit = (int) (position >> shift);
            int index = line + (bit >> 3);
            INTS.set(
                    lines,
                    index,
                    (int) INTS.get(lines, index) | (seen[back >> 1] >>> (back << 4) & 0xffff) << (bit & 7));
        }
    }

    /** Copies the marked targets to the canvas, in blocks of 64 by 64. */
    void drawOn(Canvas canvas, Side side) {
        trim();
        for (int first = firstLayer, last; first <= lastLayer; first = last + 1) {
            last = Math.min(lastLayer, side.lastInGroup(first, Long.SIZE));
            for (int word = 1; word < lineBytes / Long.BYTES - 1; word++) {
                long any = 0;
                for (int layer = first; layer <= last; layer++) {
                    long cells = (long) LONGS.get(bits, (layer - firstLayer) * lineBytes + word * Long.BYTES);
                    block[side.line(layer) & (Long.SIZE - 1)] = cells;
                    any |= cells;
                }
                if (any != 0) {
                    drawBlock(canvas, side.transposed, side.line(first) & -Long.SIZE, start + word * Long.SIZE);
                }
            }
        }
    }

    /** Clears what wedges have marked beyond each end of each layer's targets. */
    private void trim() {
        for (int line = 0; line <= lastLayer - firstLayer; line++) {
            int low = axisBit + lows[line];
            int high = axisBit + highs[line];
            int lowWord = line * lineBytes + (low >> 6) * Long.BYTES;
            int highWord = line * lineBytes + (high >> 6) * Long.BYTES;
            Arrays.fill(bits, line * lineBytes, lowWord, (byte) 0);
            LONGS.set(bits, lowWord, (long) LONGS.get(bits, lowWord) & (-1L << low));
            LONGS.set(bits, highWord, (long) LONGS.get(bits, highWord) & (-1L >>> ~high));
            Arrays.fill(bits, highWord + Long.BYTES, (line + 1) * lineBytes, (byte) 0);
        }
    }

    private void drawBlock(Canvas canvas, boolean transposed, int along, int across) {
        if (transposed) {
            transposeBlock();
        }
        int row = transposed ? across : along;
        int col = transposed ? along : across;
        long[] tile = canvas.tile(row >> Tiles.SHIFT, col >> Tiles.SHIFT);
        int word = Tiles.place(row, col) >> 6;
        for (int line = 0; line < Long.SIZE; line++) {
            tile[word + line * Canvas.ROW_WORDS] |= block[line];
            block[line] = 0;
        }
    }

    /**
     * Swaps the two off-diagonal quarters of the block, then of each of its quarters, and so on down to single bits.
     */
    private void transposeBlock() {
        swap(32, 0x00000000ffffffffL);
        swap(16, 0x0000ffff0000ffffL);
        swap(8, 0x00ff00ff00ff00ffL);
        swap(4, 0x0f0f0f0f0f0f0f0fL);
        swap(2, 0x3333333333333333L);
        swap(1, 0x5555555555555555L);
    }

    private void swap(int size, long mask) {
        for (int pair = 0; pair < Long.SIZE / 2; pair++) {
            int line = pair + (pair & -size);
            long differing = ((block[line] >>> size) ^ block[line + size]) & mask;
            block[line] ^= differing << size;
            block[line + size] ^= differing;
        }
    }
}
