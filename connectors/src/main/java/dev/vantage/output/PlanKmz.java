package dev.vantage.output;

import static java.util.Objects.requireNonNull;

import dev.vantage.Numbers;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.SiteEvent;
import dev.vantage.output.image.PngWriter;
import dev.vantage.output.image.ShadedRelief;
import dev.vantage.output.image.SignalTint;
import dev.vantage.rules.DemandService;
import dev.vantage.sitelist.Names;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Tiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;

/** Writes a plan for Google Earth: its coverage on the ground, its sites as masts, its links and its demand points. */
final class PlanKmz {
    /** With more places than this in a folder, their names show only when they are clicked. */
    private static final int MAX_LABELS = 100;

    /** The most links that are written beside the planned ones. */
    private static final int MAX_SPARE_LINKS = 2000;

    private static final int MAX_POINTS_OF_A_KIND = 1000;
    private static final int MAX_NAME = 256;
    private static final String ICON = "disc.png";
    private static final int ICON_SIDE = 32;

    private final PlanScene scene;
    private final PlanReport plan;

    PlanKmz(PlanScene scene) {
        this.scene = scene;
        this.plan = scene.plan();
    }

    /** The terrain must have a CRS. */
    void write(Path file) throws IOException {
        SignalTint tint = scene.tint();
        List<ColourScale.Step> steps = new ArrayList<>(
                tint == null
                        ? List.of(
                                new ColourScale.Step(0, ColourScale.HIDDEN, ""),
                                new ColourScale.Step(1, ShadedRelief.SEEN, "covered"))
                        : ColourScale.levels(tint.weakest).steps());
        steps.set(0, new ColourScale.Step(steps.get(0).limit(), ColourScale.HIDDEN, "not covered"));
        ColourScale scale = new ColourScale(steps);
        ClassifiedRaster classes = new ClassifiedRaster(scene.box(), LonLatWarp.MAX_SIDE, part -> classes(part, scale));
        new KmzFile(scene.terrain(), scene.grid(), classes, scale, "Coverage")
                .write(
                        file,
                        PlanText.headline(plan),
                        List.of(PlanText.subtitle(scene.event(), scene.demand()), PlanText.settings(scene.event())),
                        plan.settings(),
                        styles(),
                        this::writeFeatures,
                        new TreeMap<>(Map.of(ICON, icon())));
    }

    private IntBinaryOperator classes(Box part, ColourScale scale) {
        long[] covered = plan.coverage().wordsIn(scene.terrain().grid().tile(part.top(), part.left()));
        SignalTint tint = scene.tint();
        return (row, col) -> {
            int place = Tiles.place(row, col);
            if ((covered[place >> 6] >>> place & 1) == 0) {
                return 0;
            }
            return tint == null ? 1 : Math.max(1, scale.classOf((float) tint.weakest + tint.marginAt(row, col)));
        };
    }

    private String styles() {
        boolean fewSites = plan.sites().size() <= MAX_LABELS;
        boolean fewPoints = scene.demand() == null || scene.demand().counted() <= MAX_LABELS;
        return String.join(
                "",
                style("new", CoveragePicture.SITE, fewSites ? 0.9 : 0.5, fewSites, 2),
                style("existing", CoveragePicture.EXISTING, fewSites ? 0.9 : 0.5, fewSites, 2),
                style("served", 0x2FBF71, 0.55, fewPoints, 1),
                style("missed", MapSheet.INK, 0.55, fewPoints, 1),
                style("planned", 0x19E0FF, 0, false, 3),
                style("spare", MapSheet.PAPER, 0, false, 1));
    }

    /** The balloon shows the description alone. A viewer's own would also show the name, and as HTML. */
    private static String style(String id, int rgb, double iconScale, boolean labelled, int lineWidth) {
        // KML's colours are opacity, blue, green and red.
        String colour = Integer.toHexString(Integer.reverseBytes(rgb << 8 | 0xFF));
        return String.format(
                Locale.ROOT,
                "<Style id=\"%s\"><IconStyle><color>%s</color><scale>%s</scale><Icon><href>%s</href></Icon></IconStyle><LabelStyle><scale>%s</scale></LabelStyle>"
                        + "<LineStyle><color>%2$s</color><width>%d</width></LineStyle><BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n",
                id,
                colour,
                iconScale,
                ICON,
                labelled ? "0.8" : "0",
                lineWidth);
    }

    /** A white disc with a black rim, which each style tints. */
    private static byte[] icon() throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        PngWriter.writeIndexed(
                ICON_SIDE,
                ICON_SIDE,
                new int[] {0xFFFFFFFF, 0xFF000000, 0},
                (row, y) -> {
                    for (int x = 0; x < ICON_SIDE; x++) {
                        double fromCentre = Math.hypot(x + 0.5 - ICON_SIDE / 2.0, y + 0.5 - ICON_SIDE / 2.0);
                        row[x] = (byte) (fromCentre < 12 ? 0 : fromCentre < 14.5 ? 1 : 2);
                    }
                },
                png);
        return png.toByteArray();
    }

    private void writeFeatures(Writer kml) throws IOException {

        List<Column<Integer>> columns = PlanColumns.sites(scene);
        kml.write("<Folder><name>Sites</name>\n");
        for (int i = 0; i < plan.sites().size(); i++) {
            SiteEvent site = plan.sites().get(i);
            placemark(
                    kml,
                    PlanText.name(site),
                    site.existing() ? "existing" : "new",
                    KmzFile.mast(requireNonNull(site.lon()), requireNonNull(site.lat()), site.height()),
                    PlanColumns.describe(columns, i));
        }
        kml.write("</Folder>\n");
        LinkNetwork network = plan.network();
        if (network != null) {
            Map<Boolean, List<LinkNetwork.Link>> planned =
                    network.links().stream().collect(Collectors.partitioningBy(network::isPlanned));
            writeLinks(kml, "Planned links", "planned", requireNonNull(planned.get(true)), Integer.MAX_VALUE);
            writeLinks(kml, "Other workable links", "spare", requireNonNull(planned.get(false)), MAX_SPARE_LINKS);
        }
        DemandSummary demand = scene.demand();
        if (demand != null) {
            writeDemand(kml, "Demand served", "served", demand.served);
            writeDemand(kml, "Demand missed", "missed", demand.missed);
        }
    }

    private void writeLinks(Writer kml, String title, String style, List<LinkNetwork.Link> links, int most)
            throws IOException {
        if (links.isEmpty()) {
            return;
        }
        List<Column<LinkNetwork.Link>> columns = PlanColumns.links(requireNonNull(plan.network()));
        startFolder(kml, title, links.size(), most, "all-links.geojson");
        for (LinkNetwork.Link link : links.subList(0, Math.min(most, links.size()))) {
            SiteEvent from = plan.sites().get(link.from());
            SiteEvent to = plan.sites().get(link.to());
            placemark(
                    kml,
                    String.join(" – ", PlanText.name(from), PlanText.name(to)),
                    style,
                    String.join(
                            "",
                            "<LineString><altitudeMode>relativeToGround</altitudeMode><coordinates>",
                            top(from),
                            " ",
                            top(to),
                            "</coordinates></LineString>"),
                    PlanColumns.describe(columns, link));
        }
        kml.write("</Folder>\n");
    }

    private static String top(SiteEvent site) {
        return KmzFile.coordinates(requireNonNull(site.lon()), requireNonNull(site.lat()), site.height());
    }

    private void writeDemand(Writer kml, String title, String style, DemandSummary.Group group) throws IOException {
        if (group.count == 0) {
            return;
        }
        Locator locator = new Locator(scene.terrain());
        List<Column<DemandService.Result>> columns = PlanColumns.demand(scene);
        startFolder(kml, title, group.count, MAX_POINTS_OF_A_KIND, "demand.csv");
        for (DemandService.Result result : group.heaviest(MAX_POINTS_OF_A_KIND)) {
            Position place = requireNonNull(locator.lonLat(result.point().position()));
            placemark(
                    kml,
                    result.point().name(),
                    style,
                    String.join(
                            "",
                            "<Point><coordinates>",
                            KmzFile.coordinates(place.x(), place.y(), 0),
                            "</coordinates></Point>"),
                    PlanColumns.describe(columns, result));
        }
        kml.write("</Folder>\n");
    }

    private static void startFolder(Writer kml, String title, int count, int most, String whole) throws IOException {
        String name = count <= most
                ? title
                : title + ": " + Numbers.count(most) + " of " + Numbers.count(count) + "; " + whole + " has all";
        kml.append("<Folder>").append(Xml.element("name", name)).append('\n');
    }

    private static void placemark(Writer kml, String name, String style, CharSequence geometry, List<String> facts)
            throws IOException {
        kml.append("<Placemark>")
                .append(Xml.element("name", Names.shortened(name, MAX_NAME)))
                .append("<Snippet maxLines=\"0\"/>")
                .append(Xml.element(
                        "description", facts.stream().map(KmzFile::html).collect(Collectors.joining("<br>"))))
                .append("<styleUrl>#")
                .append(style)
                .append("</styleUrl>")
                .append(geometry)
                .append("</Placemark>\n");
    }
}
