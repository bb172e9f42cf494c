package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;

/** What the algorithms share that keep exact horizons. Above all, the one place where they decide a tie. */
abstract class HorizonViewsheds extends Viewsheds {
    /** Of the greatest height above or below the eye: some ten thousand times what one rounding can move a slope. */
    private static final double DOUBT = 1e-11;

    /** The most cells across that a sector spans, so that its panels and its horizon are few and small. */
    static final int WIDTH = 1024;

    final Profile profile;

    /** Of all layers so far, and of the latest alone. */
    final Horizon horizon = new Horizon();

    final Horizon rim = new Horizon();

    /** Slopes closer than this may be in the wrong order. */
    private double doubt;

    private final SightLines reference;

    HorizonViewsheds(Terrain terrain, Model model, Canvas canvas) {
        super(terrain, canvas);
        profile = new Profile(new Panels(terrain), model);
        reference = new SightLines(terrain, model);
    }

    @Override
    final int sectorCount(Side side) {
        return Sector.countFor(side.layers, WIDTH);
    }

    @Override
    final void draw(Sector sector) {
        Side side = sector.side();
        double relief = Math.max(Math.abs(terrain.max() - side.eye), Math.abs(terrain.min() - side.eye));
        doubt = DOUBT * (relief + side.targetHeight() + side.drop(side.layers, side.layers));
        horizon.clear();
        profile.open(side);
        sweep(sector);
    }

    abstract void sweep(Sector sector);

    /** By how much the slope to the target on a cell that the profile holds exceeds a horizon's. NaN for a void. */
    final double clearance(Side side, int layer, int cell, double horizonSlope) {
        return profile.slope(layer, cell) + side.targetHeight() / layer - horizonSlope;
    }

    /** Whether a target with this clearance is seen. Where rounding could decide that, the reference does. */
    final boolean sees(Side side, int layer, int cell, double clearance) {
        return Math.abs(clearance) < doubt
                ? reference.sees(side.observer, side.row(layer, cell), side.col(layer, cell))
                : clearance >= 0;
    }
}
