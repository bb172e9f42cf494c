package dev.vantage.viewshed.sweep;

import static dev.vantage.viewshed.sweep.Octants.COUNT;
import static dev.vantage.viewshed.sweep.ScalarKernel.weight;

/** The loops of the horizon bounds in plain Java, one octant at a time. */
final class ScalarBoundsKernel implements BoundsKernel {
    @Override
    public void markWithinBounds(SweptLayer layer, float[] ground, HorizonBounds bounds, int[] marks) {
        Runs runs = layer.runs;
        float[] lower = bounds.lower.slopes;
        float[] upper = bounds.upper.slopes;
        float[] heights = layer.heights;
        int number = layer.number;
        for (int run = 0; run < runs.count; run++) {
            int octant = runs.octants[run];
            int at = layer.index(runs.firsts[run]) + octant;
            int bit = VisibilityBits.BITS[VisibilityBits.bits(number) + octant];
            float here = Math.max(heights[at], bounds.lowest);
            float before = here;
            for (int cell = runs.firsts[run]; cell < runs.ends[run]; cell++, at += COUNT) {
                // The cell lies gap / layer of the way from one ray to the next, so these weights turn slopes into
                // heights.
                int ray = Rays.before(cell, layer.raysPerCell);
                int left = bounds.upper.index(ray);
                float gap = (float) ((cell << layer.rays.shift) - ray * number);
                float rest = number - gap;
                float least = rest * lower[2 * left + octant] + gap * lower[2 * left + octant + COUNT];
                float most = rest * upper[left + octant] + gap * upper[left + octant + COUNT];
                float target = layer.octants.targetHeight + ground[at];
                float doubt = Math.abs(target) * HorizonBounds.MARGIN + bounds.spare;
                bounds.possible[at] |= Float.floatToRawIntBits(least - (target + doubt)) >> 31 & bit;
                marks[at] |= Float.floatToRawIntBits(most - (target - doubt)) >> 31 & bit;

                float after = heights[at + COUNT] < bounds.lowest ? bounds.lowest : heights[at + COUNT];
                float pad = (Math.abs(before) + Math.abs(here) + Math.abs(after)) * HorizonBounds.MARGIN + bounds.spare;
                float kink = ((before - here) + (after - here)) * (gap * rest * bounds.perKink);
                float sag = (kink + Math.abs(kink)) * 0.5f;
                // A summit under the lower bound adds nothing to the horizon, and is often one only because its
                // neighbour was culled.
                bounds.highHeights[at] = here + pad > least ? (here + pad) + (sag - kink) : here + pad;
                bounds.lowHeights[at] = heights[at] - (pad + sag);
                before = here;
                here = after;
            }
        }
    }

    @Override
    public void raiseLowerBound(SweptLayer layer, HorizonBounds bounds) {
        float[] slopes = bounds.lower.slopes;
        float[] heights = bounds.lowHeights;
        for (int run = 0; run < layer.runs.count; run++) {
            int octant = layer.runs.octants[run];
            int ray = layer.firstRay(run);
            long crossing = layer.crossing(ray, layer.number);
            float start = Float.NEGATIVE_INFINITY;
            for (int i = bounds.lower.index(ray - 1) + octant, end = bounds.lower.index(layer.lastRay(run));
                    i < end;
                    i += 2 * COUNT) {
                int at = SweptLayer.indexAt(crossing) + octant;
                float slope = (weight(crossing) * SweptLayer.UNIT * (heights[at + COUNT] - heights[at]) + heights[at])
                        * layer.perLayer;
                if (start + slope > slopes[i] + slopes[i + COUNT]) {
                    slopes[i] = start;
                    slopes[i + COUNT] = slope;
                }
                start = slope;
                crossing += layer.spacing;
            }
        }
    }
}
