package dev.vantage.sitelist;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vantage.InputException;
import dev.vantage.vector.FeatureLayer;
import dev.vantage.vector.FilePart;
import dev.vantage.vector.GeoPackage;
import dev.vantage.vector.GeometryKind;
import dev.vantage.vector.Shapefile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An open file of layers: a shapefile, a GeoPackage, or a zip file that holds any number of either. */
public final class LayeredFile implements Closeable {
    private static final String LAYER_ENTRIES = ".*\\.(shp|gpkg)";
    private static final int MAX_ENTRIES = 1000;
    private static final int LAYERS_NAMED = 30;

    private final List<FeatureLayer> layers = new ArrayList<>();
    private final List<Closeable> resources = new ArrayList<>();
    private final ListReporter report;
    private @Nullable ZipArchive zip;

    /** Lists the layers of a file, of which there are none if it is of another format. Errors do not name the file. */
    LayeredFile(Path file, ListReporter report) throws IOException {
        this.report = report;
        try {
            addLayers(file);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Whether a file is of a format that has layers. */
    public static boolean hasLayers(Path file) throws IOException {
        return !layerNames(file, GeometryKind.ANY).isEmpty();
    }

    /** The names of a file's layers that may hold any of these kinds of geometry. */
    public static List<String> layerNames(Path file, Set<GeometryKind> kinds) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            return List.of();
        }
        try (LayeredFile layered = new LayeredFile(file, ListReporter.unheard())) {
            return layered.fitting(kinds).stream().map(FeatureLayer::name).toList();
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    /** The files whose content counts: all the parts if this file is part of a shapefile, and else itself. */
    public static List<Path> parts(Path file) {
        Map<String, Path> parts = shapefileParts(file);
        return parts.containsKey("shp") ? List.copyOf(parts.values()) : List.of(file);
    }

    /** Finds a shapefile's parts by extension, starting from any of them. */
    private static Map<String, Path> shapefileParts(Path file) {
        String name = String.valueOf(file.getFileName());
        String stem = name.substring(0, name.lastIndexOf('.') + 1);
        Map<String, Path> parts = new LinkedHashMap<>();
        if (Shapefile.EXTENSIONS.contains(name.substring(stem.length()).toLowerCase(Locale.ROOT))) {
            for (String extension : Shapefile.EXTENSIONS) {
                Stream.of(name, stem + extension, stem + extension.toUpperCase(Locale.ROOT))
                        .filter(spelled -> spelled.equalsIgnoreCase(stem + extension))
                        .map(file::resolveSibling)
                        .filter(Files::isRegularFile)
                        .findFirst()
                        .ifPresent(part -> parts.put(extension, part));
            }
        }
        return parts;
    }

    private void addLayers(Path file) throws IOException {
        Map<String, Path> beside = shapefileParts(file);
        Path main = beside.getOrDefault("shp", file);
        String head = TextSource.head(FilePart.of(main)::open);
        if (head.startsWith(GeoPackage.MAGIC)) {
            checkSaved(main);
            addGeoPackage(FilePart.of(main));
        } else if (head.startsWith("PK\3\4")) {
            addArchive(main);
        } else if (head.startsWith(Shapefile.MAGIC)) {
            Map<String, FilePart> parts = new HashMap<>(Map.of("shp", FilePart.of(main)));
            beside.forEach((extension, part) -> parts.put(extension, FilePart.of(part)));
            addShapefile(stem(String.valueOf(main.getFileName())), head, parts);
        }
    }

    /** SQLite keeps the latest changes in a log beside the file for as long as a program has it open. */
    private static void checkSaved(Path file) throws IOException {
        Path real = file.toRealPath();
        for (String suffix : List.of("-wal", "-journal")) {
            Path log = real.resolveSibling(real.getFileName() + suffix);
            if (Files.isRegularFile(log)
                    && TextSource.head(FilePart.of(log)::open).matches("(?s)[^\0].*")) {
                throw new InputException("some of its changes are still in " + log.getFileName()
                        + ". Close it in the program that edits it, or open and close it there once more.");
            }
        }
    }

    private void addArchive(Path file) throws IOException {
        ZipArchive archive = new ZipArchive(file, report);
        resources.add(archive);
        zip = archive;
        List<String> entries = archive.names(LAYER_ENTRIES);
        if (entries.size() > MAX_ENTRIES) {
            throw new InputException("it holds over " + MAX_ENTRIES + " files of layers. Unpack it and give one.");
        }
        List<String> all = archive.names(".*\\.(" + String.join("|", Shapefile.EXTENSIONS) + ")");
        for (String entry : entries) {
            if (entry.matches("(?i).*\\.gpkg")) {
                addGeoPackage(archive.checked(entry)::open);
                continue;
            }
            Map<String, FilePart> parts = new HashMap<>();
            for (String part : all) {
                if (stem(part).equalsIgnoreCase(stem(entry))) {
                    parts.put(part.substring(part.length() - 3).toLowerCase(Locale.ROOT), archive.checked(part)::open);
                }
            }
            // Shapefiles of one name in several folders are told apart by their paths.
            String name = stem(entry).replaceFirst(".*[/\\\\]", "");
            boolean repeated = entries.stream()
                    .filter(other -> stem(other).endsWith("/" + name))
                    .anyMatch(other -> !other.equals(entry));
            addShapefile(repeated ? stem(entry) : name, archive.head(entry), parts);
        }
    }

    private static String stem(String name) {
        return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    private void addGeoPackage(FilePart part) throws IOException {
        FileChannel channel = part.channel();
        resources.add(channel);
        layers.addAll(GeoPackage.layers(channel));
    }

    private void addShapefile(String name, String head, Map<String, FilePart> parts) {
        layers.add(new Shapefile(name, head.getBytes(ISO_8859_1), parts, this::guessCharset));
    }

    private Charset guessCharset(byte[] texts) {
        byte[] words = new String(texts, ISO_8859_1)
                .replaceAll("(?m)[ -/:-?]+", "\n")
                .lines()
                .filter(word -> word.chars().anyMatch(c -> c >= 128))
                .collect(Collectors.joining("\n"))
                .getBytes(ISO_8859_1);
        Charset guess = CharsetDetector.guess(words);
        report.warn(
                "encoding",
                "the .dbf is not valid UTF-8 and no .cpg names another code page, so it was read as " + guess.name()
                        + ", which gives "
                        + ListReporter.quote(new String(texts, guess)
                                .lines()
                                .findFirst()
                                .orElse("")
                                .strip())
                        + ". If names look wrong, put the code page, such as 1250, in a .cpg file.");
        return guess;
    }

    /**
     * Whether a layer is to be read. Unless one is named, a zip file's entries of other formats come first.
     *
     * @param others the pattern of those entries' names
     */
    boolean applies(String layer, String others) {
        List<String> rivals = zip == null || layers.isEmpty() || !layer.isEmpty() ? List.of() : zip.names(others);
        if (!rivals.isEmpty()) {
            report.warn(
                    "layers",
                    "only " + ListReporter.quote(rivals.get(0))
                            + " and its like are read. To read a layer instead, choose with --layer among "
                            + listed(layers) + ".");
        }
        return !layers.isEmpty() && rivals.isEmpty();
    }

    private List<FeatureLayer> fitting(Set<GeometryKind> kinds) {
        return layers.stream()
                .filter(layer -> !Collections.disjoint(layer.kinds(), kinds))
                .toList();
    }

    /** Returns the layer of this name, or for "" the only one that may hold these kinds of geometry. */
    FeatureLayer layer(String name, Set<GeometryKind> kinds) {
        List<FeatureLayer> fitting = fitting(kinds);
        String of = GeometryKind.plural(kinds);
        if (fitting.isEmpty()) {
            throw new InputException(
                    "it has no layer of " + of + ", only " + listed(layers) + ". Give a file of " + of + ".");
        }
        List<FeatureLayer> chosen = fitting.stream()
                .filter(layer -> name.isEmpty() || layer.name().equalsIgnoreCase(name))
                .toList();
        if (chosen.size() == 1) {
            return chosen.get(0);
        } else if (chosen.size() > 1 && !name.isEmpty()) {
            throw new InputException(
                    "it has several layers named " + ListReporter.quote(name) + ". Unpack it and give one.");
        }
        throw new InputException((name.isEmpty()
                        ? "it has " + fitting.size() + " layers of " + of
                        : "it has no layer of " + of + " named " + ListReporter.quote(name))
                + ". Choose with --layer among " + listed(fitting) + ".");
    }

    private static String listed(List<FeatureLayer> layers) {
        return layers.stream()
                        .limit(LAYERS_NAMED)
                        .map(layer -> ListReporter.quote(layer.name()))
                        .collect(Collectors.joining(", "))
                + (layers.size() > LAYERS_NAMED ? " and " + (layers.size() - LAYERS_NAMED) + " more" : "");
    }

    /** Returns a layer's CRS as a grid would name it, or "" if it states none. Warns of what makes positions doubtful. */
    String crs(FeatureLayer layer) throws IOException {
        String crs = layer.crs().vectorCrs();
        CrsWarnings.checkStated(crs, report);
        return crs;
    }

    @Override
    public void close() throws IOException {
        for (Closeable resource : resources) {
            resource.close();
        }
    }
}
