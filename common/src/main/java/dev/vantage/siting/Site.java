package dev.vantage.siting;

import org.roaringbitmap.RoaringBitmap;

/**
 * A picked candidate.
 *
 * @param viewshed is shared: do not change it
 * @param gain the cells that it adds to those of the sites before it
 */
public record Site(Candidate candidate, RoaringBitmap viewshed, long gain) {}
