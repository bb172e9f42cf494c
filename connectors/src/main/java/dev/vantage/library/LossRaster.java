package dev.vantage.library;

import dev.vantage.InputException;
import dev.vantage.coverage.ViewshedRaster;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.output.ViewshedFile;
import dev.vantage.output.ViewshedKind;
import dev.vantage.radio.LinkBudget;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import dev.vantage.viewshed.Observer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The median path loss from one antenna to the target on each cell in its range, with any loss off its beam. Safe for many threads.
 * A large one lies in a temporary file, so close it. It can be used only while it and its study are open.
 */
public final class LossRaster implements AutoCloseable {
    private final Terrain terrain;
    private final ViewshedSettings settings;
    private final Locator locator;
    private final Observer observer;
    private final ViewshedRaster raster;

    /** The square of the raster that was last looked into, and its losses. */
    private @Nullable Box square;

    private final float[] losses = new float[Tiles.CELLS];
    private boolean closed;

    LossRaster(Terrain terrain, ViewshedSettings settings, Locator locator, Observer observer) {
        this.terrain = terrain;
        this.settings = settings;
        this.locator = locator;
        this.observer = observer;
        this.raster = settings.rasterizer(terrain, StudyContext.threads(), share -> {})
                .losses(observer);
    }

    /** The loss in dB at the cell that holds a position. It is empty beyond the range, on a void and off the terrain. */
    public synchronized OptionalDouble loss(Position position) {
        checkOpen();
        Position xy = Messages.reworded(() -> locator.xy(position));
        Box box = raster.box();
        int row = terrain.grid().row(xy.y()) - box.top();
        int col = terrain.grid().col(xy.x()) - box.left();
        if (!locator.contains(position) || row < 0 || row >= box.rows() || col < 0 || col >= box.cols()) {
            return OptionalDouble.empty();
        }
        int top = row & -Tiles.SIZE;
        int left = col & -Tiles.SIZE;
        Box wanted = new Box(top, left, top + Tiles.SIZE, left + Tiles.SIZE)
                .intersect(raster.grid().box());
        if (!wanted.equals(square)) {
            square = null;
            raster.fill(wanted, losses);
            square = wanted;
        }
        float loss = losses[Tiles.place(row, col)];
        return Float.isNaN(loss) ? OptionalDouble.empty() : OptionalDouble.of(loss);
    }

    /** The level in dBm that is received there. The radio or the mast must have a power. */
    public OptionalDouble signal(Position position) {
        double level = budgetWithPower().level(observer.transmitter());
        OptionalDouble loss = loss(position);
        return loss.isPresent() ? OptionalDouble.of(level - loss.getAsDouble()) : loss;
    }

    /** Writes the file of {@code vantage viewshed --mode loss}, in the format that {@link Viewshed#write} would choose. */
    public void writeLoss(Path file) throws IOException {
        write(file, ViewshedKind.LOSS);
    }

    /** Writes the file of {@code vantage viewshed --mode signal}. The radio or the mast must have a power. */
    public void writeSignal(Path file) throws IOException {
        var unused = budgetWithPower();
        write(file, ViewshedKind.SIGNAL);
    }

    /** Frees its memory and any temporary file. */
    @Override
    public synchronized void close() {
        closed = true;
        raster.close();
    }

    private synchronized void write(Path file, ViewshedKind kind) throws IOException {
        checkOpen();
        Viewshed.write(file, ViewshedFile.of(kind, terrain, List.of(observer), settings), raster);
    }

    private LinkBudget budgetWithPower() {
        LinkBudget budget = settings.model().radioIfAny().orElseThrow().budget();
        if (budget.power() == null && observer.transmitter().power() == null) {
            throw new InputException(
                    "a signal needs the transmitter's power. Call withPower on the radio, or ask for the loss.");
        }
        return budget;
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("The loss raster is closed");
        }
    }
}
