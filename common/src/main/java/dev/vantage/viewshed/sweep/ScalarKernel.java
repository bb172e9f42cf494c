package dev.vantage.viewshed.sweep;

import static dev.vantage.viewshed.sweep.Octants.COUNT;

/** The sweep's loops in plain Java, one octant at a time. */
final class ScalarKernel implements SweepKernel {
    private final BoundsKernel bounds = new ScalarBoundsKernel();

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void findHeights(SweptLayer layer, Runs runs, int number, float[] elevations, float[] heights) {
        float[] drops = layer.patch.drops;
        float eye = layer.octants.eye;
        int row = layer.patch.row(number);
        for (int run = 0; run < runs.count; run++) {
            int octant = runs.octants[run];
            float dropOnAxis = layer.octants.dropAlong[octant] * ((float) number * number) + layer.octants.eyeRest;
            float before = eye;
            int at = layer.index(runs.firsts[run]) + octant;
            for (int end = layer.index(runs.ends[run]); at < end; at += COUNT) {
                float height = (elevations[row + at] - eye) - (dropOnAxis + drops[at]);
                heights[at] = height;
                layer.steps[at] = (height - before) * SweptLayer.UNIT;
                before = height;
            }
            heights[at] = before;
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
        float eye = layer.octants.eye;
        float perWeight = number * SweptLayer.UNIT;
        for (int run = 0; run < runs.count; run++) {
            int octant = runs.octants[run];
            long place = layer.place(runs.firsts[run]);
            int bit = VisibilityBits.BITS[VisibilityBits.bits(number) + octant];
            float dropOnAxis = layer.octants.dropAlong[octant] * ((float) number * number) + layer.octants.eyeRest;
            float before = eye;
            for (int at = layer.index(runs.firsts[run]) + octant, end = layer.index(runs.ends[run]);
                    at < end;
                    at += COUNT) {
                float height = (elevations[row + at] - eye) - (dropOnAxis + drops[at]);
                int left = SweptLayer.indexAt(place) + octant;
                float weight = weight(place);
                float horizon =
                        ((1 / SweptLayer.UNIT - weight) * slopes[left] + weight * slopes[left + COUNT]) * perWeight;
                float target = height + lift;
                float hidden = (horizon - target) - Math.abs(target) * FastSweep.GRAZE;
                marks[at] |= Float.floatToRawIntBits(hidden) >> 31 & bit;
                heights[at] = height;
                steps[at] = (height - before) * SweptLayer.UNIT;
                before = height;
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
        float perLayer = layer.perLayer;
        for (int run = 0; run < layer.runs.count; run++) {
            int octant = layer.runs.octants[run];
            int ray = layer.firstRay(run);
            long crossing = layer.crossing(ray, layer.number);
            for (int i = horizons.index(ray) + octant, end = horizons.index(layer.lastRay(run) + 1);
                    i < end;
                    i += COUNT) {
                int at = SweptLayer.indexAt(crossing) + octant;
                slopes[i] = higher(slopes[i], (weight(crossing) * steps[at + COUNT] + heights[at]) * perLayer);
                crossing += spacing;
            }
        }
    }

    @Override
    public void findEdgeSteps(SweptLayer layer, float[] heights, float margin, float spare) {
        Runs runs = layer.runs;
        float[] heightsBefore = layer.heightsBefore;
        float[] steps = layer.edgeSteps;
        float layers = (float) layer.number;
        for (int run = 0; run < runs.count; run++) {
            int octant = runs.octants[run];
            float cell = (float) runs.firsts[run];
            for (int at = layer.index(runs.firsts[run]), end = layer.index(runs.ends[run]); at < end; at += COUNT) {
                float height = heights[at + octant];
                float before = heightsBefore[at + octant];
                float step = heights[at + octant + COUNT] - height;
                float raised = before + ((Math.abs(before) + Math.abs(height)) * margin + spare);
                float edge = (raised * layers - height * (layers - 1)) / cell;
                steps[2 * at + octant] = higher(step, edge) * SweptLayer.UNIT;
                steps[2 * at + octant + COUNT] = step * SweptLayer.UNIT;
                cell++;
            }
        }
    }

    @Override
    public void raiseHorizonsWithEdges(SweptLayer layer, float[] heights, int since, Horizons horizons) {
        float[] slopes = horizons.slopes;
        float[] steps = layer.edgeSteps;
        long spacing = layer.spacing;
        long earlierSpacing = (long) since << (Integer.SIZE - layer.rays.shift);
        float perLayer = layer.perLayer;
        for (int run = 0; run < layer.runs.count; run++) {
            int octant = layer.runs.octants[run];
            int ray = layer.firstRay(run);
            long crossing = layer.crossing(ray, layer.number);
            // A cell further on, the earlier crossing has this one's index if the ray has crossed an edge since, and
            // else the next index.
            long earlier = layer.crossing(ray, since) + (1L << Integer.SIZE);
            for (int i = horizons.index(ray) + octant, end = horizons.index(layer.lastRay(run) + 1);
                    i < end;
                    i += COUNT) {
                int at = SweptLayer.indexAt(crossing) + octant;
                float step = steps[at + SweptLayer.indexAt(earlier)];
                slopes[i] = higher(slopes[i], (weight(crossing) * step + heights[at]) * perLayer);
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
            float floor = slopes[start];
            for (int i = start + COUNT; i < start + Rays.WEDGE * stride; i += COUNT) {
                floor = Math.min(floor, slopes[i]);
            }
            culler.floors[wedge + octant] = floor;
        }
    }

    @Override
    public void findLimits(OcclusionCuller culler, Octants octants, Patch patch) {
        float near = patch.from - 1f;
        float slack = (Math.abs(octants.eye) + culler.lift + octants.greatestDrop(patch.to)) * OcclusionCuller.MARGIN;
        for (int octant = 0; octant < COUNT; octant++) {
            float onAxis = octants.dropAlong[octant] * (near * near) + (octants.eye - culler.lift - slack);
            for (int block = patch.firstBlock; block < patch.endBlock; block++) {
                float floor = Float.POSITIVE_INFINITY;
                for (int wedge = culler.firstWedges[block]; wedge <= culler.lastWedges[block]; wedge += COUNT) {
                    floor = Math.min(floor, culler.floors[wedge + octant]);
                }
                floor -= Math.abs(floor) * OcclusionCuller.MARGIN;
                float cell = (float) Math.max(0, patch.cell(block) - 1);
                int at = block * COUNT + octant;
                culler.blockFloors[at] = floor;
                culler.levels[at] = octants.dropAcross[octant] * (cell * cell) + onAxis;
                culler.limits[at] = Math.min(floor * near, floor * patch.to) + culler.levels[at];
            }
        }
    }

    @Override
    public boolean exceedsLimit(OcclusionCuller culler, Patch patch, int layer, int block, int octant) {
        float limit = culler.blockFloors[block * COUNT + octant] * layer + culler.levels[block * COUNT + octant];
        int start = patch.row(layer) + block * Patch.BLOCK * COUNT + octant;
        for (int cell = -1; cell <= Patch.BLOCK; cell++) {
            if (patch.surface[start + cell * COUNT] > limit) {
                return true;
            }
        }
        return false;
    }

    /** Returns the fraction of a position that has 32 binary places, in {@link SweptLayer#UNIT}s. */
    static float weight(long position) {
        return (float) ((int) position >>> 8);
    }

    /** Returns the second value if it is the greater, as the vector kernel's comparison and blend do. */
    private static float higher(float first, float second) {
        return second > first ? second : first;
    }
}
