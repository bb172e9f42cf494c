package dev.vantage.viewshed;

/**
 * Moves a few neighbouring rays outward together. Every implementation does the same float operations in the same
 * order for each ray, so that all give the same bits.
 */
interface Wedge {
    /** The number of rays. The last is also the first of the next wedge, so each gap between rays is in one wedge. */
    int rays();

    /** Whether every ray's horizon at this layer, with curvature added back, is above the slope. */
    boolean hides(Fan fan, int wedge, int layer, float slope);

    /**
     * For each layer in turn, marks the visible cells between the rays and then raises the rays' horizons.
     *
     * @param axis the index in the panel of the cell on the axis in the first layer, even if that is beyond its line
     * @param step from one layer's index to the next
     * @param seen takes 16 bits for each layer's visible cells, two layers to an int and the last layer lowest. Bit 0
     *     is the {@linkplain Fan#cellAfter cell after} the first ray
     */
    void advance(
            Fan fan,
            int wedge,
            int firstRay,
            int firstLayer,
            int lastLayer,
            float[] panel,
            int axis,
            int step,
            int[] seen);

    static Wedge fastest() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return new ScalarWedge();
        }
        try {
            // By name, so that nothing else needs the incubator module, to compile or to run.
            Wedge vector = Class.forName("dev.vantage.viewshed.VectorWedge")
                    .asSubclass(Wedge.class)
                    .getDeclaredConstructor()
                    .newInstance();
            return vector.rays() >= 8 ? vector : new ScalarWedge();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The build lacks the vector code", e);
        }
    }

    static String describe() {
        Wedge wedge = fastest();
        if (!(wedge instanceof ScalarWedge)) {
            return "vector, " + wedge.rays() + " lanes";
        }
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
                ? "scalar, with the same results but slower: start Java with --add-modules jdk.incubator.vector"
                : "scalar, because this processor's vectors are under 256 bits wide";
    }
}
