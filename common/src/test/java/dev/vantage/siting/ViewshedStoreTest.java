package dev.vantage.siting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.cells.Bitmaps;
import dev.vantage.cells.CellSet;
import dev.vantage.cells.PackedCells;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.ViewshedSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewshedStoreTest {
    private static final Observer OBSERVER =
            Patches.candidate("a", 256, 256, 9, 0.5).observer();
    private static final CellSet VIEWSHED = Patches.cells(OBSERVER);

    @Test
    void overlapIsTheSameFromDiskAsFromMemory() throws IOException {
        Random random = new Random(1);
        List<Observer> observers = IntStream.range(0, 30)
                .mapToObj(n -> Patches.random("c" + n, random, 24, 7).observer())
                .toList();
        ViewshedSource viewsheds = observer -> Bitmaps.cells(Patches.viewshed(observer));
        try (Overlap held = Overlap.of(observers, viewsheds, 2, 1 << 30);
                Overlap spilled = Overlap.of(observers, viewsheds, 2, 300)) {
            assertThat(spilled.uniqueCells()).isEqualTo(held.uniqueCells()).isNotEqualTo(new long[30]);
            float[][] counts = new float[2][Tiles.CELLS];
            held.count(3, counts[0]);
            spilled.count(3, counts[1]);
            assertThat(Arrays.equals(counts[0], counts[1])).isTrue();
        }
    }

    @Test
    void viewshedsGoToMemoryThenToDiskAndThenAreComputedAgain() throws IOException {
        int size = PackedCells.of(VIEWSHED).bytes().length;
        try (ViewshedStore store = Patches.store(size * 3L / 2, size + 64)) {
            assertThat(store.put(OBSERVER).read()).isEqualTo(VIEWSHED);
            assertThat(store.spilledBytes()).isZero();
            assertThat(store.put(OBSERVER).read()).isEqualTo(VIEWSHED);
            assertThat(store.spilledBytes()).isGreaterThanOrEqualTo(size);
            assertThat(store.recomputed()).isZero();
            assertThat(store.put(OBSERVER).read()).isEqualTo(VIEWSHED);
            assertThat(store.recomputed()).isOne();
        }
    }

    @Test
    void freedDiskSpaceIsUsedAgain() throws IOException {
        try (ViewshedStore store = Patches.store(0, 1 << 20)) {
            for (int i = 0; i < 100; i++) {
                store.put(OBSERVER).free();
            }
            assertThat(store.spilledBytes())
                    .isBetween(1L, PackedCells.of(VIEWSHED).bytes().length + 64L);
        }
    }

    @Test
    void diskThatCannotBeWrittenCostsOnlyTime(@TempDir Path folder) throws IOException {
        try (ViewshedStore store = new ViewshedStore(Patches::cells, () -> 0, folder.resolve("missing"), 1 << 20)) {
            assertThat(store.put(OBSERVER).read()).isEqualTo(VIEWSHED);
            assertThat(store.recomputed()).isOne();
        }
    }
}
