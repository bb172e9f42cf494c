package dev.vantage.siting;

import dev.vantage.terrain.Tiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.roaringbitmap.BitmapContainer;
import org.roaringbitmap.Container;
import org.roaringbitmap.ContainerPointer;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.RunContainer;

/** How the viewsheds of a plan's sites lie on one another. */
public final class Overlap {
    private final List<RoaringBitmap> viewsheds;
    private final Map<Integer, List<Container>> byTile = new HashMap<>();

    public Overlap(List<RoaringBitmap> viewsheds) {
        this.viewsheds = viewsheds;
        for (RoaringBitmap viewshed : viewsheds) {
            for (ContainerPointer part = viewshed.getContainerPointer(); part.getContainer() != null; part.advance()) {
                byTile.computeIfAbsent((int) part.key(), tile -> new ArrayList<>())
                        .add(part.getContainer());
            }
        }
    }

    /** For each viewshed, the cells that no other one holds. */
    public long[] uniqueCells() {
        Map<Integer, Container> shared = byTile.entrySet().parallelStream()
                .collect(Collectors.toMap(Map.Entry::getKey, tile -> seenTwice(tile.getValue())));
        Demand cells = Demand.cells(0);
        return viewsheds.parallelStream()
                .mapToLong(viewshed -> cells.gain(viewshed, shared::get).cells())
                .toArray();
    }

    private static Container seenTwice(List<Container> layers) {
        Container once = new BitmapContainer();
        Container twice = new BitmapContainer();
        for (Container layer : layers) {
            twice = twice.ior(layer.and(once));
            once = once.ior(layer);
        }
        return twice;
    }

    /** Sets each cell of a tile to the number of viewsheds that hold it. */
    public void count(int tile, float[] counts) {
        int[] steps = new int[Tiles.CELLS + 1];
        for (Container layer : byTile.getOrDefault(tile, List.of())) {
            if (layer instanceof RunContainer runs) {
                for (int run = 0; run < runs.numberOfRuns(); run++) {
                    steps[runs.getValue(run)]++;
                    steps[runs.getValue(run) + runs.getLength(run) + 1]--;
                }
            } else {
                layer.forEach((char) 0, cell -> {
                    steps[cell]++;
                    steps[cell + 1]--;
                });
            }
        }
        for (int cell = 0, count = 0; cell < Tiles.CELLS; cell++) {
            count += steps[cell];
            counts[cell] = count;
        }
    }
}
