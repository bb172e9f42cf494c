package dev.vantage.map.explain;

import static java.util.Objects.requireNonNull;

import dev.vantage.map.feed.Snapshot;
import dev.vantage.map.terrain.SiteIndex;
import dev.vantage.map.terrain.TerrainContext;
import dev.vantage.output.ProfileSummary;
import dev.vantage.path.Obstacle;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says which sites serve a cell and how well, or else which come nearest and what stops them. Whether a site serves it is
 * taken from the site's viewshed, so that the answer agrees with the plan. The figures come from the single path. For one thread.
 */
public final class PlaceExplainer {
    /** The most sites in range whose paths are followed, nearest first. */
    private static final int MAX_PATHS = 64;

    /** The most of those whose viewsheds are consulted, best first. */
    private static final int MAX_VIEWSHEDS = 12;

    private static final int MISSES = 3;
    private static final int POINTS = 5;

    /** The tallest mast that is worked out, in metres. The radio model covers none taller. */
    private static final int MAX_MAST = 3000;

    /** In ranking misses, each metre of further mast is as bad as so many metres of further range. */
    private static final double RANGE_PER_MAST = 20;

    private final Snapshot snapshot;
    private final TerrainContext context;
    private final SiteIndex sites;
    private final ModelPaths paths;
    private final TerrainContext.Point place;
    private final int row;
    private final int col;

    /**
     * All that is said of a cell.
     *
     * @param status {@code covered}, {@code uncovered}, {@code outside} the area, or {@code void}
     * @param needed how many sites must serve a cell
     * @param points the demand on the cell
     * @param servers the best first
     * @param more whether sites that were not looked at may serve the cell too
     * @param misses the nearest first; none if enough sites serve the cell
     */
    public record Explanation(
            TerrainContext.Point cell,
            String status,
            int needed,
            List<Named> points,
            List<Server> servers,
            boolean more,
            List<Miss> misses) {}

    /** A point of the demand. */
    public record Named(String name, double weight) {}

    /**
     * A site that serves the cell. What is null does not apply.
     *
     * @param clearance of the sight line above its worst obstacle, in metres like the distance
     * @param margin in dB
     * @param signal in dBm
     */
    public record Server(
            String id,
            double distance,
            @Nullable Double clearance,
            @Nullable Double margin,
            @Nullable Double signal) {
        double merit() {
            return margin != null ? margin : clearance != null ? clearance : Double.POSITIVE_INFINITY;
        }
    }

    /**
     * A site that does not serve the cell.
     *
     * @param cause {@code terrain} or {@code clutter} in the way, too much {@code loss} on a clear path, the site's field
     *     of {@code view}, only its {@code range}, or a path so {@code marginal} that the viewshed leaves the cell out
     * @param beyond the metres by which the cell is out of range, or 0
     * @param neededHeight the least mast that would reach the cell, in whole metres; null if none would, or none is lacking
     * @param neededTargetHeight likewise for the target, with the mast as it is
     */
    public record Miss(
            String id,
            String cause,
            double beyond,
            ProfileSummary path,
            @Nullable Integer neededHeight,
            @Nullable Integer neededTargetHeight) {}

    /** A site that misses, before it is described in full. */
    private record NearMiss(
            SiteIndex.Placed site,
            Observer observer,
            boolean inView,
            @Nullable Integer mast,
            double beyond) {
        double badness() {
            double taller = mast == null
                    ? MAX_MAST
                    : Math.max(0, mast - observer.sight().height());
            return (inView ? taller : 2 * MAX_MAST) + beyond / RANGE_PER_MAST;
        }
    }

    /** Throws {@link InputException} if the cell is off the terrain. */
    public PlaceExplainer(Snapshot snapshot, int row, int col) {
        this.snapshot = snapshot;
        this.context = snapshot.requireTerrainContext();
        this.place = context.point(row, col);
        this.sites = snapshot.siteIndex();
        this.paths = new ModelPaths(context);
        this.row = row;
        this.col = col;
    }

    public Explanation explain() {
        int needed = context.rules().stated().redundancy();
        if (place.elevation() == null) {
            return new Explanation(place, "void", needed, List.of(), List.of(), false, List.of());
        }
        boolean covered = snapshot.coverage().test().contains(row, col);
        String status = covered ? "covered" : context.rules().counts(row, col) ? "uncovered" : "outside";
        List<SiteIndex.Placed> inRange =
                sites.nearestTo(row, col).filter(site -> site.reaches(row, col)).toList();
        // Without redundancy, the coverage itself shows that no site serves an uncovered target.
        boolean unserved = needed == 1
                && status.equals("uncovered")
                && context.rules().counting().caveat() == null;
        List<Server> servers = unserved ? List.of() : servers(inRange);
        boolean more = !unserved && inRange.size() > MAX_VIEWSHEDS;
        List<Named> points = context.rules().knownPoints().stream()
                .filter(point -> point.row() == row && point.col() == col)
                .limit(POINTS)
                .map(point -> new Named(point.name(), point.weight()))
                .toList();
        return new Explanation(
                place,
                status,
                needed,
                points,
                servers,
                more,
                covered || servers.size() >= needed ? List.of() : misses(inRange, servers));
    }

    private List<Server> servers(List<SiteIndex.Placed> inRange) {
        return inRange.stream()
                .limit(MAX_PATHS)
                .map(this::measured)
                .sorted(Comparator.comparingDouble(Server::merit).reversed())
                .limit(MAX_VIEWSHEDS)
                .filter(server -> covers(sites.observer(sites.find(server.id()).orElseThrow())))
                .toList();
    }

    private Server measured(SiteIndex.Placed site) {
        if (!ModelPaths.canFollow(site.gridObserver(), row, col)) {
            return new Server(site.id(), site.distance(row, col), null, null, null);
        }
        ModelPaths.Followed followed = paths.follow(sites.observer(site), row, col);
        return new Server(
                site.id(),
                site.distance(row, col),
                followed.path().worstObstacle().map(Obstacle::clearance).orElse(null),
                followed.margin(),
                followed.signal());
    }

    private boolean covers(Observer observer) {
        return context.previewer().everythingSeen(observer).contains(context.grid(), row, col);
    }

    private List<Miss> misses(List<SiteIndex.Placed> inRange, List<Server> servers) {
        Set<String> serving = servers.stream().map(Server::id).collect(Collectors.toSet());
        Stream<SiteIndex.Placed> beyond = sites.nearestTo(row, col)
                .filter(site -> !site.reaches(row, col))
                .limit(MISSES);
        List<NearMiss> nearest = Stream.concat(inRange.stream().limit(MAX_PATHS), beyond)
                .filter(site -> !serving.contains(site.id()) && ModelPaths.canFollow(site.gridObserver(), row, col))
                .map(this::weighed)
                .sorted(Comparator.comparingDouble(NearMiss::badness))
                .limit(MISSES)
                .toList();
        return IntStream.range(0, nearest.size())
                .mapToObj(rank -> described(nearest.get(rank), rank == 0))
                .toList();
    }

    private NearMiss weighed(SiteIndex.Placed site) {
        Observer observer = sites.observer(site);
        Sight sight = observer.sight();
        return new NearMiss(
                site,
                observer,
                observer.view().isAll()
                        || observer.view().on(context.terrain(), observer).includes(row, col),
                leastHeight(sight.height(), height -> works(observer, height, sight.targetHeight())),
                site.reaches(row, col) ? 0 : site.distance(row, col) - sight.radius());
    }

    private boolean works(Observer observer, double height, double targetHeight) {
        return paths.follow(ModelPaths.withHeights(observer, height, targetHeight), row, col)
                .works();
    }

    /** Bisects over whole metres from a present height up. Returns null if not even the tallest mast works. */
    private static @Nullable Integer leastHeight(double present, IntPredicate works) {
        int tooLow = (int) Math.ceil(present) - 1;
        int enough = MAX_MAST;
        if (tooLow >= enough || !works.test(enough)) {
            return null;
        }
        while (enough - tooLow > 1) {
            int middle = (tooLow + enough) / 2;
            if (works.test(middle)) {
                enough = middle;
            } else {
                tooLow = middle;
            }
        }
        return enough;
    }

    /** If the mast is to be confirmed, it is tried against the plan's own kind of viewshed, which costs a few of those. */
    private Miss described(NearMiss miss, boolean confirm) {
        Observer observer = miss.observer;
        ModelPaths.Followed followed = paths.follow(observer, row, col);
        ProfileSummary path = ProfileSummary.of(followed.path(), followed.maxLoss(), followed.level());
        String id = miss.site.id();
        if (!miss.inView || (followed.works() && miss.beyond > 0)) {
            return new Miss(id, miss.inView ? "range" : "view", miss.beyond, path, null, null);
        }
        Integer mast = miss.mast != null && confirm && miss.beyond == 0 ? confirmed(observer, miss.mast) : miss.mast;
        if (followed.works()) {
            return new Miss(id, "marginal", 0, path, confirm ? mast : null, null);
        }
        ProfileSummary.Point obstacle = path.obstacle();
        String cause = path.visible() || obstacle == null
                ? "loss"
                : obstacle.clutter() > 0 && obstacle.clutter() >= -requireNonNull(path.clearanceM())
                        ? "clutter"
                        : "terrain";
        Sight sight = observer.sight();
        return new Miss(
                id,
                cause,
                miss.beyond,
                path,
                mast,
                leastHeight(sight.targetHeight(), height -> works(observer, sight.height(), height)));
    }

    /** A fast viewshed may need a little more than the single path does, so the mast is raised until that covers the cell too. */
    private @Nullable Integer confirmed(Observer observer, int mast) {
        return IntStream.of(0, 1, 3, 10, 30)
                .map(extra -> mast + extra * Math.max(1, mast / 50))
                .filter(height -> height > observer.sight().height() && height <= MAX_MAST)
                .filter(height -> covers(ModelPaths.withHeights(
                        observer, height, observer.sight().targetHeight())))
                .boxed()
                .findFirst()
                .orElse(null);
    }
}
