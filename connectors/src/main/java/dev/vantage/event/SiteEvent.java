package dev.vantage.event;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/**
 * A site of the plan. Lengths are metres.
 *
 * @param lon null, like {@code lat}, on a terrain with no CRS
 * @param x in the terrain's CRS, like {@code y}: the candidate's own position, not its cell's centre
 * @param elevation of the ground
 * @param gainCells the cells that it adds to those of the sites before it
 * @param revision the last that changed it
 */
public record SiteEvent(
        String id,
        @Nullable Double lon,
        @Nullable Double lat,
        double x,
        double y,
        double elevation,
        double height,
        double targetHeight,
        double radius,
        long visibleCells,
        long gainCells,
        long revision,
        @Nullable JsonNode properties) {}
