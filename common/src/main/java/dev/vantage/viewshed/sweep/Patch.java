package dev.vantage.viewshed.sweep;

import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.panel.Panel;
import dev.vantage.viewshed.panel.PanelCursor;
import dev.vantage.viewshed.sector.Quadrant;
import java.util.Arrays;

/**
 * The ground of up to eight consecutive layers, copied out of the panels so that the same cell of all octants makes one vector. Only
 * the blocks that the {@link OcclusionCuller} has chosen are copied, and the others read as voids.
 */
final class Patch {
    static final int LAYERS = Panel.PEAK_LINES - 1;

    /** The cells across a block. A block starts at a multiple of this number. */
    static final int BLOCK = Panel.PEAK_CELLS - 2;

    static final int BLOCK_SHIFT = Integer.numberOfTrailingZeros(BLOCK);

    /** The cells swept beyond the range. The two rays beside any target cross every earlier layer within so many cells of its targets. */
    static final int FRINGE = 2;

    int from;
    int to;

    /** The first layer that is copied: {@link #from}, or the one before if the sweep needs the edges between layers. */
    int firstCopied;

    /** The cell at index 0 of every array that is kept by cell or by block. */
    int base;

    /** The blocks that the sector has in these layers, counted from {@link #base}. */
    int firstBlock;

    int endBlock;

    /** For each block, a bit for each octant in which it is swept. */
    int[] chosen = {};

    /** For each cell by octant, the part of the curvature's drop that comes from its distance from the axis. */
    float[] drops = {};

    /** The elevations, a {@linkplain #row row} for each layer. */
    float[] surface = {};

    /** The same array as {@link #surface} if the terrain is bare. */
    float[] ground = {};

    /** For each layer from {@link #from} on, the cell after the last that any octant must sweep. */
    final int[] ends = new int[LAYERS];

    /** By octant, the cell after the last that it must sweep in any of the layers. */
    final int[] octantEnds = new int[Octants.COUNT];

    final Runs runs = new Runs();

    private final Octants octants;
    private final Rays rays;
    private int rowLength;

    /** For each block, a bit for each octant in which the rows may hold anything but voids. */
    private int[] dirty = {};

    /** The cell after the last that any layer must sweep. */
    private int end;

    /** The cell after the last whose {@linkplain #drops drop} is known. */
    private int dropsEnd;

    Patch(Octants octants, Rays rays) {
        this.octants = octants;
        this.rays = rays;
    }

    /** Starts a sector, which needs room for so many cells from {@link #base} on. */
    void reserve(int cells) {
        if (rowLength < (cells + 2) * Octants.COUNT) {
            // An odd number of cache lines to a row keeps the rows from competing for the same places in the
            // processor's cache.
            rowLength = (cells + 2) * Octants.COUNT;
            surface = new float[(LAYERS + 1) * rowLength];
            ground = octants.ground[0] == octants.surface[0] ? surface : new float[surface.length];
            drops = new float[rowLength];
            chosen = new int[cells / BLOCK];
            dirty = new int[chosen.length];
            clear();
        }
        base = 0;
        dropsEnd = 0;
    }

    /** Forgets which parts of the rows hold voids. */
    void clear() {
        Arrays.fill(dirty, Octants.ALL);
    }

    void moveBase(int cell) {
        if (cell != base) {
            base = cell;
            dropsEnd = cell;
        }
    }

    /** Moves to the layers from {@code first} on, and finds what of them is in range and on the terrain. */
    void open(int first, boolean withLayerBefore) {
        from = first;
        to = Math.min(octants.layers, first + LAYERS - 1);
        firstCopied = withLayerBefore && first > 1 ? first - 1 : first;
        findEnds();
        firstBlock = block(rays.firstCell(from));
        endBlock = Math.max(firstBlock, block(end - 1) + 1);
        for (; dropsEnd < end; dropsEnd++) {
            float square = (float) dropsEnd * dropsEnd;
            for (int octant = 0; octant < Octants.COUNT; octant++) {
                drops[(dropsEnd - base) * Octants.COUNT + octant] = square * octants.dropAcross[octant];
            }
        }
    }

    private void findEnds() {
        Arrays.fill(octantEnds, 0);
        for (int layer = from; layer <= to; layer++) {
            int layerEnd = 0;
            int sectorEnd = rays.lastCell(layer) + 1;
            for (int octant = 0; octant < Octants.COUNT; octant += 2) {
                Quadrant quadrant = octants.quadrant(octant);
                int inRange = layer <= quadrant.layers ? Math.min(sectorEnd, quadrant.reach(layer) + FRINGE + 1) : 0;
                octantEnds[octant] = Math.max(octantEnds[octant], inRange);
                layerEnd = Math.max(layerEnd, inRange);
            }
            ends[layer - from] = layerEnd;
        }
        end = 0;
        for (int octant = 0; octant < Octants.COUNT; octant += 2) {
            // One void beyond the terrain's edge is swept too, since the edge's targets need the rays that pass just
            // outside.
            Quadrant quadrant = octants.quadrant(octant);
            int inRange = octantEnds[octant];
            octantEnds[octant] = Math.min(inRange, quadrant.high(inRange) + 2);
            octantEnds[octant + 1] = Math.min(inRange, 2 - quadrant.low(inRange));
            end = Math.max(end, Math.max(octantEnds[octant], octantEnds[octant + 1]));
        }
        for (int i = 0; i <= to - from; i++) {
            ends[i] = Math.min(ends[i], end);
        }
    }

    int block(int cell) {
        return (cell - base) >> BLOCK_SHIFT;
    }

    int cell(int block) {
        return base + block * BLOCK;
    }

    /** Returns the index at which a layer's elevations start. A row has a spare cell at each end. */
    int row(int layer) {
        return (layer - from + 1) * rowLength + Octants.COUNT;
    }

    /** Returns the lowest column, or row if transposed, among a block's cells and the one cell on each side of them. */
    int across(int octant, int block) {
        return octants.quadrant(octant).axis + (Octants.side(octant) > 0 ? cell(block) - 1 : -cell(block) - BLOCK);
    }

    /** Returns how many blocks from this one on lie in the same panel. */
    int blocksInPanel(int octant, int block) {
        int within = across(octant, block) & (Tiles.SIZE - 1);
        return (Octants.side(octant) > 0 ? Tiles.SIZE - 1 - within : within) / BLOCK + 1;
    }

    /** Copies the chosen blocks, and lists them as runs for a kernel of so many lanes. */
    void load(int lanes) {
        for (int block = firstBlock; block < endBlock; block++) {
            if (chosen[block] != 0) {
                loadBlock(block);
            }
        }
        runs.count = 0;
        for (int octant = 0; octant < Octants.COUNT; octant += lanes) {
            listRuns(octant, ((1 << lanes) - 1) << octant);
        }
    }

    private void loadBlock(int block) {
        for (int left = chosen[block]; left != 0; left &= left - 1) {
            int octant = Integer.numberOfTrailingZeros(left);
            copy(octants.surface[octant], octant, block, surface);
            if (ground != surface) {
                copy(octants.ground[octant], octant, block, ground);
            }
        }
        for (int left = dirty[block] & ~chosen[block]; left != 0; left &= left - 1) {
            int start = block * BLOCK * Octants.COUNT + Integer.numberOfTrailingZeros(left);
            BlockCopies.voids(surface, row(from - 1) + start, rowLength, LAYERS + 1);
            if (ground != surface) {
                BlockCopies.voids(ground, row(from - 1) + start, rowLength, LAYERS + 1);
            }
        }
        dirty[block] = chosen[block];
    }

    private void listRuns(int octant, int mask) {
        int start = firstBlock;
        for (int block = firstBlock; block <= endBlock; block++) {
            if (block == endBlock || (chosen[block] & mask) == 0) {
                if (start < block) {
                    runs.add(cell(start), cell(block), octant);
                }
                start = block + 1;
            }
        }
    }

    private void copy(PanelCursor panels, int octant, int block, float[] rows) {
        Quadrant quadrant = octants.quadrant(octant);
        int across = across(octant, block);
        int start = block * BLOCK * Octants.COUNT + octant;
        int step = quadrant.direction * Panel.STRIDE;
        int layer = firstCopied;
        while (layer <= Math.min(to, quadrant.layers)) {
            int count = Math.min(to, quadrant.lastInGroup(layer, Tiles.SIZE)) - layer + 1;
            float[] panel = panels.at(quadrant, quadrant.line(layer), across);
            int source = Panel.index(quadrant.line(layer), across) + 1;
            int target = row(layer) + start;
            if (end - cell(block) <= BLOCK / 4) {
                int side = Octants.side(octant);
                BlockCopies.part(
                        panel, side > 0 ? source : source + BLOCK - 1, side, step, rows, target, rowLength, count);
            } else if (Octants.side(octant) > 0) {
                BlockCopies.forward(panel, source, step, rows, target, rowLength, count);
            } else {
                BlockCopies.backward(panel, source, step, rows, target, rowLength, count);
            }
            layer += count;
        }
        BlockCopies.voids(rows, row(layer) + start, rowLength, to + 1 - layer);
    }
}
