package dev.vantage.viewshed;

/** A wedge in plain Java, one ray at a time. */
final class ScalarWedge implements Wedge {
    private static final int RAYS = 16;

    @Override
    public int rays() {
        return RAYS;
    }

    @Override
    public boolean hides(Fan fan, int wedge, int layer, float slope) {
        for (int lane = wedge * RAYS; lane < (wedge + 1) * RAYS; lane++) {
            if (fan.laneHorizons[lane] + fan.laneDrops[lane] * layer <= slope) {
                return false;
            }
        }
        return true;
    }

    /**
     * A ray crosses the layer {@code gap / n} of a cell before some cell, and the next ray crosses {@code layer / n}
     * further on. So that cell lies between the two if {@code gap < layer}, and the weights {@code layer - gap} and
     * {@code gap} turn their two slopes into the height of the horizon over it.
     */
    @Override
    public void advance(
            Fan fan,
            int wedge,
            int firstRay,
            int firstLayer,
            int lastLayer,
            float[] panel,
            int axis,
            int step,
            int[] seen) {
        int shift = fan.shift;
        int n = 1 << shift;
        float[] horizons = fan.laneHorizons;
        float[] drops = fan.laneDrops;
        int index = wedge * RAYS;
        float eye = fan.eye;
        int pair = 0;
        for (int layer = firstLayer; layer <= lastLayer; layer++, axis += step) {
            int firstCell = fan.cellAfter(firstRay, layer);
            int position = ((firstRay * layer - 1) & (n - 1)) + (RAYS - 1) * layer;
            float perHeight = fan.scales[2 * (layer - firstLayer) + 1];
            float nextLimit = Float.NaN;
            int bits = 0;
            for (int lane = RAYS - 1; lane >= 0; lane--, position -= layer) {
                int cell = position >> shift;
                int gap = ~position & (n - 1);
                float before = panel[axis + firstCell + cell - 1] - eye;
                float after = panel[axis + firstCell + cell] - eye;
                float drop = drops[index + lane] * layer;
                float horizon = horizons[index + lane];
                float limit = horizon + drop;
                limit -= Math.abs(limit) * Fan.GRAZE;
                boolean clear = after + fan.targetHeight >= limit * (layer - gap) + nextLimit * gap;
                bits |= ((clear ? gap - layer : 0) >>> 31) << cell;
                nextLimit = limit;
                float slope = (before * gap + after * (n - gap)) * perHeight - drop;
                if (slope > horizon) {
                    horizons[index + lane] = slope;
                }
            }
            pair = pair << 16 | bits;
            seen[(lastLayer - layer) >> 1] = pair;
        }
    }
}
