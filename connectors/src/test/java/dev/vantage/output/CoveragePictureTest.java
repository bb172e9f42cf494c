package dev.vantage.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.vantage.cells.Bitmaps;
import dev.vantage.event.SiteEvent;
import dev.vantage.output.image.Hillshade;
import dev.vantage.output.image.PngWriter;
import dev.vantage.output.image.RgbImage;
import dev.vantage.output.image.ShadedRelief;
import dev.vantage.rules.Rules;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Worlds;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roaringbitmap.RoaringBitmap;

class CoveragePictureTest {
    @TempDir
    Path dir;

    /** The picture from the ground's top to the legend's end, without its margins. */
    private BufferedImage draw(Terrain terrain, RoaringBitmap coverage, SiteEvent... sites) throws IOException {
        return draw(
                terrain, Plans.report(List.of(sites), Bitmaps.cells(coverage), null, (double) terrain.targetCells()));
    }

    private BufferedImage draw(Terrain terrain, PlanReport plan) throws IOException {
        Path file = dir.resolve("coverage.png");
        MapSheet sheet = CoveragePicture.draw(PlanScene.of(
                terrain, plan, Plans.event(terrain, Rules.NONE, plan.sites().size()), null));
        sheet.write(file);
        BufferedImage whole = ImageIO.read(file.toFile());
        return whole.getSubimage(
                MapSheet.MARGIN, sheet.top, whole.getWidth() - 2 * MapSheet.MARGIN, sheet.legendBottom() - sheet.top);
    }

    private static int colour(BufferedImage image, int x, int y) {
        return image.getRGB(x, y) & 0xFFFFFF;
    }

    /** The north-west quarter is covered and the south-east is void. Blocks of 3 cells straddle tiles. */
    @ParameterizedTest
    @ValueSource(ints = {8, 1000, 3700, 13000})
    void coverageVoidsAndSitesLieWhereTheyAre(int cols) throws IOException {
        int rows = cols / (cols > 10_000 ? 20 : 2);
        Grid grid = new Grid(cols, rows, 0, 700, 1400.0 / cols, 700.0 / rows, "");
        Terrain terrain = Worlds.of(grid, (row, col) -> row >= rows / 2 && col >= cols / 2 ? Double.NaN : 50);
        RoaringBitmap coverage = new RoaringBitmap();
        for (int i = 0; i < rows / 2 * (cols / 2); i++) {
            coverage.add(Bitmaps.cell(grid, i / (cols / 2), i % (cols / 2)));
        }
        BufferedImage image =
                draw(terrain, coverage, Sites.plain("a", null, null, 300, 100, 50, 10, 2, 99, 1, 1, 1, null));

        assertThat(image.getHeight()).isEqualTo(700 + MapSheet.FOOTER);
        for (int y = 0; y < 345; y++) {
            assertThat(new int[] {colour(image, 0, y), colour(image, 600, y), colour(image, 696, y / 2)})
                    .containsOnly(ShadedRelief.SEEN);
            assertThat(new int[] {colour(image, 703, y / 2), colour(image, 1399, y), colour(image, 0, 699 - y)})
                    .containsOnly(ShadedRelief.HIDDEN);
            assertThat(colour(image, 1399, 699 - y)).isEqualTo(ShadedRelief.VOID);
        }
        assertThat(new int[] {colour(image, 290, 600), colour(image, 309, 600)}).containsOnly(CoveragePicture.SITE);
    }

    /**
     * The area is 330 by 130 cells across the corner of four tiles. With a rim of 10 cells it is 350 by 150, at 4 pixels each.
     * Its western 100 columns are covered.
     */
    @Test
    void pictureIsCroppedToTheArea() throws IOException {
        Terrain terrain = Worlds.of(Worlds.grid(900, 700, 30), (row, col) -> 0);
        RoaringBitmap area = new RoaringBitmap();
        RoaringBitmap covered = new RoaringBitmap();
        for (int i = 0; i < 330 * 130; i++) {
            int cell = Bitmaps.cell(terrain.grid(), 450 + i / 330, 300 + i % 330);
            area.add(cell);
            if (i % 330 < 100) {
                covered.add(cell);
            }
        }

        BufferedImage image = draw(terrain, Plans.report(List.of(), Bitmaps.cells(covered), Bitmaps.cells(area), 1));

        assertThat(image.getHeight()).isEqualTo(600 + MapSheet.FOOTER);
        assertThat(new int[] {colour(image, 42, 42), colour(image, 437, 557)}).containsOnly(ShadedRelief.SEEN);
        assertThat(new int[] {colour(image, 442, 42), colour(image, 1359, 559)}).containsOnly(ShadedRelief.HIDDEN);
        assertThat(new int[] {
                    colour(image, 37, 300), colour(image, 1360, 300), colour(image, 900, 39), colour(image, 900, 560)
                })
                .containsOnly(RgbImage.mix(ShadedRelief.HIDDEN, MapSheet.PAPER, 165));
    }

    /** At 60° north a degree of longitude is half as long as one of latitude. */
    @Test
    void groundKeepsItsProportions() throws IOException {
        Terrain terrain = Worlds.of(new Grid(400, 100, 10, 60.05, 0.001, 0.001, "EPSG:4326"), Worlds.hills(1));
        BufferedImage image = draw(terrain, new RoaringBitmap());
        assertThat(image.getWidth()).isEqualTo(MapSheet.LONG_SIDE);
        assertThat(image.getHeight() - MapSheet.FOOTER).isCloseTo(700, within(3));
    }

    /** The ground is 7 km wide, so a pixel is 5 m and the bar of 1 km is 200 pixels. */
    @Test
    void scaleBarIsAsLongAsItSays() throws IOException {
        BufferedImage image = draw(Worlds.of(Worlds.grid(70, 10, 100), (row, col) -> 0), new RoaringBitmap());
        int y = 200 + MapSheet.FOOTER / 2 + 5;
        assertThat(IntStream.range(1190, 1400).filter(x -> colour(image, x, y) != 0xFFFFFF))
                .hasSize(200);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,5000", "5000,1"})
    void thinnestTerrainsAreDrawn(int cols, int rows) throws IOException {
        BufferedImage image = draw(Worlds.of(Worlds.grid(cols, rows, 0.5), (row, col) -> 7), new RoaringBitmap());
        assertThat(colour(image, (image.getWidth() - 1) / 2, 0)).isEqualTo(ShadedRelief.HIDDEN);
    }

    @Test
    void slopesThatFaceNorthWestAreBrightest() {
        CellSize cell = new CellSize(10, 10);
        float facing = new Hillshade(new float[] {0, 5, 5, 10}, 2, cell).brightness(0, 0, 1);
        float away = new Hillshade(new float[] {10, 5, 5, 0}, 2, cell).brightness(0, 0, 1);
        assertThat(facing).isBetween(0.95f, 1f);
        assertThat(away).isLessThan(0.25f);
        assertThat(new Hillshade(new float[] {3, Float.NaN, 3, 3}, 2, cell).brightness(0, 0, 1))
                .isEqualTo(Hillshade.LEVEL);
    }

    @Test
    void pngHoldsEveryPixel() throws IOException {
        RgbImage picture = new RgbImage(37, 300, 0);
        Random random = new Random(1);
        Arrays.setAll(picture.pixels, i -> random.nextInt(1 << 24));

        int[] read = ImageIO.read(new ByteArrayInputStream(PngWriter.encode(picture)))
                .getRGB(0, 0, 37, 300, null, 0, 37);
        assertThat(Arrays.stream(read).map(argb -> argb & 0xFFFFFF).toArray()).isEqualTo(picture.pixels);
    }
}
