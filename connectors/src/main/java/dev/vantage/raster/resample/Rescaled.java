package dev.vantage.raster.resample;

import dev.vantage.crs.Crs;
import dev.vantage.raster.Raster;
import dev.vantage.terrain.Grid;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Resamples a layer to another grid in the same CRS. The source streams through once, a few rows at a time. */
final class Rescaled implements RasterLayer {
    private final RasterLayer source;
    private final Grid grid;
    private final Resampling method;
    private final int bandRows;
    private Span[] columns = new Span[0];
    private float[] band = new float[0];
    private int bandTop;
    private int bandBottom;

    /** The last two source rows, by the parity of their numbers. A new row goes back no further than that. */
    private final Map<Integer, ReducedRow> recent = new HashMap<>();

    /** A source row that is resampled across: for each new column, the weighted sum or the maximum, and the weight. */
    private record ReducedRow(int number, double[] values, double[] weights, boolean[] underCentre) {}

    Rescaled(RasterLayer source, Grid grid, Resampling method) {
        this.source = source;
        this.grid = grid;
        this.method = method;
        this.bandRows = Raster.rowsAtATime(source.grid().cols());
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public void read(int firstRow, int rowCount, float[] heights) throws IOException {
        Grid from = source.grid();
        if (columns.length == 0) {
            double west = Bounds.of(from)
                    .nearest(Bounds.of(grid).middleX(), Crs.of(from.crs()).period())
                    .west();
            columns = new Span[grid.cols()];
            Arrays.setAll(
                    columns,
                    col -> Span.of(
                            (grid.x(col) - west) / from.cellWidth(),
                            grid.cellWidth() / from.cellWidth(),
                            from.cols(),
                            method));
            band = new float[Math.min(bandRows, from.rows()) * from.cols()];
        }
        for (int row = 0; row < rowCount; row++) {
            fill(
                    Span.of(
                            (from.north() - grid.y(firstRow + row)) / from.cellHeight(),
                            grid.cellHeight() / from.cellHeight(),
                            from.rows(),
                            method),
                    heights,
                    row * grid.cols());
        }
        if (firstRow + rowCount == grid.rows()) {
            // A source's checksum is tested when its last row is read.
            advanceTo(from.rows() - 1);
        }
    }

    private void fill(Span down, float[] heights, int at) throws IOException {
        double[] values = emptyValues();
        double[] weights = new double[columns.length];
        boolean[] underCentre = new boolean[columns.length];
        for (int number = down.first(); number < down.end(); number++) {
            ReducedRow row = reduced(number);
            double weight = down.weight(number);
            for (int col = 0; col < columns.length; col++) {
                values[col] = method.add(values[col], row.values[col], weight);
                weights[col] += weight * row.weights[col];
            }
            underCentre = number == down.middle() ? row.underCentre : underCentre;
        }
        for (int col = 0; col < columns.length; col++) {
            heights[at + col] = Span.hasHeight(columns[col], down, underCentre[col], weights[col])
                    ? method.result(values[col], weights[col])
                    : Float.NaN;
        }
    }

    private ReducedRow reduced(int number) throws IOException {
        ReducedRow row = recent.get(number & 1);
        if (row != null && row.number == number) {
            return row;
        }
        advanceTo(number);
        row = new ReducedRow(number, emptyValues(), new double[columns.length], new boolean[columns.length]);
        int start = (number - bandTop) * source.grid().cols();
        for (int col = 0; col < columns.length; col++) {
            Span across = columns[col];
            for (int cell = across.first(); cell < across.end(); cell++) {
                if (!Float.isNaN(band[start + cell])) {
                    row.values[col] = method.add(row.values[col], band[start + cell], across.weight(cell));
                    row.weights[col] += across.weight(cell);
                }
            }
            row.underCentre[col] = across.middle() >= 0 && !Float.isNaN(band[start + across.middle()]);
        }
        recent.put(number & 1, row);
        return row;
    }

    private double[] emptyValues() {
        double[] values = new double[columns.length];
        Arrays.fill(values, method.empty());
        return values;
    }

    private void advanceTo(int row) throws IOException {
        while (bandBottom <= row) {
            bandTop = bandBottom;
            bandBottom = Math.min(source.grid().rows(), bandTop + bandRows);
            source.read(bandTop, bandBottom - bandTop, band);
        }
    }

    @Override
    public void review(Consumer<String> warnings) {
        source.review(warnings);
    }

    @Override
    public void close() throws IOException {
        band = new float[0];
        recent.clear();
        source.close();
    }
}
