package dev.vantage.viewshed.sweep;

import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.kernel.CodePath;
import dev.vantage.viewshed.panel.PanelCursor;
import java.util.function.LongFunction;

/** The {@code fast} algorithm, which tests each target against the horizon interpolated between the two rays beside it. */
public final class FastSweep extends OutwardSweep {
    /**
     * A target is raised by this share of its height above or below the eye, so that rounding never hides a target
     * whose sight line just grazes the ground.
     */
    static final float GRAZE = 0x1p-21f;

    public FastSweep(Terrain terrain, CodePath path) {
        this(terrain, cells -> SweepTrials.FAST.kernel(path, cells), NEAR);
    }

    FastSweep(Terrain terrain, LongFunction<SweepKernel> kernels, int lastUnculled) {
        super(terrain, kernels, lastUnculled, Horizons::continuous);
    }

    @Override
    int width() {
        return 4096;
    }

    /** A band's panels and the tiles that they are made from, or what a cursor keeps of earlier bands. */
    @Override
    long panelsNeeded(int bands, int strips) {
        return Math.max(2L * strips, Math.min(PanelCursor.PANELS, (long) bands * strips));
    }

    @Override
    boolean needsLayerBefore() {
        return false;
    }

    @Override
    void open(int cells) {
        super.open(cells);
        // A little more, so that a tie at the height of the eye counts as visible.
        CellSize cell = octants.observer().cell();
        culler.lift = (float) (octants.targetHeight + GRAZE * (cell.width() + cell.height()));
    }

    @Override
    void crossLayer(SweepKernel kernel) {
        // What an edge between layers adds to the horizon casts a long shadow only near the eye, where no layer is
        // culled.
        boolean withEdges = layer.number <= NEAR;
        layer.keepHeights();
        kernel.markVisible(layer, culler.horizons, culler.lift, seen.marks);
        clip(seen.marks);
        if (patch.surface != patch.ground) {
            kernel.findHeights(layer, layer.runs, layer.number, patch.surface, layer.heights);
        }
        if (withEdges) {
            kernel.findEdgeSteps(layer, layer.heights, 0, 0);
            kernel.raiseHorizonsWithEdges(layer, layer.heights, layer.number - 1, culler.horizons);
        } else {
            kernel.raiseHorizons(layer, culler.horizons);
        }
    }
}
