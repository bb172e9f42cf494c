package dev.vantage.output;

import dev.vantage.AtomicFile;
import dev.vantage.Numbers;
import dev.vantage.output.image.Hillshade;
import dev.vantage.output.image.RgbImage;
import dev.vantage.output.image.ShadedRelief;
import dev.vantage.raster.tiff.GeoTiffWriter;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.TileCursor;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Observer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws a viewshed's raster over the hillshaded ground, with its observers and a legend. */
final class ViewshedPicture {
    private final ViewshedFile viewshed;
    private final ColourScale scale;
    private final Box box;
    private final MapSheet sheet;

    private ViewshedPicture(ViewshedFile viewshed, Box box) {
        this.viewshed = viewshed;
        this.scale = viewshed.scale();
        this.box = box;
        this.sheet = new MapSheet(viewshed.terrain().grid().crop(box));
    }

    /** Writes the PNG, and beside it the .aux.xml file by which a GIS places it. */
    static void write(Path file, ViewshedFile viewshed, Box box, GeoTiffWriter.TileValues values) throws IOException {
        ViewshedPicture picture = new ViewshedPicture(viewshed, box);
        picture.drawGround(ClassifiedRaster.of(picture.sheet.grid, values, picture.scale, MapSheet.LONG_SIDE));
        picture.drawObservers();
        picture.drawLegend();
        picture.sheet.write(file);
        AtomicFile.write(
                file.resolveSibling(file.getFileName() + ".aux.xml"),
                draft -> Files.writeString(draft, picture.georeferencing()));
    }

    private void drawGround(ClassifiedRaster classes) {
        byte[] light = hillshade(classes);
        RgbImage picture = sheet.picture;
        IntStream.range(0, sheet.height).parallel().forEach(y -> {
            double row = (y + 0.5) * box.rows() / sheet.height;
            for (int x = 0; x < sheet.width; x++) {
                double col = (x + 0.5) * box.cols() / sheet.width;
                int index = classes.at((int) row, (int) col);
                int colour = index == ClassifiedRaster.NO_DATA
                        ? ShadedRelief.VOID
                        : scale.steps().get(index).colour();
                int shaded = ShadedRelief.shaded(
                        colour,
                        between(light, classes.cols, (row - 0.5) / classes.stride, (col - 0.5) / classes.stride));
                picture.pixels[sheet.pixel(x, y)] =
                        index == ClassifiedRaster.NO_DATA ? RgbImage.mix(shaded, ShadedRelief.VOID, 150) : shaded;
            }
        });
    }

    /** Returns the ground's brightness from 0 to 255, at the same cells as the classes. */
    private byte[] hillshade(ClassifiedRaster classes) {
        int cols = classes.cols;
        float[] heights = new float[cols * classes.rows];
        TileCursor ground = new TileCursor(viewshed.terrain());
        // Square by square, since a whole row of a wide raster has more tiles than the cache may hold.
        int square = Math.max(1, Tiles.SIZE / classes.stride);
        for (int top = 0; top < classes.rows; top += square) {
            for (int col = 0; col < cols; col++) {
                for (int row = top; row < Math.min(classes.rows, top + square); row++) {
                    heights[row * cols + col] =
                            ground.elevation(box.top() + row * classes.stride, box.left() + col * classes.stride);
                }
            }
        }
        Hillshade hillshade = new Hillshade(
                heights, cols, new CellSize(sheet.cell.width() * classes.stride, sheet.cell.height() * classes.stride));
        float exaggeration = (float) hillshade.fittingExaggeration();
        byte[] light = new byte[heights.length];
        for (int i = 0; i < light.length; i++) {
            light[i] = (byte) Math.min(255, (int) (255 * hillshade.brightness(i / cols, i % cols, exaggeration)));
        }
        return light;
    }

    /** Interpolates between the four samples around a place, which is given in samples. */
    private static int between(byte[] samples, int cols, double row, double col) {
        int rows = samples.length / cols;
        double sum = 0;
        for (int r = (int) Math.floor(row); r < row + 1; r++) {
            for (int c = (int) Math.floor(col); c < col + 1; c++) {
                int sample =
                        samples[Math.max(0, Math.min(rows - 1, r)) * cols + Math.max(0, Math.min(cols - 1, c))] & 0xFF;
                sum += sample * (1 - Math.abs(row - r)) * (1 - Math.abs(col - c));
            }
        }
        return (int) Math.round(sum);
    }

    private void drawObservers() {
        Grid grid = viewshed.terrain().grid();
        double radius = sheet.markRadius(viewshed.observers().size());
        for (Observer observer : viewshed.observers()) {
            sheet.mark(sheet.x(grid.x(observer.col())), sheet.y(grid.y(observer.row())), radius, MapSheet.INK);
        }
    }

    private void drawLegend() {
        for (ColourScale.Step step : scale.steps()) {
            sheet.swatch(step.colour(), step.label());
        }
        sheet.drawScaleBar();
        sheet.note(PlanText.credit(viewshed.terrain()));
    }

    /** GDAL's auxiliary XML. Its transform is that of the whole sheet, so the margins and the legend lie around the ground. */
    private String georeferencing() {
        Grid grid = sheet.grid;
        double across = (grid.east() - grid.west()) / sheet.width;
        double down = (grid.north() - grid.south()) / sheet.height;
        String transform = DoubleStream.of(
                        grid.west() - sheet.left * across, across, 0, grid.north() + sheet.top * down, 0, -down)
                .mapToObj(Numbers::plain)
                .collect(Collectors.joining(", "));
        return "<PAMDataset>\n"
                + (grid.crs().isEmpty() ? "" : "<SRS>" + Xml.escape(grid.crs()) + "</SRS>\n")
                + "<GeoTransform>" + transform + "</GeoTransform>\n</PAMDataset>\n";
    }
}
