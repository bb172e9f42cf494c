package dev.vantage.coverage;

import static java.util.Objects.requireNonNull;

import dev.vantage.HeapBudget;
import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.WorkerPool;
import dev.vantage.cells.CellSet;
import dev.vantage.radio.LinkBudget;
import dev.vantage.radio.P1812;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.PlaceOrder;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.horizon.LeastHeightCalculator;
import dev.vantage.viewshed.sector.Canvas;
import dev.vantage.viewshed.sector.ViewshedCalculator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Computes rasters of what observers see, on many threads and in bounded memory, on a terrain of any size. No result
 * depends on the number of threads.
 *
 * @param threads the most to use; fewer are started if the heap has no room for them
 * @param progress receives the share that is done, from 0 to 1, from one thread at a time
 */
public record ViewshedRasterizer(Terrain terrain, ViewshedMethod method, int threads, DoubleConsumer progress) {
    /** The most observers that can be counted. Counts are floats, which are exact up to this number. */
    private static final int MAX_OBSERVERS = 1 << 24;

    public ViewshedRasterizer {

        if (threads < 1) {
            throw new InputException("--threads " + threads + " is too few. Give 1 or more.");
        }
    }

    /** Returns a raster of the observer's range, with 1 where the target is visible and 0 where it is hidden. */
    public ViewshedRaster viewshed(Observer observer) {
        return filled(
                raster(ViewshedRaster.Kind.BITS, observer),
                seen -> draw(observer, () -> method.calculator(terrain), seen::addBits));
    }

    /**
     * Returns a raster of the observer's range, with the least visible target height in metres. The heights are exact.
     */
    public ViewshedRaster heights(Observer observer) {
        Algorithm algorithm = method.algorithm();
        if (method.radio() != null) {
            throw new InputException("--mode height is for line of sight. Leave out the radio, or give --mode loss.");
        }
        if (!algorithm.interpolates()) {
            throw new InputException("--mode height is computed exactly, which is not " + algorithm
                    + "'s model. Leave --algorithm out.");
        }
        Observer bare = observer.withTargetHeight(0);
        return filled(
                raster(ViewshedRaster.Kind.FLOATS, observer),
                heights -> draw(
                        bare,
                        () -> new LeastHeightCalculator(terrain, method.model(), heights.tiles),
                        (row, col, words, from, to) -> {}));
    }

    /** Returns a raster of the observer's range, with the path loss in dB. The loss off an antenna's beam is included. */
    public ViewshedRaster losses(Observer observer) {
        return filled(raster(ViewshedRaster.Kind.FLOATS, observer), losses -> {
            LossTiles sink = new LossTiles(
                    terrain, observer, losses.tiles, (tile, place, loss) -> tile.putFloat(place * Float.BYTES, loss));
            drawLosses(observer, sink);
        });
    }

    /** Returns which of a plan's sites serves each cell of the terrain best, and how well. The order is that of their ranks. */
    public BestServerRaster bestServers(List<Observer> sites) {
        BestServerRaster best = new BestServerRaster(HeapBudget.WHOLE.resultRaster());
        LinkBudget budget = requireNonNull(method.radio()).budget();

        List<Integer> byPlace =
                PlaceOrder.sorted(IntStream.range(0, sites.size()).boxed().toList(), sites::get);
        try {
            for (int index : byPlace) {
                Observer site = sites.get(index);
                drawLosses(
                        site,
                        new LossTiles(
                                terrain,
                                site,
                                best.tiles,
                                BestServerRaster.offering(
                                        index + 1,
                                        budget.level(site.transmitter()),
                                        budget.limit(site.transmitter()))));
            }
            return best;
        } catch (RuntimeException | Error e) {
            best.close();
            throw e;
        }
    }

    private void drawLosses(Observer observer, LossTiles sink) {
        draw(observer, () -> method.radioCalculator(terrain, sink), (row, col, words, from, to) -> {});
        Sight sight = observer.sight();
        sink.addOwnCell((float) P1812.freeSpace(
                requireNonNull(method.radio()).carrier().gigahertz(), 0, sight.height() - sight.targetHeight()));
    }

    /** Returns a raster of the box around all the observers' ranges, with the number that see each target. */
    public ViewshedRaster counts(List<Observer> observers) {
        if (observers.isEmpty() || observers.size() > MAX_OBSERVERS) {
            throw new InputException(Numbers.count(observers.size()) + " observers cannot be counted. Give 1 to "
                    + Numbers.count(MAX_OBSERVERS) + ".");
        }
        Box box = observers.stream()
                .map(observer -> observer.box(terrain.grid()))
                .reduce(Box::union)
                .orElseThrow();
        List<Observer> byPlace = PlaceOrder.sorted(observers, observer -> observer);
        return filled(
                new ViewshedRaster(terrain, ViewshedRaster.Kind.FLOATS, box, null, HeapBudget.WHOLE.resultRaster()),
                counts -> WorkerPool.share(byPlace, HeapBudget.WHOLE.threads(threads), progress, mine -> {
                    ViewshedCalculator calculator = method.calculator(terrain);
                    mine.forEach(observer -> {
                        try (ViewshedRaster seen = new ViewshedRaster(
                                terrain,
                                ViewshedRaster.Kind.BITS,
                                observer.box(terrain.grid()),
                                observer,
                                HeapBudget.WHOLE.threadBuffer())) {
                            calculator.draw(observer, seen::addBits);
                            counts.count(seen);
                        }
                    });
                }));
    }

    CellSet cells(Observer observer) {
        return ViewshedCalculator.collect(
                terrain.grid(), sink -> draw(observer, () -> method.calculator(terrain), sink));
    }

    private void draw(Observer observer, Supplier<ViewshedCalculator> calculators, Canvas.Sink sink) {
        int workers = HeapBudget.WHOLE.threads(threads);
        WorkerPool.share(
                calculators.get().sectors(observer, workers),
                workers,
                progress,
                mine -> calculators.get().draw(observer, mine, sink));
    }

    private ViewshedRaster raster(ViewshedRaster.Kind kind, Observer observer) {
        return new ViewshedRaster(
                terrain, kind, observer.box(terrain.grid()), observer, HeapBudget.WHOLE.resultRaster());
    }

    private static ViewshedRaster filled(ViewshedRaster raster, Consumer<ViewshedRaster> fill) {
        try {
            fill.accept(raster);
            return raster;
        } catch (RuntimeException | Error e) {
            raster.close();
            throw e;
        }
    }
}
