package dev.vantage.batch;

import dev.vantage.HeapBudget;
import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.cells.PackedCells;
import dev.vantage.coverage.Algorithm;
import dev.vantage.crs.Crs;
import dev.vantage.propose.ProposalSettings;
import dev.vantage.propose.ProposedCell;
import dev.vantage.propose.Proposer;
import dev.vantage.radio.Radio;
import dev.vantage.revision.PlanSettings;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.siting.Candidate;
import dev.vantage.siting.ViewshedStore;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.sector.ViewshedCalculator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Checks memory and disk before a long run, and says what it needs. */
public final class Preflight {
    private static final int SAMPLES = 16;

    private Preflight() {}

    /** Returns the proposer of a plan in this process, after checking that there is room for its candidates. */
    public static Proposer proposer(
            ProposalSettings search,
            Terrain terrain,
            PlanSettings settings,
            Consumer<String> notes,
            Consumer<String> warnings)
            throws IOException {
        Proposer proposer = checkedProposer(search, terrain, settings, warnings);
        checkMemory(terrain, settings, proposer.expected());
        checkDisk(terrain, settings, proposer, notes, warnings);
        return proposer;
    }

    /** Returns the proposer of a plan, after checking that the plan's limit allows its candidates. */
    public static Proposer checkedProposer(
            ProposalSettings search, Terrain terrain, PlanSettings settings, Consumer<String> warnings)
            throws IOException {
        Proposer proposer = settings.withProposals(search).proposer(terrain).orElseThrow();
        if (proposer.expected() > settings.resources().maxCandidates()) {
            throw new InputException("That would propose " + Numbers.count(proposer.expected())
                    + " candidates. Raise --block or --max-candidates, or lower --per-block.");
        }
        if (settings.listPurpose().budget() && !proposer.hasMasts()) {
            warnings.accept(
                    "--budget finds no cost, so each proposed site costs 1. Give --masts with costs, such as 30m=9000, or use --max-sites.");
        }
        return proposer;
    }

    /** Returns a mast to propose, after checking that a plan with these settings can have it. */
    public static ProposalSettings.Mast checkedMast(double height, double cost, ViewshedSettings viewshed) {
        Sight usual = viewshed.sight();
        Sight sight = new Sight(height, usual.targetHeight(), usual.radius(), usual.refraction());
        viewshed.model().radioIfAny().ifPresent(radio -> Radio.check(sight));
        Candidate.checkCost(cost, false);
        return new ProposalSettings.Mast(height, cost);
    }

    public static void checkMemory(Terrain terrain, PlanSettings settings, long candidates) throws IOException {
        checkHeap(HeapBudget.neededFor(cellsInUse(terrain, settings, candidates), candidates), candidates);
    }

    public static void checkMemoryToRefine(Terrain terrain, PlanSettings settings, long candidates) throws IOException {
        checkHeap(HeapBudget.neededToRefine(cellsInUse(terrain, settings, candidates), candidates), candidates);
    }

    /** A live plan does not know its candidates, and may use only a corner of its ground, so it is warned and not refused. */
    public static void warnOfMemory(Terrain terrain, PlanSettings settings, Consumer<String> warnings)
            throws IOException {
        long needed = HeapBudget.neededFor(cellsInUse(terrain, settings, Long.MAX_VALUE), 0);
        if (needed > HeapBudget.WHOLE.total()) {
            warnings.accept("A plan that covers all of this ground" + shortfall(needed) + " if yours will.");
        }
    }

    /** The most targets that so many candidates can see. The area is laid on the terrain only if it could matter. */
    private static long cellsInUse(Terrain terrain, PlanSettings settings, long candidates) throws IOException {
        CellSize cell = Crs.of(terrain.grid().crs()).middleCell(terrain.grid());
        double inRange = Math.PI * Math.pow(settings.viewshed().sight().radius(), 2) / cell.width() / cell.height();
        long cells = (long) Math.min((double) terrain.targetCells(), candidates * inRange);
        return HeapBudget.neededFor(cells, 0) <= HeapBudget.WHOLE.total()
                ? cells
                : Math.min(cells, settings.rules().targets(terrain).count());
    }

    /** Returns the folder for viewsheds that outgrow memory, after checking that it can be written. */
    static Path checkedSpillFolder(PlanSettings settings) {
        Path folder = settings.resources().spillFolderOr(Path.of(System.getProperty("java.io.tmpdir")));
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new InputException(folder + " is no folder that can be written. Give another --spill-dir.");
        }
        return folder;
    }

    private static void checkHeap(long needed, long candidates) {
        if (needed > HeapBudget.WHOLE.total()) {
            throw new InputException(Numbers.count(candidates) + " candidates on this terrain" + shortfall(needed)
                    + ", or use fewer with a lower --per-block or an --area.");
        }
    }

    private static String shortfall(long needed) {
        return " would need a heap of " + Numbers.bytes(needed) + ", but there is "
                + Numbers.bytes(HeapBudget.WHOLE.total()) + ". Give --memory " + (((needed * 5 / 4) >> 20) + 512) + "m";
    }

    /**
     * Tells the user if the viewsheds will spill to disk, or not fit there. Their size is estimated from a sample,
     * unless even plain bitmaps of them would fit in memory.
     */
    private static void checkDisk(
            Terrain terrain,
            PlanSettings settings,
            Proposer proposer,
            Consumer<String> notes,
            Consumer<String> warnings)
            throws IOException {
        Path folder = checkedSpillFolder(settings);
        Box range = proposer.candidates(new ProposedCell(
                        terrain.grid().rows() / 2, terrain.grid().cols() / 2, 0))
                .get(0)
                .observer()
                .box(terrain.grid());
        // With regions, one region's viewsheds are held at a time.
        double held = proposer.expected()
                * (settings.hasRegions()
                        ? settings.regions(terrain.grid())
                                .shareOf(settings.rules().targets(terrain).box())
                        : 1);
        if (held * (range.rows() * (double) range.cols() / Byte.SIZE)
                <= ViewshedStore.packedCapacity(
                        HeapBudget.WHOLE.viewsheds(settings.rules().demand() != null))) {
            return;
        }
        ViewshedCalculator viewsheds = Algorithm.FAST.on(terrain);
        double mean = new SplittableRandom(0)
                .ints(SAMPLES, 0, proposer.districts())
                .boxed()
                .flatMap(district -> proposer.district(district).stream().limit(2))
                .mapToInt(spot -> PackedCells.of(
                                viewsheds.of(proposer.candidates(spot).get(0).observer()))
                        .bytes()
                        .length)
                .average()
                .orElse(0);
        long spill = (long) (mean * held)
                - ViewshedStore.packedCapacity(
                        HeapBudget.WHOLE.viewsheds(settings.rules().demand() != null));
        if (spill > ViewshedStore.diskBudget(folder)) {
            warnings.accept(
                    "Viewsheds need about " + Numbers.bytes(spill) + " in " + folder + ", which can spare "
                            + Numbers.bytes(ViewshedStore.diskBudget(folder))
                            + ". The rest are computed again, which is slower. Give a larger --spill-dir, or lower --per-block.");
        } else if (spill > 0) {
            notes.accept(
                    "Viewsheds that outgrow memory will take about " + Numbers.bytes(spill) + " in " + folder + ".");
        }
    }
}
