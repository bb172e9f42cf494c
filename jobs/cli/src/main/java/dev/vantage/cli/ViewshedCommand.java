package dev.vantage.cli;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.console.Progress;
import dev.vantage.cli.help.Requires;
import dev.vantage.cli.input.NeededGround;
import dev.vantage.cli.input.ObserverList;
import dev.vantage.cli.input.RangeCheck;
import dev.vantage.cli.options.ColumnOptions;
import dev.vantage.cli.options.PlaceParser;
import dev.vantage.cli.options.TerrainOptions;
import dev.vantage.cli.options.ViewOptions;
import dev.vantage.cli.study.StudyOptions;
import dev.vantage.coverage.ViewshedRaster;
import dev.vantage.coverage.ViewshedRasterizer;
import dev.vantage.crs.Position;
import dev.vantage.options.Grouped;
import dev.vantage.options.HelpGroup;
import dev.vantage.options.LayerOptions;
import dev.vantage.options.SightOptions;
import dev.vantage.output.CountTally;
import dev.vantage.output.ViewshedFile;
import dev.vantage.output.ViewshedKind;
import dev.vantage.radio.Radio;
import dev.vantage.raster.tiff.GeoTiffWriter;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import dev.vantage.viewshed.Observer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "viewshed",
        description = "Compute what one observer sees, or how many see each cell.",
        footer = "  vantage viewshed --terrain dem.tif --lon -84.23 --lat 36.2 --height 30 --out seen.tif")
@Requires({"--lon --lat", "--x --y", "--at", "--observers"})
final class ViewshedCommand implements Subcommand {
    enum Mode {
        VISIBLE,
        HEIGHT,
        LOSS,
        SIGNAL
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private TerrainOptions terrainOptions;

    @Option(
            names = "--lon",
            paramLabel = "DEGREES",
            converter = PlaceParser.Longitude.class,
            description = "The observer's longitude, with --lat.")
    private @Nullable Double lon;

    @Option(
            names = "--lat",
            paramLabel = "DEGREES",
            converter = PlaceParser.Latitude.class,
            description = "The observer's latitude.")
    private @Nullable Double lat;

    @Option(
            names = "--x",
            paramLabel = "X",
            converter = PlaceParser.Coordinate.class,
            description = "Or its place in the terrain's CRS, with --y.")
    private @Nullable Double x;

    @Option(
            names = "--y",
            paramLabel = "Y",
            converter = PlaceParser.Coordinate.class,
            description = "The other half of that.")
    private @Nullable Double y;

    @Option(
            names = "--at",
            paramLabel = "PLACE",
            description = "Or its place in one word: LON,LAT, 36.2N,84.2W, MGRS, or UTM with its zone.")
    private @Nullable String at;

    @Option(
            names = "--observers",
            paramLabel = "FILE",
            description = "Or a site list: write how many of its observers see each cell.")
    private @Nullable Path list;

    @Grouped(HelpGroup.LISTS)
    @Option(
            names = "--list-crs",
            paramLabel = "CRS",
            description = "Of that list's x and y, if it is not the terrain's.")
    private @Nullable String listCrs;

    @Mixin
    private LayerOptions layers;

    @Mixin
    private ColumnOptions columns;

    @Option(
            names = "--nodata-beyond-range",
            description = "With --observers: mark ground beyond every observer's radius as nodata, not as 0.")
    private boolean nodataBeyondRange;

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description =
                    "visible, the default: 1 seen, 0 hidden, 255 void or out of range. height: the least target height in metres that would be seen. With a radio, loss: the path loss in dB, or signal: the level in dBm.")
    private Mode mode = Mode.VISIBLE;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "A GeoTIFF (.tif), a picture (.png), or an overlay for Google Earth (.kmz).")
    private Path out = Path.of("");

    @Mixin
    private SightOptions sight;

    @Mixin
    private ViewOptions view;

    @Grouped(HelpGroup.RESOURCES)
    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    StudyOptions study;

    @Override
    public void run(Console console) throws IOException {
        if (threads < 1 || threads > 1024) {
            throw new InputException("--threads " + threads + " is out of range. Give 1 to 1024.");
        }
        if (list != null
                && (mode != Mode.VISIBLE || at != null || lon != null || lat != null || x != null || y != null)) {
            throw new InputException(
                    "--observers counts what a list's observers see. Leave out the position and --mode.");
        }
        if (list == null && listCrs != null) {
            throw new InputException("--list-crs applies to a list. Leave it out, or give --observers.");
        }
        layers.check();
        if (list == null && nodataBeyondRange) {
            throw new InputException(
                    "--nodata-beyond-range applies to a list, since one observer's raster always ends at its range. Leave it out, or give --observers.");
        }
        if (list == null) {
            columns.checkUnused("--observers");
        }
        checkOutIsNoInput();
        ViewshedFile.checkName(out);
        if (view.given() && list != null) {
            throw new InputException(
                    "A list's observers have their own view. Give it in columns such as azimuth_from and altitude.");
        }
        if (view.limited() && mode == Mode.HEIGHT) {
            throw new InputException(
                    "--mode height looks all around. Leave out the azimuths, pitches and --min-radius.");
        }
        Position position = list == null ? position() : null;
        checkRadio();
        sight.announce(console::note);
        try (Terrain terrain = TerrainStore.open(terrainOptions.store(console, this::neededGround))) {
            ViewshedFile.checkFits(out, terrain.grid());
            ViewshedSettings settings = sight.settings(terrain, console::warn);
            List<Observer> observers = position != null
                    ? List.of(view.observer(terrain, position, settings))
                    : ObserverList.read(
                            requireNonNull(list),
                            listCrs,
                            layers.of("observers", list),
                            columns.choices(),
                            terrain,
                            settings,
                            console);
            try (ViewshedRaster raster = rasterize(terrain, settings, observers, console)) {
                CountTally tally = list == null
                        ? null
                        : new CountTally(terrain.grid(), raster.box(), observers, nodataBeyondRange);
                write(raster, ViewshedFile.of(kind(), terrain, observers, settings), tally, console);
                report(raster, observers, tally, console);
            }
            RangeCheck ranges = terrainOptions.rangeCheck(terrain, console);
            ranges.radii(
                    observers.stream().mapToDouble(observer -> observer.sight().radius()),
                    settings.sight().radius());
            ranges.viewshed(observers);
        }
    }

    private NeededGround neededGround() throws IOException {
        NeededGround ground = new NeededGround(sight.sight());
        return list == null
                ? ground.observer(position())
                : ground.list(list, listCrs, layers.of("observers", list), columns.choices());
    }

    private void checkRadio() {
        boolean inDecibels = mode == Mode.LOSS || mode == Mode.SIGNAL;
        if (inDecibels) {
            sight.needNoLimit();
        }
        Optional<Radio> radio = sight.model().radioIfAny();
        if (radio.isEmpty() && (inDecibels || view.hasBeam())) {
            throw new InputException((inDecibels ? "--mode " + mode.name().toLowerCase(Locale.ROOT) : "A beam")
                    + " needs a radio. Give --frequency, or --radio PRESET.");
        }
        if (mode == Mode.SIGNAL && radio.orElseThrow().budget().power() == null) {
            throw new InputException("--mode signal needs the transmitter's power. Give --power, or --mode loss.");
        }
    }

    private ViewshedRaster rasterize(
            Terrain terrain, ViewshedSettings settings, List<Observer> observers, Console console) {
        try (Progress progress = console.progress("Looking")) {
            ViewshedRasterizer rasterizer = settings.rasterizer(terrain, threads, progress);
            if (list != null) {
                return rasterizer.counts(observers);
            }
            return switch (mode) {
                case VISIBLE -> rasterizer.viewshed(observers.get(0));
                case HEIGHT -> rasterizer.heights(observers.get(0));
                case LOSS, SIGNAL -> rasterizer.losses(observers.get(0));
            };
        }
    }

    private ViewshedKind kind() {
        return switch (mode) {
            case VISIBLE -> list == null ? ViewshedKind.VIEWSHED : ViewshedKind.COUNT;
            case HEIGHT -> ViewshedKind.HEIGHT;
            case LOSS -> ViewshedKind.LOSS;
            case SIGNAL -> ViewshedKind.SIGNAL;
        };
    }

    private void write(ViewshedRaster raster, ViewshedFile file, @Nullable CountTally tally, Console console)
            throws IOException {
        GeoTiffWriter.TileValues source = file.values(raster);
        double cells = raster.grid().cells();
        LongAdder done = new LongAdder();
        try (Progress progress = console.progress("Writing")) {
            file.write(out, raster.box(), (box, values) -> {
                source.fill(box, values);
                if (tally != null) {
                    tally.add(box, values);
                }
                done.add((long) box.rows() * box.cols());
                progress.accept(done.sum() / cells);
            });
        }
    }

    private void report(ViewshedRaster raster, List<Observer> observers, @Nullable CountTally tally, Console console) {
        if (tally != null) {
            console.result("Observers", Numbers.count(observers.size()));
            List<CountTally.Group> seen =
                    tally.groups().stream().filter(group -> group.least() > 0).toList();
            console.result(
                    "Visible",
                    area(
                            seen.stream().mapToLong(CountTally.Group::cells).sum(),
                            seen.stream().mapToDouble(CountTally.Group::km2).sum()));
            for (CountTally.Group group : tally.groups()) {
                console.result(
                        "Seen by " + group.least() + (group.most() > group.least() ? "-" + group.most() : ""),
                        area(group.cells(), group.km2()) + (group.least() == 0 ? ", within range" : ""));
            }
        } else if (mode == Mode.VISIBLE) {
            CellSize cell = observers.get(0).cell();
            console.result(
                    "Visible", area(raster.visibleCells(), raster.visibleCells() * cell.width() * cell.height() / 1e6));
        }
        console.result("Written", out.toString());
    }

    private static String area(long cells, double km2) {
        return Numbers.count(cells) + " cells, " + Numbers.plain(Numbers.round(km2, 3)) + " km2";
    }

    private void checkOutIsNoInput() throws IOException {
        for (String option :
                List.of("--terrain", "--observers", "--clutter", "--surface", "--land-cover", "--land-cover-heights")) {
            Path input = spec.findOption(option).getValue();
            if (input != null && Files.exists(input) && Files.exists(out) && Files.isSameFile(input, out)) {
                throw new InputException(
                        "--out " + out + " would replace the file of " + option + ". Give another name.");
            }
        }
    }

    private Position position() {
        if (at != null && lon == null && lat == null && x == null && y == null) {
            return PlaceParser.parse(at);
        }
        if (at == null && lon != null && lat != null && x == null && y == null) {
            return Position.lonLat(lon, lat);
        }
        if (at == null && x != null && y != null && lon == null && lat == null) {
            return Position.xy(x, y);
        }
        throw new InputException(
                "The observer needs one position. Give --lon and --lat, or --x and --y, or --at, or --observers.");
    }
}
