package dev.vantage.terrain;

import dev.vantage.terrain.store.StoreFile;
import dev.vantage.terrain.store.StoreWriter;
import dev.vantage.terrain.store.TerrainStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;

/** Made-up terrains for tests. */
public final class Worlds {
    private Worlds() {}

    /** Elevations in metres, NaN for a void. */
    public interface Surface {
        double at(int row, int col);
    }

    /** A local grid of square cells, whose south-west corner is at 0, 0. */
    public static Grid withCrs(Grid grid, String crs) {
        return new Grid(grid.cols(), grid.rows(), grid.west(), grid.north(), grid.cellWidth(), grid.cellHeight(), crs);
    }

    public static Grid grid(int cols, int rows, double cellMetres) {
        return new Grid(cols, rows, 0, rows * cellMetres, cellMetres, cellMetres, "");
    }

    /** A terrain in memory, which need not be closed. */
    public static Terrain of(Grid grid, Surface heights) {
        return of(grid, heights, TileCache.shared());
    }

    public static Terrain of(Grid grid, Surface heights, TileCache cache) {
        try {
            Path file = Files.createTempFile("world", ".store");
            try {
                return TerrainStore.open(new InMemory(Files.readAllBytes(store(file, grid, heights))), cache);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same ground, with clutter of these heights above it. */
    public static Terrain cluttered(Terrain terrain, Surface heights) {
        return terrain.withSurface(UUID.randomUUID().toString(), () -> new Cluttered(heights, terrain.max() + 1000));
    }

    /** Woods of up to 25 m on a third of the ground, in squares of so many cells. */
    public static Surface woods(long seed, int size) {
        return (row, col) -> Math.max(0, Math.rint(75 * Worlds.random(seed, row / size, col / size) - 50));
    }

    /** Writes a terrain store, and returns its path. */
    public static Path store(Path file, Grid grid, Surface heights) {
        try {
            StoreWriter.write(new Sampled(grid, heights), file, rows -> {});
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Rough relief between 0 and 500 m, in whole metres, with hills some 64 cells apart. */
    public static Surface hills(long seed) {
        return (row, col) -> {
            double height = 0;
            for (int span = 64; span >= 2; span /= 2) {
                height += 3.9 * span * noise(seed * 131 + span, row / (double) span, col / (double) span);
            }
            return Math.rint(height);
        };
    }

    /** A number from 0 to 1 that depends only on its arguments. */
    public static double random(long seed, int row, int col) {
        long mixed = seed * 0x9e3779b97f4a7c15L + row * 0xc2b2ae3d27d4eb4fL + col * 0x165667b19e3779f9L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return (mixed >>> 11) * 0x1p-53;
    }

    private static double noise(long seed, double y, double x) {
        int row = (int) Math.floor(y);
        int col = (int) Math.floor(x);
        double across = x - col;
        double upper = random(seed, row, col) * (1 - across) + random(seed, row, col + 1) * across;
        double lower = random(seed, row + 1, col) * (1 - across) + random(seed, row + 1, col + 1) * across;
        return upper + (lower - upper) * (y - row);
    }

    private record Sampled(Grid grid, Surface heights) implements ElevationSource {
        @Override
        public void read(int firstRow, int rowCount, float[] band) {
            for (int i = 0; i < rowCount * grid.cols(); i++) {
                band[i] = (float) heights.at(firstRow + i / grid.cols(), i % grid.cols());
            }
        }
    }

    private record Cluttered(Surface heights, float ceiling) implements SurfaceSource {
        @Override
        public float[] tops(int tileRow, int tileCol, float[] ground) {
            float[] tops = new float[Tiles.CELLS];
            for (int i = 0; i < tops.length; i++) {
                tops[i] = (float) (ground[i]
                        + heights.at(tileRow * Tiles.SIZE + i / Tiles.SIZE, tileCol * Tiles.SIZE + i % Tiles.SIZE));
            }
            return tops;
        }

        @Override
        public void close() {}
    }

    private record InMemory(byte[] bytes) implements StoreFile {
        @Override
        public String name() {
            return "a made-up world";
        }

        @Override
        public long size() {
            return bytes.length;
        }

        @Override
        public byte[] read(long position, int length) {
            return Arrays.copyOfRange(bytes, (int) position, (int) position + length);
        }

        @Override
        public void close() {}
    }
}
