package dev.vantage.folder;

import java.util.List;

/** The columns of a folder's table of sites, in their order. Any other column is a candidate's property. */
public final class SiteColumns {
    /** The columns of every plan, except that one on a terrain with no CRS lacks lon and lat. */
    public static final List<String> USUAL = List.of(
            "rank",
            "id",
            "lon",
            "lat",
            "x",
            "y",
            "elevation",
            "height",
            "radius",
            "visible_cells",
            "gain_cells",
            "coverage",
            "target_height",
            "unique_cells");

    /** The columns that appear only when some rule gives them a value. */
    public static final List<String> OF_RULES = List.of(
            "existing",
            "cost",
            "gain_demand",
            "link",
            "azimuth_from",
            "azimuth_to",
            "pitch_min",
            "pitch_max",
            "min_radius",
            "pinned",
            "alternative_group");

    /** The columns of a site's own radio. A property may have such a name too, if the site has no value for the column. */
    public static final List<String> OF_RADIO =
            List.of("power", "antenna_gain", "max_loss", "azimuth", "beamwidth", "tilt");

    /** Goes before the name of a property that a column has taken, as often as it takes to make the name unique. */
    public static final String PROPERTY_PREFIX = "source_";

    private SiteColumns() {}
}
