package dev.vantage.crs;

import dev.vantage.InputException;

/** Why a CRS is not understood, as a clause. The caller knows where the CRS came from, and so the remedy. */
final class UnknownCrs extends RuntimeException {
    UnknownCrs(String reason) {
        super(reason);
    }

    InputException about(String thing) {
        return new InputException(
                thing + " is not understood: " + getMessage()
                        + ". Give --crs an EPSG code such as EPSG:32619, a PROJ string or a .prj file.",
                this);
    }
}
