package dev.vantage.viewshed;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import java.io.Serializable;

/**
 * The heights, range and refraction with which an observer looks. Lengths are metres on the ground.
 *
 * @param height of the eye above the ground
 * @param targetHeight of a target above the ground
 * @param radius the range, measured horizontally
 * @param refraction the share of the earth's curvature that bending light undoes; 1 is a flat earth
 */
public record Sight(double height, double targetHeight, double radius, double refraction) implements Serializable {
    /** The usual refraction of light. */
    public static final double LIGHT = 0.13;

    /** The refraction that turns the earth's curvature off. */
    public static final double FLAT_EARTH = 1;

    /** The greatest height of an eye or a target, in metres. */
    public static final double MAX_HEIGHT = 100_000;

    /** The greatest radius, in metres. */
    public static final double MAX_RADIUS = 5_000_000;

    private static final double EARTH_RADIUS = 6_371_008.8;

    /** Throws {@link InputException} if a value is out of range. */
    public Sight {
        checkHeight("height", height);
        checkHeight("target height", targetHeight);
        if (!(radius > 0 && radius <= MAX_RADIUS)) {
            throw new InputException(
                    "radius " + Numbers.plain(radius) + " m is out of range. Give more than 0 and at most 5000 km.");
        }
        if (!(refraction >= -1 && refraction <= FLAT_EARTH)) {
            throw new InputException("refraction " + Numbers.plain(refraction)
                    + " is out of range. Give -1 to 1: 0.13 for light, 0.25 for radio.");
        }
    }

    private static void checkHeight(String name, double metres) {
        if (!(metres >= 0 && metres <= MAX_HEIGHT)) {
            throw new InputException(name + " " + Numbers.plain(metres)
                    + " m is out of range. Give 0 to 100 km, measured from the ground.");
        }
    }

    /** The metres by which curvature lowers a cell, per square metre of distance. */
    public double dropPerSquareMetre() {
        return (1 - refraction) / (2 * EARTH_RADIUS);
    }
}
