package dev.vantage.siting;

import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * A picked candidate.
 *
 * @param viewshed is shared: do not change it
 * @param gain over the sites before it
 * @param link the id of the first site that it can link to, in a plan that needs links
 */
public record Site(
        Candidate candidate,
        RoaringBitmap viewshed,
        Demand.Gain gain,
        @Nullable String link) {}
