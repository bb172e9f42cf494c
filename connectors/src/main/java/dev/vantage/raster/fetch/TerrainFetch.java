package dev.vantage.raster.fetch;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.WorkerPool;
import dev.vantage.raster.Raster;
import dev.vantage.raster.RasterFile;
import dev.vantage.raster.ingest.ImportCache;
import dev.vantage.raster.ingest.ImportLimits;
import dev.vantage.raster.ingest.ImportOptions;
import dev.vantage.raster.ingest.TerrainImport;
import dev.vantage.raster.resample.Bounds;
import dev.vantage.raster.resample.GridChooser;
import dev.vantage.raster.resample.LayerStack;
import dev.vantage.terrain.Grid;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Downloads the Copernicus terrain under a box, and imports it. */
public final class TerrainFetch {
    private static final int MAX_TILES = 1000;

    /** The tiles that are downloaded at the same time. */
    private static final int CONNECTIONS = 4;

    private final Copernicus source;
    private final Mirror mirror;
    private final Mirror coarseMirror;
    private final ImportOptions options;
    private final ImportCache cache;
    private final Listener listener;
    private final List<DegreeSquare> squares;

    /** Hears how a fetch is going, from any thread. */
    public interface Listener {
        void note(String line);

        void warn(String line);

        /** Starts the next stage of the work, and returns what receives its share that is done. */
        DoubleConsumer stage(String name);
    }

    /**
     * Checks the request. Nothing is downloaded yet.
     *
     * @param mirror the base address of the tiles, or null for the data set's own
     * @param options with the box in degrees
     */
    public TerrainFetch(Copernicus source, @Nullable String mirror, ImportOptions options, Listener listener) {
        this(
                source,
                Objects.requireNonNullElse(mirror, source.address()),
                Objects.requireNonNullElse(mirror, Copernicus.GLO_90.address()),
                options,
                listener,
                ImportCache.standard(),
                Duration.ofMillis(500));
    }

    TerrainFetch(
            Copernicus source,
            String address,
            String coarseAddress,
            ImportOptions options,
            Listener listener,
            ImportCache cache,
            Duration firstPause) {
        this.source = source;
        this.mirror = new Mirror(address, firstPause, listener::note);
        this.coarseMirror = new Mirror(coarseAddress, firstPause, listener::note);
        this.options = options;
        this.cache = cache;
        this.listener = listener;
        if (options.crs() != null || options.zUnit() != null || options.cellSize() != null) {
            throw new InputException(
                    "--crs, --z-unit and --cell-size describe your own files, not fetched terrain. Leave them out; --to-crs and --resolution resample.");
        }
        Bounds bbox = requireNonNull(options.target().bbox());
        if (!bbox.couldBeDegrees()) {
            throw new InputException("--bbox " + bbox
                    + " is not in degrees. Give longitudes and latitudes as west, south, east and north.");
        }
        this.squares = DegreeSquare.under(GridChooser.reach(options.target()));
        if (squares.size() > MAX_TILES) {
            throw new InputException("the box " + bbox + " spans " + Numbers.count(squares.size())
                    + " tiles of one degree, and a fetch may have " + Numbers.count(MAX_TILES)
                    + ". Give a smaller --bbox.");
        }
    }

    /** The number of tiles of one degree under the box, sea included. */
    public int tiles() {
        return squares.size();
    }

    /** Writes a store, whole or not at all. */
    public void into(Path store) throws IOException {
        ImportLimits.checkReplaceable(store);
        write(store, listener::warn);
        cache.trim(listener::warn);
    }

    /** Returns a store in the cache. The network is used only if the store is not there yet. */
    public Path cached() throws IOException {
        return cache.store(
                source.toString(),
                source + " " + mirror.address() + " " + source.credit(),
                options,
                listener::warn,
                this::write);
    }

    private void write(Path store, Consumer<String> warnings) throws IOException {
        List<ImportCache.Downloads> folders = new ArrayList<>();
        try {
            List<RemoteTile> tiles = new ArrayList<>();
            for (DegreeSquare square : squares) {
                String name = source.tileName(square);
                ImportCache.Downloads folder = cache.downloads(name, mirror.address());
                folders.add(folder);
                tiles.add(new RemoteTile(square, name, mirror, folder.path(), listener::note));
            }
            write(tiles, store, warnings);
        } catch (DownloadFailure e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        } finally {
            for (ImportCache.Downloads folder : folders) {
                folder.close();
            }
        }
    }

    private void write(List<RemoteTile> tiles, Path store, Consumer<String> warnings) throws IOException {
        DoubleConsumer asking = listener.stage("Finding tiles");
        AtomicLong asked = new AtomicLong();
        WorkerPool.forEachWithIo(tiles, CONNECTIONS, tile -> {
            tile.open();
            asking.accept(asked.incrementAndGet() / (double) tiles.size());
        });
        List<RemoteTile> land = tiles.stream().filter(RemoteTile::exists).toList();
        List<DegreeSquare> missing = tiles.stream()
                .filter(tile -> !tile.exists())
                .map(tile -> tile.square)
                .toList();
        new MissingTiles(source, mirror, coarseMirror).checkAreSea(missing, !land.isEmpty(), warnings);
        List<SeaTile> sea =
                missing.stream().map(square -> SeaTile.of(square, land, source)).toList();

        String name = "the terrain from " + source;
        Grid grid = GridChooser.choose(
                Stream.concat(sea.stream().map(SeaTile::grid), land.stream().map(RemoteTile::grid))
                        .toList(),
                options.target(),
                name);
        ImportLimits.checkSize(grid, name);
        download(land, grid, sea.size());

        Map<RasterFile, Raster> rasters = new LinkedHashMap<>();
        sea.forEach(tile -> rasters.put(tile.name(), tile));
        land.forEach(tile -> rasters.put(tile.name(), tile.raster()));
        TerrainImport.join(rasters, name, source.credit(), store, options, warnings, listener.stage("Importing"));
    }

    private void download(List<RemoteTile> land, Grid grid, int seaTiles) throws IOException {
        long bytes = 0;
        for (RemoteTile tile : land) {
            bytes += tile.missingBytes(LayerStack.windows(tile.grid(), grid));
        }
        long total = bytes;
        long free = ImportLimits.freeBytes(cache.folder());
        if (total > free) {
            throw new InputException(
                    "the download takes " + Numbers.bytes(total) + ", but the disk of " + cache.folder() + " has "
                            + Numbers.bytes(free) + " free. Make room, or set VANTAGE_CACHE to another.");
        }
        listener.note(source + " for " + options.target().bbox() + ": " + land.size()
                + (land.size() == 1 ? " tile" : " tiles") + " of land"
                + (seaTiles > 0 ? " and " + seaTiles + " of sea" : "")
                + (total == 0
                        ? ", with nothing more to download."
                        : ", with " + Numbers.bytes(total) + " to download from " + mirror.address() + "."));
        DoubleConsumer progress = listener.stage("Downloading");
        AtomicLong done = new AtomicLong();
        WorkerPool.forEachWithIo(
                land,
                CONNECTIONS,
                tile -> tile.download(
                        LayerStack.windows(tile.grid(), grid),
                        count -> progress.accept(Math.min(1, done.addAndGet(count) / (double) Math.max(1, total)))));
    }
}
