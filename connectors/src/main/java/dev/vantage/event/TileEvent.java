package dev.vantage.event;

import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Tiles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One tile of the coverage.
 *
 * @param row of its first cell, like {@code col}
 * @param bounds west, south, east and north of the whole square, even where that overhangs the terrain
 * @param crs null on a local grid
 * @param cells a portable RoaringBitmap of {@code r * size + c}; base64 in JSON
 */
public record TileEvent(
        int row,
        int col,
        int size,
        List<Double> bounds,
        @Nullable String crs,
        long revision,
        byte[] cells) {
    public static TileEvent of(Grid grid, int tile, long revision, byte[] cells) {
        Box box = grid.tileBox(tile);
        Grid square = grid.crop(box);
        return new TileEvent(
                box.top(),
                box.left(),
                Tiles.SIZE,
                List.of(square.west(), square.south(), square.east(), square.north()),
                grid.crs().isEmpty() ? null : grid.crs(),
                revision,
                cells);
    }

    public static String key(Grid grid, int tile) {
        return grid.tileBox(tile).top() + "/" + grid.tileBox(tile).left();
    }
}
