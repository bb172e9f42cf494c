package dev.vantage.viewshed.panel;

/**
 * Converts floats to ints that sort in the same order. The maximum of two ints takes one instruction, and of two floats
 * five.
 */
final class SortableFloats {
    private SortableFloats() {}

    static int encode(float value) {
        return flip(Float.floatToRawIntBits(value));
    }

    static float decode(int sortable) {
        return Float.intBitsToFloat(flip(sortable));
    }

    private static int flip(int bits) {
        return bits ^ (bits >> 31 >>> 1);
    }
}
