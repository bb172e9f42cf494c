package dev.vantage.radio.sweep;

import dev.vantage.radio.AntennaPattern;
import dev.vantage.radio.P1812;
import dev.vantage.radio.Radio;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.kernel.CodePath;
import dev.vantage.viewshed.kernel.KernelChoice;
import dev.vantage.viewshed.sector.Quadrant;
import dev.vantage.viewshed.sector.Sector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Computes radio viewsheds in time that is about proportional to the cells in range. It casts at least one ray to each cell of a
 * quadrant's last layer, and gives every cell the loss of the nearest ray at the cell's layer.
 */
public final class RadioSweep extends RadioCalculator {
    private static final KernelChoice<RadioKernel> KERNELS =
            KernelChoice.between(RadioKernel.class, new ScalarRadioKernel(), "VectorRadioKernel", RadioSweep::tryOut);

    /** A point of a ray takes about so many times as long as a cell of the fast sight sweep. */
    private static final int WORK_PER_POINT = 20;

    private final CodePath path;
    private @Nullable Buffers buffers;
    private @Nullable DiffractionLimits lastLimits;

    /** All the memory for rays of up to some length. */
    private final class Buffers {
        final int maxLayers;
        final RadioKernel kernel;
        final SectorStrip strip;
        final RayProfile ray;
        final RayTracker tracker;
        final LossBatch batch;

        Buffers(int maxLayers, RadioKernel kernel) {
            this.kernel = kernel;
            IndexTables tables = new IndexTables(maxLayers);
            this.maxLayers = maxLayers;
            strip = new SectorStrip(terrain, maxLayers);
            ray = new RayProfile(strip, tables.size);
            tracker = new RayTracker(ray, tables, kernel, radio.carrier().gigahertz());
            batch = new LossBatch(radio.carrier(), kernel, maxLayers);
        }
    }

    public RadioSweep(Terrain terrain, Radio radio, CodePath path, @Nullable LossSink sink) {
        super(terrain, radio, sink);
        this.path = path;
    }

    /** Runs each of a kernel's loops, for the trial of its speed. */
    private static void tryOut(RadioKernel kernel) {
        float[] values = new float[LossBatch.FULL + RadioKernel.PADDING];
        Arrays.fill(values, 1);
        for (int end = 1; end < LossBatch.FULL; end += 8) {
            kernel.exp2(values, end);
            kernel.log2(values, end);
            values[0] = kernel.leastDepth(values, 2, end + 1, values, values, values, 0);
        }
    }

    @Override
    protected int sectorCount(Quadrant quadrant) {
        return Sector.countFor(rays(quadrant), SectorStrip.RAYS);
    }

    /**
     * The rays from a quadrant's axis to each of its diagonals. The higher the frequency, the sharper the edge of a shadow,
     * and so the nearer a ray must pass to a cell's centre.
     */
    private int rays(Quadrant quadrant) {
        double megahertz = radio.carrier().megahertz();
        return (int) Math.ceil(quadrant.layers * (megahertz > 1000 ? 2.5 : megahertz > 500 ? 1.1 : 1));
    }

    @Override
    protected void draw(Sector sector) {
        Quadrant quadrant = sector.quadrant();
        Observer observer = quadrant.observer;
        Buffers work = buffersFor(
                quadrant.layers, KERNELS.kernel(path, (long) WORK_PER_POINT * SectorStrip.RAYS * quadrant.layers));
        DiffractionLimits limits = limitsFor(observer);
        AntennaPattern pattern = pattern(observer);
        float earthRadius = (float) P1812.earthRadius(observer.sight().refraction() * Radio.N_UNITS_PER_REFRACTION);
        int rays = rays(quadrant);
        SectorStrip strip = work.strip;
        strip.load(quadrant, sector.first(rays), sector.last(rays), rays, Double.isFinite(limits.limit));
        for (int ray = sector.first(rays); ray <= sector.last(rays); ray++) {
            double right =
                    (quadrant.col(rays, ray) - observer.col()) * observer.cell().width();
            double up =
                    (observer.row() - quadrant.row(rays, ray)) * observer.cell().height();
            int start = work.batch.count;
            work.ray.start(ray, rays);
            work.tracker.start(observer.sight(), Math.sqrt(right * right + up * up) / rays / 1000);
            work.tracker.walk(strip, (ray - sector.first(rays)) / (float) rays, limits);
            work.tracker.track(limits, work.batch);
            applyPattern(pattern, pattern.toward(right, up), work, start);
            if (work.batch.count >= LossBatch.FULL) {
                work.batch.flush(earthRadius, strip.losses);
            }
        }
        work.batch.flush(earthRadius, strip.losses);
        for (int layer = 1; layer <= strip.layers; layer++) {
            int first = strip.first[layer];
            emit(
                    quadrant,
                    layer,
                    first,
                    strip.losses,
                    strip.axis[layer] + first,
                    Math.max(0, strip.last[layer] - first + 1),
                    limits.limit);
        }
    }

    /** Notes the antenna's loss for the paths of the last ray, which start at an index of the batch. */
    private static void applyPattern(AntennaPattern pattern, double horizontalLoss, Buffers work, int start) {
        if (!pattern.isTilted()) {
            Arrays.fill(work.batch.offBeam, start, work.batch.count, (float) horizontalLoss);
            return;
        }
        for (int path = start; path < work.batch.count; path++) {
            work.batch.offBeam[path] =
                    (float) pattern.atElevation(horizontalLoss, work.tracker.elevation(path - start));
        }
    }

    private Buffers buffersFor(int layers, RadioKernel kernel) {
        if (buffers == null || buffers.maxLayers < layers || buffers.kernel.getClass() != kernel.getClass()) {
            buffers = new Buffers(layers + layers / 4, kernel);
        }
        return buffers;
    }

    private DiffractionLimits limitsFor(Observer observer) {
        double limit = limitOfInterest(observer);
        double radius = observer.sight().radius();
        if (lastLimits == null || lastLimits.limit != limit || lastLimits.radius != radius) {
            lastLimits = new DiffractionLimits(radio.carrier().gigahertz(), limit, radius);
        }
        return lastLimits;
    }
}
