package dev.vantage.radio.sweep;

import dev.vantage.viewshed.kernel.SimdWidth;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The radio kernel in vector lanes. Each method is kept small, since the compiler must inline all that it calls. */
final class VectorRadioKernel implements RadioKernel {
    private static final VectorSpecies<Float> FLOATS = switch (SimdWidth.lanes()) {
        case 4 -> FloatVector.SPECIES_128;
        case 8 -> FloatVector.SPECIES_256;
        default -> FloatVector.SPECIES_512;
    };
    private static final int LANES = FLOATS.length();

    @Override
    public void log2(float[] values, int count) {
        for (int i = 0; i < count; i += LANES) {
            IntVector bits = FloatVector.fromArray(FLOATS, values, i).reinterpretAsInts();
            IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
            FloatVector mantissa = bits.sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA_BITS))
                    .reinterpretAsFloats();
            FloatVector s = mantissa.sub(1).div(mantissa.add(1));
            FloatVector square = s.mul(s);
            square.mul(LOG_5)
                    .add(LOG_3)
                    .mul(square)
                    .add(LOG_1)
                    .mul(s)
                    .add(exponent.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER))
                    .intoArray(values, i);
        }
    }

    @Override
    public void exp2(float[] values, int count) {
        for (int i = 0; i < count; i += LANES) {
            FloatVector value = FloatVector.fromArray(FLOATS, values, i);
            FloatVector rounded = value.add(ROUNDER);
            FloatVector f = value.sub(rounded.sub(ROUNDER));
            f.mul(EXP_5)
                    .add(EXP_4)
                    .mul(f)
                    .add(EXP_3)
                    .mul(f)
                    .add(EXP_2)
                    .mul(f)
                    .add(EXP_1)
                    .mul(f)
                    .add(1)
                    .reinterpretAsInts()
                    .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS))
                    .reinterpretAsFloats()
                    .intoArray(values, i);
        }
    }

    @Override
    public float leastDepth(
            float[] heights, float slope, int end, float[] indexes, float[] weights, float[] reversed, int shift) {
        if (end - 1 < LANES) {
            return Float.intBitsToFloat(
                    ScalarRadioKernel.leastDepthBits(heights, slope, 1, end, indexes, weights, reversed, shift));
        }
        // The last vector is moved back to end with the range. Seeing a value twice does not change the least.
        IntVector least = FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY).reinterpretAsInts();
        for (int next = 1; next < end; next += LANES) {
            int i = Math.min(next, end - LANES);
            least = least.min(FloatVector.fromArray(FLOATS, indexes, i)
                    .mul(slope)
                    .sub(FloatVector.fromArray(FLOATS, heights, i))
                    .mul(FloatVector.fromArray(FLOATS, weights, i))
                    .mul(FloatVector.fromArray(FLOATS, reversed, shift + i))
                    .reinterpretAsInts());
        }
        return Float.intBitsToFloat(least.reduceLanes(VectorOperators.MIN));
    }
}
