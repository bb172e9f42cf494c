package dev.vantage.library;

import dev.vantage.crs.Position;
import dev.vantage.output.ProfileSummary;

/** A point on the path of a {@link Profile}. Lengths are metres. */
public final class ProfilePoint {
    private final ProfileSummary.Point point;

    ProfilePoint(ProfileSummary.Point point) {
        this.point = point;
    }

    /** In longitude and latitude if the terrain has a CRS, and else in its x and y. */
    public Position position() {
        return Figures.position(point.lon(), point.lat(), point.x(), point.y());
    }

    /** In the terrain's own CRS. */
    public Position xy() {
        return Position.xy(point.x(), point.y());
    }

    /** How far it is from the mast. */
    public double distance() {
        return point.distanceM();
    }

    /** The elevation of the ground. */
    public double elevation() {
        return point.elevation();
    }

    /** The height of the trees or buildings on the ground. */
    public double clutter() {
        return point.clutter();
    }
}
