package dev.vantage.viewshed.kernel;

/** The width of this JVM's vectors. It may be asked for only if the JVM has the vector module. */
public final class SimdWidth {
    /** Tests set {@code vantage.lanes} to run the other widths as well, which the JVM emulates slowly if the processor lacks them. */
    private static final int LANES = Integer.getInteger("vantage.lanes", Math.min(16, preferredLanes()));

    private SimdWidth() {}

    /** The floats in the processor's widest vector, up to 16. */
    public static int lanes() {
        return LANES;
    }

    static int bits() {
        return LANES * Float.SIZE;
    }

    /** By reflection, so that only the kernels are compiled against the incubator module. */
    private static int preferredLanes() {
        try {
            Object species = Class.forName("jdk.incubator.vector.FloatVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            return (Integer) Class.forName("jdk.incubator.vector.VectorSpecies")
                    .getMethod("length")
                    .invoke(species);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Java's vector module is not the one that Vantage knows", e);
        }
    }
}
