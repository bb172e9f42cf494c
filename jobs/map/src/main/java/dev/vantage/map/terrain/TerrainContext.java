package dev.vantage.map.terrain;

import dev.vantage.HeapBudget;
import dev.vantage.InputException;
import dev.vantage.crs.Crs;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.SiteEvent;
import dev.vantage.map.tiles.MapTile;
import dev.vantage.map.tiles.ReliefRenderer;
import dev.vantage.radio.LinkBudget;
import dev.vantage.radio.Radio;
import dev.vantage.rules.ObserverFactory;
import dev.vantage.rules.Rules;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.siting.Candidate;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.TileCache;
import dev.vantage.terrain.store.TerrainStore;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.Transmitter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A plan's terrain, open for drawing and for trying sites. It counts references: whoever opens it or calls {@link #retain}
 * must call {@link #release}, and the last release closes the terrain. Safe for many threads.
 */
public final class TerrainContext {
    /** Drawing reads through the whole terrain, which must not empty the cache of a job in this process. */
    private static final long CACHE_BYTES = HeapBudget.WHOLE.mapTiles();

    private final Source source;
    private final Terrain terrain;
    private final Grid grid;
    private final Crs crs;
    private final Locator locator;
    private final ReliefRenderer relief;
    private final ObserverFactory observers;
    private final PlanRules rules;
    private final ViewshedPreviewer previewer;
    private final AtomicInteger references = new AtomicInteger(1);
    private final Map<Class<?>, Object> attachments = new HashMap<>();
    private @Nullable SiteIndex latestSites;

    /** Everything that a context depends on. A revision with another source needs a new context. */
    public record Source(String store, ViewshedSettings settings, Rules rules) {
        /** The source of a revision, on a copy of its terrain or else on the store that it names. */
        public static Source of(CoverageEvent plan, @Nullable Path copy) {
            return new Source(
                    copy == null ? plan.terrain() : copy.toString(), ViewshedSettings.of(plan), Rules.of(plan));
        }
    }

    /**
     * What the page must know to lay out the terrain.
     *
     * @param cell the one in the middle, in ground metres
     * @param radio null for a plan by line of sight
     */
    public record Outline(
            String fingerprint,
            Grid grid,
            CellSize cell,
            int finestLevel,
            int coarsestLevel,
            Sight sight,
            @Nullable RadioOutline radio) {}

    /**
     * A plan's radio.
     *
     * @param weakest the level in dBm at the edge of coverage
     * @param hasPower false if the plan states no power, so that only differences of levels mean anything
     */
    public record RadioOutline(double megahertz, double weakest, boolean hasPower) {
        static RadioOutline of(Radio radio) {
            LinkBudget budget = radio.budget();
            return new RadioOutline(
                    radio.carrier().megahertz(),
                    budget.level(Transmitter.DEFAULT) - budget.limit(),
                    budget.power() != null);
        }
    }

    /** A cell's centre. The elevation is null on a void. */
    public record Point(
            int row,
            int col,
            double x,
            double y,
            @Nullable Double lon,
            @Nullable Double lat,
            @Nullable Float elevation,
            CellSize cell) {}

    private TerrainContext(Source source, Terrain terrain) {
        this.source = source;
        this.terrain = terrain;
        this.grid = terrain.grid();
        this.crs = Crs.of(grid.crs());
        this.locator = new Locator(terrain);
        this.relief = new ReliefRenderer(terrain, crs.middleCell(grid));
        this.observers = new ObserverFactory(terrain, source.settings);
        this.rules = new PlanRules(terrain, source.rules);
        this.previewer = new ViewshedPreviewer(terrain, source.settings, rules);
    }

    public static TerrainContext open(Source source) throws IOException {
        // Unlike a Path on Windows, a File can be made of /C:/dem.store, and of a URI that is no local file.
        File file = new File(source.store.replaceFirst("^file:", ""));
        if (!file.canRead()) {
            throw new InputException(
                    "The plan's terrain is not at " + source.store + " on this machine. Give --terrain a copy of it.");
        }
        Path store = file.toPath();
        Terrain terrain = TerrainStore.open(store, new TileCache(CACHE_BYTES));
        try {
            if (!terrain.fingerprint().equals(source.settings.fingerprint())) {
                throw new InputException(
                        store + " is not the plan's terrain: its fingerprint is " + terrain.fingerprint() + ", not "
                                + source.settings.fingerprint() + ". Give --terrain a copy of the job's store.");
            }
            return new TerrainContext(source, terrain);
        } catch (RuntimeException e) {
            terrain.close();
            throw e;
        }
    }

    public Source source() {
        return source;
    }

    public PlanRules rules() {
        return rules;
    }

    /** Indexes a revision's sites. The index is kept until another revision's is asked for. */
    public synchronized SiteIndex sites(List<SiteEvent> sites) {
        if (latestSites == null || !latestSites.isOf(sites)) {
            latestSites = new SiteIndex(sites, grid, source.settings.sight().refraction(), observers);
        }
        return latestSites;
    }

    /** Returns this context's one object of a class, such as a layer with its cache, and makes it on first use. */
    public <T> T attached(Class<T> type, Function<TerrainContext, T> make) {
        synchronized (attachments) {
            return type.cast(attachments.computeIfAbsent(type, first -> make.apply(this)));
        }
    }

    public ViewshedPreviewer previewer() {
        return previewer;
    }

    public Terrain terrain() {
        return terrain;
    }

    public Grid grid() {
        return grid;
    }

    public ReliefRenderer relief() {
        return relief;
    }

    public Outline outline() {
        return new Outline(
                terrain.fingerprint(),
                grid,
                crs.middleCell(grid),
                MapTile.FINEST,
                MapTile.coarsest(grid),
                source.settings.sight(),
                source.settings.model().radioIfAny().map(RadioOutline::of).orElse(null));
    }

    public Point point(int row, int col) {
        if (row < 0 || col < 0 || row >= grid.rows() || col >= grid.cols()) {
            throw new InputException("Row " + row + ", column " + col + " is off the terrain. Give less than "
                    + grid.rows() + " and " + grid.cols() + ".");
        }
        Position xy = Position.xy(grid.x(col), grid.y(row));
        Optional<Position> lonLat = Optional.ofNullable(locator.lonLat(xy)).filter(Position::isFinite);
        float elevation = terrain.elevation(row, col);
        return new Point(
                row,
                col,
                xy.x(),
                xy.y(),
                lonLat.map(Position::x).orElse(null),
                lonLat.map(Position::y).orElse(null),
                Float.isNaN(elevation) ? null : elevation,
                crs.cellSize(grid, row, col));
    }

    /** Throws {@link InputException} if the candidate cannot stand on this terrain. */
    public Observer observer(CandidateEvent candidate) {
        return candidate(candidate).observer();
    }

    /** Stands a candidate on the terrain, or throws {@link InputException}. It may still be on ground that the rules bar. */
    public Candidate candidate(CandidateEvent event) {
        return observers.candidate(event);
    }

    public void retain() {
        references.incrementAndGet();
    }

    public void release() {
        if (references.decrementAndGet() == 0) {
            try {
                terrain.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
