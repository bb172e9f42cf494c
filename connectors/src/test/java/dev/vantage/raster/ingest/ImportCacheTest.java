package dev.vantage.raster.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vantage.raster.Given;
import dev.vantage.raster.MadeUp;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Worlds;
import dev.vantage.terrain.store.TerrainStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCacheTest {
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final AtomicInteger imports = new AtomicInteger();

    @TempDir
    Path folder;

    private Path store(Path source, ImportOptions options) {
        try {
            return new ImportCache(folder.resolve(".cache"), Long.MAX_VALUE)
                    .store(source, options, warnings::add, share -> imports.addAndGet((int) share));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path local(String name, double height) throws IOException {
        return MadeUp.tiled(folder.resolve(name), Worlds.grid(4, 3, 10), (row, col) -> height);
    }

    @Test
    void manyCallersImportOnceAndAllHearTheWarnings() throws IOException {
        Path source = local("dem.tif", 5);
        List<CompletableFuture<Path>> callers = IntStream.range(0, 4)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> store(source, ImportOptions.NONE), task -> new Thread(task).start()))
                .toList();
        assertThat(callers.stream().map(CompletableFuture::join).distinct()).hasSize(1);
        assertThat(imports).hasValue(1);
        assertThat(warnings).hasSize(4).allMatch(warning -> warning.contains("no CRS"));
    }

    @Test
    void changeOfSourceSidecarOptionOrFolderImportsAgain() throws IOException {
        Path source = local("dem.tif", 5);
        Set<Path> stores =
                new HashSet<>(List.of(store(source, ImportOptions.NONE), store(source, Given.voidHeight(0.0))));
        FileTime written = Files.getLastModifiedTime(source);
        Files.setLastModifiedTime(local("dem.tif", 6), written);
        stores.add(store(source, ImportOptions.NONE));
        MadeUp.beside(source, "PRJ", MadeUp.UTM_PRJ);
        stores.add(store(source, ImportOptions.NONE));
        stores.add(store(folder, ImportOptions.NONE));
        MadeUp.beside(local("more.tif", 6), "prj", MadeUp.UTM_PRJ);
        stores.add(store(folder, ImportOptions.NONE));
        assertThat(stores).hasSize(6);
    }

    @Test
    void storeThatWasCutShortIsMadeAgain() throws IOException {
        Path source = local("dem.tif", 5);
        Path store = store(source, ImportOptions.NONE);
        Files.write(store, Arrays.copyOf(Files.readAllBytes(store), 50));
        try (Terrain terrain = TerrainStore.open(store(source, ImportOptions.NONE))) {
            assertThat(terrain.max()).isEqualTo(5);
        }
    }

    @Test
    void storeIsTakenAsItIsAndRefusesOptions() throws IOException {
        Path store = Worlds.store(folder.resolve("store"), MadeUp.UTM, MadeUp.HILLS);
        assertThat(TerrainImport.resolve(store, ImportOptions.NONE, warnings::add, share -> {}))
                .isEqualTo(store);
        assertThatThrownBy(() -> TerrainImport.resolve(store, Given.nodata(0.0), warnings::add, share -> {}))
                .hasMessageContaining("already imported");
    }

    @Test
    void folderIsTheFirstThatIsSet() {
        Map<String, String> all = Map.of("VANTAGE_CACHE", "own", "XDG_CACHE_HOME", "xdg", "HOME", "home");
        assertThat(ImportCache.folder("property", all)).isEqualTo(Path.of("property"));
        assertThat(ImportCache.folder("", all)).isEqualTo(Path.of("own"));
        assertThat(ImportCache.folder("", Map.of("XDG_CACHE_HOME", "xdg", "HOME", "home")))
                .isEqualTo(Path.of("xdg/vantage"));
        assertThat(ImportCache.folder("", Map.of("LOCALAPPDATA", "local", "HOME", "home")))
                .isEqualTo(Path.of("local/vantage"));
        assertThat(ImportCache.folder("", Map.of("HOME", "home"))).isEqualTo(Path.of("home/.cache/vantage"));
    }

    @Test
    void ownResultInTheFolderChangesNeitherTheTerrainNorItsKey() throws IOException {
        MadeUp.tiled(folder.resolve("dem.tif"), MadeUp.UTM, MadeUp.HILLS);
        Path before = store(folder, ImportOptions.NONE);
        MadeUp.result(folder.resolve("seen.tif"), MadeUp.UTM);
        assertThat(store(folder, ImportOptions.NONE)).isEqualTo(before);
        assertThat(warnings).isEmpty();
    }

    @Test
    void changeOfAFileThatAVrtNamesImportsAgain() throws IOException {
        MadeUp.tiled(folder.resolve("dem.tif"), MadeUp.UTM, (row, col) -> 1);
        Path vrt = MadeUp.vrt(folder.resolve("all.vrt"), "dem.tif");
        Path before = store(vrt, ImportOptions.NONE);
        MadeUp.tiled(folder.resolve("dem.tif"), MadeUp.UTM, MadeUp.HILLS);
        assertThat(store(vrt, ImportOptions.NONE)).isNotEqualTo(before);
    }
}
