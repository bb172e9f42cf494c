package dev.vantage.viewshed.sweep;

/**
 * A lower and an upper bound on the reference's horizon, which hold at every bearing and not only on the rays.
 *
 * <p>Seen from the eye, a layer's ground is straight from centre to centre. Between two rays it leaves the chord only at a centre, by
 * the <em>kink</em> there, its second difference, times {@code s w (1 - w)}. Here the rays are {@code s <= 1} cells apart, and the centre lies
 * at the share {@code w} of the way. Moving the centre itself by {@code 1 / (1 - s / 2)} times as much carries the chord past it. So each
 * layer gets two copies, one with its summits raised and one with its hollows deepened, and the rays cross those.
 *
 * <p>The highest chord at each ray gives the upper bound. The lower bound cannot mix the ends of different chords, so it keeps one
 * whole chord between each two rays: the one that is highest in the middle.
 */
final class HorizonBounds {
    /** The relative margin by which a bound is loosened: 128 times the error of one float rounding. */
    static final float MARGIN = 0x1p-17f;

    final Horizons lower;
    final Horizons upper;

    /** The two copies of the layer, by {@link SweptLayer#index}. */
    float[] lowHeights = {};

    float[] highHeights = {};

    /** The heights of the ground, on which targets stand, if there is clutter. */
    float[] groundHeights = {};

    /** The targets that clear the lower bound, laid out as {@link VisibilityBits#marks}. */
    int[] possible = {};

    /** A margin in metres for the rounding of the eye, the target's height and the curvature, and for the reference's own rounding. */
    float spare;

    /** The height that stands in for a void in the upper bound, since more ground only loosens that. */
    float lowest;

    /** Times {@code gap * (layer - gap)}, where {@code gap} is {@code w * layer}, this gives the share of its kink by which a centre moves. */
    float perKink;

    HorizonBounds(Horizons lower, Horizons upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** Makes room for so many cells from {@link Patch#base} on. */
    void reserve(int cells) {
        int length = (cells + 2) * Octants.COUNT;
        if (possible.length < length) {
            lowHeights = new float[length];
            highHeights = new float[length];
            groundHeights = new float[length];
            possible = new int[length];
        }
    }

    /** Prepares for a layer of a terrain with this lowest elevation. */
    void enter(SweptLayer layer, float elevation) {
        Octants octants = layer.octants;
        float drop = octants.greatestDrop(layer.number);
        spare = (Math.abs(octants.eyeRest) + octants.targetHeight + drop) * MARGIN + 1e-8f;
        lowest = elevation - octants.eye - drop - 1;
        perKink = layer.perLayer / ((1 << layer.rays.shift) - layer.number / 2f) * (1 + MARGIN);
    }
}
