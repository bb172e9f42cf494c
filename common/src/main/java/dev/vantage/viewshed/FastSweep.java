package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;

/**
 * The fast viewshed. It sweeps each sector outward with a fan of rays, a patch of layers at a time. In each patch it
 * chooses the blocks of cells that may rise above the horizon, takes the rays across those, and then tests each of their
 * cells against the horizon interpolated between the two rays beside it.
 */
final class FastSweep extends Viewsheds {
    /** The rays beside a target cross the earlier layers within so many cells of those layers' targets. */
    private static final int FRINGE = 2;

    private final Kernel kernel;
    private final Fan fan = new Fan();
    private final Band seen = new Band();
    private final Layer layer = new Layer();
    private final Choice choice;

    FastSweep(Terrain terrain, Kernel kernel) {
        this(terrain, kernel, true);
    }

    /** One that does not skip is the reference for one that does. */
    FastSweep(Terrain terrain, Kernel kernel, boolean skips) {
        super(terrain);
        this.kernel = kernel;
        this.choice = new Choice(terrain, fan, skips);
    }

    @Override
    int sectorCount(Side side) {
        return Sector.countFor(side.layers, Choice.WIDTH);
    }

    @Override
    void draw(Sector sector) {
        Side side = sector.side();
        fan.open(sector);
        for (int first = 1, last; first <= side.layers; first = last + 1) {
            last = side.lastInGroup(first, Band.LAYERS);
            seen.open(side, first, last, low(sector, first, last), high(sector, first, last));
            boolean any = false;
            for (int from = first, to; from <= last; from = to + 1) {
                to = Math.min(side.lastInGroup(from, Panel.PATCH), Fan.lastWithSameRays(from));
                any |= sweepPatch(sector, from, to);
            }
            if (any) {
                seen.drawOn(canvas, side);
            }
        }
    }

    /** Says whether it may have marked a cell. */
    private boolean sweepPatch(Sector sector, int from, int to) {
        Side side = sector.side();
        fan.reach(from, kernel);
        int low = low(sector, from, to);
        int high = high(sector, from, to);
        if (low > high || !choice.make(side, from, to, low, high)) {
            return false;
        }
        for (int number = from; number <= to; number++) {
            layer.enter(sector, fan, number);
            kernel.look(fan, layer, choice.cells, seen);
            kernel.raise(fan, layer, choice.rays);
        }
        for (int run = 0; run < choice.rays.count; run++) {
            kernel.settle(fan, choice.rays.firsts[run], choice.rays.ends[run]);
        }
        return true;
    }

    /** The first cell on the terrain that matters in some layers. */
    private static int low(Sector sector, int from, int to) {
        int edge = Math.min(sector.first(from), sector.first(to));
        return Math.max(edge - FRINGE, sector.side().low(sector.side().reach(from, to) + FRINGE));
    }

    private static int high(Sector sector, int from, int to) {
        int edge = Math.max(sector.last(from), sector.last(to));
        return Math.min(edge + FRINGE, sector.side().high(sector.side().reach(from, to) + FRINGE));
    }
}
