package dev.vantage.viewshed.sweep;

import dev.vantage.HeapBudget;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.panel.Panel;
import dev.vantage.viewshed.sector.Quadrant;
import dev.vantage.viewshed.sector.Sector;
import dev.vantage.viewshed.sector.ViewshedCalculator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * The base of {@code fast} and {@code exact}. All eight {@link Octants} are swept outward together, one {@link Patch} of layers at a
 * time, while {@link Horizons} track the horizon and an {@link OcclusionCuller} skips the ground under it. See "The
 * sweep" in docs/algorithms.md.
 */
abstract class OutwardSweep extends ViewshedCalculator {
    /** A layer up to which no ground is culled, because sweeping all of it is quicker. */
    static final int NEAR = 32;

    private static final int THREADS =
            HeapBudget.WHOLE.threads(Runtime.getRuntime().availableProcessors());

    final Octants octants;
    final Rays rays = new Rays();
    final Patch patch;
    final SweptLayer layer;
    final OcclusionCuller culler;
    final VisibilityBits seen = new VisibilityBits();

    /** Gives the kernel for a patch of so many cells. */
    private final LongFunction<SweepKernel> kernels;

    private final int lastUnculled;

    /** Whether a sweep has begun and not ended, as is so after one that threw. The buffers then hold what it left. */
    private boolean unfinished;

    /** The culler goes by the horizons that {@code lowest} makes. It leaves the layers up to {@code lastUnculled} alone. */
    OutwardSweep(
            Terrain terrain, LongFunction<SweepKernel> kernels, int lastUnculled, Function<Rays, Horizons> lowest) {
        super(terrain);
        this.kernels = kernels;
        this.lastUnculled = lastUnculled;
        octants = new Octants(terrain);
        patch = new Patch(octants, rays);
        layer = new SweptLayer(octants, rays, patch);
        culler = new OcclusionCuller(octants, rays, patch, lowest.apply(rays));
    }

    /** The greatest width of a sector in cells. */
    abstract int width();

    /** Returns the panels that must stay in memory while one octant of a sector is swept, which is so many tiles long and wide. */
    abstract long panelsNeeded(int bands, int strips);

    /** Whether a patch needs the ground of the layer before it, for the grid edges between the two. */
    abstract boolean needsLayerBefore();

    /** Marks the visible targets in the current layer, then raises the horizons to its ground. */
    abstract void crossLayer(SweepKernel kernel);

    /** Starts a sector, which needs room for so many cells from {@link Patch#base} on. */
    void open(int cells) {
        patch.reserve(cells);
        layer.reserve(cells);
        seen.reserve(cells);
        culler.horizons.open(octants.layers);
    }

    /** Clears what a sweep that threw has left in the buffers. */
    void clear() {
        seen.clear();
        patch.clear();
    }

    /** Comes before each patch, with whether the rays have just doubled. */
    void startPatch(int from, boolean doubled) {
        if (doubled) {
            culler.horizons.split();
        }
    }

    /** Comes before the visibility bits are drawn, with their first layer and their number of squares. */
    void finishBits(int first, int squares) {}

    /** Returns sectors of the first quadrant's first octant. Each stands for its mirror images in all eight. */
    @Override
    public List<Sector> sectors(Observer observer, int threads) {
        octants.open(quadrants(observer));
        int count = 1;
        while (octants.layers > count * width() || (count < threads && octants.layers > count * Tiles.SIZE * 2)) {
            count *= 2;
        }
        List<Sector> sectors = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            sectors.add(new Sector(octants.quadrant(0), count + index, 2 * count));
        }
        return sectors;
    }

    /** Sweeps as many octants at once as a thread's share of the tile cache has room for. */
    @Override
    protected final void draw(Sector sector) {
        if (!octants.isOpenFor(sector.quadrant().observer)) {
            octants.open(quadrants(sector.quadrant().observer));
        }
        int sectors = sector.count() / 2;
        long panels = panelsNeeded(Tiles.count(octants.layers) + 1, Tiles.count(octants.layers / sectors) + 1);
        long room = terrain.cacheBytes() / Panel.BYTES / (terrain.hasSurface() ? 2 : 1);
        if (panels > room / Math.min(THREADS, sectors)) {
            drawInLittleMemory(sector);
        } else {
            sweep(sector, Integer.highestOneBit((int) Math.max(1, Math.min(Octants.COUNT, room / THREADS / panels))));
        }
    }

    /** Draws a sector when the cache has no room even for one octant of it. */
    void drawInLittleMemory(Sector sector) {
        sweep(sector, 1);
    }

    private void sweep(Sector sector, int together) {
        for (int octant = 0; octant < Octants.COUNT; octant += together) {
            sweepOctants(sector, ((1 << together) - 1) << octant);
            if (together < Octants.COUNT) {
                octants.releasePanels();
            }
        }
    }

    private void sweepOctants(Sector sector, int mask) {
        if (unfinished) {
            clear();
        }
        unfinished = true;
        rays.open(sector);
        // The cells start up to 31 before the sector, which then moves sideways by up to 31 before they start anew. The
        // rest is for rounding.
        int widest = Math.min(octants.layers, 2 * octants.layers / sector.count() + 3 * VisibilityBits.LAYERS);
        open((widest | (VisibilityBits.LAYERS - 1)) + 1);
        for (int first = 1; first <= octants.layers; first += VisibilityBits.LAYERS) {
            patch.moveBase(rays.firstCell(first) & -VisibilityBits.LAYERS);
            int end = Math.min(octants.layers + 1, first + VisibilityBits.LAYERS);
            int blocks = 0;
            for (int from = first; from < end; from += Patch.LAYERS) {
                sweepPatch(from, mask);
                blocks = Math.max(blocks, patch.endBlock);
            }
            int squares = (blocks * Patch.BLOCK + VisibilityBits.LAYERS - 1) / VisibilityBits.LAYERS;
            finishBits(first, squares);
            seen.drawOn(canvas, octants, first, patch.base, squares);
        }
        unfinished = false;
    }

    /** Clears the current layer's bits beyond the range, since the kernels sweep a fringe, and sweep every octant as far as the widest. */
    final void clip(int[] marks) {
        for (int octant = 0; octant < Octants.COUNT && layer.runs.count > 0; octant += 2) {
            Quadrant quadrant = octants.quadrant(octant);
            if (layer.number <= quadrant.layers) {
                int first = Math.max(patch.base, quadrant.reach(layer.number) + 1);
                int swept = Math.max(patch.octantEnds[octant], patch.octantEnds[octant + 1]) + Patch.BLOCK;
                int end = layer.index(Math.min(patch.ends[layer.number - patch.from], swept));
                int others = ~VisibilityBits.BITS[VisibilityBits.bits(layer.number) + octant];
                for (int at = layer.index(first) + octant; at < end; at += Octants.COUNT) {
                    marks[at] &= others;
                    marks[at + 1] &= others;
                }
            }
        }
    }

    private void sweepPatch(int from, int mask) {
        SweepKernel kernel = kernels.apply(
                (long) Integer.bitCount(mask) * Patch.LAYERS * (rays.lastCell(from) - rays.firstCell(from)));
        boolean doubled = rays.advanceTo(from);
        startPatch(from, doubled);
        patch.open(from, needsLayerBefore());
        boolean culls = from > lastUnculled;
        if (culls) {
            if (doubled || from - Patch.LAYERS <= lastUnculled) {
                culler.findFloors(kernel);
            }
            culler.cull(mask, kernel);
        } else {
            culler.chooseAll(mask);
        }
        patch.load(kernel.lanes());
        if (patch.runs.count > 0) {
            seen.touch(patch);
            for (int number = from; number <= patch.to; number++) {
                layer.enter(number);
                if (culls) {
                    culler.listRuns(layer, kernel);
                } else {
                    layer.addAllRuns(layer.runs);
                }
                crossLayer(kernel);
            }
            if (culls && patch.to < octants.layers) {
                culler.updateFloors(kernel);
            }
        }
    }
}
