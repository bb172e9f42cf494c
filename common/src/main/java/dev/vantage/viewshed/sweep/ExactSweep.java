package dev.vantage.viewshed.sweep;

import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.horizon.VisIter;
import dev.vantage.viewshed.kernel.CodePath;
import dev.vantage.viewshed.sector.Quadrant;
import dev.vantage.viewshed.sector.Sector;
import java.util.Arrays;
import java.util.function.LongFunction;

/**
 * The {@code exact} algorithm, which gives the reference's answer at close to the speed of a sweep. The rays
 * hold {@linkplain HorizonBounds bounds} on the horizon: a target above the upper bound is visible, and one under the
 * lower bound is hidden. A {@link LineOfSightResolver} decides the few targets in between.
 */
public final class ExactSweep extends OutwardSweep {
    /** A cell takes about so many times as long as in the fast sweep. */
    private static final int WORK_PER_CELL = 3;

    private final boolean gridlines;

    /** The culler goes by the lower bound, so that it skips only what is surely hidden. */
    private final HorizonBounds bounds;

    /** The current layer's cells in all chosen blocks, also in those that the layer itself skips. */
    private final Runs wholeLayer = new Runs();

    private final HorizonHistory history = new HorizonHistory();
    private final LineOfSightResolver resolver;

    /** The fallback for a small cache. It is slower, but never revisits a layer, so one band of tiles is enough for it. */
    private final VisIter lowMemory;

    public ExactSweep(Terrain terrain, Model model, CodePath path) {
        this(terrain, model, cells -> SweepTrials.EXACT.kernel(path, WORK_PER_CELL * cells));
    }

    ExactSweep(Terrain terrain, Model model, LongFunction<SweepKernel> kernels) {
        super(terrain, kernels, NEAR, Horizons::broken);
        gridlines = model == Model.GRIDLINES;
        bounds = new HorizonBounds(culler.horizons, Horizons.continuous(rays));
        resolver = new LineOfSightResolver(octants, history, model);
        lowMemory = new VisIter(terrain, model, canvas);
    }

    @Override
    int width() {
        return VisIter.WIDTH;
    }

    /** The resolver follows sight lines back over the whole sector, and would thrash a smaller cache. */
    @Override
    long panelsNeeded(int bands, int strips) {
        return bands * (strips / 2 + 2L);
    }

    @Override
    void drawInLittleMemory(Sector sector) {
        for (int octant = 0; octant < Octants.COUNT; octant++) {
            Quadrant quadrant = octants.quadrant(octant);
            int index = Octants.side(octant) > 0 ? sector.index() : sector.count() - 1 - sector.index();
            if (quadrant.layers > 0) {
                lowMemory.draw(new Sector(quadrant, index, sector.count()));
            }
        }
    }

    @Override
    boolean needsLayerBefore() {
        return gridlines;
    }

    @Override
    void open(int cells) {
        super.open(cells);
        bounds.reserve(cells);
        bounds.upper.open(octants.layers);
        history.open(octants.layers);
        culler.lift = octants.targetHeight;
    }

    @Override
    void clear() {
        super.clear();
        Arrays.fill(bounds.possible, 0);
    }

    @Override
    void startPatch(int from, boolean doubled) {
        super.startPatch(from, doubled);
        if (doubled) {
            bounds.upper.split();
        }
        history.offer(from - 1, rays, bounds.upper);
    }

    @Override
    void crossLayer(SweepKernel kernel) {
        // The next layer may need these heights where this one does not.
        wholeLayer.count = 0;
        layer.addAllRuns(wholeLayer);
        layer.keepHeights();
        if (layer.number == patch.from && patch.firstCopied < patch.from) {
            kernel.findHeights(layer, wholeLayer, patch.firstCopied, patch.surface, layer.heightsBefore);
        }
        kernel.findHeights(layer, wholeLayer, layer.number, patch.surface, layer.heights);
        float[] ground = layer.heights;
        if (patch.ground != patch.surface) {
            ground = bounds.groundHeights;
            kernel.findHeights(layer, layer.runs, layer.number, patch.ground, ground);
        }
        bounds.enter(layer, terrain.min());
        kernel.bounds().markWithinBounds(layer, ground, bounds, seen.marks);
        clip(seen.marks);
        clip(bounds.possible);
        kernel.findEdgeSteps(layer, bounds.highHeights, HorizonBounds.MARGIN, bounds.spare);
        kernel.raiseHorizonsWithEdges(
                layer, bounds.highHeights, gridlines ? layer.number - 1 : layer.number, bounds.upper);
        kernel.bounds().raiseLowerBound(layer, bounds);
        bounds.lower.closeLastLine();
    }

    /** Decides the targets that lie between the two bounds. */
    @Override
    void finishBits(int first, int squares) {
        int[] sure = seen.marks;
        int[] possible = bounds.possible;
        int length = VisibilityBits.LAYERS * Octants.COUNT;
        for (int square = 0; square < squares; square++) {
            for (int left = seen.touched[square]; left != 0; left &= left - 1) {
                int octant = Integer.numberOfTrailingZeros(left);
                for (int i = square * length + octant; i < (square + 1) * length; i += Octants.COUNT) {
                    int unsure = possible[i] & ~sure[i];
                    possible[i] = 0;
                    if (unsure != 0) {
                        sure[i] |= visibleAmong(unsure, octant, first, patch.base + i / Octants.COUNT);
                    }
                }
            }
        }
    }

    private int visibleAmong(int bits, int octant, int first, int cell) {
        int visible = 0;
        for (int left = bits; left != 0; left &= left - 1) {
            int number = first + VisibilityBits.place(octant, Integer.numberOfTrailingZeros(left));
            visible |= resolver.sees(octant, number, cell) ? left & -left : 0;
        }
        return visible;
    }
}
