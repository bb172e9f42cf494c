package dev.vantage.radio.sweep;

/**
 * The inner loops of the radio sweep that the compiler cannot put into vector lanes by itself. The scalar and the vector
 * kernel do the same operations on each value, and so give the same bits.
 */
interface RadioKernel {
    /** Arrays must have this many entries to spare, since a kernel may work beyond the count up to a whole vector. */
    int PADDING = 16;

    /** The bits of √½. A logarithm's argument is scaled by a power of two to between that and √2. */
    int SQRT_HALF_BITS = 0x3f3504f3;

    /** Adding this rounds a small float to a whole number, which the sum then holds in its lowest bits. */
    float ROUNDER = 0x1.8p23f;

    int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);
    int MANTISSA_BITS = 23;

    /** The series of log2((1 + s) / (1 − s)) in s, s³ and s⁵. */
    float LOG_1 = 2.88539f;

    float LOG_3 = LOG_1 / 3;
    float LOG_5 = LOG_1 / 5;

    /** The series of 2 to the power of f. */
    float EXP_1 = 0.6931472f;

    float EXP_2 = EXP_1 * EXP_1 / 2;
    float EXP_3 = EXP_2 * EXP_1 / 3;
    float EXP_4 = EXP_3 * EXP_1 / 4;
    float EXP_5 = EXP_4 * EXP_1 / 5;

    /** Replaces positive values by their logarithms to base 2, within 2e-6 and rounding. */
    void log2(float[] values, int count);

    /** Replaces values from −120 to 120 by 2 to their power, within 4 parts in a million. */
    void exp2(float[] values, int count);

    /**
     * Returns the least of {@code (slope * i - heights[i]) * weights[i] * reversed[shift + i]} for {@code i} from 1 to
     * {@code end}, excluded. The values are not negative but for rounding, so they are compared by their bits.
     *
     * @param indexes holds each index as a float
     */
    float leastDepth(
            float[] heights, float slope, int end, float[] indexes, float[] weights, float[] reversed, int shift);
}
