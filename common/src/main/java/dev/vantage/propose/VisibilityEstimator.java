package dev.vantage.propose;

import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.TileCursor;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import java.util.ArrayList;
import java.util.List;

/**
 * Estimates a cell's visibility index from a few evenly spaced rays. The steps along a ray lengthen with distance. Each
 * step is both an obstacle and a target that stands for the ground around it, so one ray tells as much as many sight
 * lines. Cells that are compared use the same rays, so that the luck of the bearings cancels.
 */
final class VisibilityEstimator {
    private static final double GROWTH = 1.2;

    private final Grid grid;
    private final Sight sight;
    private final Step[][] rays;
    private final double totalWeight;

    /** The most rows or columns by which any sample lies from the observer. */
    private final int reach;

    /**
     * One sample along a ray, in rows and columns from the observer. {@code drop} is the curvature drop in metres, and
     * {@code weight} is proportional to the area that the sample stands for.
     */
    private record Step(int rows, int cols, float perMetre, float drop, float weight) {}

    /** Lays out {@code count} evenly spaced rays, rotated by the share {@code turn} of the angle between two rays. */
    VisibilityEstimator(Grid grid, Observer template, int count, double turn) {
        this.grid = grid;
        this.sight = template.sight();
        this.rays = new Step[count][];
        double total = 0;
        int farthest = 0;
        for (int ray = 0; ray < count; ray++) {
            rays[ray] = ray(template.cell(), 2 * Math.PI * (ray + turn) / count);
            for (Step step : rays[ray]) {
                total += step.weight;
                farthest = Math.max(farthest, Math.max(Math.abs(step.rows), Math.abs(step.cols)));
            }
        }
        this.totalWeight = total;
        this.reach = farthest;
    }

    private Step[] ray(CellSize cell, double bearing) {
        double down = StrictMath.cos(bearing) / cell.height();
        double across = StrictMath.sin(bearing) / cell.width();
        double metresPerLayer = 1 / Math.max(Math.abs(down), Math.abs(across));
        int layers = (int) Math.min(sight.radius() / metresPerLayer, Math.max(grid.rows(), grid.cols()));
        List<Step> steps = new ArrayList<>();
        for (int layer = 1, next; layer <= layers; layer = next) {
            next = Math.min(layers + 1, Math.max(layer + 1, (int) (layer * GROWTH)));
            int rows = (int) Math.rint(layer * metresPerLayer * down);
            int cols = (int) Math.rint(layer * metresPerLayer * across);
            double squareMetres =
                    rows * cell.height() * rows * cell.height() + cols * cell.width() * cols * cell.width();
            double area = (next - layer) * (next + layer - 1.0) * metresPerLayer * metresPerLayer;
            steps.add(new Step(
                    rows,
                    cols,
                    (float) (1 / Math.sqrt(squareMetres)),
                    (float) (sight.dropPerSquareMetre() * squareMetres),
                    (float) area));
        }
        return steps.toArray(Step[]::new);
    }

    /**
     * Returns the visibility index, from 0 to 1. Voids and ground off the terrain count as unseen. The surface blocks,
     * and is the same cursor as the ground if the terrain is bare.
     */
    double visibility(TileCursor ground, TileCursor surface, int row, int col) {
        float eye = (float) (ground.elevation(row, col) + sight.height());
        boolean inOneTile = staysInTile(row) && staysInTile(col);
        float seen = inOneTile && surface == ground
                ? weightSeenInTile(ground.tileAt(row, col), Tiles.place(row, col), eye)
                : weightSeen(ground, surface, row, col, eye);
        return totalWeight == 0 ? 1 : Math.min(1, seen / totalWeight);
    }

    private boolean staysInTile(int line) {
        int within = line & (Tiles.SIZE - 1);
        return within >= reach && within + reach < Tiles.SIZE;
    }

    /** The same as {@link #weightSeen} for bare ground, but quicker. A tile holds NaN beyond the terrain's edge. */
    private float weightSeenInTile(float[] tile, int place, float eye) {
        float targetHeight = (float) sight.targetHeight();
        float seen = 0;
        for (Step[] ray : rays) {
            float horizon = Float.NEGATIVE_INFINITY;
            for (Step step : ray) {
                float rise = tile[place + step.rows * Tiles.SIZE + step.cols] - eye - step.drop;
                if (!Float.isNaN(rise)) {
                    // The sign bit stands in for a branch, which rough ground would keep mispredicting.
                    int hidden = Float.floatToRawIntBits((rise + targetHeight) * step.perMetre - horizon) >> 31;
                    seen += Float.intBitsToFloat(Float.floatToRawIntBits(step.weight) & ~hidden);
                    horizon = Math.max(horizon, rise * step.perMetre);
                }
            }
        }
        return seen;
    }

    private float weightSeen(TileCursor ground, TileCursor surface, int row, int col, float eye) {
        float targetHeight = (float) sight.targetHeight();
        float seen = 0;
        for (Step[] ray : rays) {
            float horizon = Float.NEGATIVE_INFINITY;
            for (Step step : ray) {
                int r = row + step.rows;
                int c = col + step.cols;
                if ((r | c) < 0 || r >= grid.rows() || c >= grid.cols()) {
                    break;
                }
                float rise = ground.elevation(r, c) - eye - step.drop;
                if ((rise + targetHeight) * step.perMetre >= horizon) {
                    seen += step.weight;
                    horizon = Math.max(horizon, rise * step.perMetre);
                }
                if (surface != ground && !Float.isNaN(rise)) {
                    horizon = Math.max(horizon, (surface.elevation(r, c) - eye - step.drop) * step.perMetre);
                }
            }
        }
        return seen;
    }
}
