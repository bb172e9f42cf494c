package dev.vantage.raster.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.AtomicFile;
import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.raster.DecimalParser;
import dev.vantage.raster.RasterFile;
import dev.vantage.raster.resample.Bounds;
import dev.vantage.terrain.store.TerrainStore;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Caches the store that is imported when a user gives a raster in place of a store. The import's warnings are cached
 * too, and repeated at each use.
 *
 * @param maxBytes beyond which the entries that were used longest ago are evicted
 */
public record ImportCache(Path folder, long maxBytes) {
    /** Part of every cache key. Raise it when the store's format, or the interpretation of any source, changes. */
    private static final int VERSION = 2;

    private static final String STORE = ".terrain";
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,7}(?:\\.\\d{1,3})?)\\s*([kmgt])(?:i?b)?|0");
    private static final String USUAL_SIZE = "20g";

    /** Excludes other threads of this JVM, which the file lock does not do. */
    private static final Object IMPORTING = new Object();

    /** Writes a store. */
    public interface Importer {
        void write(Path store, Consumer<String> warnings) throws IOException;
    }

    public static ImportCache standard() {
        return new ImportCache(
                folder(System.getProperty("vantage.cache", ""), System.getenv()),
                size(System.getenv().getOrDefault("VANTAGE_CACHE_SIZE", "")));
    }

    static long size(String text) {
        Matcher parts = SIZE.matcher(text.isBlank() ? USUAL_SIZE : text.strip());
        if (!parts.matches()) {
            throw new InputException("VANTAGE_CACHE_SIZE is " + DecimalParser.shown(text)
                    + ", which is no size. Give one such as 500m or 50g.");
        }
        return parts.group(1) == null
                ? 0
                : (long) Math.scalb(
                        Double.parseDouble(parts.group(1)),
                        10 + 10 * "kmgt".indexOf(parts.group(2).toLowerCase(Locale.ROOT)));
    }

    static Path folder(String property, Map<String, String> environment) {
        String own = property.isEmpty() ? environment.getOrDefault("VANTAGE_CACHE", "") : property;
        String xdg = environment.getOrDefault("XDG_CACHE_HOME", "");
        String shared = xdg.isEmpty() ? environment.getOrDefault("LOCALAPPDATA", "") : xdg;
        if (!own.isEmpty()) {
            return Path.of(own);
        }
        return shared.isEmpty()
                ? Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")), ".cache", "vantage")
                : Path.of(shared, "vantage");
    }

    Path store(Path source, ImportOptions options, Consumer<String> warnings, DoubleConsumer progress)
            throws IOException {
        return store(
                RasterFile.lowerName(source.toAbsolutePath().normalize()),
                sourceState(source),
                options,
                warnings,
                (store, heard) -> TerrainImport.run(List.of(source), store, options, heard, progress));
    }

    /**
     * Returns a cached store, and has it written first if there is none. It is not evicted while this process lives.
     *
     * @param sources describes all that the store depends on, besides the options
     */
    public Path store(String label, String sources, ImportOptions options, Consumer<String> warnings, Importer importer)
            throws IOException {
        List<Object> state = new ArrayList<>(List.of(VERSION, options, sources));
        for (String crs : Arrays.asList(options.crs(), options.target().crs())) {
            state.add(crs != null && new File(crs).isFile() ? state(Path.of(crs)) : "");
        }
        // The text of the options rounds the box.
        Bounds bbox = options.target().bbox();
        state.add(bbox == null ? "" : List.of(bbox.west(), bbox.south(), bbox.east(), bbox.north()));
        String key = key(label, state.toString());
        Path store = folder.resolve(key + STORE).toAbsolutePath();
        Path notes = folder.resolve(key + ".warnings");
        CacheEntries.of(folder).use(key);
        if (!isWhole(store, notes)) {
            synchronized (IMPORTING) {
                try (FileChannel turn = openLock(key);
                        FileLock lock = turn.lock()) {
                    if (!isWhole(store, notes)) {
                        List<String> heard = new ArrayList<>();
                        Files.deleteIfExists(store);
                        try {
                            importer.write(store, heard::add);
                        } catch (InputException e) {
                            // What was left out may be the cause.
                            heard.forEach(warnings);
                            throw e;
                        }
                        AtomicFile.write(notes, draft -> Files.write(draft, heard));
                    }
                }
            }
            trim(warnings);
        }
        Files.readAllLines(notes).forEach(warnings);
        return store;
    }

    /** A folder for the parts of a download. It is not evicted until it is closed. */
    public record Downloads(Path path, Closeable lease) implements Closeable {
        @Override
        public void close() throws IOException {
            lease.close();
        }
    }

    public Downloads downloads(String label, String address) throws IOException {
        String key = key(label, address);
        openLock(key).close();
        return new Downloads(
                folder.resolve(key + ".pieces"), CacheEntries.of(folder).use(key));
    }

    /** Keeps a store from eviction while this process lives, if the store is in this cache. */
    void use(Path store) throws IOException {
        Optional<String> key = keyOf(store);
        if (key.isPresent()) {
            CacheEntries.of(folder).use(key.get());
        }
    }

    /** Keeps a store from eviction for as long as another path exists, if the store is in this cache. */
    public void keepFor(Path store, Path holder) throws IOException {
        Optional<String> key = keyOf(store);
        if (key.isPresent()) {
            CacheEntries.of(folder).keepFor(key.get(), holder);
        }
    }

    private Optional<String> keyOf(Path store) throws IOException {
        if (!Files.exists(store) || !Files.isDirectory(folder)) {
            return Optional.empty();
        }
        Path real = store.toRealPath();
        String key = String.valueOf(real.getFileName()).replace(STORE, "");
        return folder.toRealPath().equals(real.getParent())
                        && CacheEntries.of(folder).has(key)
                ? Optional.of(key)
                : Optional.empty();
    }

    /** Evicts what it can of whatever is over the limit. */
    public void trim(Consumer<String> warnings) throws IOException {
        long bytes = CacheEntries.of(folder).trim(maxBytes);
        if (bytes > maxBytes && maxBytes > 0) {
            warnings.accept("The cache in " + folder + " holds " + Numbers.bytes(bytes)
                    + " that is in use or kept for a live plan, over its limit of " + Numbers.bytes(maxBytes)
                    + ". VANTAGE_CACHE_SIZE sets another.");
        }
    }

    private static String key(String label, String state) {
        String plain = label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        return plain.substring(0, Math.min(plain.length(), 40)) + "-"
                + UUID.nameUUIDFromBytes(state.getBytes(UTF_8)).toString().replace("-", "");
    }

    private FileChannel openLock(String key) {
        try {
            Files.createDirectories(folder);
            return FileChannel.open(folder.resolve(key + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new InputException(
                    "the cache of imported terrains, " + folder
                            + ", cannot be written. Set VANTAGE_CACHE to a folder that can.",
                    e);
        }
    }

    private static boolean isWhole(Path store, Path notes) throws IOException {
        if (!Files.isRegularFile(notes) || !Files.isRegularFile(store)) {
            return false;
        }
        try {
            TerrainStore.open(store).close();
            return true;
        } catch (InputException damaged) {
            return false;
        }
    }

    /** Describes the files of a source. Each file's size and times stand in for its content. */
    private static String sourceState(Path source) throws IOException {
        List<Object> state = new ArrayList<>();
        try (RasterFinder inputs = new RasterFinder()) {
            for (RasterFile input : inputs.files(source)) {
                state.add(state(input.path()));
                for (RasterFile sidecar : Sidecars.of(input)) {
                    state.add(state(sidecar.path()));
                }
            }
        }
        return state.toString();
    }

    private static List<Object> state(Path file) throws IOException {
        // Unlike the modification time, the change time cannot be set back by unzip or cp -p.
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        return List.of(
                file.getFileName(),
                file.toRealPath(),
                Files.size(file),
                Files.getLastModifiedTime(file),
                unix ? Files.getAttribute(file, "unix:ctime") : "");
    }
}
