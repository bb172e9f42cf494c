package dev.vantage.library;

import dev.vantage.crs.Position;
import dev.vantage.viewshed.Sight;

/** A place where a site could stand. Of two that add as much, the one with the smaller id is picked. */
public record Candidate(String id, Position position, Sight sight) {}
