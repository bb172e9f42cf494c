package dev.vantage.library;

import dev.vantage.event.Json;
import dev.vantage.output.FollowedPath;
import dev.vantage.output.ProfileSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What lies on the path from a mast to a target: the figures of {@code vantage profile}, rounded as it rounds them. Lengths are
 * metres. A figure that does not apply is empty.
 */
public final class Profile {
    private final FollowedPath path;
    private final ProfileSummary summary;

    Profile(FollowedPath path) {
        this.path = path;
        this.summary = path.summary();
    }

    /** The horizontal length, between the centres of the two cells. */
    public double distance() {
        return summary.distanceM();
    }

    /** From the mast to the target, in degrees clockwise from true north. */
    public double bearing() {
        return summary.bearing();
    }

    /** From the target to the mast, in degrees clockwise from true north. */
    public double backBearing() {
        return summary.backBearing();
    }

    /** Whether the mast top sees the target. */
    public boolean visible() {
        return summary.visible();
    }

    /** The height of the mast, as given. */
    public double height() {
        return summary.height();
    }

    /** The height of the target, as given. */
    public double targetHeight() {
        return summary.targetHeight();
    }

    /** The least mast that sees the target. On a clear path it may be under the given one. Empty if over 100 km. */
    public OptionalDouble neededHeight() {
        return Figures.optional(summary.neededHeight());
    }

    /** The least height of the target that the mast sees as it is. Empty if over 100 km. */
    public OptionalDouble neededTargetHeight() {
        return Figures.optional(summary.neededTargetHeight());
    }

    /** How far the line passes above the {@linkplain #obstacle worst obstacle}; negative if that blocks. */
    public OptionalDouble clearance() {
        return Figures.optional(summary.clearanceM());
    }

    /** How far curvature, less refraction, lifts the middle of the path. */
    public double bulge() {
        return summary.bulgeM();
    }

    /** The length over which the terrain has no heights. Voids never block. */
    public double voidLength() {
        return summary.voidM();
    }

    /** With a radio: its frequency, in MHz. */
    public OptionalDouble megahertz() {
        return Figures.optional(summary.frequencyMhz());
    }

    /** With a radio: the median path loss of ITU-R P.1812, in dB. */
    public OptionalDouble loss() {
        return Figures.optional(summary.lossDb());
    }

    /** With a radio: the part of the loss that distance alone causes, in dB. */
    public OptionalDouble freeSpaceLoss() {
        return Figures.optional(summary.freeSpaceDb());
    }

    /** With a radio: the least clear share of the first Fresnel zone's radius. 0 grazes, and 1 clears the whole zone. */
    public OptionalDouble fresnelClearance() {
        return Figures.optional(summary.fresnelClearance());
    }

    /** With a radio: the least mast that clears 60% of the first Fresnel zone. */
    public OptionalDouble fresnelHeight() {
        return Figures.optional(summary.fresnelHeight());
    }

    /** With a power: the level at the target, in dBm. */
    public OptionalDouble signal() {
        return Figures.optional(summary.signalDbm());
    }

    /** With a limit: that limit, in dB. A link budget's own margin is already taken from it. */
    public OptionalDouble maxLoss() {
        return Figures.optional(summary.maxLossDb());
    }

    /** With a limit: the limit less the loss, in dB. */
    public OptionalDouble margin() {
        return Figures.optional(summary.marginDb());
    }

    /** Where the mast stands. */
    public ProfilePoint from() {
        return new ProfilePoint(summary.from());
    }

    /** Where the target stands. */
    public ProfilePoint to() {
        return new ProfilePoint(summary.to());
    }

    /** The point that leaves the least share of the first Fresnel zone clear. Empty if no ground lies between the ends. */
    public Optional<ProfilePoint> obstacle() {
        return Optional.ofNullable(summary.obstacle()).map(ProfilePoint::new);
    }

    /** All the figures, as {@code vantage profile --json} prints them. */
    public String json() {
        return Json.pretty(summary);
    }

    /** Writes a chart if the name ends in {@code .svg}, or every point if in {@code .csv}. The study must still be open. */
    public synchronized void write(Path file) throws IOException {
        Messages.run(() -> path.write(file));
    }
}
