package dev.vantage.viewshed.kernel;

/** Which form of a kernel to run. All give the same bits. */
public enum CodePath {
    /** Plain Java, which runs everywhere and reaches its full speed soonest. */
    SCALAR,
    /** The Vector API, however slowly this JVM runs it. The JVM must have the vector module. */
    VECTOR,
    /** The scalar kernel, until the vector kernel has shown that it is faster. See {@link KernelChoice}. */
    FASTEST;

    /** The fewest lanes that are worth a trial. */
    private static final int MIN_LANES = 4;

    /** Says which kernel {@link #FASTEST} may come to in this JVM and, if that is the scalar one, why. */
    public static String describeFastest() {
        if (!hasVectorModule()) {
            return "scalar, with the same results but slower: start Java with --add-modules jdk.incubator.vector";
        }
        if (!OptimizingCompiler.IS_ON) {
            return "scalar, because Java's optimizing compiler is off: start Java without -Xint and -XX:TieredStopAtLevel";
        }
        return mayUseVectors()
                ? "vector once that has proved the faster, on a processor with " + SimdWidth.bits() + "-bit vectors"
                : "scalar, because this processor's vectors are under 128 bits wide";
    }

    /** Whether Java was started in a way that rules the vector kernel out, whatever the processor. */
    public static boolean isRuledOutByFlags() {
        return !hasVectorModule() || !OptimizingCompiler.IS_ON;
    }

    static boolean mayUseVectors() {
        return !isRuledOutByFlags() && SimdWidth.lanes() >= MIN_LANES;
    }

    private static boolean hasVectorModule() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }
}
