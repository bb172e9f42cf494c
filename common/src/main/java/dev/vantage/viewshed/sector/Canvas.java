package dev.vantage.viewshed.sector;

import dev.vantage.terrain.Box;
import dev.vantage.terrain.Tiles;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Collects a viewshed's visible cells in a plain bitmap for each tile, and flushes the tiles to a {@link Sink} before
 * they take much memory.
 */
public final class Canvas {
    private static final int ROW_WORDS = Tiles.SIZE / Long.SIZE;

    /** The most tiles held between flushes, which take 4 MiB. */
    private static final int MAX_OPEN_TILES = 512;

    /** Receives the flushed tiles. A tile may arrive more than once, and its visible cells are then the union. */
    public interface Sink {
        /**
         * Only the words from {@code from} up to {@code to} can have bits set. The canvas reuses the array afterwards.
         */
        void add(int tileRow, int tileCol, long[] words, int from, int to);
    }

    private final Deque<long[]> blanks = new ArrayDeque<>();
    private Box box = new Box(0, 0, 0, 0);
    private Box tileBox = box;
    private long[][] tiles = new long[0][];
    private int openTiles;
    private Sink sink = (tileRow, tileCol, words, from, to) -> {};

    /** Starts a blank canvas over a box of cells. */
    void open(Box cells, Sink target) {
        box = cells;
        sink = target;
        tileBox = new Box(
                box.top() >> Tiles.SHIFT,
                box.left() >> Tiles.SHIFT,
                Tiles.count(box.bottom()),
                Tiles.count(box.right()));
        tiles = new long[tileBox.rows() * tileBox.cols()][];
        openTiles = 0;
    }

    void set(int row, int col) {
        tile(row >> Tiles.SHIFT, col >> Tiles.SHIFT)[Tiles.place(row, col) >> 6] |= 1L << col;
    }

    public void set(Quadrant quadrant, int layer, int cell) {
        set(quadrant.row(layer, cell), quadrant.col(layer, cell));
    }

    /**
     * Adds a square of 32 × 32 cells. Each row is the 32 bits of a long from bit {@code shift} on. The square may overhang the box, where
     * it must have no bit set.
     */
    public void addSquare(int top, int left, long[] rows, int shift) {
        int end = Math.min(top + Integer.SIZE, box.bottom());
        for (int row = Math.max(top, box.top()), next; row < end; row = next) {
            next = Math.min(end, (row | (Tiles.SIZE - 1)) + 1);
            int offset = left & (Long.SIZE - 1);
            addWords(row, left - offset, rows, row - top, next - row, shift, offset, 0);
            if (offset > Integer.SIZE) {
                addWords(row, left - offset + Long.SIZE, rows, row - top, next - row, shift, 0, Long.SIZE - offset);
            }
        }
    }

    /** Adds what so many rows of a square have in one column of words, within one tile. Their bits are moved up, and then down. */
    private void addWords(int row, int col, long[] rows, int first, int count, int shift, int up, int down) {
        if (col + Long.SIZE > box.left() && col < box.right()) {
            long[] words = tile(row >> Tiles.SHIFT, col >> Tiles.SHIFT);
            int word = Tiles.place(row, col) >> 6;
            for (int i = 0; i < count; i++) {
                words[word + i * ROW_WORDS] |= (rows[first + i] >>> shift & 0xffffffffL) << up >>> down;
            }
        }
    }

    /** Returns the bitmap of a tile that the box touches. The array is valid until another tile is asked for. */
    private long[] tile(int tileRow, int tileCol) {
        int slot = (tileRow - tileBox.top()) * tileBox.cols() + tileCol - tileBox.left();
        long[] words = tiles[slot];
        return words != null ? words : openTile(slot);
    }

    /** Sends every open tile to the sink, in tile order. The sink is locked meanwhile, so threads may share one. */
    void flush() {
        Sink target = sink;
        synchronized (target) {
            for (int slot = 0; slot < tiles.length; slot++) {
                long[] words = tiles[slot];
                if (words != null) {
                    int tileRow = tileBox.top() + slot / tileBox.cols();
                    int from = Math.max(0, box.top() - tileRow * Tiles.SIZE) * ROW_WORDS;
                    int to = Math.min(Tiles.SIZE, box.bottom() - tileRow * Tiles.SIZE) * ROW_WORDS;
                    target.add(tileRow, tileBox.left() + slot % tileBox.cols(), words, from, to);
                    Arrays.fill(words, from, to, 0);
                    blanks.push(words);
                }
            }
        }
        Arrays.fill(tiles, null);
        openTiles = 0;
    }

    private long[] openTile(int slot) {
        if (openTiles == MAX_OPEN_TILES) {
            flush();
        }
        openTiles++;
        tiles[slot] = blanks.isEmpty() ? new long[Tiles.WORDS] : blanks.pop();
        return tiles[slot];
    }
}
