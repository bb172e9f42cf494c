package dev.vantage.raster.resample;

import dev.vantage.terrain.ElevationSource;
import java.io.Closeable;
import java.util.function.Consumer;

/** A raster that is read once, from its first row to its last. */
public interface RasterLayer extends ElevationSource, Closeable {
    /** What to call the raster in messages. */
    String name();

    /** Warns of anything suspect that reading has shown. To be called after all rows are read. */
    void review(Consumer<String> warnings);
}
