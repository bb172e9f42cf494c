package dev.vantage.viewshed.sweep;

/** The layer that the sweep is crossing: its rows of heights, and the values that the kernels need, computed once outside their loops. */
final class SweptLayer {
    /** A position in fixed point has 32 binary places, of which the first 24 make a weight. This is the weight's unit. */
    static final float UNIT = 0x1p-24f;

    /** A mask that changes no index, but proves to the compiler that adding to the index cannot overflow. That saves two instructions for each load. */
    static final int SMALL = 0xffffff;

    /** The same for an index in the first octant. */
    static final int INDEX_MASK = SMALL & -Octants.COUNT;

    final Octants octants;
    final Rays rays;
    final Patch patch;

    /** The cells to sweep. */
    final Runs runs = new Runs();

    int number;

    /** See {@link Rays#perCell}. */
    long raysPerCell;

    /** The cells from one ray's crossing to the next, with 32 binary places. */
    long spacing;

    float perLayer;

    /** The surface's metres above the eye, after curvature, by {@link #index}. */
    float[] heights = {};

    /** The same for the layer before. */
    float[] heightsBefore = {};

    /** For each cell, the metres by which the surface rises to it from the cell before, times {@link #UNIT}. */
    float[] steps = {};

    /**
     * Two values for each cell, at twice its index: by how much a ray's ground rises for each {@link #UNIT} that the ray passes beyond the
     * centre. The first is for a ray that has crossed the grid edge from this centre to the one in the layer before, and so has met
     * the higher of that edge and the step to the next cell. The second is that step alone.
     */
    float[] edgeSteps = {};

    SweptLayer(Octants octants, Rays rays, Patch patch) {
        this.octants = octants;
        this.rays = rays;
        this.patch = patch;
    }

    /** Makes room for so many cells from {@link Patch#base} on. */
    void reserve(int cells) {
        int length = (cells + 2) * Octants.COUNT;
        if (heights.length < length) {
            heights = new float[length];
            heightsBefore = new float[length];
            steps = new float[length];
            edgeSteps = new float[2 * length];
        }
    }

    /** Moves on to a layer of the patch, with no runs yet. */
    void enter(int layer) {
        number = layer;
        raysPerCell = rays.perCell(layer);
        spacing = (long) layer << (Integer.SIZE - rays.shift);
        perLayer = 1f / layer;
        runs.count = 0;
    }

    /** Makes the heights so far those of the layer before. */
    void keepHeights() {
        float[] older = heightsBefore;
        heightsBefore = heights;
        heights = older;
    }

    /** Adds to a list what this layer has of a run of cells. */
    void addRun(Runs list, int first, int end, int octant) {
        int ownFirst = Math.max(first, rays.firstCell(number));
        int ownEnd = Math.min(end, patch.ends[number - patch.from]);
        if (ownFirst < ownEnd) {
            list.add(ownFirst, ownEnd, octant);
        }
    }

    /** Adds to a list what this layer has of all the patch's runs. */
    void addAllRuns(Runs list) {
        for (int run = 0; run < patch.runs.count; run++) {
            addRun(list, patch.runs.firsts[run], patch.runs.ends[run], patch.runs.octants[run]);
        }
    }

    /** Returns the index of a cell's value in the first octant, in the arrays that are kept by cell. */
    int index(int cell) {
        return (cell - patch.base) * Octants.COUNT;
    }

    /** Returns the first ray that crosses the layer between the centres of a run's cells. */
    int firstRay(int run) {
        return Math.max(rays.first, -Rays.before(-runs.firsts[run], raysPerCell));
    }

    int lastRay(int run) {
        return Math.min(rays.last, Rays.before(runs.ends[run] - 1, raysPerCell));
    }

    /** Returns where a ray crosses a layer, in cells from {@link Patch#base} with 32 binary places. */
    long crossing(int ray, int layer) {
        return (((long) ray * layer) << (Integer.SIZE - rays.shift)) - ((long) patch.base << Integer.SIZE);
    }

    /** Returns the rays from one cell to the next with 32 binary places, rounded down. */
    long cellSpacing() {
        return raysPerCell >> (Rays.PLACES - Integer.SIZE);
    }

    /** Returns where a cell lies among the rays, counted from {@link Rays#base} with 32 binary places. */
    long place(int cell) {
        return cell * cellSpacing() - ((long) rays.base << Integer.SIZE);
    }

    /** Returns the index, in the first octant, of the cell or ray at or before a position that has 32 binary places. */
    static int indexAt(long position) {
        return (int) (position >>> (Integer.SIZE - 3)) & INDEX_MASK;
    }
}
