package dev.vantage.coverage;

import dev.vantage.HeapBudget;
import dev.vantage.InputException;
import dev.vantage.cells.CellSet;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.horizon.VisDac;
import dev.vantage.viewshed.horizon.VisIter;
import dev.vantage.viewshed.kernel.CodePath;
import dev.vantage.viewshed.kernel.KernelChoice;
import dev.vantage.viewshed.radial.IoCentrifugal;
import dev.vantage.viewshed.radial.IoRadial2;
import dev.vantage.viewshed.radial.IoRadial3;
import dev.vantage.viewshed.radial.Kreveld;
import dev.vantage.viewshed.rfvs.Emvs;
import dev.vantage.viewshed.rfvs.TiledVs;
import dev.vantage.viewshed.sector.R3;
import dev.vantage.viewshed.sector.ViewshedCalculator;
import dev.vantage.viewshed.sweep.ExactSweep;
import dev.vantage.viewshed.sweep.FastSweep;
import java.util.Locale;
import java.util.Optional;

/** The ways to compute a viewshed. docs/algorithms.md compares them. */
public enum Algorithm {
    /** An outward sweep of interpolated rays: close to the reference, in time proportional to the cells in range. */
    FAST,
    /** The reference's answer, by bounds on the horizon and sight lines for the cells between them. */
    EXACT,
    /** The reference: one sight line for each target. */
    R3,
    /** The reference's answer, by merging horizons layer by layer. */
    VIS_ITER,
    /** The reference's answer, by merging horizons in halves. */
    VIS_DAC,
    /** RFVS over cached tiles. */
    TILEDVS,
    /** RFVS by external sorting. */
    EMVS,
    /** Van Kreveld's sweep, in sectors that sort their events. */
    KREVELD,
    /** Van Kreveld's sweep, over bands on disk. */
    IO_RADIAL2,
    /** Van Kreveld's sweep, over sectors on disk. */
    IO_RADIAL3,
    /** A region that grows outward, with a horizon of slots. */
    IO_CENTRIFUGAL;

    public ViewshedCalculator on(Terrain terrain) {
        return on(terrain, Model.GRIDLINES);
    }

    /**
     * Returns a calculator for one thread.
     */
    public ViewshedCalculator on(Terrain terrain, Model model) {
        check(model);
        return calculator(terrain, model, CodePath.FASTEST);
    }

    ViewshedCalculator calculator(Terrain terrain, Model model, CodePath path) {
        if (terrain.hasSurface()) {
            checkTakesClutter();
        }
        return switch (this) {
            case FAST -> new FastSweep(terrain, path);
            case EXACT -> new ExactSweep(terrain, model, path);
            case R3 -> new R3(terrain, model);
            case VIS_ITER -> new VisIter(terrain, model);
            case VIS_DAC -> new VisDac(terrain, model);
            case TILEDVS -> new TiledVs(terrain);
            case EMVS -> new Emvs(terrain, HeapBudget.WHOLE.threadBuffer());
            case KREVELD -> new Kreveld(terrain);
            case IO_RADIAL2 -> new IoRadial2(terrain);
            case IO_RADIAL3 -> new IoRadial3(terrain, HeapBudget.WHOLE.threadBuffer());
            case IO_CENTRIFUGAL -> new IoCentrifugal(terrain);
        };
    }

    /** Computes one viewshed on several threads. The result does not depend on the number of threads. */
    public CellSet viewshed(Terrain terrain, Observer observer, int threads) {
        return new ViewshedRasterizer(terrain, new ViewshedMethod(this, Model.GRIDLINES, null), threads, done -> {})
                .cells(observer);
    }

    /** Throws {@link InputException} if a model other than the default is asked of an algorithm that has its own. */
    public void check(Model model) {
        if (model != Model.GRIDLINES && (this == FAST || !interpolates())) {
            throw new InputException("--model " + model + " does not apply to " + this
                    + ". Leave it out, or give --algorithm exact, r3, vis-iter or vis-dac.");
        }
    }

    /** Throws {@link InputException} if the algorithm cannot tell the surface that blocks from the ground. */
    public void checkTakesClutter() {
        if (!interpolates()) {
            throw new InputException(
                    "--algorithm " + this
                            + " cannot put targets under trees and buildings. With --clutter, --surface or --land-cover, give fast, exact, r3, vis-iter or vis-dac.");
        }
    }

    /** Whether the algorithm interpolates the ground between cell centres, as the reference does. */
    boolean interpolates() {
        return switch (this) {
            case FAST, EXACT, R3, VIS_ITER, VIS_DAC -> true;
            default -> false;
        };
    }

    /** Says whether {@link #FAST} runs scalar or vector code in this JVM and, if scalar, why. */
    public static String codePath() {
        return CodePath.describeFastest();
    }

    /** Describes the instructions that the viewsheds of a {@link ViewshedMethod} have come to use in this process. */
    public static String codePathSoFar() {
        return KernelChoice.describeSoFar();
    }

    /** A warning if the way that Java was started keeps {@link #FAST} from its vector code. */
    public static Optional<String> mendableSlowness() {
        return CodePath.isRuledOutByFlags()
                ? Optional.of("The code for viewsheds is " + codePath() + ".")
                : Optional.empty();
    }

    /** The same, once this process has done enough work for the vector code to have paid. */
    public static Optional<String> mendableSlownessSoFar() {
        return KernelChoice.isBusy() ? mendableSlowness() : Optional.empty();
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
