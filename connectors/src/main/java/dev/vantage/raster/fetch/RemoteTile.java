package dev.vantage.raster.fetch;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.crs.Crs;
import dev.vantage.raster.Raster;
import dev.vantage.raster.RasterFile;
import dev.vantage.raster.RasterHeader;
import dev.vantage.raster.tiff.GeoTiff;
import dev.vantage.raster.tiff.TiffFile;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One tile on a mirror. Its header and its blocks are tested as they arrive, and a damaged tile is downloaded afresh. */
final class RemoteTile {
    private static final int ATTEMPTS = 3;

    /** Twice the rows of the finest real tile. */
    private static final int MAX_SIDE = 7201;

    /** Blocks with no more than this between them are fetched together. A cloud-optimized GeoTIFF leaves 8 bytes. */
    private static final int SMALL_GAP = 64;

    /** No land is lower or higher, in metres, even with room for the depth of a mine. */
    private static final int LOWEST = -2000;

    private static final int HIGHEST = 9000;

    final DegreeSquare square;
    private final String url;
    private final RasterFile name;
    private final RemoteFile file;
    private final Consumer<String> notes;
    private @Nullable GeoTiff tiff;
    private @Nullable Grid grid;
    private boolean seen;

    private interface Step {
        void run() throws IOException;
    }

    RemoteTile(DegreeSquare square, String name, Mirror mirror, Path folder, Consumer<String> notes)
            throws IOException {
        this.square = square;
        this.url = mirror.address() + "/" + path(name);
        this.name = new RasterFile(Path.of(name + ".tif"), name + ".tif", Map.of());
        this.file = new RemoteFile(mirror, path(name), folder);
        this.notes = notes;
    }

    static String path(String name) {
        return name + "/" + name + ".tif";
    }

    /** Reads the header, unless the mirror has no such tile. */
    void open() throws IOException {
        retrying(this::readHeader);
    }

    boolean exists() {
        return grid != null;
    }

    Grid grid() {
        return requireNonNull(grid);
    }

    RasterFile name() {
        return name;
    }

    GeoTiff raster() {
        return requireNonNull(tiff);
    }

    private void readHeader() throws IOException {
        boolean before = seen;
        // A failure from here on shows that there is a file.
        seen = true;
        if (!file.exists()) {
            if (before) {
                throw new IOException("it vanished from the server");
            }
            return;
        }
        byte[] start = new byte[4];
        if (file.read(ByteBuffer.wrap(start), 0) < start.length || !TiffFile.startsAsTiff(start)) {
            throw new IOException("it is no TIFF");
        }
        GeoTiff read = new GeoTiff(name, file);
        RasterHeader header = read.header();
        if (header.transform == null
                || header.transform.isSouthUp()
                || Math.max(header.cols, header.rows) > MAX_SIDE
                || !header.crs.gridCrs("its CRS").equals(Crs.WGS84)) {
            throw new IOException("it is not laid out as a Copernicus tile");
        }
        Grid own = header.transform.grid(header.cols, header.rows, Crs.WGS84);
        if (!spansOneDegree(square.west() - own.west(), own.cols(), own.cellWidth())
                || !spansOneDegree(own.north() - square.lat() - 1, own.rows(), own.cellHeight())
                || (grid != null && !grid.equals(own))) {
            throw new IOException("it does not lie where its name says");
        }
        tiff = read;
        grid = own;
    }

    /** A tile starts at its square's edge or half a cell before it, and may share its last cell with the next tile. */
    private static boolean spansOneDegree(double before, int cells, double cell) {
        double slack = cell / 100;
        return (Math.abs(before) < slack || Math.abs(before - cell / 2) < slack)
                && (Math.abs(cells * cell - 1) < slack || Math.abs((cells - 1) * cell - 1) < slack);
    }

    /** The bytes that are still to be downloaded for some windows of the tile. */
    long missingBytes(List<Box> windows) throws IOException {
        return ranges(blocks(windows)).stream()
                .flatMap(range -> file.missing(range).stream())
                .mapToLong(RemoteFile.Range::length)
                .sum();
    }

    /** Downloads and tests the blocks that hold some windows, and reports the bytes of each piece. */
    void download(List<Box> windows, LongConsumer progress) throws IOException {
        retrying(() -> {
            if (tiff == null) {
                readHeader();
            }
            List<GeoTiff.Block> blocks = blocks(windows);
            if (blocks.stream().anyMatch(block -> block.length() == 0)) {
                throw new IOException("a block of it is missing");
            }
            for (RemoteFile.Range range : ranges(blocks)) {
                file.download(range, blocks.get(0).checked(), progress);
            }
            for (Box window : windows) {
                test(raster().blocks(window).stream().map(GeoTiff.Block::cells).reduce(window, Box::union));
            }
        });
    }

    private List<GeoTiff.Block> blocks(List<Box> windows) throws IOException {
        List<GeoTiff.Block> blocks = new ArrayList<>();
        for (Box window : windows) {
            blocks.addAll(raster().blocks(window));
        }
        blocks.sort(Comparator.comparingLong(GeoTiff.Block::offset));
        return blocks;
    }

    private static List<RemoteFile.Range> ranges(List<GeoTiff.Block> blocks) {
        List<RemoteFile.Range> ranges = new ArrayList<>();
        for (GeoTiff.Block block : blocks) {
            RemoteFile.Range range = new RemoteFile.Range(block.offset(), block.offset() + block.length());
            if (!ranges.isEmpty()
                    && range.start() <= ranges.get(ranges.size() - 1).end() + SMALL_GAP) {
                RemoteFile.Range last = ranges.remove(ranges.size() - 1);
                range = new RemoteFile.Range(last.start(), Math.max(last.end(), range.end()));
            }
            ranges.add(range);
        }
        return ranges;
    }

    /** Decodes whole blocks, which tests their checksums. Values that are no heights show a fault in the tags. */
    private void test(Box cells) throws IOException {
        RasterHeader header = raster().header();
        int step = Raster.rowsAtATime(cells.cols());
        float[] values = new float[step * cells.cols()];
        try (Raster.Rows rows = raster().open(cells)) {
            for (int top = 0; top < cells.rows(); top += step) {
                int count = Math.min(step, cells.rows() - top);
                rows.read(top, count, values);
                for (int i = 0; i < count * cells.cols(); i++) {
                    double height = values[i] * header.scale + header.offset;
                    if (values[i] != (float) header.nodata
                            && (height < LOWEST
                                    || height > HIGHEST
                                    || (height != 0 && Math.abs(height) < Float.MIN_NORMAL))) {
                        throw new IOException("it holds values that are no heights");
                    }
                }
            }
        }
    }

    private void retrying(Step step) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                step.run();
                return;
            } catch (FileSystemException | InterruptedIOException local) {
                throw local;
            } catch (IOException | InputException e) {
                file.clear();
                tiff = null;
                String cause = e instanceof EOFException
                        ? "it is cut short"
                        : e instanceof InputException ? "it is no sound GeoTIFF" : e.getMessage();
                if (attempt == ATTEMPTS) {
                    throw new DownloadFailure(url + " came damaged " + ATTEMPTS + " times: " + cause
                            + ". Run again later, or give another --mirror.");
                }
                notes.accept("Downloading " + name.name() + " again: " + cause + ".");
            }
        }
    }
}
