package dev.vantage.viewshed;

/**
 * The inner loops of a sweep. Every implementation does the same float operations in the same order for each ray
 * and each cell, so that all give the same bits.
 *
 * <p>Each loop runs across a layer, so that no step waits for the one before and the ground is read in order.
 */
interface Kernel {
    /** Marks the targets among some cells that clear the horizon. */
    void look(Fan fan, Layer layer, Runs cells, Band seen);

    /** Raises the horizons of some rays to the ground that they cross. */
    void raise(Fan fan, Layer layer, Runs rays);

    /** Finds the floors of the wedges from one ray up to another. */
    void settle(Fan fan, int firstRay, int endRay);

    /** The loops that the exact sweep adds, in the same instructions. */
    Bounds bounds();

    static Kernel fastest() {
        if (!hasVectorModule()) {
            return new ScalarKernel();
        }
        try {
            // By name, so that nothing else needs the incubator module, to compile or to run.
            Kernel vector = Class.forName("dev.vantage.viewshed.VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
            return vector.lanes() >= 8 ? vector : new ScalarKernel();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The build lacks the vector code", e);
        }
    }

    /** The rays or cells that one instruction takes. */
    default int lanes() {
        return 1;
    }

    static String describe() {
        int lanes = fastest().lanes();
        if (lanes > 1) {
            return "vector, " + lanes + " lanes";
        }
        return hasVectorModule()
                ? "scalar, because this processor's vectors are under 256 bits wide"
                : "scalar, with the same results but slower: start Java with --add-modules jdk.incubator.vector";
    }

    private static boolean hasVectorModule() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }
}
