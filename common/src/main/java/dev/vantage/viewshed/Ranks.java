package dev.vantage.viewshed;

/** Ints that sort as floats do. The lesser of two ints takes one instruction, and of two floats five. */
final class Ranks {
    private Ranks() {}

    static int of(float value) {
        return flip(Float.floatToRawIntBits(value));
    }

    static float value(int rank) {
        return Float.intBitsToFloat(flip(rank));
    }

    private static int flip(int bits) {
        return bits ^ (bits >> 31 >>> 1);
    }
}
