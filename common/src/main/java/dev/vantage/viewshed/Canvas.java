package dev.vantage.viewshed;

import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Tiles;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.roaringbitmap.BitmapContainer;
import org.roaringbitmap.Container;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.RunContainer;

/** Collects one viewshed as plain bits, tile by tile, and turns them into Roaring containers. */
final class Canvas {
    static final int ROW_WORDS = Tiles.SIZE / Long.SIZE;

    /** With more runs than this, a plain bitmap is smaller. */
    private static final int MAX_RUNS = 2047;

    private final Grid grid;
    private final Deque<long[]> blanks = new ArrayDeque<>();
    private final char[] edges = new char[2 * MAX_RUNS + 2 * Long.SIZE];
    private Box box = new Box(0, 0, 0, 0);
    private Box tileBox = box;
    private long[][] tiles = new long[0][];

    Canvas(Grid grid) {
        this.grid = grid;
    }

    /** Starts a blank picture of the box. */
    void open(Box cells) {
        box = cells;
        tileBox = new Box(
                box.top() >> Tiles.SHIFT,
                box.left() >> Tiles.SHIFT,
                Tiles.count(box.bottom()),
                Tiles.count(box.right()));
        tiles = new long[tileBox.rows() * tileBox.cols()][];
    }

    void set(int row, int col) {
        tile(row >> Tiles.SHIFT, col >> Tiles.SHIFT)[Tiles.place(row, col) >> 6] |= 1L << col;
    }

    /** The bits of a tile that the box touches. */
    long[] tile(int tileRow, int tileCol) {
        int slot = (tileRow - tileBox.top()) * tileBox.cols() + tileCol - tileBox.left();
        long[] words = tiles[slot];
        if (words == null) {
            words = blanks.isEmpty() ? new long[Tiles.WORDS] : blanks.pop();
            tiles[slot] = words;
        }
        return words;
    }

    RoaringBitmap finish() {
        RoaringBitmap bitmap = new RoaringBitmap();
        for (int slot = 0; slot < tiles.length; slot++) {
            long[] words = tiles[slot];
            if (words != null) {
                int top = (tileBox.top() + slot / tileBox.cols()) * Tiles.SIZE;
                int left = (tileBox.left() + slot % tileBox.cols()) * Tiles.SIZE;
                int from = Math.max(0, box.top() - top) * ROW_WORDS;
                int to = Math.min(Tiles.SIZE, box.bottom() - top) * ROW_WORDS;
                Container container = container(words, from, to);
                if (!container.isEmpty()) {
                    bitmap.append((char) grid.tile(top, left), container);
                }
                Arrays.fill(words, from, to, 0);
                blanks.push(words);
            }
        }
        return bitmap;
    }

    /** Visible ground comes in runs, and a run starts or ends wherever a bit differs from the one before it. */
    private Container container(long[] words, int from, int to) {
        int count = 0;
        long carry = 0;
        for (int word = from; word < to; word++) {
            long changes = words[word] ^ (words[word] << 1 | carry);
            carry = words[word] >>> 63;
            for (; changes != 0; changes &= changes - 1) {
                edges[count++] = (char) (word * Long.SIZE + Long.numberOfTrailingZeros(changes));
            }
            if (count > 2 * MAX_RUNS) {
                // Repairing counts the bits, and gives an array container if they are few.
                return new BitmapContainer(words.clone(), -1).repairAfterLazy();
            }
        }
        if (carry != 0) {
            edges[count++] = (char) (to * Long.SIZE);
        }
        char[] runs = Arrays.copyOf(edges, count);
        for (int start = 0; start < count; start += 2) {
            runs[start + 1] = (char) (runs[start + 1] - runs[start] - 1);
        }
        return new RunContainer(runs, count / 2);
    }
}
