package dev.vantage.vector;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vantage.crs.StatedCrs;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Geometry;

/**
 * Features that share their columns and CRS: a shapefile, or a table of a GeoPackage. Coordinates are x and y, with
 * longitude first. A feature with no geometry has an empty one.
 */
public interface FeatureLayer {
    String name();

    /** The kinds of geometry that the layer may hold, by its own account. */
    Set<GeometryKind> kinds();

    StatedCrs crs() throws IOException;

    void forEachGeometry(Consumer<Geometry> action) throws IOException;

    /** Passes on each geometry with its attributes, in the order of the columns. A blank is a JSON null. */
    void forEachFeature(BiConsumer<Geometry, Map<String, JsonNode>> action) throws IOException;
}
