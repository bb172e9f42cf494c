package dev.vantage.crs;

import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A terrain's coordinate system: the way to longitude and latitude, and to ground metres. Safe for many threads. */
public abstract class Crs {
    public static final String WGS84 = "EPSG:4326";

    private static final Map<String, Crs> KNOWN = new ConcurrentHashMap<>();

    Crs() {}

    /** Takes "" for a local grid in metres, a code such as {@code EPSG:32619}, or a PROJ string. */
    public static Crs of(String gridCrs) {
        Crs known = KNOWN.get(gridCrs);
        return known != null ? known : KNOWN.computeIfAbsent(gridCrs, Crs::make);
    }

    private static Crs make(String text) {
        if (text.isEmpty()) {
            return new LocalCrs();
        }
        return text.equals(WGS84) ? new DegreesCrs() : new DefinedCrs(Definition.of(text));
    }

    /** Whether the grid is in metres and tied to no place on earth. */
    public boolean isLocal() {
        return false;
    }

    /** Whether x and y are degrees. */
    public boolean isGeographic() {
        return false;
    }

    /** The metres in one unit of x and y, on the map and not on the ground; NaN for degrees. */
    public abstract double unit();

    /** The change in x that leads once around the earth, or 0 if the map does not repeat. */
    public abstract double period();

    /** The longitude lies in -180 to 180. Both numbers are NaN where the map has no place. */
    public abstract Position toLonLat(double x, double y);

    /** Both numbers are NaN for a place that the map cannot show. */
    public abstract Position fromLonLat(double lon, double lat);

    /** The ground metres per column and per row at a cell. */
    public abstract CellSize cellSize(Grid grid, int row, int col);

    static double wrapLongitude(double lon) {
        return Math.abs(lon) <= 180 ? lon : Math.IEEEremainder(lon, 360);
    }
}
