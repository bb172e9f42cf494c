package dev.vantage.compare;

import static java.util.Objects.requireNonNull;

import dev.vantage.Numbers;
import dev.vantage.cells.CellSet;
import dev.vantage.cells.TileCells;
import dev.vantage.compare.Comparison.Fate;
import dev.vantage.compare.Comparison.Points;
import dev.vantage.compare.Comparison.SiteChange;
import dev.vantage.event.SiteEvent;
import dev.vantage.output.MapLabels;
import dev.vantage.output.MapSheet;
import dev.vantage.output.image.Font;
import dev.vantage.output.image.RgbImage;
import dev.vantage.output.image.ShadedRelief;
import dev.vantage.raster.tiff.GeoTiffWriter;
import dev.vantage.raster.tiff.RasterContent;
import dev.vantage.raster.tiff.SampleType;
import dev.vantage.sitelist.Names;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Draws what two plans gain and lose, as a raster for a GIS and as a picture for people. */
final class DifferenceMap {
    /** Blue and vermilion, which the colour-blind can tell apart. */
    private static final int GAINED = 0x1F78D1;

    private static final int LOST = 0xE0501E;

    /** How far the ground that did not change fades towards the paper, out of 256. */
    private static final int FADE = 120;

    /** The colour of each value of the raster: covered by neither plan, by both, by B alone, and by A alone. */
    private static final List<Integer> COLOURS = List.of(
            RgbImage.mix(ShadedRelief.HIDDEN, MapSheet.PAPER, FADE),
            RgbImage.mix(ShadedRelief.SEEN, MapSheet.PAPER, FADE),
            GAINED,
            LOST);

    private static final Map<Fate, Integer> MARKS = Map.of(
            Fate.KEPT,
            MapSheet.INK,
            Fate.CHANGED,
            0x12703F,
            Fate.MOVED,
            0x7B2FA0,
            Fate.ADDED,
            0x0A3A7A,
            Fate.REMOVED,
            0x9A1010);
    private static final int MAX_NAMES = 40;
    private static final Font SITE_NAME = new Font(17, true);
    private static final Font POINT_NAME = new Font(17, false);

    private final GroundChange ground;
    private final Grid grid;

    DifferenceMap(GroundChange ground) {
        this.ground = ground;
        this.grid = ground.grid();
    }

    void writeRaster(Path file) throws IOException {
        RasterContent content = new RasterContent(
                "difference",
                "0 covered by neither plan, 1 by both, 2 gained, 3 lost",
                Map.of(),
                value -> value < COLOURS.size() ? COLOURS.get(value) : 0);
        List<CellSet> byValue = List.of(ground.counted(), ground.kept(), ground.gained(), ground.lost());
        GeoTiffWriter.write(file, grid, SampleType.BYTE, 255, content, (box, values) -> {
            Arrays.fill(values, Float.NaN);
            for (int i = 0; i < byValue.size(); i++) {
                float value = i;
                TileCells cells = byValue.get(i).in(grid.tile(box.top(), box.left()));
                if (cells != null) {
                    cells.forEachRun((start, end) -> Arrays.fill(values, start, end, value));
                }
            }
        });
    }

    void writePicture(Path file, Terrain terrain, Comparison comparison) throws IOException {
        Box box = view(comparison);
        Comparison.DemandTotals demand = comparison.demand();
        MapSheet sheet = new MapSheet(
                grid.crop(box),
                "From " + title(comparison.a()) + " to " + title(comparison.b()),
                ComparisonText.ground(comparison).replace("km2", "km²")
                        + (demand == null ? "" : ". Demand: " + ComparisonText.demand(demand)));
        drawGround(sheet, terrain, box);
        drawMarks(sheet, grid.crop(box), comparison);
        sheet.swatch(GAINED, "gained");
        sheet.swatch(LOST, "lost");
        sheet.swatch(COLOURS.get(1), "both");
        sheet.swatch(COLOURS.get(0), "neither");
        for (Fate fate : Fate.values()) {
            long count = comparison.siteCounts().getOrDefault(fate.toString(), 0L);
            if (count > 0) {
                sheet.key(Numbers.count(count) + " " + fate, 22, (x, y) -> drawSite(sheet, fate, x + 11, y, 8));
            }
        }
        if (!changedPoints(comparison).isEmpty()) {
            sheet.key("demand gained or lost", 22, (x, y) -> sheet.picture.diamond(x + 11, y, 5, MapSheet.INK));
        }
        sheet.drawScaleBar();
        sheet.note(
                comparison.settings().isEmpty()
                        ? ""
                        : "Settings: " + Names.shortened(ComparisonText.settings(comparison), 300) + ".");
        comparison.warnings().forEach(warning -> sheet.note(Names.shortened(warning, 200)));
        sheet.note(terrain.credit().isEmpty() ? "" : "Terrain: " + terrain.credit() + ".");
        sheet.write(file);
    }

    private static String title(Comparison.Totals plan) {
        return Names.shortened(
                String.valueOf(
                        Path.of(plan.folder()).toAbsolutePath().normalize().getFileName()),
                24);
    }

    /** The ground that counts and the sites that matter to it, with a rim. */
    private Box view(Comparison comparison) {
        Box box = comparison.sites().stream()
                .flatMap(change -> Stream.concat(Stream.ofNullable(change.a()), Stream.ofNullable(change.b())))
                .filter(site -> grid.contains(site.x(), site.y()) && (!site.existing() || site.visibleCells() > 0))
                .map(site ->
                        new Box(grid.row(site.y()), grid.col(site.x()), grid.row(site.y()) + 1, grid.col(site.x()) + 1))
                .reduce(MapSheet.bounds(ground.counted(), grid), Box::union);
        int rim = 1 + Math.max(box.rows(), box.cols()) / 30;
        return grid.box().intersect(new Box(box.top() - rim, box.left() - rim, box.bottom() + rim, box.right() + rim));
    }

    private void drawGround(MapSheet sheet, Terrain terrain, Box box) {
        new ShadedRelief(terrain, box, ground.kept(), null, sheet.cell, sheet.width, sheet.height)
                .paint(sheet.picture, sheet.pixel(0, 0), 0, sheet.height);
        int[] pixels = sheet.picture.pixels;
        for (int y = 0; y < sheet.height; y++) {
            int row = box.top() + (int) ((y + 0.5) * box.rows() / sheet.height);
            for (int x = 0; x < sheet.width; x++) {
                int col = box.left() + (int) ((x + 0.5) * box.cols() / sheet.width);
                int pixel = sheet.pixel(x, y);
                if (ground.gained().contains(grid, row, col)) {
                    pixels[pixel] = RgbImage.mix(pixels[pixel], GAINED, 205);
                } else if (ground.lost().contains(grid, row, col)) {
                    pixels[pixel] = RgbImage.mix(pixels[pixel], LOST, 205);
                } else {
                    pixels[pixel] = RgbImage.mix(
                            pixels[pixel], MapSheet.PAPER, ground.counted().contains(grid, row, col) ? FADE : 215);
                }
            }
        }
    }

    private void drawMarks(MapSheet sheet, Grid shown, Comparison comparison) {
        MapLabels labels = new MapLabels(sheet);
        List<SiteChange> sites = comparison.sites().stream()
                .filter(change ->
                        shown.contains(change.latest().x(), change.latest().y()))
                .toList();
        double radius = 1.4 * sheet.markRadius(sites.size());
        List<Comparison.Point> points = changedPoints(comparison);
        for (Comparison.Point point : points) {
            sheet.picture.diamond(sheet.x(point.x()), sheet.y(point.y()), 7, MapSheet.PAPER);
            sheet.picture.diamond(sheet.x(point.x()), sheet.y(point.y()), 5, MapSheet.INK);
            labels.avoid(sheet.x(point.x()), sheet.y(point.y()), 8);
        }
        for (SiteChange change : sites) {
            double x = sheet.x(change.latest().x());
            double y = sheet.y(change.latest().y());
            SiteEvent before = change.a();
            if (change.fate() == Fate.MOVED && before != null && shown.contains(before.x(), before.y())) {
                sheet.mark(sheet.x(before.x()), sheet.y(before.y()), radius / 2, colour(Fate.MOVED));
                sheet.picture.line(sheet.x(before.x()), sheet.y(before.y()), x, y, radius / 6, colour(Fate.MOVED));
            }
            drawSite(sheet, change.fate(), x, y, radius);
            labels.avoid(x, y, radius);
        }
        for (SiteChange change : sites.size() <= MAX_NAMES ? sites : List.<SiteChange>of()) {
            SiteEvent site = change.latest();
            if (!Names.isGenerated(ComparisonText.name(site))) {
                labels.draw(
                        ComparisonText.name(site),
                        sheet.x(site.x()),
                        sheet.y(site.y()),
                        radius + 2,
                        SITE_NAME,
                        colour(change.fate()));
            }
        }
        points.stream()
                .filter(point -> !Names.isGenerated(point.name()))
                .forEach(point -> labels.draw(
                        Names.shortened(point.name(), 20)
                                + (ground.gained().contains(grid, grid.row(point.y()), grid.col(point.x()))
                                        ? ", gained"
                                        : ", lost"),
                        sheet.x(point.x()),
                        sheet.y(point.y()),
                        10,
                        POINT_NAME,
                        MapSheet.INK));
    }

    /** The heaviest of the points that were gained, and of those that were lost. */
    private static List<Comparison.Point> changedPoints(Comparison comparison) {
        return Stream.ofNullable(comparison.demand())
                .flatMap(demand -> Stream.<Points>concat(
                        Stream.ofNullable(demand.pointsGained()), Stream.ofNullable(demand.pointsLost())))
                .flatMap(points -> points.heaviest().stream().limit(MAX_NAMES))
                .toList();
    }

    /** A removed site is a cross, and an added one has a plus, so that both show in a print in grey. */
    private static void drawSite(MapSheet sheet, Fate fate, double x, double y, double radius) {
        if (fate == Fate.REMOVED) {
            sheet.picture.cross(x, y, 1.45 * radius, 0.5 * radius, MapSheet.PAPER);
            sheet.picture.cross(x, y, 1.25 * radius, 0.28 * radius, colour(fate));
            return;
        }
        sheet.mark(x, y, radius, colour(fate));
        if (fate == Fate.ADDED && radius > 5) {
            sheet.picture.line(x - radius / 2, y, x + radius / 2, y, 1.1, MapSheet.PAPER);
            sheet.picture.line(x, y - radius / 2, x, y + radius / 2, 1.1, MapSheet.PAPER);
        }
    }

    private static int colour(Fate fate) {
        return requireNonNull(MARKS.get(fate));
    }
}
