package dev.vantage.library;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.batch.ListSource;
import dev.vantage.rules.RuleFile;
import dev.vantage.sitelist.ColumnChoices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file with the choices that it needs to be read: a layer, columns or a CRS. Most files need none, and can be given as a
 * plain path. Immutable.
 */
public final class InputFile {
    final Path path;
    final String layer;
    final @Nullable String crs;

    /** Each is FIELD=HEADING. */
    final List<String> columns;

    private InputFile(Path path, String layer, @Nullable String crs, List<String> columns) {
        this.path = requireNonNull(path);
        this.layer = requireNonNull(layer);
        this.crs = crs;
        this.columns = columns;
    }

    /** The file with no choices made. It is not read until it is needed. */
    public static InputFile of(Path file) {
        return new InputFile(file, "", null, List.of());
    }

    /** The layer to read, where a GeoPackage or a zip file of shapefiles has several that fit. */
    public InputFile withLayer(String name) {
        return new InputFile(path, name, crs, columns);
    }

    /**
     * The column that holds a field of a site list or of demand points, as in {@code withColumn("height", "Tower Ht (ft)")}.
     * The heading {@code "none"} says that the field has no column. Other fields' columns are found by their names.
     */
    public InputFile withColumn(String field, String heading) {
        return new InputFile(
                path,
                layer,
                crs,
                Stream.concat(columns.stream(), Stream.of(field + "=" + heading))
                        .toList());
    }

    /** The CRS of a site list's x and y, such as {@code "EPSG:32619"}, if it is not the terrain's. */
    public InputFile withCrs(String crs) {
        return new InputFile(path, layer, requireNonNull(crs), columns);
    }

    ListSource asList() {
        return new ListSource(path, crs, layer, ColumnChoices.parse(columns));
    }

    RuleFile asDemand() throws IOException {
        if (crs != null) {
            throw new InputException(
                    path
                            + " is given a CRS, which only a site list can be. Leave out withCrs, and give a file that states its own.");
        }
        return RuleFile.of(path, layer).withColumns(columns);
    }

    RuleFile asShapes() throws IOException {
        if (!columns.isEmpty()) {
            throw new InputException(path + " is read for its shapes, and not for any column. Leave out withColumn.");
        }
        return asDemand();
    }

    /** Whether another file is read with the same choices. */
    boolean isReadLike(InputFile other) {
        return layer.equals(other.layer) && Objects.equals(crs, other.crs) && columns.equals(other.columns);
    }
}
