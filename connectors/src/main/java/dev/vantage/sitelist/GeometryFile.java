package dev.vantage.sitelist;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.Crs;
import dev.vantage.vector.FeatureLayer;
import dev.vantage.vector.GeometryKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/**
 * The points, lines or polygons of a GeoJSON, KML, KMZ, shapefile or GeoPackage file, with no attribute but their names.
 *
 * @param geometries single points, lines and polygons, of which none is empty; a polygon may cross itself
 * @param crs as a grid would name it, or empty if the file states none
 */
public record GeometryFile(List<Geometry> geometries, String crs) {
    private static final long MAX_TEXT_BYTES = 256 << 20;

    /** The most corners of a layer, which is about as many as the largest text file holds. */
    private static final int MAX_CORNERS = 10_000_000;

    /**
     * Reads the geometries of some kinds, and passes over all others. A file with none is refused.
     *
     * @param layer the name of a layer, or "" for the only one that fits
     */
    public static GeometryFile read(Path file, String layer, Set<GeometryKind> kinds, Consumer<String> warnings)
            throws IOException {
        return read(file, layer, kinds, false, warnings);
    }

    /** Reads geometries of every kind. The user data of each is its feature's name, or "" if that has none. */
    public static GeometryFile readNamed(Path file, String layer, Consumer<String> warnings) throws IOException {
        return read(file, layer, GeometryKind.ANY, true, warnings);
    }

    private static GeometryFile read(
            Path file, String layer, Set<GeometryKind> kinds, boolean named, Consumer<String> warnings)
            throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + " is not a file. Give GeoJSON, KML, a shapefile or a GeoPackage.");
        }
        ListReporter report = ListReporter.ofWarnings(text -> warnings.accept(file + ": " + text));
        try (LayeredFile layers = new LayeredFile(file, report)) {
            boolean layered = layers.applies(layer, ".*\\.kml");
            Collector found = new Collector(kinds, layered ? MAX_CORNERS : Long.MAX_VALUE);
            String crs;
            if (layered) {
                FeatureLayer chosen = layers.layer(layer, kinds);
                crs = layers.crs(chosen);
                if (named) {
                    chosen.forEachFeature(
                            (geometry, values) -> found.add(geometry, GeometryText.nameAmong(values.entrySet())));
                } else {
                    chosen.forEachGeometry(geometry -> found.add(geometry, ""));
                }
            } else if (Files.size(file) > MAX_TEXT_BYTES) {
                throw new InputException(
                        "it is over " + Numbers.bytes(MAX_TEXT_BYTES) + ". Cut it to the terrain, or simplify it.");
            } else {
                crs = new GeometryText(kinds, named, found::add).read(file);
            }
            if (found.geometries.isEmpty()) {
                throw new InputException("it holds no " + GeometryKind.plural(kinds)
                        + ". Give them as GeoJSON, KML, a shapefile or a GeoPackage; ogr2ogr converts other formats.");
            }
            if (layered && !crs.isEmpty()) {
                Coordinate first = found.geometries.get(0).getCoordinate();
                CrsWarnings.checkRegion(Crs.of(crs), Crs.of(crs).toLonLat(first.x, first.y), report);
            }
            return new GeometryFile(found.geometries, crs);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    /** Whether all within these bounds could be longitude and latitude. */
    public static boolean couldBeDegrees(Envelope bounds) {
        return new Envelope(-360, 360, -90, 90).covers(bounds);
    }

    /** Takes collections apart, and keeps the members that are wanted. */
    private static final class Collector {
        final List<Geometry> geometries = new ArrayList<>();
        private final Set<GeometryKind> kinds;
        private long cornersLeft;

        Collector(Set<GeometryKind> kinds, long maxCorners) {
            this.kinds = kinds;
            this.cornersLeft = maxCorners;
        }

        void add(Geometry geometry, String name) {
            if (geometry instanceof GeometryCollection) {
                for (int member = 0; member < geometry.getNumGeometries(); member++) {
                    add(geometry.getGeometryN(member), name);
                }
            } else if (!geometry.isEmpty() && kinds.contains(GeometryKind.of(geometry))) {
                cornersLeft -= geometry.getNumPoints();
                if (cornersLeft < 0) {
                    throw new InputException("it has over " + Numbers.count(MAX_CORNERS)
                            + " corners. Cut it to the terrain, or simplify it.");
                }
                geometry.setUserData(name);
                geometries.add(geometry);
            }
        }
    }
}
