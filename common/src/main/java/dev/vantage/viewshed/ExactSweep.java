package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import java.util.Arrays;

/**
 * The quick way to the reference's answer: {@link VisIter}, but it skips every block of ground that lies under the
 * horizon, and merges only the edges that may rise above it.
 */
final class ExactSweep extends HorizonViewsheds {
    /** A block spans so many gaps between cells, and the layers of a patch. One peak of a panel covers it. */
    private static final int BLOCK = Panel.BLOCK;

    /** More than a sector's blocks across. */
    private static final int RING = 128;

    private static final int IN_TILE = Tiles.SIZE - 1;

    /** The blocks across, in a ring, and those of them that the patch in hand must look at. */
    private final Block[] blocks = new Block[RING];

    private final Block[] chosen = new Block[RING];

    /** The horizon's {@linkplain Horizon#sample sample} for the run of cells in hand. */
    private final double[] levels = new double[RING * BLOCK];

    private final double[] dips = new double[levels.length];
    private final Risers risers = new Risers(profile, levels.length);

    private static final class Block {
        int first;
        int last;

        /** A slope under the horizon at every bearing that the block has, or the edges into and out of it have. */
        double floor;

        /** The latest layer with a target above the floor. The next is visited too, for the edges between the two. */
        int exposedAt;
    }

    ExactSweep(Terrain terrain, Model model) {
        super(terrain, model);
        Arrays.setAll(blocks, i -> new Block());
    }

    @Override
    void sweep(Sector sector) {
        Side side = sector.side();
        for (Block block : blocks) {
            block.exposedAt = -1;
        }
        for (int from = 1, to; from <= side.layers; from = to + 1) {
            to = side.lastInGroup(from, Panel.PATCH);
            int count = choose(sector, from, to);
            for (int layer = from; layer <= to && count > 0; layer++) {
                rim.clear();
                visit(sector, layer, count);
                horizon.raise(rim);
            }
        }
    }

    private int choose(Sector sector, int from, int to) {
        Side side = sector.side();
        int low =
                Math.max(Math.min(sector.first(from), sector.first(to)) - 1, side.low(Math.min(to, side.range(from))));
        int high =
                Math.min(Math.max(sector.last(from), sector.last(to)) + 1, side.high(Math.min(to, side.range(from))));
        int line = side.line(from);
        double nearest = Math.max(1, from - 1);
        int count = 0;
        for (int index = (side.axis + low) / BLOCK; index * BLOCK <= side.axis + high && low <= high; index++) {
            Block block = blocks[index % RING];
            int first = Math.max(low, index * BLOCK - side.axis);
            int last = Math.min(high, (index + 1) * BLOCK - side.axis);
            block.first = first;
            block.last = last;
            block.floor = horizon.lowest(
                            Math.max(sector.firstBearing(), first / (first < 0 ? nearest : to + 1)),
                            Math.min(sector.lastBearing(), last / (last < 0 ? to + 1 : nearest)))
                    - doubt;
            int across = side.axis + first;
            float peak = panels.at(side, line, across)[Panel.peaks(line, across)];
            double top = side.aboveEye(from, Math.max(first, Math.min(0, last)), peak) + side.targetHeight();
            chosen[count] = block;
            count += top >= block.floor * (top < 0 ? to : from) || block.exposedAt == from - 1 ? 1 : 0;
        }
        return count;
    }

    /** Joins the blocks that a layer must visit into runs of cells. */
    private void visit(Sector sector, int layer, int count) {
        Side side = sector.side();
        double level = side.eye + side.drop(layer, 0) - side.targetHeight();
        Block start = null;
        Block end = null;
        for (int i = 0; i < count; i++) {
            Block block = chosen[i];
            boolean follows = block.exposedAt == layer - 1;
            if (reaches(side, layer, block, level + block.floor * layer)) {
                block.exposedAt = layer;
                if (!follows) {
                    profile.read(side, layer - 1, block.first, block.last);
                }
            } else if (!follows) {
                continue;
            }
            if (start == null || end == null) {
                start = block;
            } else if (block.first != end.last) {
                walk(sector, layer, start, end);
                start = block;
            }
            end = block;
        }
        if (start != null && end != null) {
            walk(sector, layer, start, end);
        }
    }

    /** Whether any of a block's cells in one layer is as high as this. */
    private boolean reaches(Side side, int layer, Block block, double elevation) {
        int line = side.line(layer);
        int across = side.axis + block.first;
        float[] panel = panels.at(side, line, across);
        int start = (line & IN_TILE) * Panel.STRIDE + (across & IN_TILE);
        for (int i = start; i <= start + block.last - block.first; i++) {
            if (panel[i] >= elevation) {
                return true;
            }
        }
        return false;
    }

    /** Sweeps the cells of neighbouring blocks, less those at each end that lie under the floor. */
    private void walk(Sector sector, int layer, Block start, Block end) {
        Side side = sector.side();
        profile.read(side, layer, start.first, end.last);
        int from = start.first;
        while (from <= start.last && isUnder(side, layer, from, start)) {
            from++;
        }
        int to = end.last;
        while (to >= end.first && isUnder(side, layer, to, end)) {
            to--;
        }
        int first = Math.max(Math.max(start.first, from - 1), sector.low(layer));
        int last = Math.min(Math.min(end.last, to + 1), sector.high(layer));
        if (first > last) {
            return;
        }
        horizon.sample(layer, first, last, levels, dips);
        look(side, layer, Math.max(first, sector.first(layer)), Math.min(last, sector.last(layer)), first);
        risers.find(layer, first, last, levels, dips);
        risers.dropOvertopped(side, layer, doubt);
        risers.addTo(rim, layer);
        if (profile.slope(layer, last) > levels[last - first]) {
            profile.addPoint(layer, last, rim);
        }
    }

    private boolean isUnder(Side side, int layer, int cell, Block block) {
        return clearance(side, layer, cell, block.floor) < 0 && profile.slope(layer - 1, cell) < block.floor;
    }

    /** Tests targets against the levels of a run, and marks them a word at a time. */
    private void look(Side side, int layer, int first, int last, int runStart) {
        double[] slopes = profile.slopes(layer);
        int axis = profile.index(0);
        double lift = side.targetHeight() / layer;
        for (int from = first, to; from <= last; from = to + 1) {
            to = Math.min(last, ((side.axis + from) | (Long.SIZE - 1)) - side.axis);
            long seen = 0;
            for (int cell = to; cell >= from; cell--) {
                seen = 2 * seen + verdict(side, layer, cell, slopes[axis + cell] + lift - levels[cell - runStart]);
            }
            canvas.set(side, layer, from, seen);
        }
    }
}
