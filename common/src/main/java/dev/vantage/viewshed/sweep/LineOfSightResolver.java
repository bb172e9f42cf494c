package dev.vantage.viewshed.sweep;

import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.SightLines;
import dev.vantage.viewshed.panel.Panel;
import dev.vantage.viewshed.panel.PanelCursor;
import dev.vantage.viewshed.sector.Quadrant;

/**
 * Decides single targets exactly as {@link SightLines} does, with the same arithmetic but far fewer tests. The line is followed only
 * from where the {@link HorizonHistory} loses sight of it. Tiles and blocks whose peak lies under the line are skipped. So is a crossing
 * whose two cells both lie under the line, since the ground between those cells does too.
 */
final class LineOfSightResolver {
    /** A margin in metres, far above any rounding error, by which ground must lie under the line to be skipped. */
    private static final double SLACK = 1e-4;

    private final Octants octants;
    private final HorizonHistory history;
    private final boolean gridlines;

    /** The layer that blocked the last hidden target. It often blocks the next one too, which is a neighbour. */
    private int lastBlocker;

    /** The current target's octant, layer and cell, and its metres above the eye. */
    private int octant;

    private int layer;
    private int cell;
    private double target;

    /** The line's cells for each layer, counted as in its quadrant and in fixed point, and its metres for each layer. */
    private long perLayer;

    private double climb;

    LineOfSightResolver(Octants octants, HorizonHistory history, Model model) {
        this.octants = octants;
        this.history = history;
        this.gridlines = model == Model.GRIDLINES;
    }

    boolean sees(int targetOctant, int targetLayer, int targetCell) {
        octant = targetOctant;
        layer = targetLayer;
        cell = targetCell;
        Quadrant quadrant = octants.quadrant(octant);
        target = aboveEye(octants.ground[octant], layer, cell) + quadrant.targetHeight();
        perLayer = (long) (Octants.side(octant) * cell * (double) (1L << Rays.PLACES) / layer);
        climb = target / layer;
        if (lastBlocker > 0 && lastBlocker < layer && layersBlock(quadrant, lastBlocker, lastBlocker)) {
            return false;
        }
        for (int from = Math.max(1, history.clearUpTo(octant, layer, cell, climb)), to; from < layer; from = to + 1) {
            to = Math.min(layer - 1, quadrant.lastInGroup(from, Tiles.SIZE));
            if (!(layer >= OcclusionCuller.FAR && passesOverTiles(quadrant, from, to))
                    && bandBlocks(quadrant, from, to)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the line passes above the peaks of the tiles under it in one band, of which there are at most two. */
    private boolean passesOverTiles(Quadrant quadrant, int from, int to) {
        int low = quadrant.axis + Math.min(cellBefore(from), cellBefore(to));
        int high = quadrant.axis + Math.max(cellBefore(from), cellBefore(to)) + 1;
        return octants.surface[octant].tilePeak(quadrant, quadrant.line(from), low, high)
                < base(quadrant, from) + climb * (climb < 0 ? to : from);
    }

    private boolean bandBlocks(Quadrant quadrant, int first, int last) {
        for (int from = first, to; from <= last; from = to + 1) {
            to = Math.min(last, from + Panel.PEAK_LINES - 1);
            if (layersBlock(quadrant, from, to)) {
                return true;
            }
        }
        return false;
    }

    /** Returns a lower bound on the elevation that appears level with the eye, for the cells beside the line from a layer on. */
    private double base(Quadrant quadrant, int from) {
        int near = cellBefore(from);
        return quadrant.eye + quadrant.drop(from, near - (near >> 31)) - SLACK;
    }

    /** Whether any of a few layers blocks the line. They lie in one band, and under one peak. */
    private boolean layersBlock(Quadrant quadrant, int from, int to) {
        int low = quadrant.axis + Math.min(cellBefore(from), cellBefore(to));
        int line = Math.min(quadrant.line(from), quadrant.line(to));
        float[] panel = octants.surface[octant].at(quadrant, line, low);
        double base = base(quadrant, from);
        if (from < to && panel[Panel.peak(line, low)] < base + climb * (climb < 0 ? to : from)) {
            return false;
        }
        int axis = Panel.axis(quadrant, low);
        for (int next = from; next <= to; next++) {
            int index = Panel.start(quadrant.line(next)) + axis + cellBefore(next);
            double height = base + climb * next;
            if ((panel[index] >= height || panel[index + 1] >= height) && blocks(next)) {
                lastBlocker = next;
                return true;
            }
        }
        return false;
    }

    /** Returns the quadrant's cell at or before the line's crossing of a layer. */
    private int cellBefore(int step) {
        return Rays.before(step, perLayer);
    }

    /**
     * Whether the ground blocks the line where it crosses layer {@code step} or, in the gridlines model, where it
     * crosses the two grid lines beside that crossing which run parallel to the axis.
     */
    private boolean blocks(int step) {
        PanelCursor panels = octants.surface[octant];
        int whole = (int) ((double) cell * step / layer);
        int part = cell * step - whole * layer;
        double first = aboveEye(panels, step, whole);
        double second = part == 0 ? first : aboveEye(panels, step, whole + 1);
        return first * (layer - part) + second * part > target * step
                || (gridlines && (blocksAcross(panels, whole) || blocksAcross(panels, whole + 1)));
    }

    private boolean blocksAcross(PanelCursor panels, int step) {
        if (step < 1 || step >= cell) {
            return false;
        }
        int whole = (int) ((double) layer * step / cell);
        int part = layer * step - whole * cell;
        double first = aboveEye(panels, whole, step);
        double second = part == 0 ? first : aboveEye(panels, whole + 1, step);
        return first * (cell - part) + second * part > target * step;
    }

    private double aboveEye(PanelCursor heights, int number, int cells) {
        Quadrant quadrant = octants.quadrant(octant);
        int line = quadrant.line(number);
        int across = quadrant.axis + cells * Octants.side(octant);
        return quadrant.aboveEye(number, cells, heights.at(quadrant, line, across)[Panel.index(line, across)]);
    }
}
