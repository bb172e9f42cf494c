package dev.vantage.terrain;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An open terrain store: elevations in metres, NaN for a void. Safe for many threads. */
public final class Terrain implements Closeable {
    private static final int PLAIN = 0;

    private final StoreFile file;
    private final StoreHeader header;
    private final TileCache cache;

    /** By tile, what is known of it from an earlier reading. Threads may race to store equal values. */
    private final @Nullable Summary[] summaries;

    private record Summary(float peak, boolean hasVoids) {}

    private Terrain(StoreFile file, StoreHeader header, TileCache cache) {
        this.file = file;
        this.header = header;
        this.cache = cache;
        this.summaries = new Summary[header.grid().tileRows() * header.grid().tileCols()];
    }

    public static Terrain open(Path store) throws IOException {
        return open(store, TileCache.shared());
    }

    public static Terrain open(Path store, TileCache cache) throws IOException {
        return open(new LocalStoreFile(store), cache);
    }

    /** Takes over the file, and closes it if it is no store. */
    public static Terrain open(StoreFile file, TileCache cache) throws IOException {
        try {
            return new Terrain(file, StoreHeader.read(file), cache);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Whether a file starts as a store does. */
    public static boolean isStore(Path path) throws IOException {
        if (!Files.isRegularFile(path) || Files.size(path) < Long.BYTES) {
            return false;
        }
        try (DataInputStream in = new DataInputStream(Files.newInputStream(path))) {
            return in.readLong() == StoreHeader.MAGIC;
        }
    }

    public Grid grid() {
        return header.grid();
    }

    public long voidCells() {
        return header.voidCells();
    }

    /** The cells that are not void. */
    public long targetCells() {
        return grid().cells() - voidCells();
    }

    public float min() {
        return header.min();
    }

    public float max() {
        return header.max();
    }

    /** A hash of the grid and of every elevation. */
    public String fingerprint() {
        return header.fingerprint();
    }

    /** One cell's elevation. To read many, use a {@link Cursor}. */
    public float elevation(int row, int col) {
        return tile(row >> Tiles.SHIFT, col >> Tiles.SHIFT)[Tiles.place(row, col)];
    }

    /** A tile's elevations row by row, void beyond the terrain's edge. The array is shared: do not change it. */
    public float[] tile(int tileRow, int tileCol) {
        return derived(PLAIN, tileRow, tileCol, () -> read(tileRow, tileCol));
    }

    /** A tile's highest elevation, or negative infinity if it has none. It outlasts the tile in the cache. */
    public float peak(int tileRow, int tileCol) {
        return summary(tileRow, tileCol).peak;
    }

    /** Whether a tile has a void, counting cells beyond the terrain's edge. It outlasts the tile in the cache. */
    public boolean hasVoids(int tileRow, int tileCol) {
        return summary(tileRow, tileCol).hasVoids;
    }

    /** What the cache of its tiles can hold. */
    public long cacheBytes() {
        return cache.capacity();
    }

    /** Caches another form of a tile beside the plain ones. Each form has a number of its own, from 1 up. */
    public float[] derived(int form, int tileRow, int tileCol, Supplier<float[]> make) {
        return cache.get(new TileCache.Key(fingerprint(), form, tileRow, tileCol), make);
    }

    private Summary summary(int tileRow, int tileCol) {
        int tile = tileRow * grid().tileCols() + tileCol;
        Summary summary = summaries[tile];
        if (summary == null) {
            float peak = Float.NEGATIVE_INFINITY;
            boolean hasVoids = false;
            // Not through the cache: most tiles need no second look, and would only push others out.
            for (float height : read(tileRow, tileCol)) {
                if (!(height <= peak)) {
                    hasVoids |= Float.isNaN(height);
                    peak = height > peak ? height : peak;
                }
            }
            summary = new Summary(peak, hasVoids);
            summaries[tile] = summary;
        }
        return summary;
    }

    private float[] read(int tileRow, int tileCol) {
        int tile = Objects.checkIndex(tileRow, grid().tileRows()) * grid().tileCols()
                + Objects.checkIndex(tileCol, grid().tileCols());
        long start = header.offsets()[tile];
        try {
            byte[] packed = file.read(start, (int) (header.offsets()[tile + 1] - start));
            if (StoreHeader.checksum(packed) != header.checksums()[tile]) {
                throw StoreHeader.damaged(file, "tile " + tileRow + "/" + tileCol + " fails its checksum");
            }
            return TileCodec.decode(packed);
        } catch (EOFException e) {
            throw StoreHeader.damaged(file, "it was cut short while in use");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
