package dev.vantage.radio.sweep;

/** The ground along one ray of a {@link SectorStrip}, with a point at each layer, and the cells that belong to the ray. */
final class RayProfile {
    /** In m above the transmitter's ground, with NaN for a void. They are one array if nothing stands on the ground. */
    final float[] ground;

    final float[] surface;

    /** The layers at which the ray has a cell of its own, ascending, and each such cell's index in the strip. */
    final int[] receivers;

    final int[] cells;
    int receiverCount;

    /** The first layer at which the ray is over a void, or one that is beyond its end. */
    int firstVoid;

    /** The last layer that has been walked. */
    int walked;

    private final SectorStrip strip;

    /** The ray leads to cell {@code ray} of layer {@code rays}. */
    private int ray;

    private int rays;

    RayProfile(SectorStrip strip, int size) {
        this.strip = strip;
        ground = new float[size];
        surface = strip.surface == strip.ground ? ground : new float[size];
        receivers = new int[size];
        cells = new int[size];
    }

    /** Starts the ray to cell {@code toCell} of layer {@code toLayer}. */
    void start(int toCell, int toLayer) {
        ray = toCell;
        rays = toLayer;
        walked = 0;
        receiverCount = 0;
        firstVoid = Integer.MAX_VALUE;
    }

    /** Walks on to a layer. At each, the ray is {@code cell + remainder / rays} across. */
    void walkTo(int end) {
        int rays = this.rays;
        float[] from = strip.ground;
        int[] axis = strip.axis;
        float perRemainder = 1f / rays;
        int whole = Math.floorDiv(ray, rays);
        int advance = Math.floorMod(ray, rays);
        int cell = (int) Math.floorDiv((long) ray * walked, rays);
        int remainder = Math.floorMod((long) ray * walked, rays);
        int count = receiverCount;
        for (int layer = walked + 1; layer <= end; layer++) {
            // The carries and the test for a receiver use sign bits, since branches here would often be mispredicted.
            int carry = (rays - 1 - remainder - advance) >> 31;
            remainder += advance - (carry & rays);
            cell += whole - carry;
            int index = axis[layer] + cell;
            int up = (rays - 1 - 2 * remainder) >> 31;
            float share = remainder * perRemainder;
            float height = interpolate(from, index, share, index - up);
            ground[layer] = height;
            if (surface != ground) {
                surface[layer] = interpolate(strip.surface, index, share, index - up);
            }
            int nearest = cell - up;
            int twiceOff = 2 * (remainder - (up & rays));
            int notOwn = (twiceOff + layer)
                    | (layer - 1 - twiceOff)
                    | (nearest - strip.first[layer])
                    | (strip.last[layer] - nearest);
            receivers[count] = layer;
            cells[count] = index - up;
            if (Float.isNaN(height)) {
                firstVoid = Math.min(firstVoid, layer);
            } else {
                count += ~notOwn >>> 31;
            }
        }
        receiverCount = count;
        walked = Math.max(walked, end);
    }

    /** Beside a void, the nearer cell counts alone. */
    private static float interpolate(float[] strip, int index, float share, int nearest) {
        float between = strip[index] + (strip[index + 1] - strip[index]) * share;
        return Float.isNaN(between) ? strip[nearest] : between;
    }

    /** The layer of the last receiver, or 0 if there is none. */
    int lastReceiver() {
        return receiverCount == 0 ? 0 : receivers[receiverCount - 1];
    }
}
