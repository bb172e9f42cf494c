package dev.vantage.radio.sweep;

import dev.vantage.radio.Diffraction;
import dev.vantage.radio.DirectRay;
import dev.vantage.radio.P1812;
import dev.vantage.radio.Radio;
import dev.vantage.viewshed.Sight;

/**
 * Finds, for every receiver on a ray, the few numbers that its path loss depends on. P.1812 takes each of them as a
 * maximum over the whole path. Here they come from running sums and convex hulls, which the receivers share.
 *
 * <p>Distances are counted in points, and heights from the transmitter's antenna. With the earth's curvature taken off
 * the heights, every path is a straight line from the origin. For one thread.
 */
final class RayTracker {
    /** The parameter ν of a path that nothing comes near. */
    private static final float FAR_FROM_GRAZING = -10;

    private static final float CLEAR_NU_SQUARED = (float) (Diffraction.CLEAR_NU * Diffraction.CLEAR_NU);

    private final RayProfile ray;
    private final IndexTables tables;
    private final RadioKernel kernel;
    private final float wavelength;

    /** The surface on a curved earth gives Bullington's knife edge. */
    private final UpperHull curved;

    /** The ground on a curved earth gives the angle for troposcatter. With no clutter it is the same hull. */
    private final UpperHull bare;

    /** The ground on a flat earth gives the obstacle under which the smooth earth must pass. */
    private final UpperHull flat;

    /** For each point, the two sums of the least-squares line through the ground up to it. */
    private final double[] sums;

    private final double[] moments;

    /** For each receiver that is still of interest, its ν and the angle in mrad by which its path bends. */
    private final float[] nus;

    private final float[] angles;

    /** For each of them, the last point at which a line from it can touch the flat hull. */
    private final int[] tangents;

    // What holds for the whole of the present ray.
    private float step;
    private float dropPerSquare;
    private float nuScale;
    private float mast;
    private float target;

    RayTracker(RayProfile ray, IndexTables tables, RadioKernel kernel, double gigahertz) {
        this.ray = ray;
        this.tables = tables;
        this.kernel = kernel;
        this.wavelength = (float) DirectRay.wavelength(gigahertz);
        curved = new UpperHull(tables);
        bare = ray.surface == ray.ground ? curved : new UpperHull(tables);
        flat = new UpperHull(tables);
        sums = new double[tables.size];
        moments = new double[tables.size];
        nus = new float[tables.size];
        angles = new float[tables.size];
        tangents = new int[tables.size];
    }

    /** Prepares for a ray that has been started. The step is the km between its points. */
    void start(Sight sight, double stepKm) {
        step = (float) stepKm;
        dropPerSquare =
                (float) (500 / P1812.earthRadius(sight.refraction() * Radio.N_UNITS_PER_REFRACTION) * stepKm * stepKm);
        nuScale = 0.002f / (wavelength * step);
        mast = (float) sight.height();
        target = (float) sight.targetHeight();
    }

    /**
     * Walks the ray, but not into a far end where the horizon so far hides even the strip's peaks too deeply. The test is that of
     * {@link #dropDeepShadows}, for a whole patch at once.
     *
     * @param spread see {@link SectorStrip#peak}
     */
    void walk(SectorStrip strip, float spread, DiffractionLimits limits) {
        int end = strip.layers;
        float horizon = UpperHull.FAR_BELOW;
        int horizonAt = 0;
        for (int upTo = SectorStrip.PATCH; upTo < end && Double.isFinite(limits.limit); upTo += upTo / 2) {
            int from = ray.walked + 1;
            ray.walkTo(upTo);
            for (int point = from; point <= upTo; point++) {
                float slope =
                        (ray.surface[point] - mast) * tables.reciprocals[point] - dropPerSquare * tables.indexes[point];
                if (slope > horizon) {
                    horizon = slope;
                    horizonAt = point;
                }
            }
            for (int patch = (end - 1) / SectorStrip.PATCH;
                    horizonAt >= from && patch * SectorStrip.PATCH >= upTo;
                    patch--) {
                float first = patch * SectorStrip.PATCH + 1f;
                float top = strip.peak(patch, spread) + target - mast - dropPerSquare * first * first;
                float excess = horizon - top / (top > 0 ? first : (float) end);
                if (excess <= 0
                        || nuScale * end * excess * excess * horizonAt / (end - horizonAt) <= limits.at(first * step)) {
                    break;
                }
                end = patch * SectorStrip.PATCH;
            }
        }
        ray.walkTo(end);
    }

    /** Adds the walked ray's receivers to the batch, but for those that the limits rule out. */
    void track(DiffractionLimits limits, LossBatch batch) {

        lower(ray.surface, dropPerSquare, curved);
        if (Double.isFinite(limits.limit)) {
            dropDeepShadows(limits);
        }
        curved.build(ray.lastReceiver(), null);
        if (bare != curved) {
            lower(ray.ground, dropPerSquare, bare);
            bare.build(ray.lastReceiver(), null);
        }
        findKnifeEdges(limits);
        lower(ray.ground, 0, flat);
        flat.build(ray.lastReceiver(), bare);
        fitGround();
        findSmoothEarths(batch);
    }

    private void lower(float[] heights, float drop, UpperHull hull) {
        float[] indexes = tables.indexes;
        float[] lowered = hull.heights;
        float antenna = mast;
        int end = ray.lastReceiver();
        for (int i = 0; i < end; i++) {
            lowered[i] = heights[i] - antenna - drop * indexes[i] * indexes[i];
        }
        // Voids get a loop of their own, since a test in the first would keep it out of vector lanes.
        for (int i = ray.firstVoid; i < end; i++) {
            lowered[i] = Float.isNaN(lowered[i]) ? UpperHull.FAR_BELOW : lowered[i];
        }
    }

    /** The receiver's antenna at a point, on the curved earth. */
    private float antenna(int point) {
        return ray.ground[point] + target - mast - dropPerSquare * tables.indexes[point] * tables.indexes[point];
    }

    /** Drops the receivers that the transmitter's horizon alone hides too deeply, so that the hulls can end early. */
    private void dropDeepShadows(DiffractionLimits limits) {
        float horizon = UpperHull.FAR_BELOW;
        int horizonAt = 0;
        int point = 1;
        int kept = 0;
        for (int next = 0; next < ray.receiverCount; next++) {
            int receiver = ray.receivers[next];
            for (; point < receiver; point++) {
                float slope = curved.heights[point] * tables.reciprocals[point];
                if (slope > horizon) {
                    horizon = slope;
                    horizonAt = point;
                }
            }
            float excess = horizon - antenna(receiver) * tables.reciprocals[receiver];
            float leastNuSquared = excess <= 0
                    ? 0
                    : nuScale * receiver * excess * excess * horizonAt * tables.reciprocals[receiver - horizonAt];
            ray.receivers[kept] = receiver;
            ray.cells[kept] = ray.cells[next];
            kept += leastNuSquared > limits.at(receiver * step) ? 0 : 1;
        }
        ray.receiverCount = kept;
    }

    private void findKnifeEdges(DiffractionLimits limits) {
        int kept = 0;
        for (int next = 0; next < ray.receiverCount; next++) {
            int receiver = ray.receivers[next];
            float antenna = antenna(receiver);
            float slope = antenna * tables.reciprocals[receiver];
            float nu = FAR_FROM_GRAZING;
            float angle = 0;
            if (receiver > 1) {
                // By how much the steepest lines from the two ends are steeper than the path.
                float fromMast = curved.horizon[receiver] - slope;
                float fromTarget = slope + curved.slopeFrom(receiver, antenna, receiver - 1);
                float nuSquared = nuScale * receiver * fromMast * fromTarget;
                if (fromMast >= 0) {
                    if (nuSquared > limits.at(receiver * step)) {
                        continue;
                    }
                    nu = (float) Math.sqrt(Math.abs(nuSquared));
                    angle = bare == curved ? (fromMast + fromTarget) / step : bareAngle(receiver, antenna, slope);
                } else if (nuSquared <= CLEAR_NU_SQUARED) {
                    nu = clearNu(receiver, slope);
                }
            }
            ray.receivers[kept] = receiver;
            ray.cells[kept] = ray.cells[next];
            tangents[kept] = receiver > 1 && bare == curved ? curved.tangent : receiver - 1;
            nus[kept] = nu;
            angles[kept++] = angle;
        }
        ray.receiverCount = kept;
    }

    private float bareAngle(int receiver, float antenna, float slope) {
        float fromMast = bare.horizon[receiver] - slope;
        return fromMast > 0 ? (fromMast + slope + bare.slopeFrom(receiver, antenna, receiver - 1)) / step : 0;
    }

    /** The point that comes nearest to a clear path, measured in Fresnel zones, need not lie on the hull. So all are scanned. */
    private float clearNu(int receiver, float slope) {
        float depth = kernel.leastDepth(
                curved.heights,
                slope,
                receiver,
                tables.indexes,
                tables.inverseRoots,
                tables.reversedInverseRoots,
                tables.size - 1 - receiver);
        return -depth * (float) Math.sqrt(nuScale * receiver);
    }

    /** The sums are doubles, since the line's heights are small differences between them. */
    private void fitGround() {
        double sum = 0;
        double moment = 0;
        double lastAt = 0;
        double lastHeight = 0;
        for (int point = 1, end = ray.lastReceiver(); point <= end; point++) {
            double height = ray.ground[point];
            if (!Double.isNaN(height)) {
                double at = tables.indexes[point];
                sum += (at - lastAt) * (height + lastHeight);
                moment += (at - lastAt) * (height * (2 * at + lastAt) + lastHeight * (at + 2 * lastAt));
                sums[point] = sum;
                moments[point] = moment;
                lastAt = at;
                lastHeight = height;
            }
        }
    }

    private void findSmoothEarths(LossBatch batch) {
        for (int next = 0; next < ray.receiverCount; next++) {
            int receiver = ray.receivers[next];
            float reciprocal = tables.reciprocals[receiver];
            float ground = ray.ground[receiver];
            float antenna = ground + target - mast;
            float slope = antenna * reciprocal;
            float distance = tables.indexes[receiver];
            float atMast = (float) (2 * sums[receiver] * distance - moments[receiver]) * reciprocal * reciprocal;
            float atTarget = (float) (moments[receiver] - sums[receiver] * distance) * reciprocal * reciprocal;
            float fromMast = flat.horizon[receiver] - slope;
            if (receiver > 1 && fromMast > 0) {
                float fromTarget = Math.abs(slope + flat.slopeFrom(receiver, antenna, tangents[next]));
                float obstacle = flat.riseAbove(slope);
                float share = fromMast / (fromMast + fromTarget);
                atMast -= obstacle * share;
                atTarget -= obstacle * (1 - share);
            }
            // A path with no inner point has only the loss of free space, as it would between very high antennas.
            float lift = receiver > 1 ? 0 : LossBatch.HIGH_ABOVE_GROUND;
            batch.add(
                    ray.cells[next],
                    distance * step,
                    antenna,
                    nus[next],
                    angles[next] + lift,
                    mast + positivePart(-atMast) + lift,
                    target + positivePart(ground - atTarget) + lift);
        }
    }

    /** The angle in radians at which the path to the receiver of this number leaves the transmitter. */
    double elevation(int number) {
        int receiver = ray.receivers[number];
        float slope = antenna(receiver) * tables.reciprocals[receiver];
        return StrictMath.atan((receiver > 1 ? Math.max(slope, bare.horizon[receiver]) : slope) / (1000 * step));
    }

    /** The value if it is positive, and otherwise 0. Unlike a comparison, this costs no branch and fits vector lanes. */
    static float positivePart(float value) {
        return (value + Math.abs(value)) * 0.5f;
    }
}
