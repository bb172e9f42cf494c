package dev.vantage.raster.resample;

import static java.util.Objects.requireNonNull;

import dev.vantage.crs.Crs;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.TileCache;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Lays rasters on a grid, later ones over earlier ones. A raster whose cells line up with the grid is copied. The others
 * are resampled, and those of them that share a grid are joined first, so that no seam shows between them.
 */
public final class LayerStack {
    /** The cells around a window that interpolation may draw on. */
    private static final int MARGIN = 2;

    private final Grid grid;
    private final List<Group> groups = new ArrayList<>();
    private final List<Grid> staged = new ArrayList<>();

    /**
     * Where a reprojection keeps its temporary copy of a source.
     *
     * @param cellsCopied receives the number of cells in each band that has been copied
     */
    public record Staging(Path folder, TileCache cache, LongConsumer cellsCopied) {}

    /** Layers on one grid, and the cells of the stack's grid that each may touch. */
    private record Group(List<RasterLayer> layers, List<Box> boxes, Resampling method, boolean aligned) {}

    public LayerStack(Grid grid) {
        this.grid = grid;
    }

    /** The parts of a source that a grid needs. There are two if the grid reaches around the source's ends. */
    public static List<Box> windows(Grid source, Grid grid) {
        boolean aligned = Mosaic.difference(grid, source).isEmpty();
        Bounds needed = Bounds.of(grid);
        return Bounds.of(source)
                .overlap(source.crs(), aligned ? needed : needed.grown(grid.cellWidth(), grid.cellHeight()), grid.crs())
                .stream()
                .map(part ->
                        GridChooser.cells(source, part, aligned ? 0.5 : -MARGIN).intersect(source.box()))
                .filter(window -> window.rows() > 0 && window.cols() > 0)
                .toList();
    }

    /** Puts a layer on top. It should be cropped to one of its {@link #windows}. */
    public void add(RasterLayer layer, Resampling method) {
        boolean aligned = Mosaic.difference(grid, layer.grid()).isEmpty();
        Box box = aligned ? GridChooser.cells(grid, footprint(layer.grid()), 0.5) : touched(layer.grid());
        if (!box.overlaps(grid.box()) || box.rows() < 1 || box.cols() < 1) {
            return;
        }
        Group group = aligned ? null : groupToJoin(layer, box, method);
        if (group == null) {
            group = new Group(new ArrayList<>(), new ArrayList<>(), method, aligned);
            groups.add(group);
        }
        group.layers.add(layer);
        group.boxes.add(box);
    }

    /** A layer may sink to an earlier group on its own grid, but not beneath anything that it overlaps. */
    private @Nullable Group groupToJoin(RasterLayer layer, Box box, Resampling method) {
        Box inside = new Box(box.top() + 1, box.left() + 1, box.bottom() - 1, box.right() - 1);
        for (int i = groups.size() - 1; i >= 0; i--) {
            Group group = groups.get(i);
            if (!group.aligned
                    && group.method == method
                    && Mosaic.difference(group.layers.get(0).grid(), layer.grid())
                            .isEmpty()) {
                return group;
            }
            if (group.boxes.stream().anyMatch(inside::overlaps)) {
                return null;
            }
        }
        return null;
    }

    private Bounds footprint(Grid source) {
        return Bounds.of(source)
                .reprojected(source.crs(), grid.crs())
                .nearest(Bounds.of(grid).middleX(), Crs.of(grid.crs()).period());
    }

    private Box touched(Grid source) {
        Bounds footprint = footprint(source);
        double period = Crs.of(grid.crs()).period();
        Box box = footprint.isEmpty()
                ? new Box(0, 0, 0, 0)
                : GridChooser.cells(grid, footprint, 0).intersect(grid.box());
        // A source around a pole touches every longitude.
        return period > 0 && footprint.east() - footprint.west() > 0.99 * period
                ? new Box(box.top(), 0, box.bottom(), grid.cols())
                : box;
    }

    /** Returns the whole stack as one layer. With no staging, every layer must be in the grid's CRS. */
    public Mosaic join(@Nullable Staging staging) {
        List<Mosaic.Piece> pieces = new ArrayList<>();
        for (Group group : groups) {
            Box box = group.boxes.stream().reduce(Box::union).orElseThrow();
            RasterLayer layer = group.layers.size() == 1 ? group.layers.get(0) : Mosaic.of(group.layers);
            if (!Crs.same(layer.grid().crs(), grid.crs())) {
                Reprojected reprojected = new Reprojected(layer, grid.crop(box), group.method, requireNonNull(staging));
                staged.add(reprojected.stagedGrid());
                layer = reprojected;
            } else if (!group.aligned) {
                layer = new Rescaled(layer, grid.crop(box), group.method);
            }
            pieces.add(new Mosaic.Piece(layer, box));
        }
        // Layers that were resampled apart differ a little wherever they meet.
        long seams = groups.stream().allMatch(Group::aligned) ? 0 : 4L * (grid.rows() + grid.cols());
        return new Mosaic(grid, pieces, seams);
    }

    /** The grids of the temporary stores that reading the joined stack will write. */
    public List<Grid> staged() {
        return staged;
    }
}
