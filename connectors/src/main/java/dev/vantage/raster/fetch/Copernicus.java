package dev.vantage.raster.fetch;

import dev.vantage.InputException;
import dev.vantage.raster.DecimalParser;
import java.util.Locale;

/** The two Copernicus elevation models, as AWS's Open Data programme serves them. */
public enum Copernicus {
    GLO_30(30, "10", 3600),
    GLO_90(90, "30", 1200);

    private final int metres;

    /** The spacing of rows in tenths of an arc second, as the tiles' names give it. */
    private final String spacing;

    private final int rows;

    Copernicus(int metres, String spacing, int rows) {
        this.metres = metres;
        this.spacing = spacing;
        this.rows = rows;
    }

    public static Copernicus parse(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "copernicus-30", "copernicus", "glo-30" -> GLO_30;
            case "copernicus-90", "glo-90" -> GLO_90;
            default ->
                throw new InputException(
                        "--source " + DecimalParser.shown(text) + " is unknown. Give copernicus-30 or copernicus-90.");
        };
    }

    String address() {
        return "https://copernicus-dem-" + metres + "m.s3.amazonaws.com";
    }

    int rows() {
        return rows;
    }

    String prefix() {
        return "Copernicus_DSM_COG_" + spacing + "_";
    }

    String tileName(DegreeSquare square) {
        return prefix() + square.corner("_00_") + "_00_DEM";
    }

    /** The notice that the licence asks for wherever adapted data is shown or passed on. */
    public String credit() {
        return "produced using Copernicus WorldDEM-" + metres
                + " © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved";
    }

    @Override
    public String toString() {
        return "Copernicus GLO-" + metres;
    }
}
