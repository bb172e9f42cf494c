package dev.vantage.terrain;

import dev.vantage.InputException;

/** The ground metres from one column to the next and from one row to the next, at some place. */
public record CellSize(double width, double height) {
    public CellSize {
        if (!(width > 0 && height > 0 && Double.isFinite(width + height))) {
            throw new InputException("cells here have no size on the ground. Check the terrain's CRS.");
        }
    }
}
