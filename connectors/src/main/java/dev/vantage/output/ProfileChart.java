package dev.vantage.output;

import dev.vantage.AtomicFile;
import dev.vantage.Numbers;
import dev.vantage.path.Obstacle;
import dev.vantage.path.PathAnalysis;
import dev.vantage.radio.DirectRay;
import dev.vantage.radio.PathProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws a path from the side, as SVG. The earth's bulge is added to the ground, so the line between the masts is straight
 * and the lines of equal elevation are curved. The chart holds no text from the user, so nothing is escaped.
 */
final class ProfileChart {
    private static final int LEFT = 76;
    private static final int TOP = 92;
    private static final int WIDTH = 848;
    private static final int HEIGHT = 340;
    private static final int BOTTOM = TOP + HEIGHT;

    /** Smooth curves are drawn in this many pieces. */
    private static final int CURVE_STEPS = 48;

    private static final String INK = "#27303c";
    private static final String FAINT_INK = "#5d6875";
    private static final String GROUND = "#d9c9a8";
    private static final String BULGE = "#b3a07c";
    private static final String CLUTTER = "#6fa565";
    private static final String ZONE = "#3d8bd4";
    private static final String CLEAR = "#17794a";
    private static final String BLOCKED = "#c8322b";

    private final StringBuilder svg = new StringBuilder();
    private final PathAnalysis path;
    private final ProfileSummary summary;
    private final PathProfile profile;
    private final DirectRay ray;

    /** The same line over points that lie closer together near the ends, where the Fresnel zone curves most. */
    private final DirectRay smooth;

    private final boolean byRadio;

    /** The elevations at the bottom and the top of the plot, and between its grid lines, in metres. */
    private final double low;

    private final double high;
    private final double tick;

    private ProfileChart(PathAnalysis path, ProfileSummary summary) {
        this.path = path;
        this.summary = summary;
        profile = path.profile();
        ray = path.ray();
        byRadio = path.carrier().isPresent();
        double[] distances = IntStream.rangeClosed(0, CURVE_STEPS)
                .mapToDouble(step -> profile.length() * (1 - Math.cos(Math.PI * step / CURVE_STEPS)) / 2)
                .toArray();
        smooth = new DirectRay(
                distances,
                new double[distances.length],
                ray.transmitter(),
                ray.receiver(),
                ray.earthRadius(),
                ray.gigahertz());
        double lowest = Arrays.stream(profile.ground()).min().orElseThrow();
        double highest = DoubleStream.concat(
                        IntStream.rangeClosed(0, profile.last()).mapToDouble(this::top),
                        IntStream.rangeClosed(0, CURVE_STEPS)
                                .mapToDouble(step -> smooth.height(step) + (byRadio ? smooth.fresnelRadius(step) : 0)))
                .max()
                .orElseThrow();
        double relief = Math.max(5, highest - lowest);
        // A mast that would dwarf the ground runs off the top of the plot instead.
        double span = Math.max(relief, neededTop() - lowest < 1.8 * relief ? neededTop() - lowest : 0);
        tick = roundStep(span / 6);
        low = Math.floor((lowest - 0.04 * span) / tick) * tick;
        high = lowest + 1.2 * span;
    }

    static void write(Path file, PathAnalysis path, ProfileSummary summary) throws IOException {
        AtomicFile.write(file, draft -> Files.writeString(draft, svg(path, summary)));
    }

    static String svg(PathAnalysis path, ProfileSummary summary) {
        ProfileChart chart = new ProfileChart(path, summary);
        chart.draw();
        return chart.svg.toString();
    }

    private void draw() {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 960 540' font-family='sans-serif' font-size='13' fill='%s'>",
                INK);
        add("<title>%s</title><rect width='960' height='540' fill='white'/>", headline());
        add("<text x='%d' y='34' font-size='19'>%s</text>", LEFT, headline());
        add("<text x='%d' y='57' fill='%s'>%s</text>", LEFT, FAINT_INK, sightFacts());
        add("<text x='%d' y='76' fill='%s'>%s</text>", LEFT, FAINT_INK, radioFacts());
        add("<clipPath id='plot'><rect x='%d' y='%d' width='%d' height='%d'/></clipPath>", LEFT, TOP, WIDTH, HEIGHT);
        add("<rect x='%d' y='%d' width='%d' height='%d' fill='#f5f9fc'/>", LEFT, TOP, WIDTH, HEIGHT);
        add("<g clip-path='url(#plot)' stroke-linejoin='round'>");
        ground();
        elevationLines();
        if (byRadio) {
            add("<path d='%s' fill='%s' fill-opacity='.16' stroke='%2$s'/>", zone(1), ZONE);
            add(
                    "<path d='%s' fill='%s' fill-opacity='.14' stroke='%2$s' stroke-dasharray='2 3'/>",
                    zone(ProfileSummary.USUAL_CLEARANCE), ZONE);
        }
        if (showsNeededMast()) {
            line(neededTop(), "stroke='" + FAINT_INK + "' stroke-dasharray='7 4'");
        }
        line(ray.transmitter(), "stroke='" + lineColour() + "' stroke-width='2'");
        add("</g>");
        axes();
        masts();
        path.worstObstacle().ifPresent(this::obstacle);
        legend();
        add("</svg>");
    }

    private String headline() {
        Double margin = summary.marginDb();
        String sight = summary.visible() ? "Clear line of sight" : "No line of sight";
        return format("%s over %s, bearing %.1f°", sight, distance(summary.distanceM()), summary.bearing())
                + (margin == null
                        ? ""
                        : format(
                                margin >= 0 ? ": the link has %.1f dB to spare" : ": the link is %.1f dB short",
                                Math.abs(margin)));
    }

    private String sightFacts() {
        Double needed = summary.neededHeight();
        Double forZone = summary.fresnelHeight();
        return (needed == null
                        ? "No mast at the start would see the target"
                        : "The mast at the start needs " + metresUp(needed) + " to see the target")
                + (forZone == null ? "" : ", and " + metresUp(forZone) + " to clear 60% of the first Fresnel zone")
                + (summary.voidM() > 0 ? ". Voids: " + distance(summary.voidM()) + "." : ".");
    }

    private String radioFacts() {
        Double megahertz = summary.frequencyMhz();
        if (megahertz == null) {
            return "";
        }
        return format(
                        "At %s MHz the loss is %.1f dB, of which free space is %.1f dB.",
                        Numbers.plain(megahertz),
                        path.prediction().loss(),
                        path.prediction().freeSpace())
                + (summary.maxLossDb() == null ? "" : format(" The limit is %.1f dB.", summary.maxLossDb()))
                + (summary.signalDbm() == null ? "" : format(" The signal is %.1f dBm.", summary.signalDbm()));
    }

    /** Each stretch between voids is a shape of its own. */
    private void ground() {
        int first = 0;
        for (int point = 1; point <= profile.last() + 1; point++) {
            if (point > profile.last() || path.followsVoid(point)) {
                if (hasClutter()) {
                    add("<path d='%s' fill='%s'/>", silhouette(first, point, this::top), CLUTTER);
                }
                add(
                        "<path d='%s' fill='%s' stroke='#7d6b48'/>",
                        silhouette(first, point, at -> profile.ground()[at] + ray.bulge(at)), GROUND);
                first = point;
            }
        }
        add("<path d='M%sZ' fill='%s'/>", curve(step -> low + smooth.bulge(step), false), BULGE);
    }

    /** The outline of some points down to the plot's bottom. Of the points in one pixel's width, the highest is drawn. */
    private String silhouette(int first, int end, IntToDoubleFunction height) {
        StringBuilder outline = new StringBuilder(format("M%.1f %d", x(profile.distance()[first]), BOTTOM + 2));
        int highest = first;
        for (int point = first + 1; point <= end; point++) {
            if (point == end || (int) x(profile.distance()[point]) != (int) x(profile.distance()[highest])) {
                outline.append(format(" %.1f %.1f", x(profile.distance()[highest]), y(height.applyAsDouble(highest))));
                highest = point;
            } else if (height.applyAsDouble(point) > height.applyAsDouble(highest)) {
                highest = point;
            }
        }
        return outline + format("V%dZ", BOTTOM + 2);
    }

    private void elevationLines() {
        for (double elevation : elevations()) {
            add(
                    "<path d='M%s' fill='none' stroke='%s' stroke-opacity='.12'/>",
                    curve(step -> elevation + smooth.bulge(step), false), INK);
        }
    }

    private double[] elevations() {
        return IntStream.rangeClosed(0, (int) ((high - low) / tick))
                .mapToDouble(line -> low + line * tick)
                .toArray();
    }

    /** The outline of a share of the first Fresnel zone. */
    private String zone(double share) {
        return "M" + curve(step -> smooth.height(step) + share * smooth.fresnelRadius(step), false)
                + curve(step -> smooth.height(step) - share * smooth.fresnelRadius(step), true) + "Z";
    }

    private String curve(IntToDoubleFunction height, boolean backwards) {
        StringBuilder points = new StringBuilder();
        for (int i = 0; i <= CURVE_STEPS; i++) {
            int step = backwards ? CURVE_STEPS - i : i;
            points.append(format("%.1f %.1f ", x(smooth.distance()[step]), y(height.applyAsDouble(step))));
        }
        return points.toString();
    }

    /** A straight line from an elevation above the start to the target. */
    private void line(double start, String style) {
        add("<path d='M%d %.1fL%d %.1f' %s/>", LEFT, y(start), LEFT + WIDTH, y(ray.receiver()), style);
    }

    private void axes() {
        add("<path d='M%d %dh%d' stroke='%s'/>", LEFT, BOTTOM, WIDTH, FAINT_INK);
        for (double elevation : elevations()) {
            add(
                    "<text x='%d' y='%.1f' text-anchor='end' fill='%s'>%s m</text>",
                    LEFT - 10, y(elevation) + 4, FAINT_INK, Numbers.plain(Numbers.round(elevation, 3)));
        }
        double step = roundStep(profile.length() / 10);
        boolean inMetres = profile.length() < 2;
        for (int mark = 0; mark * step <= profile.length() * (1 + 1e-9); mark++) {
            add(
                    "<path d='M%.1f %dv5' stroke='%s'/><text x='%1$.1f' y='%d' text-anchor='middle' fill='%3$s'>%s %s</text>",
                    x(mark * step),
                    BOTTOM,
                    FAINT_INK,
                    BOTTOM + 20,
                    Numbers.plain(Numbers.round(mark * step * (inMetres ? 1000 : 1), 3)),
                    inMetres ? "m" : "km");
        }
    }

    private void masts() {
        if (showsNeededMast() && neededTop() <= high) {
            add(
                    "<path d='M%d %.1fV%.1f' stroke='%s' stroke-dasharray='2 2'/><circle cx='%1$d' cy='%3$.1f' r='3.5' fill='white' stroke='%4$s'/>",
                    LEFT, y(ray.transmitter()), y(neededTop()), FAINT_INK);
        }
        mast(LEFT, summary.from(), summary.height(), "start");
        mast(LEFT + WIDTH, summary.to(), summary.targetHeight(), "end");
    }

    private void mast(int x, ProfileSummary.Point foot, double height, String anchor) {
        add(
                "<path d='M%d %.1fV%.1f' stroke='%s' stroke-width='2.5'/><circle cx='%1$d' cy='%3$.1f' r='4'/>",
                x, y(foot.elevation()), y(foot.elevation() + height), INK);
        add(
                "<text x='%d' y='%d' text-anchor='%s'>%s m above %s</text>",
                x, BOTTOM + 46, anchor, Numbers.plain(Rounding.metres(height)), foot.place());
    }

    /** The label stands in the free space at the top of the plot, on the side that has room. */
    private void obstacle(Obstacle worst) {
        double kilometres = profile.distance()[worst.point()];
        double x = x(kilometres);
        boolean onLeft = x < LEFT + WIDTH / 2.0;
        String colour = summary.visible() ? INK : BLOCKED;
        add(
                "<path d='M%.1f %dV%.1f' stroke='%s' stroke-opacity='.55'/><circle cx='%1$.1f' cy='%3$.1f' r='4.5' fill='white' stroke='%4$s' stroke-width='2'/>",
                x, TOP + 8, y(top(worst.point())), colour);
        List<String> lines = new ArrayList<>();
        lines.add(format(
                "Worst obstacle, at %s: %.1f m %s the line",
                distance(1000 * kilometres), Math.abs(worst.clearance()), worst.clearance() < 0 ? "above" : "below"));
        if (byRadio) {
            lines.add("Fresnel clearance " + Numbers.percent(worst.fresnelClearance()));
        }
        for (int i = 0; i < lines.size(); i++) {
            add(
                    "<text x='%.1f' y='%d' text-anchor='%s' fill='%s' stroke='#f5f9fc' stroke-width='3' paint-order='stroke'>%s</text>",
                    x + (onLeft ? 8 : -8), TOP + 20 + 17 * i, onLeft ? "start" : "end", colour, lines.get(i));
        }
    }

    private void legend() {
        String box = "<path d='M0 -10h20v11h-20z' fill='%s'%s/>";
        String stroke = "<path d='M0 -4h20' stroke='%s' %s/>";
        int x = key(LEFT, format(box, GROUND, ""), "Ground");
        if (hasClutter()) {
            x = key(x, format(box, CLUTTER, ""), "Clutter");
        }
        if (summary.bulgeM() > 0) {
            x = key(x, format(box, BULGE, ""), format("Curvature, %.1f m", summary.bulgeM()));
        }
        x = key(x, format(stroke, lineColour(), "stroke-width='2'"), "Line");
        if (byRadio) {
            x = key(x, format(box, ZONE, " fill-opacity='.25'"), "Fresnel zone and its 60%");
        }
        if (showsNeededMast()) {
            var unused = key(x, format(stroke, FAINT_INK, "stroke-dasharray='7 4'"), "From the needed mast");
        }
    }

    /** Draws one entry of the legend, and returns where the next starts. */
    private int key(int x, String symbol, String label) {
        add(
                "<g transform='translate(%d %d)'>%s<text x='26' font-size='12' fill='%s'>%s</text></g>",
                x, BOTTOM + 84, symbol, FAINT_INK, label);
        return x + 44 + (int) (6.4 * label.length());
    }

    private boolean hasClutter() {
        return Arrays.stream(profile.clutter()).anyMatch(height -> height > 0);
    }

    private boolean showsNeededMast() {
        return !summary.visible() && summary.neededHeight() != null;
    }

    /** The elevation of the lowest mast top that sees the target, or of the actual one if that does or none would. */
    private double neededTop() {
        Double needed = summary.neededHeight();
        return summary.visible() || needed == null ? ray.transmitter() : profile.ground()[0] + needed;
    }

    private String lineColour() {
        return summary.visible() ? CLEAR : BLOCKED;
    }

    /** The drawn elevation of a point's clutter, or of its ground if it has none. */
    private double top(int point) {
        return ray.heights()[point] + ray.bulge(point);
    }

    private double x(double kilometres) {
        return LEFT + WIDTH * kilometres / profile.length();
    }

    private double y(double elevation) {
        return BOTTOM - HEIGHT * (elevation - low) / (high - low);
    }

    /** The least of 1, 2 or 5 times a power of ten that is at least this. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5)
                .map(factor -> factor * power)
                .filter(step -> step >= least)
                .findFirst()
                .orElse(10 * power);
    }

    private static String distance(double metres) {
        return metres < 1000 ? format("%.0f m", metres) : format("%.2f km", metres / 1000);
    }

    /** Rounded up, so that the height shown is enough. */
    private static String metresUp(double metres) {
        return Numbers.plain(Math.ceil(metres * 10 - 1e-6) / 10) + " m";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private void add(String format, Object... values) {
        svg.append(format(format, values)).append('\n');
    }
}
