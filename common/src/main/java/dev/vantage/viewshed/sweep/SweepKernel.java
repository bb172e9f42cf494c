package dev.vantage.viewshed.sweep;

/**
 * The inner loops of the outward sweep. For each ray and each cell, every implementation does the same float operations in the same order, so all give the same bits. A kernel has no state.
 *
 * <p>The loops of a layer run over its {@linkplain SweptLayer#runs runs}.
 */
interface SweepKernel {
    /** The number of octants that one instruction handles. */
    int lanes();

    /**
     * Turns a layer's elevations into metres above the eye, after curvature, and finds their {@link SweptLayer#steps}. The last cell of each run is
     * repeated after it.
     */
    void findHeights(SweptLayer layer, Runs runs, int number, float[] elevations, float[] heights);

    /**
     * Sets the bit of each target that clears the horizon, interpolated between the two rays beside it. On the way it finds the layer's
     * heights and steps, for the ground.
     */
    void markVisible(SweptLayer layer, Horizons horizons, float lift, int[] marks);

    /** Raises each ray's horizon to the surface where the ray crosses the layer, if that is higher. */
    void raiseHorizons(SweptLayer layer, Horizons horizons);

    /**
     * Finds {@link SweptLayer#edgeSteps} for these heights. Seen from the eye, the centre of cell m in layer {@code i - 1} lies
     * {@code m / (i - 1)} cells beyond the same cell of layer i, at {@code i / (i - 1)} times its height, and the edge between them is straight.
     * That centre is first raised by a relative margin and by some spare metres.
     */
    void findEdgeSteps(SweptLayer layer, float[] heights, float margin, float spare);

    /**
     * Raises each ray's horizon to these heights, and to the edge that the ray has crossed since the layer {@code since}. That is the layer
     * before, or this one if edges do not count.
     */
    void raiseHorizonsWithEdges(SweptLayer layer, float[] heights, int since, Horizons horizons);

    /** Returns the exact sweep's further loops, scalar or vector like this kernel. */
    BoundsKernel bounds();

    /** Finds the {@linkplain OcclusionCuller#floors floors} at a range of indexes, both included, in one vector's octants. */
    void findFloors(OcclusionCuller culler, int firstWedge, int lastWedge, int octant);

    /** Finds the {@linkplain OcclusionCuller#limits limits} of all blocks of a patch. */
    void findLimits(OcclusionCuller culler, Octants octants, Patch patch);

    /** Whether a target may show on a layer's cells of a block, or on the cell on each side of them, in one vector's octants. */
    boolean exceedsLimit(OcclusionCuller culler, Patch patch, int layer, int block, int octant);
}
