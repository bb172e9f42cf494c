package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.spill.DiskLists;
import dev.vantage.viewshed.spill.Merge;

/**
 * Haverkort and Toma's io-radial2. Each band of layers is first written to disk in the order in which the sweep line
 * will enter its cells. The sweep then makes its events as it goes, and reads every band's list straight through.
 */
final class IoRadial2 extends RadialSweep {
    /** Any width would do; this one keeps the lists on disk short. */
    private static final int SECTOR_WIDTH = 2048;

    IoRadial2(Terrain terrain) {
        super(terrain, SECTOR_WIDTH);
    }

    @Override
    void draw(Sector sector) {
        Side side = sector.side();
        Events events = new Events(sector);
        int[][] cells = events.counters();
        try (DiskLists bands = new DiskLists()) {
            for (int first = 1, last; first <= side.layers; first = last + 1) {
                last = side.lastInGroup(first, Tiles.SIZE);
                Merge entering = events.queue(Events.ENTER, first, last);
                for (long event; (event = entering.next()) != Merge.END; ) {
                    int layer = Events.layer(event);
                    float elevation = elevation(side, layer, cells[Events.ENTER][layer]++);
                    bands.add(band(side, layer), Float.floatToRawIntBits(elevation));
                }
            }
            sweep(
                    events,
                    events.queue(Events.EXIT, 1, side.layers)::next,
                    layer -> Float.intBitsToFloat((int) bands.next(band(side, layer))));
        }
    }

    private static int band(Side side, int layer) {
        return Math.abs((side.line(layer) >> Tiles.SHIFT) - (side.origin >> Tiles.SHIFT));
    }
}
