package dev.vantage.crs;

import dev.vantage.Numbers;
import java.io.Serializable;

/** A place, as WGS 84 longitude and latitude in degrees, or else as x and y in a terrain's own CRS. */
public record Position(double x, double y, boolean lonLat) implements Serializable {
    public static Position lonLat(double lon, double lat) {
        return new Position(lon, lat, true);
    }

    public static Position xy(double x, double y) {
        return new Position(x, y, false);
    }

    public boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y);
    }

    /** As messages spell it: {@code lon -71.3, lat 44.27}. */
    @Override
    public String toString() {
        return (lonLat ? "lon " : "x ") + Numbers.plain(x) + (lonLat ? ", lat " : ", y ") + Numbers.plain(y);
    }
}
