package dev.vantage.library;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.coverage.Algorithm;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.output.FollowedPath;
import dev.vantage.path.PathAnalyzer;
import dev.vantage.propose.ProposalSettings;
import dev.vantage.propose.Proposer;
import dev.vantage.radio.Carrier;
import dev.vantage.radio.LinkBudget;
import dev.vantage.radio.Radio;
import dev.vantage.raster.ingest.ImportOptions;
import dev.vantage.raster.ingest.TerrainImport;
import dev.vantage.rules.Clutter;
import dev.vantage.rules.ObserverFactory;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.siting.Effort;
import dev.vantage.siting.StopRule;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.ViewshedSource;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An open terrain, on which to compute viewsheds, profiles and plans in this process. Safe for many threads. Bad input throws an
 * {@link InputException} that names the cause and the remedy.
 *
 * <p>{@link #exact}, {@link #radio} and the methods of clutter return another study of the same terrain, and leave this one as
 * it is. Closing any of them closes all.
 */
public final class Study implements Closeable {
    private final StudyContext context;
    private final Terrain terrain;
    private final Locator locator;

    /** Made at the first viewshed, since a terrain that is too large for a plan can still be opened. */
    private @Nullable ViewshedSource viewsheds;

    private Study(StudyContext context) {
        this.context = context;
        this.terrain = context.terrain();
        this.locator = new Locator(terrain);
    }

    /** Opens a store, or a file or folder that is imported once into a cache. Warnings go to the system's logger. */
    public static Study open(Path terrain) throws IOException {
        return open(terrain, warning -> StudyContext.LOG.log(System.Logger.Level.WARNING, warning));
    }

    /** The same, with another place for the warnings of the import, and of all that is done with the study. */
    public static Study open(Path terrain, Consumer<String> warnings) throws IOException {
        Path store = Messages.reworded(
                () -> TerrainImport.resolve(
                        terrain,
                        ImportOptions.NONE,
                        warning -> warnings.accept(Messages.ofImport(warning)),
                        share -> {}),
                Messages::ofImport);
        return new Study(
                new StudyContext(TerrainStore.open(store), terrain, store, warnings, Algorithm.FAST, null, null, null));
    }

    /** The same terrain, with exact viewsheds in place of fast ones. */
    public Study exact() {
        return new Study(context.with(Algorithm.EXACT, context.link()));
    }

    /** The same terrain, with viewsheds, profiles and plans by a radio in place of sight. */
    public Study radio(RadioLink link) {
        return new Study(context.with(context.algorithm(), requireNonNull(link)));
    }

    /**
     * The same terrain, with trees and buildings whose heights above the ground are in a raster, on any grid. They block sight and
     * radio, but lift no mast or target. They replace any that the study had.
     */
    public Study clutter(Path heights) throws IOException {
        return new Study(context.withClutter(Clutter.Kind.HEIGHTS, heights, null));
    }

    /** The same as {@link #clutter}, from a raster of their tops above sea level. */
    public Study surface(Path tops) throws IOException {
        return new Study(context.withClutter(Clutter.Kind.SURFACE, tops, null));
    }

    /** The same as {@link #clutter}, from a raster of ESA WorldCover's classes, each with its usual height. */
    public Study landCover(Path classes) throws IOException {
        return new Study(context.withClutter(Clutter.Kind.LAND_COVER, classes, null));
    }

    /** The same as {@link #clutter}, from a raster of any classes and a CSV file with the columns {@code class} and {@code height}. */
    public Study landCover(Path classes, Path table) throws IOException {
        return new Study(context.withClutter(Clutter.Kind.LAND_COVER, classes, requireNonNull(table)));
    }

    /** What is covered from the cell that holds a position. */
    public Viewshed viewshed(Position position, Sight sight) {
        return viewshed(observer(position, sight));
    }

    /** What a mast covers, with its own view and radio. The sight gives whatever the mast does not state. */
    public Viewshed viewshed(Mast mast, Sight sight) {
        return viewshed(observer(mast, sight));
    }

    private Viewshed viewshed(Observer observer) {
        context.checkCovers();
        ViewshedSettings settings = context.settings(observer.sight());
        return new Viewshed(
                terrain,
                settings,
                locator,
                observer,
                Messages.reworded(() -> viewsheds(settings).of(observer)));
    }

    /** The source does not depend on the settings' sight. */
    private synchronized ViewshedSource viewsheds(ViewshedSettings settings) {
        if (viewsheds == null) {
            viewsheds = context.method().on(settings.obstructed(terrain));
        }
        return viewsheds;
    }

    /** The path loss from an antenna to every cell in its range. The study must have a {@link #radio}, which needs no limit. */
    public LossRaster losses(Position position, Sight sight) {
        var unused = context.linkFor("a loss raster");
        return losses(observer(position, sight));
    }

    /** The same from a mast, with its own power and beam. The sight gives whatever the mast does not state. */
    public LossRaster losses(Mast mast, Sight sight) {
        boolean limited = context.linkFor("a loss raster").hasLimit()
                || mast.event().transmitter().maxLoss() != null;
        // Where there is no limit, a mast's own power has none to move.
        return losses(observer(limited ? mast : mast.withMaxLoss(LinkBudget.MAX_LIMIT), sight));
    }

    private LossRaster losses(Observer observer) {
        return Messages.reworded(() -> new LossRaster(terrain, context.settings(observer.sight()), locator, observer));
    }

    /** The median path loss in dB from an antenna at one position to one at another. The study must have a {@link #radio}. */
    public double pathLoss(Position from, Position to, Sight sight) {
        Carrier carrier = context.linkFor("a path loss").radio.carrier();
        Observer target = observer(to, sight);
        return Messages.reworded(() -> new PathAnalyzer(
                        context.settings(sight).obstructed(terrain),
                        context.method().model())
                .between(observer(from, sight), target.row(), target.col(), carrier)
                .prediction()
                .loss());
    }

    /**
     * Follows the path from a mast of the sight's height to a target of its target height, whatever its radius. The two must be
     * in different cells. With a {@link #radio}, the profile has the loss and the Fresnel zone too.
     */
    public Profile profile(Position from, Position to, Sight sight) {
        RadioLink link = context.link();
        FollowedPath path = Messages.reworded(() -> FollowedPath.between(
                observer(from, sight),
                observer(to, sight),
                terrain,
                context.settings(sight),
                link != null && link.hasLimit()));
        path.warning().ifPresent(context::warn);
        return new Profile(path);
    }

    private Observer observer(Position position, Sight sight) {
        if (context.link() != null) {
            Radio.check(sight);
        }
        return Messages.reworded(() -> locator.observer(position, sight));
    }

    private Observer observer(Mast mast, Sight sight) {
        ObserverFactory factory = new ObserverFactory(terrain, context.settings(sight));
        return Messages.reworded(
                () -> factory.candidate(mast.event()).observer(),
                fault -> "mast " + mast.id() + ": " + Messages.reworded(fault));
    }

    /**
     * Reads a site list in any format that {@code vantage site} reads, so that a program can sift or change its masts. Each row that
     * cannot be read is left out with a warning. Where an id repeats, the last row counts.
     */
    public List<Mast> read(Path list) throws IOException {
        return read(InputFile.of(list));
    }

    /** {@linkplain #read(Path) Reads} a site list that needs a layer, columns or a CRS to be chosen. */
    public List<Mast> read(InputFile list) throws IOException {
        return Messages.reworded(() -> MastReader.read(list, context));
    }

    /** The candidates that {@code vantage propose} gives by default, in longitude and latitude if the terrain has a CRS. */
    public List<Candidate> propose(Sight sight) throws IOException {
        // Proposals are rated by sight, so the radio's limits on a sight do not apply.
        Terrain obstructed =
                context.with(context.algorithm(), null).settings(sight).obstructed(terrain);
        Proposer proposer = dev.vantage.rules.Rules.NONE.proposer(obstructed, sight, ProposalSettings.DEFAULT);
        Grid grid = terrain.grid();
        return IntStream.range(0, proposer.districts())
                .parallel()
                .mapToObj(proposer::district)
                .flatMap(List::stream)
                .map(spot -> {
                    Position centre = Position.xy(grid.x(spot.col()), grid.y(spot.row()));
                    return new Candidate(spot.id(), Objects.requireNonNullElse(locator.lonLat(centre), centre), sight);
                })
                .toList();
    }

    /**
     * Picks sites until they cover a share of the terrain, above 0 and up to 1, or until no candidate adds anything. A candidate that
     * cannot stand on the terrain throws.
     */
    public Plan plan(List<Candidate> candidates, double coverage) throws IOException {
        return plan(candidates, coverage, StopRule.ANY_NUMBER);
    }

    /** The same, but it also stops at a number of sites. */
    public Plan plan(List<Candidate> candidates, double coverage, int maxSites) throws IOException {
        return Messages.reworded(
                () -> PlainPlanning.plan(context, this::observer, candidates, new StopRule(coverage, maxSites, 1)));
    }

    /**
     * Greedy's plan under some rules, as {@code vantage site} makes it. A candidate that cannot stand is left out, with a warning, and is
     * among the plan's {@linkplain Plan#rejections rejections}. If that leaves none, this throws.
     */
    public Plan plan(Candidates candidates, Rules rules) throws IOException {
        return Messages.reworded(() -> Planning.plan(context, candidates, rules, null));
    }

    /** Searches for a better plan than {@linkplain #plan(Candidates, Rules) greedy's}, and proves how far from the best it can be. */
    public Plan refine(Candidates candidates, Rules rules) throws IOException {
        return refine(candidates, rules, 1);
    }

    /**
     * {@linkplain #refine(Candidates, Rules) Refines} with more or less work. The result does not depend on the machine.
     *
     * @param effort multiplies the usual work, from 0.01 to 1000
     */
    public Plan refine(Candidates candidates, Rules rules, double effort) throws IOException {
        return Messages.reworded(
                () -> Planning.plan(context, candidates, rules, new Effort(effort, StudyContext.threads())));
    }

    /** Closes the terrain. Results keep their figures, but can no longer be written. */
    @Override
    public void close() throws IOException {
        terrain.close();
    }
}
