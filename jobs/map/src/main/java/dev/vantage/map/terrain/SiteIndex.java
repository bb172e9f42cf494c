package dev.vantage.map.terrain;

import dev.vantage.crs.Crs;
import dev.vantage.event.SiteEvent;
import dev.vantage.rules.ObserverFactory;
import dev.vantage.siting.Candidate;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The sites of one revision, to be found by id or by place without reading the terrain. Immutable. */
public final class SiteIndex {
    private final List<SiteEvent> events;
    private final List<Placed> sites;
    private final Map<String, Placed> byId = new HashMap<>();
    private final ObserverFactory observers;

    /**
     * A site on the terrain's grid.
     *
     * @param gridObserver the site's observer, with its bearings not yet corrected for the grid's north. It gives
     *     distances and identifies a viewshed, but a viewshed must be computed from {@link #observer}
     * @param range the box around the cells in its range
     */
    public record Placed(SiteEvent event, Observer gridObserver, Box range) {
        public String id() {
            return event.id();
        }

        /** The horizontal metres to a cell. */
        public double distance(int row, int col) {
            return Math.sqrt(gridObserver.squareMetres(row - gridObserver.row(), col - gridObserver.col()));
        }

        public boolean reaches(int row, int col) {
            return gridObserver.reaches(row - gridObserver.row(), col - gridObserver.col());
        }
    }

    SiteIndex(List<SiteEvent> events, Grid grid, double refraction, ObserverFactory observers) {
        Crs crs = Crs.of(grid.crs());
        this.events = events;
        this.observers = observers;
        this.sites = events.stream()
                .map(site -> {
                    int row = grid.row(site.y());
                    int col = grid.col(site.x());
                    Sight sight = new Sight(site.height(), site.targetHeight(), site.radius(), refraction);
                    Observer gridObserver = new Observer(
                            row, col, sight, crs.cellSize(grid, row, col), site.view(), site.transmitter());
                    return new Placed(site, gridObserver, gridObserver.box(grid));
                })
                .toList();
        sites.forEach(site -> byId.put(site.id(), site));
    }

    /** Whether this was made from that very list. */
    @SuppressWarnings("ReferenceEquality")
    boolean isOf(List<SiteEvent> list) {
        return events == list;
    }

    /** In pick order. */
    public List<Placed> all() {
        return sites;
    }

    public Optional<Placed> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** The sites whose ranges may overlap a box, in pick order. */
    public List<Placed> around(Box box) {
        return sites.stream().filter(site -> site.range.overlaps(box)).toList();
    }

    /** All the sites, from the nearest to a cell to the farthest. */
    public Stream<Placed> nearestTo(int row, int col) {
        return sites.stream().sorted(Comparator.comparingDouble(site -> site.distance(row, col)));
    }

    public Observer observer(Placed site) {
        return observers.observer(site.event);
    }

    /** The site as one end of a link. */
    public Candidate mast(Placed site) {
        return new Candidate(site.id(), observer(site), site.event.x(), site.event.y(), "");
    }
}
