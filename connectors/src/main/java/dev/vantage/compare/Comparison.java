package dev.vantage.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.vantage.event.SiteEvent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How plan B differs from plan A. Its JSON is what {@code compare --json} prints. What is null does not apply.
 *
 * @param settings the options that differ, by name
 * @param sites every site of either plan, those of B first and in its order
 * @param demand null if there is none to weigh the ground with
 * @param warnings what limits the comparison
 */
public record Comparison(
        int schema,
        Totals a,
        Totals b,
        Map<String, Difference> settings,
        Map<String, Long> siteCounts,
        Ground ground,
        @Nullable DemandTotals demand,
        List<SiteChange> sites,
        List<String> warnings) {
    static final int SCHEMA = 1;

    /** A plan's own figures, of its own area and demand. The cost is that of its new sites. */
    public record Totals(
            String folder,
            int sites,
            double cost,
            double coverage,
            double coveredKm2,
            @Nullable Double coveredDemand) {}

    /** The two values of an option. Null stands for one that was not set. */
    public record Difference(@Nullable String a, @Nullable String b) {}

    public record Extent(long cells, double km2) {}

    /** The ground that both plans count, and the parts of it that both cover, only B does, and only A does. */
    public record Ground(Extent counted, Extent kept, Extent gained, Extent lost) {}

    /** The demand on the same four parts of the ground. For a list, the heaviest points come with it. */
    public record DemandTotals(
            String file,
            double counted,
            double kept,
            double gained,
            double lost,
            @Nullable Points pointsGained,
            @Nullable Points pointsLost) {}

    public record Points(int count, List<Point> heaviest) {}

    /** A point of demand, whose x and y are the centre of its cell. */
    public record Point(String name, double weight, double x, double y) {}

    /** What became of a site. */
    public enum Fate {
        KEPT,
        /** In the same cell, with another mast, range, view, radio or cost. */
        CHANGED,
        MOVED,
        ADDED,
        REMOVED;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A site as each plan has it. The distance is given for one that moved. */
    public record SiteChange(
            Fate fate,
            @Nullable SiteEvent a,
            @Nullable SiteEvent b,
            @Nullable Double distanceM) {
        /** The site as it is in B, or else as it was in A. */
        public SiteEvent latest() {
            return b != null ? b : requireNonNull(a);
        }
    }
}
