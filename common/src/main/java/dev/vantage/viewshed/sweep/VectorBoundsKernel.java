package dev.vantage.viewshed.sweep;

import static dev.vantage.viewshed.sweep.Octants.COUNT;
import static dev.vantage.viewshed.sweep.VectorKernel.FLOATS;
import static dev.vantage.viewshed.sweep.VectorKernel.INTS;
import static dev.vantage.viewshed.sweep.VectorKernel.octant;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** {@link ScalarBoundsKernel} with one octant in each vector lane, under the same restrictions as {@link VectorKernel}. */
final class VectorBoundsKernel implements BoundsKernel {
    @Override
    public void markWithinBounds(SweptLayer layer, float[] ground, HorizonBounds bounds, int[] marks) {
        Runs runs = layer.runs;
        float[] lower = bounds.lower.slopes;
        float[] upper = bounds.upper.slopes;
        float[] heights = layer.heights;
        float[] highHeights = bounds.highHeights;
        float[] lowHeights = bounds.lowHeights;
        int[] possible = bounds.possible;
        int number = layer.number;
        long raysPerCell = layer.raysPerCell;
        FloatVector layers = FloatVector.broadcast(FLOATS, (float) number);
        FloatVector gapPerCell = FloatVector.broadcast(FLOATS, (float) ((1 << layer.rays.shift) % number - number));
        FloatVector lift = FloatVector.broadcast(FLOATS, layer.octants.targetHeight);
        FloatVector spare = FloatVector.broadcast(FLOATS, bounds.spare);
        FloatVector lowest = FloatVector.broadcast(FLOATS, bounds.lowest);
        FloatVector perKink = FloatVector.broadcast(FLOATS, bounds.perKink);
        for (int run = 0; run < runs.count; run++) {
            int octant = octant(runs, run);
            int first = runs.firsts[run];
            int at = layer.index(first) + octant;
            long place = first * raysPerCell + Rays.ROUNDING - ((long) layer.rays.base << Rays.PLACES);
            FloatVector gap = FloatVector.broadcast(
                    FLOATS, (float) ((first << layer.rays.shift) - Rays.before(first, raysPerCell) * number));
            IntVector bit = IntVector.fromArray(INTS, VisibilityBits.BITS, VisibilityBits.bits(number) + octant);
            FloatVector here = FloatVector.fromArray(FLOATS, heights, at);
            here = here.blend(lowest, lowest.compare(GT, here));
            FloatVector before = here;
            for (int end = layer.index(runs.ends[run]); at < end; at += COUNT) {
                int left = (int) (place >>> (Rays.PLACES - 3)) & SweptLayer.INDEX_MASK;
                FloatVector rest = layers.sub(gap);
                FloatVector least = rest.mul(FloatVector.fromArray(FLOATS, lower, 2 * left + octant))
                        .add(gap.mul(FloatVector.fromArray(FLOATS, lower, 2 * left + octant + COUNT)));
                FloatVector most = rest.mul(FloatVector.fromArray(FLOATS, upper, left + octant))
                        .add(gap.mul(FloatVector.fromArray(FLOATS, upper, left + octant + COUNT)));
                FloatVector target = lift.add(FloatVector.fromArray(FLOATS, ground, at));
                FloatVector doubt = target.abs().mul(HorizonBounds.MARGIN).add(spare);
                least.sub(target.add(doubt))
                        .reinterpretAsInts()
                        .lanewise(ASHR, 31)
                        .and(bit)
                        .or(IntVector.fromArray(INTS, possible, at))
                        .intoArray(possible, at);
                most.sub(target.sub(doubt))
                        .reinterpretAsInts()
                        .lanewise(ASHR, 31)
                        .and(bit)
                        .or(IntVector.fromArray(INTS, marks, at))
                        .intoArray(marks, at);

                FloatVector after = FloatVector.fromArray(FLOATS, heights, at + COUNT);
                after = after.blend(lowest, lowest.compare(GT, after));
                FloatVector pad = before.abs()
                        .add(here.abs())
                        .add(after.abs())
                        .mul(HorizonBounds.MARGIN)
                        .add(spare);
                FloatVector kink =
                        before.sub(here).add(after.sub(here)).mul(gap.mul(rest).mul(perKink));
                FloatVector sag = kink.reinterpretAsInts().max(0).reinterpretAsFloats();
                FloatVector high = here.add(pad);
                high.blend(high.add(sag.sub(kink)), high.compare(GT, least)).intoArray(highHeights, at);
                FloatVector.fromArray(FLOATS, heights, at).sub(pad.add(sag)).intoArray(lowHeights, at);
                before = here;
                here = after;
                gap = gap.add(gapPerCell);
                gap = gap.add(gap.reinterpretAsInts()
                        .lanewise(ASHR, 31)
                        .and(layers.reinterpretAsInts())
                        .reinterpretAsFloats());
                place += raysPerCell;
            }
        }
    }

    @Override
    public void raiseLowerBound(SweptLayer layer, HorizonBounds bounds) {
        float[] slopes = bounds.lower.slopes;
        float[] heights = bounds.lowHeights;
        long spacing = layer.spacing;
        IntVector spacings = IntVector.broadcast(INTS, (int) spacing);
        FloatVector perLayer = FloatVector.broadcast(FLOATS, layer.perLayer);
        for (int run = 0; run < layer.runs.count; run++) {
            int octant = octant(layer.runs, run);
            int ray = layer.firstRay(run);
            long crossing = layer.crossing(ray, layer.number);
            IntVector crossings = IntVector.broadcast(INTS, (int) crossing);
            // The chord that leads to the first ray starts infinitely low, and so is never taken.
            FloatVector start = FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY);
            for (int next = bounds.lower.index(ray - 1), end = bounds.lower.index(layer.lastRay(run));
                    next < end;
                    next += 2 * COUNT) {
                int i = (next & SweptLayer.INDEX_MASK) + octant;
                int at = SweptLayer.indexAt(crossing) + octant;
                FloatVector height = FloatVector.fromArray(FLOATS, heights, at);
                FloatVector slope = ((FloatVector) crossings.lanewise(LSHR, 8).convert(I2F, 0))
                        .mul(SweptLayer.UNIT)
                        .mul(FloatVector.fromArray(FLOATS, heights, at + COUNT).sub(height))
                        .add(height)
                        .mul(perLayer);
                FloatVector oldStart = FloatVector.fromArray(FLOATS, slopes, i);
                FloatVector oldEnd = FloatVector.fromArray(FLOATS, slopes, i + COUNT);
                VectorMask<Float> higher = start.add(slope).compare(GT, oldStart.add(oldEnd));
                oldStart.blend(start, higher).intoArray(slopes, i);
                oldEnd.blend(slope, higher).intoArray(slopes, i + COUNT);
                start = slope;
                crossings = crossings.add(spacings);
                crossing += spacing;
            }
        }
    }
}
