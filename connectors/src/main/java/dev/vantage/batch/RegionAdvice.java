package dev.vantage.batch;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.Crs;
import dev.vantage.revision.PlanSettings;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** Tells the user when a plan wants regions, and when they are too small to be meant. */
public final class RegionAdvice {
    /** Regions so many radii wide cost about 1% more sites. */
    private static final int GOOD_RADII = 16;

    /** Below so many, most candidates see into other regions. */
    private static final int FEW_RADII = 4;

    /** From about so many targets on, the viewsheds of the default proposals outgrow the memory of an ordinary machine. */
    private static final long MANY_CELLS = 250_000_000;

    /** Fewer regions would share out too little. */
    private static final int FEW_REGIONS = 4;

    private RegionAdvice() {}

    /** Returns a region size in metres, after refusing or doubting it. */
    public static double checked(double size, Sight sight, Consumer<String> warnings) {
        if (!(size > 0 && Double.isFinite(size))) {
            throw new InputException("--region-size " + Numbers.plain(size) + " is no width. Give one such as "
                    + good(sight) + ", or leave it out for a plan without regions.");
        }
        if (size < FEW_RADII * sight.radius()) {
            warnings.accept("--region-size is " + Numbers.plain(size) + " m, less than " + FEW_RADII
                    + " radii, so the regions will drop few candidates and may cost sites. " + good(sight)
                    + " would be " + GOOD_RADII + " radii.");
        }
        return size;
    }

    public static Optional<String> suggestion(Terrain terrain, PlanSettings settings) throws IOException {
        if (settings.hasRegions() || settings.rules().link() != null || terrain.targetCells() < MANY_CELLS) {
            return Optional.empty();
        }
        Sight sight = settings.viewshed().sight();
        CellSize cell = Crs.of(terrain.grid().crs()).middleCell(terrain.grid());
        long cells = settings.rules().targets(terrain).count();
        double regions = cells * cell.width() * cell.height() / Math.pow(GOOD_RADII * sight.radius(), 2);
        return cells < MANY_CELLS || regions < FEW_REGIONS
                ? Optional.empty()
                : Optional.of(
                        "With many candidates, a plan this large needs less memory and disk, and gains from more workers, if it is given --region-size "
                                + good(sight) + ". That costs about 1% more sites.");
    }

    private static String good(Sight sight) {
        return Numbers.plain(Numbers.round(GOOD_RADII * sight.radius() / 1000, 3)) + "km";
    }
}
