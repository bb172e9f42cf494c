package dev.vantage.viewshed.sweep;

import static dev.vantage.viewshed.sweep.Octants.COUNT;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.vantage.viewshed.kernel.SimdWidth;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernel} with one octant in each vector lane. The lanes never exchange values, so there is no shuffle and no gather.
 *
 * <p>The code keeps to operations that JDK 17 compiles to single instructions. A comparison and a blend stand for {@code max}, which
 * would take five for the sake of NaN. The loops call no helper that takes a vector, because the compiler stops inlining in so large a method.
 */
final class VectorKernel implements SweepKernel {
    static final VectorSpecies<Float> FLOATS =
            SimdWidth.lanes() < COUNT ? FloatVector.SPECIES_128 : FloatVector.SPECIES_256;
    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();

    private final BoundsKernel bounds = new VectorBoundsKernel();

    @Override
    public int lanes() {
        return LANES;
    }

    /** Returns a run's first octant. With eight lanes, the compiler then knows that it is 0. */
    static int octant(Runs runs, int run) {
        return LANES == COUNT ? 0 : runs.octants[run] & (COUNT - LANES);
    }

    @Override
    public void findHeights(SweptLayer layer, Runs runs, int number, float[] elevations, float[] heights) {
        float[] drops = layer.patch.drops;
        float[] steps = layer.steps;
        int row = layer.patch.row(number);
        FloatVector eye = FloatVector.broadcast(FLOATS, layer.octants.eye);
        for (int run = 0; run < runs.count; run++) {
            int octant = octant(runs, run);
            FloatVector dropOnAxis = FloatVector.fromArray(FLOATS, layer.octants.dropAlong, octant)
                    .mul((float) number * number)
                    .add(layer.octants.eyeRest);
            FloatVector before = eye;
            int at = layer.index(runs.firsts[run]) + octant;
            for (int end = layer.index(runs.ends[run]); at < end; at += COUNT) {
                FloatVector height = FloatVector.fromArray(FLOATS, elevations, row + at)
                        .sub(eye)
                        .sub(dropOnAxis.add(FloatVector.fromArray(FLOATS, drops, at)));
                height.intoArray(heights, at);
                height.sub(before).mul(SweptLayer.UNIT).intoArray(steps, at);
                before = height;
            }
            before.intoArray(heights, at);
        }
    }

    @Override
    public void markVisible(SweptLayer layer, Horizons horizons, float lift, int[] marks) {
        Runs runs = layer.runs;
        float[] slopes = horizons.slopes;
        float[] elevations = layer.patch.ground;
        float[] drops = layer.patch.drops;
        float[] heights = layer.heights;
        float[] steps = layer.steps;
        int number = layer.number;
        int row = layer.patch.row(number);
        long spacing = layer.cellSpacing();
        IntVector spacings = IntVector.broadcast(INTS, (int) spacing);
        FloatVector eye = FloatVector.broadcast(FLOATS, layer.octants.eye);
        FloatVector perWeight = FloatVector.broadcast(FLOATS, number * SweptLayer.UNIT);
        FloatVector lifts = FloatVector.broadcast(FLOATS, lift);
        FloatVector whole = FloatVector.broadcast(FLOATS, 1 / SweptLayer.UNIT);
        for (int run = 0; run < runs.count; run++) {
            int octant = octant(runs, run);
            long place = layer.place(runs.firsts[run]);
            IntVector places = IntVector.broadcast(INTS, (int) place);
            IntVector bit = IntVector.fromArray(INTS, VisibilityBits.BITS, VisibilityBits.bits(number) + octant);
            FloatVector dropOnAxis = FloatVector.fromArray(FLOATS, layer.octants.dropAlong, octant)
                    .mul((float) number * number)
                    .add(layer.octants.eyeRest);
            FloatVector before = eye;
            for (int at = layer.index(runs.firsts[run]) + octant, end = layer.index(runs.ends[run]);
                    at < end;
                    at += COUNT) {
                FloatVector height = FloatVector.fromArray(FLOATS, elevations, row + at)
                        .sub(eye)
                        .sub(dropOnAxis.add(FloatVector.fromArray(FLOATS, drops, at)));
                int left = SweptLayer.indexAt(place) + octant;
                FloatVector weight = (FloatVector) places.lanewise(LSHR, 8).convert(I2F, 0);
                FloatVector horizon = whole.sub(weight)
                        .mul(FloatVector.fromArray(FLOATS, slopes, left))
                        .add(weight.mul(FloatVector.fromArray(FLOATS, slopes, left + COUNT)))
                        .mul(perWeight);
                FloatVector target = height.add(lifts);
                horizon.sub(target)
                        .sub(target.abs().mul(FastSweep.GRAZE))
                        .reinterpretAsInts()
                        .lanewise(ASHR, 31)
                        .and(bit)
                        .or(IntVector.fromArray(INTS, marks, at))
                        .intoArray(marks, at);
                height.intoArray(heights, at);
                height.sub(before).mul(SweptLayer.UNIT).intoArray(steps, at);
                before = height;
                places = places.add(spacings);
                place += spacing;
            }
        }
    }

    @Override
    public void raiseHorizons(SweptLayer layer, Horizons horizons) {
        float[] slopes = horizons.slopes;
        float[] heights = layer.heights;
        float[] steps = layer.steps;
        long spacing = layer.spacing;
        IntVector spacings = IntVector.broadcast(INTS, (int) spacing);
        FloatVector perLayer = FloatVector.broadcast(FLOATS, layer.perLayer);
        for (int run = 0; run < layer.runs.count; run++) {
            int octant = octant(layer.runs, run);
            int ray = layer.firstRay(run);
            long crossing = layer.crossing(ray, layer.number);
            IntVector crossings = IntVector.broadcast(INTS, (int) crossing);
            for (int i = horizons.index(ray) + octant, end = horizons.index(layer.lastRay(run) + 1);
                    i < end;
                    i += COUNT) {
                int at = SweptLayer.indexAt(crossing) + octant;
                FloatVector slope = ((FloatVector) crossings.lanewise(LSHR, 8).convert(I2F, 0))
                        .mul(FloatVector.fromArray(FLOATS, steps, at + COUNT))
                        .add(FloatVector.fromArray(FLOATS, heights, at))
                        .mul(perLayer);
                FloatVector horizon = FloatVector.fromArray(FLOATS, slopes, i);
                horizon.blend(slope, slope.compare(GT, horizon)).intoArray(slopes, i);
                crossings = crossings.add(spacings);
                crossing += spacing;
            }
        }
    }

    @Override
    public void findEdgeSteps(SweptLayer layer, float[] heights, float margin, float spare) {
        Runs runs = layer.runs;
        float[] heightsBefore = layer.heightsBefore;
        float[] steps = layer.edgeSteps;
        FloatVector layers = FloatVector.broadcast(FLOATS, (float) layer.number);
        FloatVector layersBefore = layers.sub(1f);
        FloatVector margins = FloatVector.broadcast(FLOATS, margin);
        FloatVector spares = FloatVector.broadcast(FLOATS, spare);
        for (int run = 0; run < runs.count; run++) {
            // No ray crosses an edge of cell 0, so what its division gives is never read.
            FloatVector cell = FloatVector.broadcast(FLOATS, (float) runs.firsts[run]);
            int octant = octant(runs, run);
            for (int i = layer.index(runs.firsts[run]), end = layer.index(runs.ends[run]); i < end; i += COUNT) {
                int at = i & SweptLayer.INDEX_MASK;
                FloatVector height = FloatVector.fromArray(FLOATS, heights, at + octant);
                FloatVector before = FloatVector.fromArray(FLOATS, heightsBefore, at + octant);
                FloatVector step = FloatVector.fromArray(FLOATS, heights, at + octant + COUNT)
                        .sub(height);
                FloatVector edge = before.add(
                                before.abs().add(height.abs()).mul(margins).add(spares))
                        .mul(layers)
                        .sub(height.mul(layersBefore))
                        .div(cell);
                step.blend(edge, edge.compare(GT, step)).mul(SweptLayer.UNIT).intoArray(steps, 2 * at + octant);
                step.mul(SweptLayer.UNIT).intoArray(steps, 2 * at + octant + COUNT);
                cell = cell.add(1f);
            }
        }
    }

    @Override
    public void raiseHorizonsWithEdges(SweptLayer layer, float[] heights, int since, Horizons horizons) {
        float[] slopes = horizons.slopes;
        float[] steps = layer.edgeSteps;
        long spacing = layer.spacing;
        long earlierSpacing = (long) since << (Integer.SIZE - layer.rays.shift);
        IntVector spacings = IntVector.broadcast(INTS, (int) spacing);
        FloatVector perLayer = FloatVector.broadcast(FLOATS, layer.perLayer);
        for (int run = 0; run < layer.runs.count; run++) {
            int octant = octant(layer.runs, run);
            int ray = layer.firstRay(run);
            long crossing = layer.crossing(ray, layer.number);
            long earlier = layer.crossing(ray, since) + (1L << Integer.SIZE);
            IntVector crossings = IntVector.broadcast(INTS, (int) crossing);
            for (int i = horizons.index(ray) + octant, end = horizons.index(layer.lastRay(run) + 1);
                    i < end;
                    i += COUNT) {
                int at = SweptLayer.indexAt(crossing) + octant;
                FloatVector slope = ((FloatVector) crossings.lanewise(LSHR, 8).convert(I2F, 0))
                        .mul(FloatVector.fromArray(FLOATS, steps, at + SweptLayer.indexAt(earlier)))
                        .add(FloatVector.fromArray(FLOATS, heights, at))
                        .mul(perLayer);
                FloatVector horizon = FloatVector.fromArray(FLOATS, slopes, i);
                horizon.blend(slope, slope.compare(GT, horizon)).intoArray(slopes, i);
                crossings = crossings.add(spacings);
                crossing += spacing;
                earlier += earlierSpacing;
            }
        }
    }

    @Override
    public BoundsKernel bounds() {
        return bounds;
    }

    @Override
    public void findFloors(OcclusionCuller culler, int firstWedge, int lastWedge, int octant) {
        float[] slopes = culler.horizons.slopes;
        int stride = culler.horizons.stride;
        for (int wedge = firstWedge; wedge <= lastWedge; wedge += COUNT) {
            int start = wedge / COUNT * Rays.WEDGE * stride + octant;
            FloatVector floor = FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY);
            for (int i = start; i != start + Rays.WEDGE * stride; i += 4 * COUNT) {
                int at = i & SweptLayer.SMALL;
                FloatVector first = FloatVector.fromArray(FLOATS, slopes, at);
                FloatVector second = FloatVector.fromArray(FLOATS, slopes, at + COUNT);
                FloatVector third = FloatVector.fromArray(FLOATS, slopes, at + 2 * COUNT);
                FloatVector fourth = FloatVector.fromArray(FLOATS, slopes, at + 3 * COUNT);
                first = first.blend(second, first.compare(GT, second));
                third = third.blend(fourth, third.compare(GT, fourth));
                first = first.blend(third, first.compare(GT, third));
                floor = floor.blend(first, floor.compare(GT, first));
            }
            floor.intoArray(culler.floors, wedge + octant);
        }
    }

    @Override
    public void findLimits(OcclusionCuller culler, Octants octants, Patch patch) {
        float[] floors = culler.floors;
        FloatVector near = FloatVector.broadcast(FLOATS, patch.from - 1f);
        FloatVector far = FloatVector.broadcast(FLOATS, (float) patch.to);
        float slack = (Math.abs(octants.eye) + culler.lift + octants.greatestDrop(patch.to)) * OcclusionCuller.MARGIN;
        for (int octant = 0; octant < COUNT; octant += LANES) {
            FloatVector dropAcross = FloatVector.fromArray(FLOATS, octants.dropAcross, octant);
            FloatVector onAxis = FloatVector.fromArray(FLOATS, octants.dropAlong, octant)
                    .mul(near.mul(near))
                    .add(octants.eye - culler.lift - slack);
            for (int block = patch.firstBlock; block < patch.endBlock; block++) {
                int wedge = culler.firstWedges[block] + octant;
                FloatVector floor = FloatVector.fromArray(FLOATS, floors, wedge);
                for (int last = culler.lastWedges[block] + octant; wedge != last; ) {
                    wedge += COUNT;
                    FloatVector next = FloatVector.fromArray(FLOATS, floors, wedge);
                    floor = floor.blend(next, floor.compare(GT, next));
                }
                floor = floor.sub(floor.abs().mul(OcclusionCuller.MARGIN));
                float cell = (float) Math.max(0, patch.cell(block) - 1);
                FloatVector level = dropAcross.mul(cell * cell).add(onAxis);
                FloatVector nearHeight = floor.mul(near);
                FloatVector farHeight = floor.mul(far);
                int at = block * COUNT + octant;
                floor.intoArray(culler.blockFloors, at);
                level.intoArray(culler.levels, at);
                nearHeight
                        .blend(farHeight, nearHeight.compare(GT, farHeight))
                        .add(level)
                        .intoArray(culler.limits, at);
            }
        }
    }

    @Override
    public boolean exceedsLimit(OcclusionCuller culler, Patch patch, int layer, int block, int octant) {
        float[] row = patch.surface;
        FloatVector limit = FloatVector.fromArray(FLOATS, culler.blockFloors, block * COUNT + octant)
                .mul((float) layer)
                .add(FloatVector.fromArray(FLOATS, culler.levels, block * COUNT + octant));
        IntVector signs = IntVector.zero(INTS);
        int start = patch.row(layer) + (block * Patch.BLOCK - 1) * COUNT + octant;
        for (int third = 0; third < 3; third++) {
            int at = (start + third * 6 * COUNT) & SweptLayer.SMALL;
            signs = signs.or(limit.sub(FloatVector.fromArray(FLOATS, row, at)).reinterpretAsInts())
                    .or(limit.sub(FloatVector.fromArray(FLOATS, row, at + 1 * COUNT))
                            .reinterpretAsInts())
                    .or(limit.sub(FloatVector.fromArray(FLOATS, row, at + 2 * COUNT))
                            .reinterpretAsInts())
                    .or(limit.sub(FloatVector.fromArray(FLOATS, row, at + 3 * COUNT))
                            .reinterpretAsInts())
                    .or(limit.sub(FloatVector.fromArray(FLOATS, row, at + 4 * COUNT))
                            .reinterpretAsInts())
                    .or(limit.sub(FloatVector.fromArray(FLOATS, row, at + 5 * COUNT))
                            .reinterpretAsInts());
        }
        return signs.compare(LT, 0).anyTrue();
    }
}
