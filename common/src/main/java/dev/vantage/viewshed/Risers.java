package dev.vantage.viewshed;

/**
 * Picks the gaps between a layer's cells that are worth merging into a horizon. Each test lists its survivors without a
 * branch, since no processor can predict rough ground.
 */
final class Risers {
    private final Profile profile;

    /** The cell before each gap. */
    private final int[] cells;

    private int count;

    Risers(Profile profile, int maxCells) {
        this.profile = profile;
        this.cells = new int[maxCells];
    }

    /**
     * Lists the gaps of a run that may rise above a horizon, given its {@linkplain Horizon#sample sample}. Ground and
     * horizon are both straight between the cells and the joints, so a gap can only rise at one of those.
     */
    void find(int layer, int first, int last, double[] levels, double[] dips) {
        double[] own = profile.slopes(layer);
        double[] before = profile.slopes(layer - 1);
        int start = profile.index(first);
        int found = 0;
        int above = own[start] > levels[0] ? 1 : 0;
        for (int i = 0; i < last - first; i++) {
            int rises = above
                    | (own[start + i] > dips[i] ? 1 : 0)
                    | (own[start + i + 1] > dips[i] ? 1 : 0)
                    | (before[start + i - ((first + i) >> 31)] > dips[i] ? 1 : 0);
            above = own[start + i + 1] > levels[i + 1] ? 1 : 0;
            cells[found] = first + i;
            found += rises | above;
        }
        count = found;
    }

    /**
     * Drops the gaps that the next layer stands above by more than the doubt, as most do on a slope that faces the eye.
     * They hide nothing in that layer, and beyond it nothing that it does not. Three of its cells span a gap's
     * bearings.
     */
    void dropOvertopped(Side side, int layer, double doubt) {
        if (count == 0 || layer == side.layers) {
            return;
        }
        int low = side.low(layer + 1);
        int high = side.high(layer + 1);
        profile.read(side, layer + 1, Math.max(low, cells[0] - 1), Math.min(high, cells[count - 1] + 2));
        double[] before = profile.slopes(layer - 1);
        double[] own = profile.slopes(layer);
        double[] next = profile.slopes(layer + 1);
        double perLayer = 1.0 / layer;
        double perNext = 1.0 / (layer + 1);
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int cell = cells[i];
            int overtopped = 0;
            if (cell > low && cell + 2 <= high) {
                int outward = (cell >> 31) | 1;
                int inner = profile.index(cell - (cell >> 31));
                double away = cell ^ (cell >> 31); // The inner cell's distance from the axis.
                double near = own[inner] + doubt;
                double far = own[inner + outward] + doubt;
                double middle = next[inner + outward];
                // At the gap's two ends and at the middle cell; and the edge back must not stand above the gap.
                overtopped = (next[inner] + (middle - next[inner]) * (away * perLayer) > near ? 1 : 0)
                        & (middle + (next[inner + 2 * outward] - middle) * ((away + 1) * perLayer) > far ? 1 : 0)
                        & (middle > far + (near - far) * ((away + 1) * perNext) ? 1 : 0)
                        & ((before[inner] - own[inner]) * (layer - 1) > (far - near) * away ? 0 : 1);
            }
            cells[kept] = cell;
            kept += 1 - overtopped;
        }
        count = kept;
    }

    void addTo(Horizon rim, int layer) {
        for (int i = 0; i < count; i++) {
            profile.addGap(layer, cells[i], rim);
        }
    }
}
