package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.spill.Merge;
import java.util.Arrays;

/**
 * Van Kreveld's sweep as Ferreira, Andrade, Magalhães, Franklin and Pena made it parallel: each thin sector lists its
 * events, sorts them and sweeps them with an agenda of its own.
 */
final class Kreveld extends RadialSweep {
    /** The paper's choice. */
    private static final int SECTOR_WIDTH = 40;

    private long[] list = new long[1024];

    Kreveld(Terrain terrain) {
        super(terrain, SECTOR_WIDTH);
    }

    @Override
    void draw(Sector sector) {
        Side side = sector.side();
        Events events = new Events(sector);
        int size = 0;
        for (int layer = 1; layer <= side.layers; layer++) {
            for (int kind = 0; kind < Events.KINDS; kind++) {
                for (int cell = events.first(kind, layer); cell <= events.last(kind, layer); cell++) {
                    list = size + 1 < list.length ? list : Arrays.copyOf(list, 2 * list.length);
                    list[size++] = events.of(kind, layer, cell);
                }
            }
        }
        list[size++] = Merge.END;
        Arrays.sort(list, 0, size);
        sweep(
                events,
                Arrays.stream(list, 0, size).iterator()::nextLong,
                load(events, (layer, cell) -> elevation(side, layer, cell)));
    }
}
