package dev.vantage.raster.fetch;

import dev.vantage.raster.resample.Bounds;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One degree of latitude by one of longitude, known by its south-west corner. The longitude may lie beyond ±180. */
record DegreeSquare(int lat, int lon) {
    private static final double ROUNDING = 1e-9;

    /** The squares that a box in degrees reaches into, from south to north. */
    static List<DegreeSquare> under(Bounds box) {
        int west = (int) Math.floor(box.west() + ROUNDING);
        int east = Math.max(west + 1, Math.min(west + 360, (int) Math.ceil(box.east() - ROUNDING)));
        int south = Math.min(89, (int) Math.floor(box.south() + ROUNDING));
        return IntStream.range(south, Math.max(south + 1, (int) Math.ceil(box.north() - ROUNDING)))
                .boxed()
                .flatMap(lat -> IntStream.range(west, east).mapToObj(lon -> new DegreeSquare(lat, lon)))
                .toList();
    }

    /** The longitude, from -180 to 179. */
    int west() {
        return Math.floorMod(lon + 180, 360) - 180;
    }

    /** Whether this is one of the 25 squares of Armenia and Azerbaijan that the public GLO-30 has left out. */
    boolean isKnownToBeWithheld() {
        return switch (lat) {
            case 38 -> west() >= 45 && west() <= 49 && west() != 47;
            case 39 -> west() >= 44 && west() <= 49;
            case 40 -> west() >= 43 && west() <= 50;
            case 41 -> west() >= 43 && west() <= 49;
            default -> false;
        };
    }

    String corner(String between) {
        return String.format(
                Locale.ROOT,
                "%s%02d%s%s%03d",
                lat < 0 ? "S" : "N",
                Math.abs(lat),
                between,
                west() < 0 ? "W" : "E",
                Math.abs(west()));
    }

    @Override
    public String toString() {
        return corner("");
    }
}
