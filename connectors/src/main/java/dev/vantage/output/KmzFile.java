package dev.vantage.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.AtomicFile;
import dev.vantage.output.image.PngWriter;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A KMZ for Google Earth that shows a raster as a see-through overlay on the ground. It names no file outside itself.
 *
 * @param grid the part of the terrain's grid that the classes cover
 * @param subject what the overlay is called
 */
record KmzFile(Terrain terrain, Grid grid, ClassifiedRaster classes, ColourScale scale, String subject) {
    private static final int OPACITY = 0xB0;

    /** The date of every entry, so that the same content gives the same bytes. */
    private static final LocalDateTime NO_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** Writes elements of the KML document. */
    interface Elements {
        void writeTo(Writer kml) throws IOException;
    }

    /**
     * Writes the file, whole or not at all.
     *
     * @param summary lines of plain text that come before the legend and the terrain's credit
     * @param styles what KML wants before a document's data
     * @param features what follows the overlay
     * @param icons further files, by name
     */
    void write(
            Path file,
            String name,
            List<String> summary,
            Map<String, String> settings,
            String styles,
            Elements features,
            SortedMap<String, byte[]> icons)
            throws IOException {
        LonLatWarp warp = new LonLatWarp(terrain, grid);
        List<LonLatWarp.Frame> frames = warp.frames();
        // No data comes first. Like the hidden class, it is clear.
        int[] palette = IntStream.concat(
                        IntStream.of(0),
                        scale.steps().stream()
                                .mapToInt(step ->
                                        step.colour() | (step.colour() == ColourScale.HIDDEN ? 0 : OPACITY << 24)))
                .toArray();
        AtomicFile.write(file, draft -> {
            try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
                startEntry(zip, "doc.kml");
                Writer kml = new BufferedWriter(new OutputStreamWriter(zip, UTF_8));
                kml.write(
                        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n");
                kml.append(Xml.element("name", name))
                        .append(Xml.element("description", description(summary)))
                        .append('\n')
                        .append(styles)
                        .append("<ExtendedData>");
                for (Map.Entry<String, String> option : settings.entrySet()) {
                    kml.append("<Data name=\"")
                            .append(Xml.escape(option.getKey()))
                            .append("\">")
                            .append(Xml.element("value", option.getValue()))
                            .append("</Data>");
                }
                kml.write("</ExtendedData>\n");
                for (int i = 0; i < frames.size(); i++) {
                    kml.write(overlay(frames.get(i), image(i)));
                }
                features.writeTo(kml);
                kml.append("</Document>\n</kml>\n").flush();
                for (int i = 0; i < frames.size(); i++) {
                    LonLatWarp.Frame frame = frames.get(i);
                    startEntry(zip, image(i));
                    PngWriter.writeIndexed(
                            frame.width(),
                            frame.height(),
                            palette,
                            (row, y) -> warp.fillRow(frame, y, classes, row),
                            zip);
                }
                for (Map.Entry<String, byte[]> icon : icons.entrySet()) {
                    startEntry(zip, icon.getKey());
                    zip.write(icon.getValue());
                }
            }
        });
    }

    private static void startEntry(ZipOutputStream zip, String name) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(NO_DATE);
        zip.putNextEntry(entry);
    }

    private static String image(int frame) {
        return "overlay-" + (frame + 1) + ".png";
    }

    private String overlay(LonLatWarp.Frame frame, String image) {
        return String.format(
                Locale.ROOT,
                "<GroundOverlay><name>%s</name><Icon><href>%s</href></Icon><LatLonBox><north>%.9f</north><south>%.9f</south><east>%.9f</east><west>%.9f</west></LatLonBox></GroundOverlay>\n",
                subject,
                image,
                frame.north(),
                frame.south(),
                frame.east(),
                frame.west());
    }

    /** The summary, the classes that are drawn and the credit, as HTML. */
    private String description(List<String> summary) {
        List<String> lines = new ArrayList<>(summary.stream().map(KmzFile::html).toList());
        for (ColourScale.Step step : scale.steps()) {
            lines.add(
                    step.colour() == ColourScale.HIDDEN
                            ? "Clear: " + step.label()
                            : String.format(
                                    Locale.ROOT,
                                    "<font color=\"#%06x\">&#9632;</font> %s",
                                    step.colour(),
                                    step.label()));
        }
        if (!terrain.credit().isEmpty()) {
            lines.add(html(PlanText.credit(terrain)));
        }
        return String.join("<br>", lines);
    }

    /** Makes a text safe in a description, which a viewer reads as HTML and in which it fills in entities such as $[name]. */
    static String html(String text) {
        return Xml.escape(text).toString().replace("$", "&#36;");
    }

    /** A point at the top of a mast, with a line down to the ground. */
    static StringBuilder mast(double lon, double lat, double height) {
        return new StringBuilder(
                        "<Point><extrude>1</extrude><altitudeMode>relativeToGround</altitudeMode><coordinates>")
                .append(coordinates(lon, lat, height))
                .append("</coordinates></Point>");
    }

    static String coordinates(double lon, double lat, double height) {
        return String.join(",", PlanText.fixed(lon, 7), PlanText.fixed(lat, 7), PlanText.fixed(height, 2));
    }
}
