package dev.vantage.viewshed;

import dev.vantage.terrain.Box;
import dev.vantage.terrain.Terrain;

/** The reference viewshed: a sight line of its own to every cell in range. */
final class R3Lines extends Viewsheds {
    private final SightLines lines;

    R3Lines(Terrain terrain) {
        super(terrain);
        this.lines = new SightLines(terrain);
    }

    @Override
    void draw(Observer observer, float ground, int part, int parts) {
        Box box = observer.box(terrain.grid());
        for (int row = box.top() + part; row < box.bottom(); row += parts) {
            for (int col = box.left(); col < box.right(); col++) {
                if (observer.reaches(row - observer.row(), col - observer.col()) && lines.sees(observer, row, col)) {
                    canvas.set(row, col);
                }
            }
        }
    }
}
