package dev.vantage.vector;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.StatedCrs;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** An ESRI shapefile: geometries in .shp, their index in .shx, attributes in .dbf, the CRS in .prj and the code page in .cpg. */
public final class Shapefile implements FeatureLayer {
    public static final List<String> EXTENSIONS = List.of("shp", "shx", "dbf", "prj", "cpg");

    /** The first bytes of a .shp file, as Latin-1. */
    public static final String MAGIC = "\0\0\047\n\0\0\0\0";

    private static final int HEADER_BYTES = 100;
    private static final int RECORD_HEADER_BYTES = 8;
    private static final int BOX_BYTES = 32;
    private static final int MAX_TEXT_BYTES = 1 << 16;

    /** The most rings or lines in one feature. Sorting rings into polygons may take the square of their number. */
    private static final int MAX_PARTS = 50_000;

    // The types of shape. Those with Z are numbered 10 higher and those with M 20, and both start like the plain one.
    private static final int NULL = 0;
    private static final int POINT = 1;
    private static final int LINE = 3;
    private static final int POLYGON = 5;
    private static final int MULTIPOINT = 8;
    private static final int MULTIPATCH = 31;

    private final String name;
    private final FilePart shapes;
    private final Map<String, FilePart> parts;
    private final Function<byte[], Charset> charsetGuess;
    private final int type;

    /**
     * Describes a shapefile, without reading more than its header.
     *
     * @param header the start of the .shp file
     * @param parts by extension, in lower case; all but "shp" may be missing
     * @param charsetGuess gives the charset of a table that states none, from its texts beyond ASCII, one to a line
     */
    public Shapefile(String name, byte[] header, Map<String, FilePart> parts, Function<byte[], Charset> charsetGuess) {
        if (header.length < HEADER_BYTES || !new String(header, ISO_8859_1).startsWith(MAGIC)) {
            throw BinaryInput.damaged("its .shp has no header");
        }
        this.name = name;
        this.shapes = requireNonNull(parts.get("shp"));
        this.parts = parts;
        this.charsetGuess = charsetGuess;
        this.type = ByteBuffer.wrap(header).order(LITTLE_ENDIAN).getInt(32);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Set<GeometryKind> kinds() {
        return switch (plain(type)) {
            case POINT, MULTIPOINT -> Set.of(GeometryKind.POINT);
            case LINE -> Set.of(GeometryKind.LINE);
            case POLYGON -> Set.of(GeometryKind.POLYGON);
            default -> Set.of();
        };
    }

    private static int plain(int type) {
        return type > 0 && type < MULTIPATCH ? type % 10 : -1;
    }

    @Override
    public StatedCrs crs() throws IOException {
        return StatedCrs.ofText(text("prj"));
    }

    /** Returns the ASCII of a small part, without any byte-order mark or the zeros of UTF-16; "" if it is missing. */
    private String text(String extension) throws IOException {
        FilePart part = parts.get(extension);
        if (part == null) {
            return "";
        }
        try (InputStream in = part.open()) {
            return new String(in.readNBytes(MAX_TEXT_BYTES), ISO_8859_1)
                    .replaceAll("[^\\s!-~]", "")
                    .strip();
        }
    }

    @Override
    public void forEachGeometry(Consumer<Geometry> action) throws IOException {
        FilePart table = parts.get("dbf");
        if (table == null) {
            forEachShape(action::accept);
            return;
        }
        // Only the table knows which features were deleted.
        forEachRow(table, (geometry, row) -> action.accept(geometry));
    }

    @Override
    public void forEachFeature(BiConsumer<Geometry, Map<String, JsonNode>> action) throws IOException {
        FilePart table = parts.get("dbf");
        if (table == null) {
            throw new InputException("it is a shapefile without its .dbf, which holds the columns."
                    + " Keep all its files together, in one folder or one zip file.");
        }
        Charset charset = DbfCharset.of(table, text("cpg"), charsetGuess);
        forEachRow(table, (geometry, row) -> action.accept(geometry, row.values(charset)));
    }

    private void forEachRow(FilePart table, BiConsumer<Geometry, DbfTable> action) throws IOException {
        try (DbfTable rows = new DbfTable(table)) {
            forEachShape(geometry -> {
                if (!rows.next()) {
                    throw BinaryInput.damaged("its .dbf has fewer rows than its .shp has shapes");
                }
                if (!rows.isDeleted()) {
                    action.accept(geometry, rows);
                }
            });
            if (rows.next()) {
                throw BinaryInput.damaged("its .dbf has more rows than its .shp has shapes");
            }
        }
    }

    private interface ShapeAction {
        void accept(Geometry geometry) throws IOException;
    }

    /** Follows the index if there is one, since an editor may leave a shape's old copy behind and append the new. */
    private void forEachShape(ShapeAction action) throws IOException {
        FilePart indexPart = parts.get("shx");
        try (FileChannel file = shapes.channel();
                InputStream index = indexPart == null ? null : new BufferedInputStream(indexPart.open())) {
            long end = bytes(BinaryInput.read(file, 0, HEADER_BYTES).getInt(24));
            long indexEnd = index == null
                    ? 0
                    : bytes(BinaryInput.read(index, HEADER_BYTES, "its .shx").getInt(24));
            long unread = file.size() - HEADER_BYTES;
            long position = HEADER_BYTES;
            for (long shape = 0; index == null ? position < end : HEADER_BYTES + 8 * shape < indexEnd; shape++) {
                if (index != null) {
                    position = bytes(BinaryInput.read(index, 8, "its .shx").getInt());
                }
                ByteBuffer header = BinaryInput.read(file, position, RECORD_HEADER_BYTES);
                if (index == null && header.getInt(0) != shape + 1) {
                    throw BinaryInput.damaged("its shapes are out of order, and its .shx is missing");
                }
                // Counting what is unread stops an index that names one large shape again and again.
                int length = BinaryInput.featureBytes(bytes(header.getInt(4)), unread - RECORD_HEADER_BYTES);
                action.accept(geometry(BinaryInput.read(file, position + RECORD_HEADER_BYTES, length)));
                position += RECORD_HEADER_BYTES + length;
                unread -= RECORD_HEADER_BYTES + length;
            }
        }
    }

    /** Offsets and lengths are counted in 16-bit words. */
    private static long bytes(int words) {
        return 2 * Integer.toUnsignedLong(words);
    }

    private Geometry geometry(ByteBuffer shape) {
        try {
            int own = shape.order(LITTLE_ENDIAN).getInt();
            if (own == NULL) {
                return Geometries.empty();
            } else if (plain(own) != plain(type)) {
                throw BinaryInput.damaged("a shape is not of the file's type");
            } else if (plain(own) == POINT) {
                return point(shape);
            }
            shape.get(new byte[BOX_BYTES]);
            if (plain(own) == MULTIPOINT) {
                return Geometries.FACTORY.createMultiPointFromCoords(
                        BinaryInput.coordinates(shape, BinaryInput.count(shape, 16), 2));
            }
            return plain(own) == POLYGON
                    ? Geometries.polygons(paths(shape))
                    : Geometries.FACTORY.buildGeometry(
                            paths(shape).stream().map(Geometries::line).toList());
        } catch (BufferUnderflowException e) {
            throw BinaryInput.damaged("a shape ends early");
        }
    }

    /** ArcGIS writes an empty point as NaN, or as a number below -1e38. */
    private static Geometry point(ByteBuffer shape) {
        return shape.duplicate().order(LITTLE_ENDIAN).getDouble() >= -1e38
                ? Geometries.FACTORY.createPoint(BinaryInput.coordinates(shape, 1, 2)[0])
                : Geometries.empty();
    }

    /** Reads the lines or rings of a shape: where each starts, and then all their corners. */
    private static List<Coordinate[]> paths(ByteBuffer shape) {
        int count = BinaryInput.count(shape, 4);
        if (count > MAX_PARTS) {
            throw new InputException(
                    "it has a feature of over " + Numbers.count(MAX_PARTS) + " parts. Split it into single parts.");
        }
        int[] starts = new int[count + 1];
        starts[count] = BinaryInput.count(shape, 16);
        for (int path = 0; path < count; path++) {
            starts[path] = shape.getInt();
        }
        Coordinate[] corners = BinaryInput.coordinates(shape, starts[count], 2);
        List<Coordinate[]> paths = new ArrayList<>();
        for (int path = 0; path < count; path++) {
            if (starts[0] != 0 || starts[path] > starts[path + 1] || starts[path + 1] > corners.length) {
                throw BinaryInput.damaged("the parts of a shape are out of order");
            }
            paths.add(Arrays.copyOfRange(corners, starts[path], starts[path + 1]));
        }
        return paths;
    }
}
