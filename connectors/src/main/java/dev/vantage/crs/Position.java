package dev.vantage.crs;

import dev.vantage.Numbers;
import java.io.Serializable;

/**
 * A place, as WGS 84 longitude and latitude in degrees, or else as x and y in a terrain's own CRS.
 *
 * @param x the longitude, or the terrain's x
 * @param y the latitude, or the terrain's y
 * @param lonLat whether the two are longitude and latitude
 */
public record Position(double x, double y, boolean lonLat) implements Serializable {
    /** A place in WGS 84 degrees, east and north. */
    public static Position lonLat(double lon, double lat) {
        return new Position(lon, lat, true);
    }

    /** A place in the terrain's own CRS. */
    public static Position xy(double x, double y) {
        return new Position(x, y, false);
    }

    /** Whether neither number is NaN or infinite. */
    public boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y);
    }

    /** As messages spell it: {@code lon -71.3, lat 44.27}. */
    @Override
    public String toString() {
        return (lonLat ? "lon " : "x ") + Numbers.plain(x) + (lonLat ? ", lat " : ", y ") + Numbers.plain(y);
    }
}
