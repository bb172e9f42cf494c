package dev.vantage.raster.resample;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.Crs;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Joins rasters that lie on one grid. Gaps are voids, and where rasters overlap, the last one that has a height wins. */
public final class Mosaic implements RasterLayer {
    /** The share of a cell by which a source may miss the common grid. */
    private static final double TOLERANCE = 0.1;

    /** The metres by which overlapping heights may differ through rounding alone. */
    private static final float AGREEMENT = 0.01f;

    private final Grid grid;
    private final List<Piece> pieces;
    private final long expectedDisputes;
    private float[] scratch = new float[0];
    private long disputed;
    private float worst;
    private String worstSource = "";

    /** A source, and its cells on the mosaic's grid. The box may hang over the grid's edge. */
    record Piece(RasterLayer source, Box box) {}

    /** There is no warning if the pieces disagree on up to {@code expectedDisputes} cells. */
    Mosaic(Grid grid, List<Piece> pieces, long expectedDisputes) {
        this.grid = grid;
        this.pieces = pieces;
        this.expectedDisputes = expectedDisputes;
    }

    /** Joins sources that have no {@link #difference} from the first, on the smallest grid that holds them all. */
    public static Mosaic of(List<? extends RasterLayer> sources) {
        RasterLayer first = sources.get(0);
        Grid base = first.grid();
        double period = Crs.of(base.crs()).period();
        double seam = period == 0
                ? 0
                : Bounds.seam(
                        sources.stream().map(source -> Bounds.of(source.grid())).toList(), period, base.cellWidth());
        ToDoubleFunction<RasterLayer> westOf = source -> source.grid().west()
                - (period == 0 ? 0 : period * Math.floor((source.grid().west() - seam) / period));
        double west = sources.stream().mapToDouble(westOf).min().orElseThrow();
        double north = sources.stream()
                .mapToDouble(source -> source.grid().north())
                .max()
                .orElseThrow();
        List<Piece> pieces = new ArrayList<>();
        for (RasterLayer source : sources) {
            double col = (westOf.applyAsDouble(source) - westOf.applyAsDouble(first)) / base.cellWidth();
            double row = (base.north() - source.grid().north()) / base.cellHeight();
            if (!(Math.max(Math.abs(col), Math.abs(row)) < Grid.MAX_SIDE)) {
                throw new InputException(
                        source.name()
                                + " lies too far from the other sources to share a terrain with them. Import one region at a time, or give --bbox.");
            }
            int top = (int) (Math.round(row) + Math.round((north - base.north()) / base.cellHeight()));
            int left = (int) (Math.round(col) + Math.round((westOf.applyAsDouble(first) - west) / base.cellWidth()));
            pieces.add(new Piece(
                    source,
                    new Box(
                            top,
                            left,
                            top + source.grid().rows(),
                            left + source.grid().cols())));
        }
        Box all = pieces.stream().map(Piece::box).reduce(Box::union).orElseThrow();
        return new Mosaic(
                new Grid(all.cols(), all.rows(), west, north, base.cellWidth(), base.cellHeight(), base.crs()),
                pieces,
                0);
    }

    /** Says how two grids differ, unless the other's cells are cells of the base's, carried on without end. */
    public static Optional<String> difference(Grid base, Grid other) {
        if (!Crs.same(base.crs(), other.crs())) {
            return Optional.of("one is in " + crsName(base) + " and the other in " + crsName(other));
        }
        if (Math.abs(other.cellWidth() / base.cellWidth() - 1) * other.cols() > TOLERANCE
                || Math.abs(other.cellHeight() / base.cellHeight() - 1) * other.rows() > TOLERANCE) {
            return Optional.of("one has cells of " + cellName(base) + " and the other of " + cellName(other));
        }
        double west = Bounds.of(other)
                .nearest(Bounds.of(base).middleX(), Crs.of(base.crs()).period())
                .west();
        double col = (west - base.west()) / base.cellWidth();
        double row = (base.north() - other.north()) / base.cellHeight();
        return Math.abs(col - Math.rint(col)) > TOLERANCE || Math.abs(row - Math.rint(row)) > TOLERANCE
                ? Optional.of("their cells do not line up")
                : Optional.empty();
    }

    private static String crsName(Grid grid) {
        return grid.crs().isEmpty() ? "no CRS" : grid.crs();
    }

    private static String cellName(Grid grid) {
        return Numbers.plain(Numbers.round(grid.cellWidth(), 9)) + " by "
                + Numbers.plain(Numbers.round(grid.cellHeight(), 9));
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public String name() {
        return pieces.isEmpty()
                ? "nothing"
                : pieces.get(0).source.name() + (pieces.size() > 1 ? " and its neighbours" : "");
    }

    /** The total cells of all sources. It is less than the grid's if there are gaps. */
    public long sourceCells() {
        return pieces.stream().mapToLong(piece -> piece.source.grid().cells()).sum();
    }

    /** The width of the scratch buffer that reading needs besides the band itself. */
    public int scratchCols() {
        return isOnePiece()
                ? 0
                : pieces.stream().mapToInt(piece -> piece.box.cols()).max().orElse(0);
    }

    private boolean isOnePiece() {
        return pieces.size() == 1 && pieces.get(0).box.equals(grid.box());
    }

    @Override
    public void read(int firstRow, int rowCount, float[] band) throws IOException {
        if (isOnePiece()) {
            pieces.get(0).source.read(firstRow, rowCount, band);
            return;
        }
        Arrays.fill(band, 0, rowCount * grid.cols(), Float.NaN);
        Box wanted = new Box(firstRow, 0, firstRow + rowCount, grid.cols());
        for (Piece piece : pieces) {
            if (piece.box.overlaps(wanted)) {
                lay(piece, piece.box.intersect(wanted), firstRow, band);
            }
        }
    }

    private void lay(Piece piece, Box part, int firstRow, float[] band) throws IOException {
        int stride = piece.box.cols();
        if (scratch.length < part.rows() * stride) {
            scratch = new float[part.rows() * stride];
        }
        piece.source.read(part.top() - piece.box.top(), part.rows(), scratch);
        if (part.bottom() == piece.box.bottom()) {
            piece.source.close();
        }
        for (int row = 0; row < part.rows(); row++) {
            int from = row * stride + part.left() - piece.box.left();
            int at = (part.top() - firstRow + row) * grid.cols() + part.left();
            for (int col = 0; col < part.cols(); col++) {
                float height = scratch[from + col];
                float difference = Math.abs(height - band[at + col]);
                if (difference > AGREEMENT) {
                    disputed++;
                    worstSource = difference > worst ? piece.source.name() : worstSource;
                    worst = Math.max(worst, difference);
                }
                if (!Float.isNaN(height)) {
                    band[at + col] = height;
                }
            }
        }
    }

    /** Warns of the sources' suspect values, and of overlaps that disagree. */
    @Override
    public void review(Consumer<String> warnings) {
        review(warnings, warnings);
    }

    /** The same, with the warnings about single sources kept apart. */
    public void review(Consumer<String> fileWarnings, Consumer<String> warnings) {
        pieces.forEach(piece -> piece.source.review(fileWarnings));
        if (disputed > expectedDisputes) {
            warnings.accept("The sources overlap and disagree on " + Numbers.count(disputed) + " cells, by up to "
                    + Numbers.plain(Numbers.round(worst, 2)) + " m in " + worstSource
                    + ". The later source wins, so list the best one last.");
        }
    }

    @Override
    public void close() throws IOException {
        scratch = new float[0];
        for (Piece piece : pieces) {
            piece.source.close();
        }
    }
}
