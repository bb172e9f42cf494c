package dev.vantage.viewshed.sweep;

/** The inner loops that only the exact sweep has. They work as those of {@link SweepKernel} do. */
interface BoundsKernel {
    /** Sets the bits of the targets that clear each bound, and makes the layer's two copies. See {@link HorizonBounds}. */
    void markWithinBounds(SweptLayer layer, float[] ground, HorizonBounds bounds, int[] marks);

    /** Takes each chord of the layer's lower copy into the lower bound, if it is higher in the middle than the chord that is there. */
    void raiseLowerBound(SweptLayer layer, HorizonBounds bounds);
}
