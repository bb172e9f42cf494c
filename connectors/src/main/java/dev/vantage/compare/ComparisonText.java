package dev.vantage.compare;

import dev.vantage.Numbers;
import dev.vantage.compare.Comparison.DemandTotals;
import dev.vantage.compare.Comparison.Fate;
import dev.vantage.compare.Comparison.Points;
import dev.vantage.compare.Comparison.SiteChange;
import dev.vantage.compare.Comparison.Totals;
import dev.vantage.event.SiteEvent;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.sitelist.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts a comparison into words, for the terminal and for the picture. */
public final class ComparisonText {
    private static final int MAX_SITES = 10;
    private static final int MAX_POINTS = 5;
    private static final int MAX_NAME = 40;

    private ComparisonText() {}

    /** Hands over each line of the report, as a label and a text. */
    public static void report(Comparison comparison, BiConsumer<String, String> lines) {
        Totals a = comparison.a();
        Totals b = comparison.b();
        lines.accept("Plans", a.folder() + " to " + b.folder());
        if (!comparison.settings().isEmpty()) {
            lines.accept("Settings", settings(comparison));
        }
        lines.accept("Sites", sites(comparison));
        lines.accept("Cost", amount(a.cost()) + " to " + amount(b.cost()));
        lines.accept("Coverage", share(a) + " to " + share(b));
        lines.accept(
                "Ground",
                ground(comparison) + "; both cover "
                        + amount(comparison.ground().kept().km2()) + " of "
                        + amount(comparison.ground().counted().km2()) + " km2");
        DemandTotals demand = comparison.demand();
        if (demand != null) {
            lines.accept(
                    "Demand",
                    demand(demand) + "; both cover " + amount(demand.kept()) + " of " + amount(demand.counted()));
            points("Gained", demand.pointsGained(), lines);
            points("Lost", demand.pointsLost(), lines);
        }
        for (Fate fate : EnumSet.complementOf(EnumSet.of(Fate.KEPT))) {
            List<SiteChange> sites = comparison.sites().stream()
                    .filter(site -> site.fate() == fate)
                    .toList();
            String label = fate.name().charAt(0) + fate.toString().substring(1);
            sites.stream().limit(MAX_SITES).forEach(site -> lines.accept(label, site(site)));
            if (sites.size() > MAX_SITES) {
                lines.accept(label, "and " + Numbers.count(sites.size() - MAX_SITES) + " more, which --json lists");
            }
        }
    }

    static String settings(Comparison comparison) {
        return comparison.settings().entrySet().stream()
                .map(option -> option.getKey() + " " + difference(option.getKey(), option.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Digests and fingerprints say nothing to a reader, except that they differ. */
    private static String difference(String name, Comparison.Difference values) {
        String before = Objects.requireNonNullElse(values.a(), "unset");
        String after = Objects.requireNonNullElse(values.b(), "unset");
        if (name.equals(ViewshedSettings.TERRAIN) || before.startsWith("of ") || after.startsWith("of ")) {
            return values.a() == null ? "added" : values.b() == null ? "removed" : "differs";
        }
        return before + " to " + after;
    }

    static String sites(Comparison comparison) {
        String fates = comparison.siteCounts().entrySet().stream()
                .filter(count -> count.getValue() > 0)
                .map(count -> Numbers.count(count.getValue()) + " " + count.getKey())
                .collect(Collectors.joining(", "));
        return Numbers.count(comparison.a().sites()) + " to "
                + Numbers.count(comparison.b().sites()) + (fates.isEmpty() ? "" : ": " + fates);
    }

    static String ground(Comparison comparison) {
        return amount(comparison.ground().gained().km2()) + " km2 gained, "
                + amount(comparison.ground().lost().km2()) + " km2 lost";
    }

    static String demand(DemandTotals demand) {
        return amount(demand.gained()) + " gained, " + amount(demand.lost()) + " lost";
    }

    static String name(SiteEvent site) {
        return Names.shortened(Names.of(site.id(), site.properties()), MAX_NAME);
    }

    private static String share(Totals plan) {
        return Numbers.percent(plan.coverage()) + (plan.coveredDemand() == null ? " of the ground" : " of the demand");
    }

    private static void points(String label, @Nullable Points points, BiConsumer<String, String> lines) {
        if (points != null && points.count() > 0) {
            lines.accept(
                    label,
                    points.heaviest().stream()
                                    .limit(MAX_POINTS)
                                    .map(point -> Names.shortened(point.name(), MAX_NAME) + " ("
                                            + amount(point.weight()) + ")")
                                    .collect(Collectors.joining(", "))
                            + (points.count() > MAX_POINTS
                                    ? " and " + Numbers.count(points.count() - MAX_POINTS) + " more"
                                    : ""));
        }
    }

    private static String site(SiteChange change) {
        SiteEvent before = change.a();
        SiteEvent after = change.b();
        if (before == null || after == null) {
            return name(change.latest());
        }
        String mast = before.height() == after.height()
                ? ""
                : ", mast " + amount(before.height()) + " to " + amount(after.height()) + " m";
        return name(before)
                + (name(before).equals(name(after)) ? "" : " to " + name(after))
                + (change.distanceM() == null ? "" : ", by " + amount(change.distanceM()) + " m")
                + mast;
    }

    /** Gives up to two decimals, or two digits of a smaller amount, so that none reads as 0 unless it is. */
    static String amount(double value) {
        return value < 1
                ? Numbers.plain(new BigDecimal(value, new MathContext(2)).doubleValue())
                : String.format(Locale.ROOT, "%,.2f", value).replaceFirst("\\.?0{1,2}$", "");
    }
}
