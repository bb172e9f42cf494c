package dev.vantage.viewshed;

import dev.vantage.terrain.Cursor;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.spill.ExternalSort;
import dev.vantage.viewshed.spill.Merge;

/**
 * EMVS, by Magalhães, Andrade and Magalhães: RFVS by external sorting. A scan lists each cell once for every ray
 * through it, the list is sorted by ray and layer, and the rays then read it straight through.
 */
final class Emvs extends Viewsheds {
    /** A record is a ray, a layer and the bits of an elevation, which leaves the ray 11 bits. */
    private static final int RAYS_IN_SECTOR = 1024;

    private static final int RAY_SHIFT = Integer.SIZE + Side.LAYER_BITS;

    private final Cursor ground;
    private final long bufferBytes;

    Emvs(Terrain terrain, long bufferBytes) {
        super(terrain);
        this.ground = new Cursor(terrain);
        this.bufferBytes = bufferBytes;
    }

    @Override
    int sectorCount(Side side) {
        return Sector.countFor(Rays.of(side.observer, terrain.grid()).radius(), RAYS_IN_SECTOR);
    }

    @Override
    void draw(Sector sector) {
        Side side = sector.side();
        Rays rays = Rays.of(side.observer, terrain.grid());
        int first = sector.first(rays.radius());
        try (ExternalSort list = new ExternalSort(bufferBytes)) {
            rays.scan(side, first, sector.last(rays.radius()), ground, (layer, cell, elevation, from, to) -> {
                long step = (long) layer << Integer.SIZE | Integer.toUnsignedLong(Float.floatToRawIntBits(elevation));
                for (long ray = from; ray < to; ray++) {
                    list.add(ray << RAY_SHIFT | step);
                }
            });
            follow(side, rays, first, list.sorted());
        }
    }

    private void follow(Side side, Rays rays, int firstRay, Merge list) {
        int lastRay = Integer.MIN_VALUE;
        double horizon = 0;
        for (long record; (record = list.next()) != Merge.END; ) {
            int ray = firstRay + (int) (record >> RAY_SHIFT);
            int layer = (int) (record >> Integer.SIZE) & Side.LAYER_MASK;
            int cell = rays.cell(ray, layer);
            float elevation = Float.intBitsToFloat((int) record);
            if (ray != lastRay) {
                lastRay = ray;
                horizon = Double.NEGATIVE_INFINITY;
            }
            if (side.steepness(layer, cell, elevation + side.targetHeight()) >= horizon) {
                canvas.set(side, layer, cell);
                horizon = Math.max(horizon, side.steepness(layer, cell, elevation));
            }
        }
    }
}
