package dev.vantage.viewshed;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarWedge} with a ray in each vector lane.
 *
 * <p>It keeps to operations that JDK 17 compiles to single instructions: sign bits serve as masks, and no float is cast
 * to an int. The loop calls no helper, because the compiler stops inlining in so large a method. Rays lie at most a
 * cell apart, so two loads and a shuffle stand in for a gather.
 */
final class VectorWedge implements Wedge {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int RAYS = FLOATS.length();
    private static final IntVector LANES = IntVector.zero(INTS).addIndex(1);
    private static final VectorShuffle<Float> NEXT_LANE =
            VectorShuffle.fromOp(FLOATS, lane -> Math.min(lane + 1, RAYS - 1));

    /** The sign bit of every lane but the last, whose ray has no neighbour in this wedge and so marks no cell. */
    private static final IntVector MARKS = LANES.neg().add(RAYS - 1).min(1).lanewise(LSHL, 31);

    /** A float whose last bit is worth 1, so that an int can be written into its lower bits. */
    private static final float WHOLE = 0x1p23f;

    /** The cell that each ray marks in each layer of a patch, the last layer first. */
    private final int[] laneMarks = new int[Panel.PATCH * RAYS];

    @Override
    public int rays() {
        return RAYS;
    }

    @Override
    public boolean hides(Fan fan, int wedge, int layer, float slope) {
        FloatVector drops = FloatVector.fromArray(FLOATS, fan.laneDrops, wedge * RAYS);
        return !FloatVector.fromArray(FLOATS, fan.laneHorizons, wedge * RAYS)
                .add(drops.mul((float) layer))
                .compare(LE, slope)
                .anyTrue();
    }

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
        int gapBits = Float.floatToRawIntBits(WHOLE) | (n - 1);
        float[] scales = fan.scales;
        float eye = fan.eye;
        float targetHeight = fan.targetHeight;
        FloatVector drops = FloatVector.fromArray(FLOATS, fan.laneDrops, wedge * RAYS);
        FloatVector horizon = FloatVector.fromArray(FLOATS, fan.laneHorizons, wedge * RAYS);
        IntVector spread = LANES.mul(firstLayer);
        long behind = -(long) firstRay * firstLayer;
        for (int layer = firstLayer; layer <= lastLayer; layer++) {
            int first = axis - (int) (behind >> shift);
            IntVector position = spread.add(~(int) behind & (n - 1));
            IntVector cell = position.lanewise(ASHR, shift);
            FloatVector gap = position.and(n - 1)
                    .lanewise(XOR, gapBits)
                    .reinterpretAsFloats()
                    .sub(WHOLE);
            VectorShuffle<Integer> pick = cell.toShuffle();
            FloatVector before = FloatVector.fromArray(FLOATS, panel, first - 1)
                    .reinterpretAsInts()
                    .rearrange(pick)
                    .reinterpretAsFloats()
                    .sub(eye);
            FloatVector after = FloatVector.fromArray(FLOATS, panel, first)
                    .reinterpretAsInts()
                    .rearrange(pick)
                    .reinterpretAsFloats()
                    .sub(eye);
            FloatVector layers = FloatVector.broadcast(FLOATS, scales[2 * (layer - firstLayer)]);
            FloatVector drop = drops.mul(layers);

            FloatVector limit = horizon.add(drop);
            limit = limit.sub(limit.abs().mul(Fan.GRAZE));
            FloatVector beyond = gap.sub(layers);
            FloatVector clearance = after.add(targetHeight)
                    .sub(limit.rearrange(NEXT_LANE).mul(gap).sub(limit.mul(beyond)));
            IntVector marks = beyond.reinterpretAsInts()
                    .and(clearance.reinterpretAsInts().lanewise(XOR, -1))
                    .and(MARKS);
            marks.lanewise(LSHR, 31).lanewise(LSHL, cell).intoArray(laneMarks, (lastLayer - layer) * RAYS);

            FloatVector slope = before.mul(gap)
                    .add(after.mul(FloatVector.broadcast(FLOATS, (float) n).sub(gap)))
                    .mul(scales[2 * (layer - firstLayer) + 1])
                    .sub(drop);
            IntVector raised = horizon.sub(slope).reinterpretAsInts().lanewise(ASHR, 31);
            IntVector old = horizon.reinterpretAsInts();
            horizon = old.lanewise(
                            XOR, old.lanewise(XOR, slope.reinterpretAsInts()).and(raised))
                    .reinterpretAsFloats();

            spread = spread.add(LANES);
            behind -= firstRay;
            axis += step;
        }
        horizon.intoArray(fan.laneHorizons, wedge * RAYS);
        gather(seen);
    }

    /** Joining lanes is slow, so it is done for two layers at once. */
    private void gather(int[] seen) {
        for (int pair = 0; pair < Panel.PATCH / 2; pair++) {
            seen[pair] = IntVector.fromArray(INTS, laneMarks, (2 * pair + 1) * RAYS)
                    .lanewise(LSHL, 16)
                    .or(IntVector.fromArray(INTS, laneMarks, 2 * pair * RAYS))
                    .reduceLanes(OR);
        }
    }
}
