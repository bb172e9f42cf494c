package dev.vantage.vector;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.StatedCrs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Finds and reads the feature tables of an OGC GeoPackage. */
public final class GeoPackage {
    /** The first bytes of the file, as Latin-1. */
    public static final String MAGIC = "SQLite format 3\0";

    private static final int MAX_LAYERS = 10_000;

    /** The bytes of the box in a geometry's header, by the three bits that say which ordinates it bounds. */
    private static final int[] BOX_BYTES = {0, 32, 48, 48, 64};

    private final SqliteFile file;

    private GeoPackage(SqliteFile file) {
        this.file = file;
    }

    /** Lists the layers, which can be read for as long as the channel is open. */
    public static List<FeatureLayer> layers(FileChannel channel) throws IOException {
        GeoPackage database = new GeoPackage(new SqliteFile(channel));
        SqliteTable index = database.table("gpkg_geometry_columns");
        List<FeatureLayer> layers = new ArrayList<>();
        if (index != null) {
            index.forEachRow(row -> {
                if (layers.size() == MAX_LAYERS) {
                    throw new InputException(
                            "it has over " + Numbers.count(MAX_LAYERS) + " layers. Export the one to use.");
                }
                layers.add(database.new FeatureTable(row));
            });
        }
        if (layers.isEmpty()) {
            throw new InputException("it is a database with no GeoPackage layer of features."
                    + " Convert its features with ogr2ogr -f GPKG, or its raster with gdal_translate.");
        }
        return layers;
    }

    /** Returns the table of this name, or null if there is none whose rows are stored: a view, say, or a virtual table. */
    private @Nullable SqliteTable table(String name) throws IOException {
        List<SqliteTable> found = new ArrayList<>();
        // The schema's columns are type, name, table, root page and SQL.
        file.scan(SqliteFile.SCHEMA_ROOT, (rowId, entry) -> {
            if (found.isEmpty()
                    && entry.size() == 5
                    && "table".equals(entry.get(0))
                    && name.equalsIgnoreCase(String.valueOf(entry.get(1)))
                    && entry.get(3) instanceof Long root
                    && root > SqliteFile.SCHEMA_ROOT) {
                found.add(new SqliteTable(file, root, String.valueOf(entry.get(4))));
            }
        });
        return found.stream().filter(SqliteTable::hasRowIds).findFirst().orElse(null);
    }

    /** Returns a column's value, whatever the case of its name. */
    private static @Nullable Object get(Map<String, @Nullable Object> row, String column) {
        for (Map.Entry<String, @Nullable Object> cell : row.entrySet()) {
            if (cell.getKey().equalsIgnoreCase(column)) {
                return cell.getValue();
            }
        }
        return null;
    }

    private static String text(Map<String, @Nullable Object> row, String column) {
        return Objects.toString(get(row, column), "");
    }

    /** Reads a row of the table of systems: its EPSG code if that is known, and else its WKT. */
    private static StatedCrs system(Map<String, @Nullable Object> row) {
        List<String> spellings = new ArrayList<>();
        if (text(row, "organization").matches("(?i)EPSG|ESRI")) {
            spellings.add(text(row, "organization") + ":" + text(row, "organization_coordsys_id"));
        }
        spellings.addAll(List.of(text(row, "definition_12_063"), text(row, "definition")));
        List<StatedCrs> stated = spellings.stream()
                .filter(spelling -> !spelling.matches("(?is)\\s*(undefined)?\\s*|(LOCAL_CS|ENGCRS)\\[\"Undefined.*"))
                .map(StatedCrs::ofText)
                .toList();
        return stated.stream()
                .filter(StatedCrs::isUnderstood)
                .findFirst()
                .orElse(stated.isEmpty() ? StatedCrs.NONE : stated.get(0));
    }

    /** Reads a geometry: a header of "GP", a version, flags, a system and a box, and then well-known binary. */
    private static Geometry geometry(@Nullable Object value) {
        if (value == null) {
            return Geometries.empty();
        }
        if (!(value instanceof byte[] blob) || blob.length < 8 || blob[0] != 'G' || blob[1] != 'P') {
            throw BinaryInput.damaged("a geometry has no header");
        }
        int box = blob[3] >> 1 & 7;
        if (box >= BOX_BYTES.length || 8 + BOX_BYTES[box] > blob.length) {
            throw BinaryInput.damaged("a geometry's header makes no sense");
        }
        return WkbReader.read(ByteBuffer.wrap(blob).position(8 + BOX_BYTES[box]));
    }

    private static JsonNode attribute(@Nullable Object value, boolean isFlag) {
        if (value instanceof Long number) {
            return isFlag ? BooleanNode.valueOf(number != 0) : LongNode.valueOf(number);
        } else if (value instanceof Double number) {
            return DoubleNode.valueOf(number);
        }
        return value instanceof String text ? TextNode.valueOf(text) : NullNode.getInstance();
    }

    private final class FeatureTable implements FeatureLayer {
        private final String name;
        private final String geometryColumn;
        private final String type;
        private final String system;

        FeatureTable(Map<String, @Nullable Object> row) {
            this.name = text(row, "table_name");
            this.geometryColumn = text(row, "column_name");
            this.type = text(row, "geometry_type_name").toUpperCase(Locale.ROOT);
            this.system = text(row, "srs_id");
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Set<GeometryKind> kinds() {
            if (type.endsWith("POINT")) {
                return Set.of(GeometryKind.POINT);
            } else if (type.endsWith("STRING") || type.endsWith("CURVE")) {
                return Set.of(GeometryKind.LINE);
            }
            return type.endsWith("POLYGON") || type.endsWith("SURFACE")
                    ? Set.of(GeometryKind.POLYGON)
                    : GeometryKind.ANY;
        }

        @Override
        public StatedCrs crs() throws IOException {
            // The standard keeps these two for systems that are not defined.
            if (system.equals("0") || system.equals("-1")) {
                return StatedCrs.NONE;
            }
            List<StatedCrs> found = new ArrayList<>();
            SqliteTable systems = table("gpkg_spatial_ref_sys");
            if (systems != null) {
                systems.forEachRow(row -> {
                    if (found.isEmpty() && text(row, "srs_id").equals(system)) {
                        found.add(system(row));
                    }
                });
            }
            return found.stream().findFirst().orElseThrow(() -> BinaryInput.damaged("the layer's CRS is missing"));
        }

        @Override
        public void forEachGeometry(Consumer<Geometry> action) throws IOException {
            rows().forEachRow(row -> action.accept(geometry(get(row, geometryColumn))));
        }

        @Override
        public void forEachFeature(BiConsumer<Geometry, Map<String, JsonNode>> action) throws IOException {
            SqliteTable rows = rows();
            Set<String> flags = rows.columnsOfType("BOOLEAN");
            rows.forEachRow(row -> {
                Map<String, JsonNode> attributes = new LinkedHashMap<>();
                row.forEach((column, value) -> {
                    if (!column.equalsIgnoreCase(geometryColumn)) {
                        attributes.put(column, attribute(value, flags.contains(column)));
                    }
                });
                action.accept(geometry(get(row, geometryColumn)), attributes);
            });
        }

        private SqliteTable rows() throws IOException {
            SqliteTable rows = table(name);
            if (rows == null) {
                throw new InputException("its layer is no plain table, and views and virtual tables are never run."
                        + " Export the layer to a file of its own.");
            }
            return rows;
        }
    }
}
