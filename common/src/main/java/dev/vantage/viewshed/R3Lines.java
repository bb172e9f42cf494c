package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;

/** The reference viewshed: a sight line of its own to every cell in range. */
final class R3Lines extends Viewsheds {
    private final SightLines lines;

    R3Lines(Terrain terrain, Model model) {
        super(terrain);
        this.lines = new SightLines(terrain, model);
    }

    @Override
    int sectorCount(Side side) {
        return Sector.countFor(side.layers, 64);
    }

    @Override
    void draw(Sector sector) {
        Side side = sector.side();
        for (int layer = 1; layer <= side.layers; layer++) {
            int last = sector.lastTarget(layer);
            for (int cell = sector.firstTarget(layer); cell <= last; cell++) {
                if (lines.sees(side.observer, side.row(layer, cell), side.col(layer, cell))) {
                    canvas.set(side, layer, cell);
                }
            }
        }
    }
}
