package dev.vantage.rules;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vantage.InputException;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.ContainerPointer;
import org.roaringbitmap.RoaringBitmap;

/** The cells that count: those with a height, and inside the area if there is one. */
public final class Targets {
    private final Terrain terrain;
    private final @Nullable Region area;
    private final @Nullable RoaringBitmap cells;

    private Targets(Terrain terrain, @Nullable Region area, @Nullable RoaringBitmap cells) {
        this.terrain = terrain;
        this.area = area;
        this.cells = cells;
    }

    public static Targets all(Terrain terrain) {
        return new Targets(terrain, null, null);
    }

    static Targets within(Terrain terrain, Region area, String name) {
        RoaringBitmap cells = area.cells();
        RoaringBitmap voids = new RoaringBitmap();
        for (ContainerPointer part = cells.getContainerPointer(); part.getContainer() != null; part.advance()) {
            Box tile = terrain.grid().tileBox(part.key());
            if (terrain.hasVoids(tile.top() >> Tiles.SHIFT, tile.left() >> Tiles.SHIFT)) {
                float[] ground = terrain.tile(tile.top() >> Tiles.SHIFT, tile.left() >> Tiles.SHIFT);
                int first = part.key() << 16;
                IntStream.range(0, Tiles.CELLS)
                        .filter(place -> Float.isNaN(ground[place]))
                        .forEach(place -> voids.add(first | place));
            }
        }
        cells.andNot(voids);
        if (cells.isEmpty()) {
            throw new InputException(
                    name + " holds no cell of the terrain. Check that its corners are longitude, then latitude.");
        }
        cells.runOptimize();
        return new Targets(terrain, area, cells);
    }

    public long count() {
        return cells == null ? terrain.targetCells() : cells.getLongCardinality();
    }

    /** Null if there is no area. It is shared: do not change it. */
    public @Nullable RoaringBitmap cells() {
        return cells;
    }

    /** The area, simplified for maps, as GeoJSON in the terrain's CRS. */
    public @Nullable JsonNode outline() {
        return area == null ? null : area.outline();
    }

    Box box() {
        return area == null ? terrain.grid().box() : area.box();
    }

    /** The part of a viewshed that counts. */
    public RoaringBitmap of(RoaringBitmap viewshed) {
        return cells == null ? viewshed : RoaringBitmap.and(viewshed, cells);
    }

    /** Sets the weights of a tile's cells outside the area to zero. */
    void confine(int tile, double[] weights) {
        if (cells != null) {
            long first = (long) tile * Tiles.CELLS;
            RoaringBitmap outside =
                    RoaringBitmap.flip(cells.selectRange(first, first + Tiles.CELLS), first, first + Tiles.CELLS);
            outside.forEach((int cell) -> weights[cell & (Tiles.CELLS - 1)] = 0);
        }
    }
}
