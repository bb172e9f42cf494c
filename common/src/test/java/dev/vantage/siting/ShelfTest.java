package dev.vantage.siting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.viewshed.Observer;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roaringbitmap.RoaringBitmap;

class ShelfTest {
    private static final Observer OBSERVER =
            Patches.candidate("a", 256, 256, 9, 0.5).observer();
    private static final RoaringBitmap VIEWSHED = Patches.viewshed(OBSERVER);

    @Test
    void viewshedsGoToMemoryThenToDiskAndThenAreComputedAgain() throws IOException {
        int size = VIEWSHED.serializedSizeInBytes();
        try (Shelf shelf = Patches.shelf(size, size + 64)) {
            assertThat(shelf.get(shelf.put(OBSERVER), OBSERVER)).isEqualTo(VIEWSHED);
            assertThat(shelf.spilledBytes()).isZero();
            assertThat(shelf.get(shelf.put(OBSERVER), OBSERVER)).isEqualTo(VIEWSHED);
            assertThat(shelf.spilledBytes()).isGreaterThanOrEqualTo(size);
            assertThat(shelf.recomputed()).isZero();
            assertThat(shelf.get(shelf.put(OBSERVER), OBSERVER)).isEqualTo(VIEWSHED);
            assertThat(shelf.recomputed()).isOne();
        }
    }

    @Test
    void freedDiskSpaceIsUsedAgain() throws IOException {
        try (Shelf shelf = Patches.shelf(0, 1 << 20)) {
            for (int i = 0; i < 100; i++) {
                shelf.free(shelf.put(OBSERVER));
            }
            assertThat(shelf.spilledBytes()).isBetween(1L, VIEWSHED.serializedSizeInBytes() + 64L);
        }
    }

    @Test
    void diskThatCannotBeWrittenCostsOnlyTime(@TempDir Path folder) throws IOException {
        try (Shelf shelf = new Shelf(Patches::viewshed, 0, folder.resolve("missing"), 1 << 20)) {
            assertThat(shelf.get(shelf.put(OBSERVER), OBSERVER)).isEqualTo(VIEWSHED);
            assertThat(shelf.recomputed()).isOne();
        }
    }
}
