package dev.vantage.terrain;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A grid of elevations in metres, with NaN for a void, read tile by tile through a cache. Safe for many threads. */
public final class Terrain implements Closeable {
    private static final int PLAIN = 0;

    private final Metadata metadata;
    private final TileSource source;
    private final TileCache cache;

    /** Each tile's summary, or null until it is first needed. Threads may race to store equal values. */
    private final @Nullable Summary[] summaries;

    /** The terrain that owns the source and the surfaces: this one, unless {@link #withSurface} made this one. */
    private final Terrain owner;

    private final Terrain surface;

    /** What {@link #withSurface} has returned, by name. Guarded by its own lock. */
    private final Map<String, Terrain> obstructed = new HashMap<>();

    private record Summary(float peak, boolean hasVoids) {}

    /** What is known of a terrain without reading a tile. The components are those of the accessors below. */
    public record Metadata(Grid grid, long voidCells, float min, float max, String fingerprint, String credit) {
        /** Creates the metadata of a terrain that needs no credit. */
        public Metadata(Grid grid, long voidCells, float min, float max, String fingerprint) {
            this(grid, voidCells, min, max, fingerprint, "");
        }
    }

    /** Reads a terrain's tiles, without caching them. Safe for many threads. */
    public interface TileSource extends Closeable {
        /** Returns a new array of the tile's elevations, row by row, with NaN beyond the terrain's edge. */
        float[] read(int tileRow, int tileCol);
    }

    /** Takes over the source, which is closed with the terrain. */
    public Terrain(Metadata metadata, TileSource source, TileCache cache) {
        this.metadata = metadata;
        this.source = source;
        this.cache = cache;
        this.summaries =
                new Summary[metadata.grid().tileRows() * metadata.grid().tileCols()];
        this.owner = this;
        this.surface = this;
    }

    private Terrain(Terrain owner, Terrain surface) {
        this.metadata = owner.metadata;
        this.source = owner.source;
        this.cache = owner.cache;
        this.summaries = owner.summaries;
        this.owner = owner;
        this.surface = surface;
    }

    /** Returns a terrain at sea level, whose tiles are made only when they are read. */
    public static Terrain flat(Grid grid) {
        TileSource level = new TileSource() {
            @Override
            public float[] read(int tileRow, int tileCol) {
                float[] tile = new float[Tiles.CELLS];
                Box cells = grid.tileBox(tileRow * grid.tileCols() + tileCol).intersect(grid.box());
                for (int row = 0; row < Tiles.SIZE; row++) {
                    int start = row * Tiles.SIZE;
                    Arrays.fill(tile, start + (row < cells.rows() ? cells.cols() : 0), start + Tiles.SIZE, Float.NaN);
                }
                return tile;
            }

            @Override
            public void close() {}
        };
        return new Terrain(new Metadata(grid, 0, 0, 0, "flat " + grid), level, TileCache.shared());
    }

    /**
     * Returns the same ground with trees and buildings on it. The source is opened at the first call with each name,
     * and is closed with this terrain. The result needs no closing.
     *
     * @param name identifies the source's values, like a fingerprint: surfaces of one name share cached tiles
     */
    public Terrain withSurface(String name, Supplier<SurfaceSource> open) {
        synchronized (owner.obstructed) {
            return owner.obstructed.computeIfAbsent(name, absent -> {
                SurfaceTiles tiles = new SurfaceTiles(owner, open.get());
                return new Terrain(owner, new Terrain(tiles.metadata(name), tiles, cache));
            });
        }
    }

    /** The top of the trees and buildings that block a path, on the same grid. With none, it is this terrain itself. */
    public Terrain surface() {
        return surface;
    }

    /** Whether the {@link #surface} is other than the ground. */
    public boolean hasSurface() {
        return surface != this;
    }

    public Grid grid() {
        return metadata.grid();
    }

    public long voidCells() {
        return metadata.voidCells();
    }

    /** The cells that are not void. */
    public long targetCells() {
        return grid().cells() - voidCells();
    }

    public float min() {
        return metadata.min();
    }

    public float max() {
        return metadata.max();
    }

    /** A hash of the grid and of every elevation. */
    public String fingerprint() {
        return metadata.fingerprint();
    }

    /** The notice that the terrain's licence asks for wherever results are shown, or "". The fingerprint does not cover it. */
    public String credit() {
        return metadata.credit();
    }

    /** One cell's elevation. To read many, use a {@link TileCursor}. */
    public float elevation(int row, int col) {
        return tile(row >> Tiles.SHIFT, col >> Tiles.SHIFT)[Tiles.place(row, col)];
    }

    /**
     * Returns a tile's elevations row by row, with NaN beyond the terrain's edge. The array is shared: do not change
     * it.
     */
    public float[] tile(int tileRow, int tileCol) {
        return derived(PLAIN, tileRow, tileCol, () -> source.read(tileRow, tileCol));
    }

    /**
     * Returns a tile's highest elevation, or negative infinity if all is void. The answer is kept after the tile is
     * evicted.
     */
    public float peak(int tileRow, int tileCol) {
        return summary(tileRow, tileCol).peak;
    }

    /** Whether a tile has a void or overhangs the terrain's edge. The answer is kept after the tile is evicted. */
    public boolean hasVoids(int tileRow, int tileCol) {
        return summary(tileRow, tileCol).hasVoids;
    }

    /** The capacity of the tile cache, in bytes. */
    public long cacheBytes() {
        return cache.capacity();
    }

    /**
     * Returns an array derived from a tile, and caches it like a tile. {@code form} names the kind of array, from 1 up,
     * and {@code make} builds the array on a miss.
     */
    public float[] derived(int form, int tileRow, int tileCol, Supplier<float[]> make) {
        return cache.get(new TileCache.Key(fingerprint(), form, tileRow, tileCol), make);
    }

    private Summary summary(int tileRow, int tileCol) {
        int tile = tileRow * grid().tileCols() + tileCol;
        Summary summary = summaries[tile];
        if (summary == null) {
            float peak = Float.NEGATIVE_INFINITY;
            boolean hasVoids = false;
            for (float height : tile(tileRow, tileCol)) {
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

    @Override
    public void close() throws IOException {
        if (owner != this) {
            return;
        }
        try (source) {
            synchronized (obstructed) {
                for (Terrain view : obstructed.values()) {
                    view.surface.close();
                }
            }
        }
    }
}
