package dev.vantage.viewshed;

import dev.vantage.terrain.Cursor;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import java.util.Arrays;

/**
 * TiledVS, by Ferreira, Andrade, Magalhães and Franklin: RFVS over tiles in an LRU cache. The rays turn once around the
 * observer, so a cache that holds the tiles under them reads each tile once, and those where they start twice.
 *
 * <p>Neighbouring rays move outward as a bundle. With too small a cache, a tile is then read for each bundle, not each
 * ray.
 */
final class TiledVs extends Viewsheds {
    private static final int BUNDLE = Tiles.SIZE;

    private final Cursor ground;

    /** The steepest ground that each ray of the bundle has met. */
    private final double[] horizons = new double[BUNDLE];

    TiledVs(Terrain terrain) {
        super(terrain);
        ground = new Cursor(terrain);
    }

    @Override
    void draw(Sector sector) {
        Side side = sector.side();
        Rays rays = Rays.of(side.observer, terrain.grid());
        int bundles = 2 * rays.radius() / BUNDLE + 1;
        boolean ascending = side.transposed == (side.direction < 0);
        for (int turn = 0; turn < bundles; turn++) {
            int first = (ascending ? turn : bundles - 1 - turn) * BUNDLE - rays.radius();
            Arrays.fill(horizons, Double.NEGATIVE_INFINITY);
            rays.scan(
                    side,
                    first,
                    Math.min(first + BUNDLE - 1, rays.radius()),
                    ground,
                    (layer, cell, elevation, from, to) -> {
                        double target = side.steepness(layer, cell, elevation + side.targetHeight());
                        double blocker = side.steepness(layer, cell, elevation);
                        boolean seen = false;
                        for (int ray = from; ray < to; ray++) {
                            seen |= target >= horizons[ray];
                            horizons[ray] = Math.max(horizons[ray], blocker);
                        }
                        if (seen) {
                            canvas.set(side, layer, cell);
                        }
                    });
        }
    }
}
