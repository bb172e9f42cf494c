package dev.vantage.output;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.coverage.Algorithm;
import dev.vantage.coverage.ViewshedRaster;
import dev.vantage.crs.Crs;
import dev.vantage.radio.LinkBudget;
import dev.vantage.radio.Radio;
import dev.vantage.raster.tiff.GeoTiffWriter;
import dev.vantage.raster.tiff.RasterContent;
import dev.vantage.raster.tiff.SampleType;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Beam;
import dev.vantage.viewshed.FieldOfView;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Transmitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes what observers see as a GeoTIFF, a picture or an overlay for Google Earth.
 *
 * @param settings what the values depend on, by option name
 * @param budget null for line of sight
 */
public record ViewshedFile(
        ViewshedKind kind,
        Terrain terrain,
        List<Observer> observers,
        Map<String, String> settings,
        @Nullable LinkBudget budget) {
    /** In a raster of decibels, where every small number is a possible value. */
    static final int NO_DECIBELS = -9999;

    /** Where colours end for a radio that has no limit of its own, in dB. */
    private static final int USUAL_LIMIT = 150;

    /** Creates the file of observers under a command's settings. A single observer's own sight and view replace the settings'. */
    public static ViewshedFile of(
            ViewshedKind kind, Terrain terrain, List<Observer> observers, ViewshedSettings settings) {
        Map<String, String> stated = settings.options();
        if (kind == ViewshedKind.COUNT) {
            stated.put("observers", Integer.toString(observers.size()));
        } else {
            describe(observers.get(0), terrain.grid(), stated);
        }
        if (kind == ViewshedKind.HEIGHT) {
            stated.remove("target-height");
            stated.put("algorithm", Algorithm.EXACT.toString());
        }
        LinkBudget budget = settings.model().radioIfAny().map(Radio::budget).orElse(null);
        stated.remove("max-loss", Numbers.plain(LinkBudget.MAX_LIMIT));
        return new ViewshedFile(kind, terrain, observers, stated, budget);
    }

    private static void describe(Observer observer, Grid grid, Map<String, String> stated) {
        BiConsumer<String, Double> put = (name, value) -> stated.put(name, Numbers.plain(Rounding.coordinate(value)));
        put.accept("x", grid.x(observer.col()));
        put.accept("y", grid.y(observer.row()));
        put.accept("height", observer.sight().height());
        FieldOfView view = observer.view();
        if (!view.isAll()) {
            put.accept("azimuth-from", view.azimuthFrom());
            put.accept("azimuth-to", view.azimuthTo());
            put.accept("pitch-min", view.pitchMin());
            put.accept("pitch-max", view.pitchMax());
            put.accept("min-radius", view.minRadius());
        }
        Transmitter own = observer.transmitter();
        Optional.ofNullable(own.power()).ifPresent(dbm -> put.accept("power", dbm));
        Optional.ofNullable(own.antennaGain()).ifPresent(dbi -> put.accept("antenna-gain", dbi));
        Optional.ofNullable(own.maxLoss()).ifPresent(decibels -> put.accept("max-loss", decibels));
        Beam beam = own.beam();
        Optional.ofNullable(beam.azimuth()).ifPresent(degrees -> put.accept("azimuth", degrees));
        Optional.ofNullable(beam.beamwidth()).ifPresent(degrees -> put.accept("beamwidth", degrees));
        Optional.ofNullable(beam.tilt()).ifPresent(degrees -> put.accept("tilt", degrees));
    }

    /** Throws {@link InputException} if the name asks for a format that cannot be written. */
    public static void checkName(Path out) {
        FileEnding.check(
                out,
                Set.of("tif", "tiff", "gtif", "gtiff", "geotiff", "png", "kmz"),
                "viewshed does not write those. End the name in .tif for a GeoTIFF, .png for a picture, or .kmz for Google Earth.");
    }

    /** Throws {@link InputException} if the name asks for a format that this terrain cannot have. */
    public static void checkFits(Path out, Grid grid) {
        if (FileEnding.of(out).equals("kmz") && Crs.of(grid.crs()).isLocal()) {
            throw new InputException("--out " + out
                    + " needs a place on earth, but the terrain has no CRS. Give --crs, or write a .png or a .tif.");
        }
    }

    /** Returns the values of this file, from a raster that holds losses if the file is of the signal. */
    public GeoTiffWriter.TileValues values(ViewshedRaster raster) {
        if (kind != ViewshedKind.SIGNAL) {
            return raster::fill;
        }
        double level = level();
        return (box, values) -> {
            raster.fill(box, values);
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) (level - values[i]);
            }
        };
    }

    /**
     * Writes the format that the name ends in, and a GeoTIFF for any other name.
     *
     * @param box the raster's place on the terrain
     * @param values are asked for each tile once, and give NaN for no data
     */
    public void write(Path file, Box box, GeoTiffWriter.TileValues values) throws IOException {
        switch (FileEnding.of(file)) {
            case "png" -> ViewshedPicture.write(file, this, box, values);
            case "kmz" -> ViewshedKmz.write(file, this, box, values);
            default -> writeGeoTiff(file, box, values);
        }
    }

    private void writeGeoTiff(Path file, Box box, GeoTiffWriter.TileValues values) throws IOException {
        Grid grid = terrain.grid().crop(box);
        RasterContent content =
                new RasterContent(kind.name().toLowerCase(Locale.ROOT), kind.description, settings, scale()::colourOf);
        switch (kind) {
            case VIEWSHED -> GeoTiffWriter.write(file, grid, SampleType.BYTE, 255, content, values);
            case HEIGHT -> GeoTiffWriter.write(file, grid, SampleType.FLOAT32, -1, content, values);
            case LOSS, SIGNAL -> GeoTiffWriter.write(file, grid, SampleType.FLOAT32, NO_DECIBELS, content, values);
            case COUNT -> {
                boolean few = observers.size() < 65_535;
                GeoTiffWriter.write(
                        file, grid, few ? SampleType.UINT16 : SampleType.INT32, few ? 65_535 : -1, content, values);
            }
        }
    }

    ColourScale scale() {
        return switch (kind) {
            case VIEWSHED -> ColourScale.seen();
            case COUNT -> ColourScale.counts(observers.size());
            case HEIGHT -> ColourScale.heights();
            case LOSS -> ColourScale.losses(limit());
            case SIGNAL -> ColourScale.levels(level() - limit());
        };
    }

    /** The signal in dBm that would arrive from the first observer's radio with no path loss. */
    public double level() {
        return requireNonNull(budget).level(observers.get(0).transmitter());
    }

    private double limit() {
        double limit = requireNonNull(budget).limit(observers.get(0).transmitter());
        return limit == LinkBudget.MAX_LIMIT ? USUAL_LIMIT : limit;
    }
}
