package dev.vantage.sitelist;

import dev.vantage.crs.Crs;
import dev.vantage.crs.Position;
import dev.vantage.vector.FeatureLayer;
import dev.vantage.vector.GeometryKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Reads the points of a shapefile or GeoPackage as sites. Their attributes are the columns. */
final class LayerRows {
    private LayerRows() {}

    /**
     * Reads a layer, or returns false if the file is of another format.
     *
     * @param name of the layer, or "" for the only one of points
     * @param given replaces the layer's own CRS
     */
    static boolean read(Path file, String name, @Nullable Crs given, ListReporter report) throws IOException {
        try (LayeredFile layers = new LayeredFile(file, report)) {
            if (!layers.applies(name, ".*\\.(kml|csv|tsv|geojson|gpx)")) {
                return false;
            }
            FeatureLayer layer = layers.layer(name, Set.of(GeometryKind.POINT));
            Crs crs = given != null ? given : Crs.of(layers.crs(layer));
            // This first pass finds any damage before a site is sent.
            Envelope bounds = new Envelope();
            layer.forEachGeometry(geometry -> bounds.expandToInclude(geometry.getEnvelopeInternal()));
            boolean degrees = given == null && crs.isLocal() && GeometryFile.couldBeDegrees(bounds);
            FeatureRows features = new FeatureRows(report, crs.isLocal() ? null : crs);
            layer.forEachFeature((geometry, values) -> {
                Coordinate point = geometry.getCoordinate();
                if (point == null) {
                    features.add(values, null, values::toString);
                } else if (geometry.getNumPoints() == 1) {
                    features.add(values, new Position(point.x, point.y, degrees), () -> geometry + " " + values);
                } else {
                    features.notAPoint(describe(geometry), values::toString);
                }
            });
            return true;
        }
    }

    private static String describe(Geometry geometry) {
        GeometryKind kind = GeometryKind.of(geometry);
        return kind == GeometryKind.POINT ? geometry.getNumPoints() + " points" : "a " + kind.noun();
    }
}
