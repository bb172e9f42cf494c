package dev.vantage.viewshed.sweep;

import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.panel.PanelCursor;
import dev.vantage.viewshed.sector.Quadrant;
import java.util.List;

/**
 * The eight octants around an observer, each the half of a {@link Quadrant} on one side of its axis. They are mirror images of
 * each other, so a sight line has the same geometry in all of them, and the sweep gives each one a vector lane. In an octant,
 * a cell is counted from the axis, and so lies between 0 and its layer's number.
 *
 * <p>An array "by octant" holds eight values in a row for each cell or ray.
 */
final class Octants {
    static final int COUNT = 8;

    /** A mask with a bit for each octant. */
    static final int ALL = (1 << COUNT) - 1;

    /** Curvature lowers a cell by {@code dropAlong * layer² + dropAcross * cell²} metres. By octant. */
    final float[] dropAlong = new float[COUNT];

    final float[] dropAcross = new float[COUNT];

    /** Each octant's way to the panels of the surface, which blocks. */
    final PanelCursor[] surface = new PanelCursor[COUNT];

    /** The same for the ground, on which targets stand. The cursors are the surface's if the terrain is bare. */
    final PanelCursor[] ground = new PanelCursor[COUNT];

    /** The last layer of the longest octant. */
    int layers;

    /** The eye's metres above sea level, rounded to a float. */
    float eye;

    /** The eye's true height minus {@link #eye}, in metres. */
    float eyeRest;

    /** A target's metres above the ground. */
    float targetHeight;

    private final Quadrant[] quadrants = new Quadrant[COUNT / 2];

    /** The row and the column of the last observer's tile. */
    private int tileRow;

    private int tileCol;

    Octants(Terrain terrain) {
        for (int octant = 0; octant < COUNT; octant++) {
            surface[octant] = new PanelCursor(terrain.surface());
            ground[octant] = terrain.hasSurface() ? new PanelCursor(terrain) : surface[octant];
        }
    }

    /** Moves to the observer of these four quadrants. */
    void open(List<Quadrant> four) {
        layers = 0;
        for (int octant = 0; octant < COUNT; octant++) {
            Quadrant quadrant = four.get(octant / 2);
            quadrants[octant / 2] = quadrant;
            layers = Math.max(layers, quadrant.layers);
            dropAlong[octant] = (float) quadrant.drop(1, 0);
            dropAcross[octant] = (float) quadrant.drop(0, 1);
        }
        Quadrant any = quadrants[0];
        eye = (float) any.eye;
        eyeRest = (float) (any.eye - eye);
        targetHeight = (float) any.targetHeight();
        if (tileRow != any.observer.row() >> Tiles.SHIFT || tileCol != any.observer.col() >> Tiles.SHIFT) {
            tileRow = any.observer.row() >> Tiles.SHIFT;
            tileCol = any.observer.col() >> Tiles.SHIFT;
            releasePanels();
        }
    }

    boolean isOpenFor(Observer observer) {
        return layers > 0 && observer().equals(observer);
    }

    /** Lets go of the panels at hand, which would otherwise outlive their place in the tile cache. */
    void releasePanels() {
        for (int octant = 0; octant < COUNT; octant++) {
            surface[octant].release();
            ground[octant].release();
        }
    }

    Observer observer() {
        return quadrants[0].observer;
    }

    Quadrant quadrant(int octant) {
        return quadrants[octant >> 1];
    }

    /** Returns 1 if the octant's cells count as its quadrant's do, and -1 if they count the other way. */
    static int side(int octant) {
        return 1 - 2 * (octant & 1);
    }

    /** Returns at least the metres by which curvature lowers any cell of a layer. */
    float greatestDrop(int layer) {
        return (dropAlong[0] + dropAcross[0]) * layer * layer;
    }
}
