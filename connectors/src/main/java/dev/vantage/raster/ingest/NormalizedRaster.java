package dev.vantage.raster.ingest;

import dev.vantage.Numbers;
import dev.vantage.raster.Raster;
import dev.vantage.raster.RasterFile;
import dev.vantage.raster.RasterHeader;
import dev.vantage.raster.resample.RasterLayer;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One source raster in the form that a store needs: rows from north to south, heights in metres, and NaN for a void.
 */
final class NormalizedRaster implements RasterLayer {
    /** All of the earth's surface lies between {@code LOWEST} and {@code HIGHEST}, in metres above sea level. */
    static final int LOWEST = -11_100;

    static final int HIGHEST = 9000;

    /**
     * A stored value of this magnitude is a void whatever the nodata tag says, since writers round ±3.4e38 in many
     * ways.
     */
    private static final float HUGE = 1e30f;

    private static final Set<Float> USUAL_NODATA =
            Set.of(-999f, -9999f, -32767f, -32768f, -99999f, 9999f, 32767f, 65535f);

    private final RasterFile input;
    private final Raster raster;
    private final Grid grid;

    /** The cells that are read, with rows counted in the file's order. */
    private final Box window;

    private final boolean southUp;
    private final double scale;
    private final double offset;
    private final float nodata;
    private final float extraNodata;
    private Raster.@Nullable Rows rows;

    /** The extremes of the stored values read so far. */
    private float least = Float.POSITIVE_INFINITY;

    private float most = Float.NEGATIVE_INFINITY;

    NormalizedRaster(RasterFile input, Raster raster, ImportOptions options, Consumer<String> warnings) {
        this.input = input;
        this.raster = raster;
        RasterHeader header = raster.header();
        header.warnings.forEach(warnings);
        Georeferencing georeferencing = new Georeferencing(input, header, options, warnings);
        this.grid = georeferencing.grid();
        this.window = grid.box();
        this.southUp = header.transform != null && header.transform.isSouthUp();
        double unit = georeferencing.heightUnit(grid);
        this.scale = header.scale * unit;
        this.offset = header.offset * unit;
        if (scale == 0 || !Double.isFinite(scale + offset)) {
            throw input.damaged("its scale or offset is impossible");
        }
        this.nodata = (float) header.nodata;
        this.extraNodata =
                options.nodata() == null ? Float.NaN : options.nodata().floatValue();
    }

    /** A source of a VRT, which places it and scales its values whatever the source's own header says. */
    NormalizedRaster(RasterFile input, Raster raster, Grid grid, double scale, double offset, double extraNodata) {
        this.input = input;
        this.raster = raster;
        this.grid = grid;
        this.window = grid.box();
        this.southUp = false;
        this.scale = scale;
        this.offset = offset;
        this.nodata = (float) raster.header().nodata;
        this.extraNodata = (float) extraNodata;
        if (!Double.isFinite(scale + offset)) {
            throw input.damaged("its scale or offset is impossible");
        }
    }

    private NormalizedRaster(NormalizedRaster whole, Box cells) {
        this.input = whole.input;
        this.raster = whole.raster;
        this.grid = whole.grid.crop(cells);
        int all = whole.grid.rows();
        this.window =
                whole.southUp ? new Box(all - cells.bottom(), cells.left(), all - cells.top(), cells.right()) : cells;
        this.southUp = whole.southUp;
        this.scale = whole.scale;
        this.offset = whole.offset;
        this.nodata = whole.nodata;
        this.extraNodata = whole.extraNodata;
    }

    /** Returns a part of this raster, which must itself be whole. */
    NormalizedRaster cropped(Box cells) {
        return new NormalizedRaster(this, cells);
    }

    RasterFile file() {
        return input;
    }

    RasterHeader header() {
        return raster.header();
    }

    @Override
    public String name() {
        return input.name();
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public void read(int firstRow, int count, float[] heights) throws IOException {
        try {
            if (rows == null) {
                rows = raster.open(window);
            }
            rows.read(southUp ? grid.rows() - firstRow - count : firstRow, count, heights);
        } catch (IOException e) {
            throw input.damaged(e);
        }
        int cols = grid.cols();
        for (int row = 0; southUp && row < count / 2; row++) {
            float[] upper = Arrays.copyOfRange(heights, row * cols, (row + 1) * cols);
            System.arraycopy(heights, (count - 1 - row) * cols, heights, row * cols, cols);
            System.arraycopy(upper, 0, heights, (count - 1 - row) * cols, cols);
        }
        IntStream.range(0, count).parallel().forEach(row -> toMetres(heights, row * cols, (row + 1) * cols));
    }

    private void toMetres(float[] values, int from, int to) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        // Nearly every value lies between the extremes so far, and costs one test unless a nodata value lies between
        // them too.
        float plainUpTo = high;
        for (int i = from; i < to; i++) {
            float value = values[i];
            if (value >= low && value <= plainUpTo) {
                continue;
            }
            if (!(Math.abs(value) < HUGE) || marksVoid(value, value)) {
                values[i] = Float.NaN;
            } else if (value < low || value > high) {
                low = Math.min(low, value);
                high = Math.max(high, value);
                plainUpTo = marksVoid(low, high) ? Float.NEGATIVE_INFINITY : high;
            }
        }
        for (int i = from; (scale != 1 || offset != 0) && i < to; i++) {
            values[i] = (float) (values[i] * scale + offset);
        }
        synchronized (this) {
            least = Math.min(least, low);
            most = Math.max(most, high);
        }
    }

    /** Whether any value in a range is a nodata value. */
    private boolean marksVoid(float low, float high) {
        return isNear(nodata, low, high) || isNear(extraNodata, low, high);
    }

    /**
     * Whether a nodata value lies in a range. There is some slack, because the tag is decimal text and may be a few
     * roundings away from the float that it means.
     */
    private static boolean isNear(float tag, float low, float high) {
        float slack = Math.abs(tag) * 5e-7f;
        return tag - slack <= high && tag + slack >= low;
    }

    /** Warns of values that are unlikely to be heights. */
    @Override
    public synchronized void review(Consumer<String> warnings) {
        for (float value : least > most ? Set.<Float>of() : new TreeSet<>(List.of(least, most))) {
            double metres = value * scale + offset;
            boolean unearthly = metres < LOWEST || metres > HIGHEST;
            String stored = Numbers.plain(Numbers.widen(value));
            if ((USUAL_NODATA.contains(value) && (value < 0 || unearthly)) || metres < LOWEST) {
                warnings.accept(name() + " holds the value " + stored
                        + ", which looks like an untagged void. If it is one, give --nodata " + stored + ".");
            } else if (unearthly) {
                warnings.accept(name() + " rises to " + Numbers.plain(Math.rint(metres))
                        + " m, above any mountain. If its heights are feet, give --z-unit ft; if that is a void, --nodata "
                        + stored + ".");
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (rows != null) {
            rows.close();
            rows = null;
        }
    }
}
