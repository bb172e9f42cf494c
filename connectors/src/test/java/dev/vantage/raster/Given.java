package dev.vantage.raster;

/** Import options of which only one is given. */
final class Given {
    private Given() {}

    static ImportOptions crs(String crs) {
        return new ImportOptions(crs, null, null, null, null);
    }

    static ImportOptions voidHeight(double metres) {
        return new ImportOptions(null, null, metres, null, null);
    }

    static ImportOptions nodata(double value) {
        return new ImportOptions(null, null, null, value, null);
    }

    static ImportOptions cellSize(double metres) {
        return new ImportOptions(null, null, null, null, metres);
    }
}
