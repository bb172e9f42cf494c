package dev.vantage.library;

import dev.vantage.crs.Position;
import dev.vantage.viewshed.Sight;

/**
 * A place where a site could stand. A {@link Mast} can say more, such as a cost or a beam.
 *
 * @param id of two candidates that add as much, the one with the smaller id is picked
 * @param position where it stands
 * @param sight its heights, range and refraction
 */
public record Candidate(String id, Position position, Sight sight) {}
