package dev.vantage.map.explain;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.map.terrain.TerrainContext;
import dev.vantage.output.ProfileSummary;
import dev.vantage.path.PathAnalysis;
import dev.vantage.radio.DirectRay;
import dev.vantage.radio.PathProfile;
import dev.vantage.radio.Radio;
import dev.vantage.rules.LinkTester;
import dev.vantage.siting.Candidate;
import dev.vantage.viewshed.Observer;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One path, ready to be drawn. The lists hold one value for each point. Lengths are metres.
 *
 * @param link whether the two masts have a link under the plan's rule; null unless the path was tested as one
 * @param reversed whether the path runs from the second end that was asked for, as the test of a link may
 * @param ground its elevation, lifted by the earth's bulge so that the ray is a straight line
 * @param clutter the height of what stands on the ground
 */
public record DrawnProfile(
        ProfileSummary summary,
        @Nullable Boolean link,
        boolean reversed,
        List<Double> distance,
        List<Double> ground,
        List<Double> clutter) {
    /** A longer path is cut into this many stretches, and each gives the point that comes nearest to the ray. */
    private static final int MAX_POINTS = 600;

    /** Follows the path from one mast top to another, by the plan's own model. */
    public static DrawnProfile between(TerrainContext context, Candidate from, Candidate to) {
        Observer end = checked(from, to);
        Observer start = ModelPaths.withHeights(
                from.observer(), from.observer().sight().height(), end.sight().height());
        ModelPaths.Followed followed = new ModelPaths(context).follow(start, end.row(), end.col());
        return of(
                followed.path(), ProfileSummary.of(followed.path(), followed.maxLoss(), followed.level()), null, false);
    }

    /** Follows the path as the plan's test of a link does. */
    public static DrawnProfile ofLink(TerrainContext context, Candidate from, Candidate to) {
        checked(from, to);
        LinkTester tester = SiteLinks.tester(context)
                .orElseThrow(() -> new InputException("The plan has no rule for links. Leave out link."));
        LinkTester.TestedPath tested = tester.follow(from, to);
        if (tested.path().carrier().isPresent()) {
            Radio.check(tested.path().sight());
        }
        return of(
                tested.path(),
                ProfileSummary.of(tested.path(), tested.maxLoss(), null),
                tester.join(from, to),
                tested.reversed());
    }

    private static Observer checked(Candidate from, Candidate to) {
        Observer end = to.observer();
        if (!ModelPaths.canFollow(from.observer(), end.row(), end.col())) {
            throw new InputException(
                    "The two ends are in the same cell of the terrain, or over 100,000 cells apart. Move one of them.");
        }
        return end;
    }

    private static DrawnProfile of(
            PathAnalysis path, ProfileSummary summary, @Nullable Boolean link, boolean reversed) {
        PathProfile profile = path.profile();
        DirectRay ray = path.ray();
        int last = profile.last();
        int stretch = Math.max(1, (last + MAX_POINTS - 1) / MAX_POINTS);
        IntStream inner = IntStream.iterate(1, first -> first < last, first -> first + stretch)
                .map(first -> IntStream.range(first, Math.min(last, first + stretch))
                        .reduce(first, (best, point) -> ray.intrusion(point) > ray.intrusion(best) ? point : best));
        int[] points = IntStream.concat(IntStream.concat(IntStream.of(0), inner), IntStream.of(last))
                .toArray();
        return new DrawnProfile(
                summary,
                link,
                reversed,
                values(points, point -> 1000 * profile.distance()[point]),
                values(points, point -> profile.ground()[point] + ray.bulge(point)),
                values(points, point -> profile.clutter()[point]));
    }

    private static List<Double> values(int[] points, IntToDoubleFunction value) {
        return IntStream.of(points)
                .mapToObj(point -> Numbers.round(value.applyAsDouble(point), 2))
                .toList();
    }
}
