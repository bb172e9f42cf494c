package dev.vantage.viewshed.sweep;

import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.panel.Panel;
import dev.vantage.viewshed.panel.PanelCursor;
import dev.vantage.viewshed.sector.Quadrant;
import java.util.Arrays;

/**
 * Skips hidden ground. For one patch, the culler compares the peak of each block with the lowest horizon in front of it, and chooses the
 * blocks in which a target may be visible. No other block can raise a horizon either, so culling never changes a viewshed.
 *
 * <p>A peak includes the layer before the block and one cell on each side. So the ground between a chosen block and one that is not
 * lies under the horizon, and the sweep may take it for a void. The peaks are the surface's, which is never under the ground.
 */
final class OcclusionCuller {
    /** The relative margin by which a peak must lie under the horizon. It exceeds any rounding error in the kernels. */
    static final float MARGIN = 4e-6f;

    /** From this layer on, whole tiles are often hidden, so a tile's peak is tested before its panel is built. */
    static final int FAR = 1024;

    /** A block that is chosen in so many lanes is swept in every layer, since all of them are seldom hidden. Only a kernel of eight lanes has so many. */
    private static final int BUSY = 5;

    /** The horizon under which ground is skipped. */
    final Horizons horizons;

    /** Each wedge's floor, which is the lowest horizon of its rays, by octant. */
    float[] floors = {};

    /** For each block by octant, the lowest horizon in front of it. */
    float[] blockFloors = {};

    /** For each block by octant, an elevation. A target may show only on ground that is higher than this plus the floor times its layer. */
    float[] levels = {};

    /** For each block by octant, the lowest that this sum gets in the patch. The block's peak must exceed it. */
    float[] limits = {};

    /** For each block, the indexes in {@link #floors} of the first wedge in front of it and of the last. */
    int[] firstWedges = {};

    int[] lastWedges = {};

    /** The metres by which a target stands above the ground, at most. */
    float lift;

    /** For each block by octant, whether the layer before had ground above the limit. Kept only if edges count. */
    private boolean[] showed = {};

    private final Octants octants;
    private final Rays rays;
    private final Patch patch;

    OcclusionCuller(Octants octants, Rays rays, Patch patch, Horizons horizons) {
        this.octants = octants;
        this.rays = rays;
        this.patch = patch;
        this.horizons = horizons;
    }

    /** Finds every floor, as is needed before the first cull and whenever the rays have doubled. */
    void findFloors(SweepKernel kernel) {
        if (floors.length < horizons.slopes.length / Rays.WEDGE) {
            floors = new float[horizons.slopes.length / Rays.WEDGE];
        }
        if (firstWedges.length < patch.chosen.length) {
            limits = new float[patch.chosen.length * Octants.COUNT];
            blockFloors = new float[limits.length];
            levels = new float[limits.length];
            showed = new boolean[limits.length];
            firstWedges = new int[patch.chosen.length];
            lastWedges = new int[patch.chosen.length];
        }
        for (int octant = 0; octant < Octants.COUNT; octant += kernel.lanes()) {
            kernel.findFloors(this, wedge(rays.first), wedge(rays.last), octant);
        }
    }

    /** Finds again the floors that the patch may have raised. */
    void updateFloors(SweepKernel kernel) {
        Runs runs = patch.runs;
        for (int run = 0; run < runs.count; run++) {
            kernel.findFloors(
                    this,
                    firstWedges[patch.block(runs.firsts[run])],
                    lastWedges[patch.block(runs.ends[run] - 1)],
                    runs.octants[run]);
        }
    }

    /** Chooses every block of some octants, each of which has a bit in the mask. */
    void chooseAll(int mask) {
        Arrays.fill(patch.chosen, patch.firstBlock, patch.endBlock, 0);
        chooseInOctants(mask, false);
    }

    /** Chooses among the blocks of those octants. The patch must not be the first. */
    void cull(int mask, SweepKernel kernel) {
        long near = rays.perCell(patch.from - 1);
        long far = rays.perCell(patch.to);
        for (int block = patch.firstBlock; block < patch.endBlock; block++) {
            int cell = patch.cell(block);
            firstWedges[block] = wedge(Rays.before(cell - 1, far));
            lastWedges[block] = wedge(Rays.before(cell + Patch.BLOCK, near) + 1);
            patch.chosen[block] = 0;
        }
        kernel.findLimits(this, octants, patch);
        chooseInOctants(mask, true);
    }

    private void chooseInOctants(int mask, boolean culls) {
        for (int left = mask; left != 0; left &= left - 1) {
            int octant = Integer.numberOfTrailingZeros(left);
            Quadrant quadrant = octants.quadrant(octant);
            int last = Math.min(patch.to, quadrant.layers);
            int endBlock = patch.block(patch.octantEnds[octant] - 1) + 1;
            for (int layer = patch.firstCopied, to; layer <= last; layer = to + 1) {
                to = Math.min(last, quadrant.lastInGroup(layer, Tiles.SIZE));
                int line = Math.min(quadrant.line(layer), quadrant.line(to));
                for (int block = patch.firstBlock, end; block < endBlock; block = end) {
                    end = Math.min(endBlock, block + patch.blocksInPanel(octant, block));
                    if (!culls || patch.from < FAR || tilesShow(octant, line, block, end)) {
                        chooseInPanel(octant, line, block, end, culls);
                    }
                }
            }
        }
    }

    /** Lists the layer's runs: those of the patch's blocks in which this very layer, or an edge that leads to it, may show a target. */
    void listRuns(SweptLayer layer, SweepKernel kernel) {
        Runs runs = patch.runs;
        for (int run = 0; run < runs.count; run++) {
            int octant = runs.octants[run];
            int start = runs.firsts[run];
            int lanes = ((1 << kernel.lanes()) - 1) << octant;
            for (int cell = start; cell < runs.ends[run]; cell += Patch.BLOCK) {
                int block = patch.block(cell);
                if (Integer.bitCount(patch.chosen[block] & lanes) < BUSY
                        && !shows(layer.number, block, octant, kernel)) {
                    layer.addRun(layer.runs, start, cell, octant);
                    start = cell + Patch.BLOCK;
                }
            }
            layer.addRun(layer.runs, start, runs.ends[run], octant);
        }
    }

    private boolean shows(int layer, int block, int octant, SweepKernel kernel) {
        boolean now = kernel.exceedsLimit(this, patch, layer, block, octant);
        if (patch.firstCopied == patch.from) {
            return now;
        }
        int at = block * Octants.COUNT + octant;
        boolean before = layer == patch.from ? kernel.exceedsLimit(this, patch, layer - 1, block, octant) : showed[at];
        showed[at] = now;
        return now || before;
    }

    /** Whether the peaks of the tiles under some blocks of one panel exceed any of the blocks' limits. */
    private boolean tilesShow(int octant, int line, int first, int end) {
        int highest = Math.max(patch.across(octant, first), patch.across(octant, end - 1));
        float peak =
                octants.surface[octant].tilePeak(octants.quadrant(octant), line, highest, highest + Patch.BLOCK + 1);
        for (int block = first; block < end; block++) {
            if (peak > limits[block * Octants.COUNT + octant]) {
                return true;
            }
        }
        return false;
    }

    /** Chooses among some blocks of one panel, by the peaks of the patch's lines from this one up, and prefetches the chosen. */
    private void chooseInPanel(int octant, int line, int first, int end, boolean culls) {
        PanelCursor panels = octants.surface[octant];
        int side = Octants.side(octant);
        int across = patch.across(octant, first);
        float[] panel = panels.at(octants.quadrant(octant), line, across);
        int verdicts = 0;
        for (int block = first, peak = Panel.peak(line, across); block < end; block++, peak += side) {
            // No branch, since no processor can predict rough ground.
            int shows =
                    culls ? Float.floatToRawIntBits(limits[block * Octants.COUNT + octant] - panel[peak]) >>> 31 : 1;
            patch.chosen[block] |= shows << octant;
            verdicts |= shows << (block - first);
        }
        int start = Panel.index(Math.min(line & (Tiles.SIZE - 1), Tiles.SIZE - Patch.LAYERS), across) + 1;
        // Adding the lowest bit of a run of bits carries it to just past the run.
        for (int left = verdicts, past; left != 0; left &= past) {
            past = left + (left & -left);
            int near = start + side * Patch.BLOCK * Integer.numberOfTrailingZeros(left);
            int far = start + side * Patch.BLOCK * (Integer.numberOfTrailingZeros(past) - 1);
            panels.prefetch(panel, Math.min(near, far), Math.max(near, far) + Patch.BLOCK);
        }
    }

    /** Returns the index in {@link #floors} of the wedge with the sector's ray that is nearest to this one. */
    private int wedge(int ray) {
        return (Math.max(rays.first, Math.min(rays.last, ray)) - rays.base) / Rays.WEDGE * Octants.COUNT;
    }
}
