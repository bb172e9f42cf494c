package dev.vantage.map.layers;

import dev.vantage.HeapBudget;
import dev.vantage.InputException;
import dev.vantage.cells.CellSet;
import dev.vantage.coverage.ViewshedRaster;
import dev.vantage.map.terrain.LruCache;
import dev.vantage.map.terrain.SiteIndex;
import dev.vantage.map.terrain.TerrainContext;
import dev.vantage.map.tiles.MapTile;
import dev.vantage.radio.LinkBudget;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.PlaceOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * Draws what depends on each site's own viewshed, which the topics do not hold: how many sites see a cell, and the strongest
 * signal. A tile may need thousands of viewsheds, so each call adds some to the picture, and the page asks until it is whole.
 * A pixel shows the cell in its middle. Safe for many threads, which take turns.
 */
public final class SiteShading {
    /** A pixel of the signal holds the level in dBm plus this, so that 0 can mean no coverage. */
    private static final int LEVEL_OFFSET = 200;

    /** A site's levels are kept for squares of 4 by 4 tiles, which neighbouring tiles then share. */
    private static final int BLOCK_SHIFT = Tiles.SHIFT + 2;

    private static final int KEPT_PICTURES = 128;

    private final TerrainContext context;
    private final Grid grid;
    private final LruCache<Key, Picture> pictures = new LruCache<>(KEPT_PICTURES, picture -> 1);
    private final LruCache<LevelsKey, byte[]> levels =
            new LruCache<>(HeapBudget.WHOLE.mapTiles() / 2, bytes -> 200 + bytes.length);

    public enum Kind {
        COUNT,
        SIGNAL
    }

    /**
     * A tile as far as it has been drawn.
     *
     * @param pixels row by row
     * @param remaining how many sites the picture still lacks
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Drawn(byte[] pixels, int remaining) {}

    private record Key(Kind kind, MapTile tile) {}

    private record LevelsKey(Observer gridObserver, int level, Box pixels) {}

    /** A tile's pixels, with the first {@code done} of the sites around it drawn in. */
    private static final class Picture {
        final byte[] pixels = new byte[Tiles.CELLS];
        List<Observer> gridObservers = List.of();
        int done;
    }

    private SiteShading(TerrainContext context) {
        this.context = context;
        this.grid = context.grid();
    }

    public static SiteShading of(TerrainContext context) {
        return context.attached(SiteShading.class, SiteShading::new);
    }

    /** Adds at least one more site to a tile's picture, and goes on for about so long. */
    public synchronized Drawn draw(Kind kind, SiteIndex sites, MapTile tile, Duration effort) {
        if (kind == Kind.SIGNAL
                && context.source().settings().model().radioIfAny().isEmpty()) {
            throw new InputException(
                    "A plan by line of sight has no signal. Ask for the count, or give the plan a --radio.");
        }
        // Finer tiles only enlarge the cells of level 0.
        int finer = Math.max(0, -tile.level());
        MapTile source = new MapTile(tile.level() + finer, tile.row() >> finer, tile.col() >> finer);
        List<SiteIndex.Placed> around =
                PlaceOrder.sorted(sites.around(source.box(grid)), SiteIndex.Placed::gridObserver);
        List<Observer> gridObservers =
                around.stream().map(SiteIndex.Placed::gridObserver).toList();
        Picture picture = pictures.get(new Key(kind, source), Picture::new);
        if (!picture.gridObservers.equals(gridObservers)) {
            Arrays.fill(picture.pixels, (byte) 0);
            picture.gridObservers = gridObservers;
            picture.done = 0;
        }
        long start = System.nanoTime();
        while (picture.done < around.size()) {
            SiteIndex.Placed site = around.get(picture.done);
            if (kind == Kind.COUNT) {
                count(context.previewer().everythingSeen(sites.observer(site)), site.range(), source, picture.pixels);
            } else {
                strengthen(sites, site, source, picture.pixels);
            }
            picture.done++;
            if (System.nanoTime() - start >= effort.toNanos()) {
                break;
            }
        }
        byte[] pixels = new byte[Tiles.CELLS];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = picture.pixels[
                    finer == 0 ? i : Tiles.place(tile.cellRow(i / Tiles.SIZE), tile.cellCol(i % Tiles.SIZE))];
        }
        return new Drawn(pixels, around.size() - picture.done);
    }

    private void count(CellSet viewshed, Box range, MapTile tile, byte[] counts) {
        int level = tile.level();
        Box pixels = pixels(range, level).intersect(pixels(tile.box(grid), level));
        for (int y = pixels.top(); y < pixels.bottom(); y++) {
            for (int x = pixels.left(); x < pixels.right(); x++) {
                int place = Tiles.place(y, x);
                if (counts[place] != (byte) 255
                        && viewshed.contains(grid, middle(y, level, grid.rows()), middle(x, level, grid.cols()))) {
                    counts[place]++;
                }
            }
        }
    }

    private void strengthen(SiteIndex sites, SiteIndex.Placed site, MapTile tile, byte[] strongest) {
        int level = tile.level();
        Box ofTile = pixels(tile.box(grid), level);
        int top = ofTile.top() >> BLOCK_SHIFT << BLOCK_SHIFT;
        int left = ofTile.left() >> BLOCK_SHIFT << BLOCK_SHIFT;
        Box kept = pixels(site.range(), level)
                .intersect(new Box(top, left, top + (1 << BLOCK_SHIFT), left + (1 << BLOCK_SHIFT)));
        byte[] own = levels.get(
                new LevelsKey(site.gridObserver(), level, kept), () -> levels(sites.observer(site), level, kept));
        Box both = kept.intersect(ofTile);
        for (int y = both.top(); y < both.bottom(); y++) {
            for (int x = both.left(); x < both.right(); x++) {
                byte signal = own[(y - kept.top()) * kept.cols() + x - kept.left()];
                if (Byte.compareUnsigned(signal, strongest[Tiles.place(y, x)]) > 0) {
                    strongest[Tiles.place(y, x)] = signal;
                }
            }
        }
    }

    /** Computes one site's signal at some pixels of a level, row by row. */
    private byte[] levels(Observer observer, int level, Box pixels) {
        ViewshedSettings settings = context.source().settings();
        LinkBudget budget = settings.model().radioIfAny().orElseThrow().budget();
        double limit = budget.limit(observer.transmitter());
        double lossless = budget.level(observer.transmitter());
        byte[] signal = new byte[pixels.rows() * pixels.cols()];
        float[] losses = new float[Tiles.CELLS];
        try (ViewshedRaster raster =
                settings.rasterizer(context.terrain(), 1, done -> {}).losses(observer)) {
            Box range = raster.box();
            for (int top = range.top(); top < range.bottom(); top += Tiles.SIZE) {
                for (int left = range.left(); left < range.right(); left += Tiles.SIZE) {
                    Box part = new Box(top, left, top + Tiles.SIZE, left + Tiles.SIZE).intersect(range);
                    if (!pixels(part, level).overlaps(pixels)) {
                        continue;
                    }
                    raster.fill(
                            new Box(
                                    top - range.top(),
                                    left - range.left(),
                                    part.bottom() - range.top(),
                                    part.right() - range.left()),
                            losses);
                    Box shown = pixels(part, level).intersect(pixels);
                    for (int i = 0; i < shown.rows() * shown.cols(); i++) {
                        int y = shown.top() + i / shown.cols();
                        int x = shown.left() + i % shown.cols();
                        int row = middle(y, level, grid.rows()) - top;
                        int col = middle(x, level, grid.cols()) - left;
                        float loss = row >= 0 && col >= 0 && row < part.rows() && col < part.cols()
                                ? losses[row * Tiles.SIZE + col]
                                : Float.NaN;
                        if (loss <= limit) {
                            signal[(y - pixels.top()) * pixels.cols() + x - pixels.left()] =
                                    (byte) Math.max(1, Math.min(255, Math.round(lossless - loss) + LEVEL_OFFSET));
                        }
                    }
                }
            }
        }
        return signal;
    }

    /** The pixels of a level that hold any of a box's cells, counted from the terrain's corner. */
    private static Box pixels(Box cells, int level) {
        return new Box(
                cells.top() >> level,
                cells.left() >> level,
                ((cells.bottom() - 1) >> level) + 1,
                ((cells.right() - 1) >> level) + 1);
    }

    /** The row or column in the middle of a pixel, or the terrain's last if the pixel hangs over its edge. */
    private static int middle(int pixel, int level, int cells) {
        return Math.min(cells - 1, (pixel << level) + (1 << level >> 1));
    }
}
