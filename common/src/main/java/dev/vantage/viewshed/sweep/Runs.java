package dev.vantage.viewshed.sweep;

import java.util.Arrays;

/** Runs of consecutive cells, each in as many octants as the kernel has lanes. */
final class Runs {
    /** Each run's first cell, and the one after its last. */
    int[] firsts = new int[16];

    int[] ends = new int[firsts.length];

    /** Each run's first octant. */
    int[] octants = new int[firsts.length];

    int count;

    void add(int first, int end, int octant) {
        if (count == firsts.length) {
            firsts = Arrays.copyOf(firsts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
            octants = Arrays.copyOf(octants, 2 * count);
        }
        firsts[count] = first;
        ends[count] = end;
        octants[count++] = octant;
    }
}
