package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import java.util.Arrays;

/**
 * The quick way to the reference's answer: {@link VisIter}, but it skips every block of ground whose peak lies under
 * the horizon, and merges only the edges that may rise above it.
 */
final class ExactSweep extends HorizonViewsheds {
    /** A block spans so many gaps between cells, and the layers of a patch. One peak of a panel covers it. */
    private static final int BLOCK = Panel.PATCH_WINDOW - Panel.STEP;

    private static final int RING = 256;

    /** For each block across, the last layer so far that was found to lie under the horizon. */
    private final int[] hiddenTo = new int[RING];

    /** First and last places across: of the blocks to visit in a patch's first layer, and in its others. */
    private final Spans opening = new Spans();

    private final Spans exposed = new Spans();

    ExactSweep(Terrain terrain, Model model) {
        super(terrain, model);
    }

    @Override
    void sweep(Sector sector) {
        Side side = sector.side();
        Arrays.fill(hiddenTo, -1);
        for (int from = 1, to; from <= side.layers; from = to + 1) {
            to = side.lastInGroup(from, Panel.PATCH);
            choose(sector, from, to);
            for (int i = 0; i < opening.size; i += 2) {
                profile.read(side, from - 1, opening.ends[i], opening.ends[i + 1]);
            }
            visit(sector, from, opening);
            for (int layer = from + 1; layer <= to && exposed.size > 0; layer++) {
                visit(sector, layer, exposed);
            }
        }
    }

    /** A hidden block after an exposed one is still visited in its first layer, for the edges between the two. */
    private void choose(Sector sector, int from, int to) {
        int axis = sector.side().axis;
        int low = Integer.MAX_VALUE;
        int high = Integer.MIN_VALUE;
        for (int layer = from; layer <= to; layer++) {
            low = Math.min(low, sector.low(layer));
            high = Math.max(high, sector.high(layer));
        }
        opening.size = 0;
        exposed.size = 0;
        for (int block = (axis + low) / BLOCK; block * BLOCK <= axis + high && low <= high; block++) {
            int first = Math.max(low, block * BLOCK - axis);
            int last = Math.min(high, (block + 1) * BLOCK - axis);
            boolean hidden = hidden(sector, from, to, first, last);
            if (!hidden || hiddenTo[block % RING] != from - 1) {
                opening.add(first, last);
            }
            if (hidden) {
                hiddenTo[block % RING] = to;
            } else {
                exposed.add(first, last);
            }
        }
    }

    /** Whether a block's targets all lie under the horizon, at every bearing that it or the edges into it have. */
    private boolean hidden(Sector sector, int from, int to, int first, int last) {
        Side side = sector.side();
        int line = side.line(from);
        int across = side.axis + first;
        float peak = Panel.patchPeak(panels.at(side, line, across), line & (Tiles.SIZE - 1), across & (Tiles.SIZE - 1));
        double top = side.aboveEye(from, Math.max(first, Math.min(0, last)), peak) + side.targetHeight();
        double slope = top / (top < 0 ? to : from) + doubt;
        double nearest = Math.max(1, from - 1);
        double left = Math.max(sector.firstBearing(), first / (first < 0 ? nearest : to + 1));
        double right = Math.min(sector.lastBearing(), last / (last < 0 ? to + 1 : nearest));
        return left > right || horizon.isAbove(slope, left, right);
    }

    private void visit(Sector sector, int layer, Spans spans) {
        int low = sector.low(layer);
        int high = sector.high(layer);
        rim.clear();
        for (int i = 0; i < spans.size; i += 2) {
            profile.read(sector.side(), layer, spans.ends[i], spans.ends[i + 1]);
            int first = Math.max(low, spans.ends[i]);
            int last = Math.min(high, spans.ends[i + 1]);
            if (first <= last) {
                walk(sector, layer, first, last);
            }
        }
        horizon.raise(rim);
    }

    /** Tests a run of cells, and adds to the rim each gap between them that has an end above the horizon's lowest. */
    private void walk(Sector sector, int layer, int first, int last) {
        Side side = sector.side();
        int firstTarget = sector.first(layer);
        int lastTarget = sector.last(layer);
        double level = horizon.at(first / (double) layer);
        for (int cell = first; ; cell++) {
            if (sees(side, layer, cell, clearance(side, layer, cell, level))
                    && cell >= firstTarget
                    && cell <= lastTarget) {
                canvas.set(side, layer, cell);
            }
            if (cell == last) {
                break;
            }
            double bearing = (cell + 1) / (double) layer;
            double lowest = horizon.advance(bearing, level);
            level = horizon.slope(bearing);
            if (profile.height(layer, cell) > lowest * layer
                    || profile.height(layer, cell + 1) > lowest * layer
                    || profile.heightBefore(layer, cell) > lowest * (layer - 1)) {
                profile.addGap(layer, cell, rim);
            }
        }
        if (profile.height(layer, last) > level * layer) {
            profile.addPoint(layer, last, rim);
        }
    }

    /** Runs of cells in order, each as its first and last. Runs that touch are joined. */
    private static final class Spans {
        final int[] ends = new int[RING];
        int size;

        void add(int first, int last) {
            if (size == 0 || ends[size - 1] != first) {
                ends[size] = first;
                size += 2;
            }
            ends[size - 1] = last;
        }
    }
}
