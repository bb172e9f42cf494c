package dev.vantage.library;

import dev.vantage.crs.Position;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Turns the engine's figures, where null means that one does not apply, into the library's. */
final class Figures {
    private Figures() {}

    static OptionalDouble optional(@Nullable Double figure) {
        return figure == null ? OptionalDouble.empty() : OptionalDouble.of(figure);
    }

    /** Longitude and latitude if the terrain has a CRS, and else x and y. */
    static Position position(@Nullable Double lon, @Nullable Double lat, double x, double y) {
        return lon == null || lat == null ? Position.xy(x, y) : Position.lonLat(lon, lat);
    }
}
