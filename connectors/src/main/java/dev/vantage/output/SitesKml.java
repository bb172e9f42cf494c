package dev.vantage.output;

import dev.vantage.AtomicFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Writes the sites for Google Earth, each as a mast of its own height. */
final class SitesKml {
    private static final String HEAD = """
            <?xml version="1.0" encoding="UTF-8"?>
            <kml xmlns="http://www.opengis.net/kml/2.2">
            <Document>
            <name>sites</name>
            """;

    private SitesKml() {}

    static void write(Path file, SiteTable sites) throws IOException {
        AtomicFile.write(file, draft -> {
            try (Writer out = Files.newBufferedWriter(draft)) {
                out.write(HEAD);
                for (Map<String, Object> site : sites.rows()) {
                    out.append(placemark(site));
                }
                out.write("</Document>\n</kml>\n");
            }
        });
    }

    private static StringBuilder placemark(Map<String, Object> site) {
        StringBuilder kml = new StringBuilder("<Placemark><name>");
        Xml.escape(site.get("id"), kml).append("</name><ExtendedData>");
        for (Map.Entry<String, Object> value : site.entrySet()) {
            Xml.escape(value.getKey(), kml.append("<Data name=\"")).append("\"><value>");
            Xml.escape(value.getValue(), kml).append("</value></Data>");
        }
        kml.append(
                "</ExtendedData><Point><extrude>1</extrude><altitudeMode>relativeToGround</altitudeMode><coordinates>");
        Xml.escape(site.get("lon"), kml).append(',');
        Xml.escape(site.get("lat"), kml).append(',');
        return Xml.escape(site.get("height"), kml).append("</coordinates></Point></Placemark>\n");
    }
}
