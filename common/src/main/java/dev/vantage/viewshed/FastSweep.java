package dev.vantage.viewshed;

import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;

/**
 * The fast viewshed. It sweeps each side outward with a fan of rays, a wedge at a time, tests each cell against the
 * horizon interpolated between the two rays beside it, and skips every patch of ground that lies under the horizon.
 */
final class FastSweep extends Viewsheds {
    /** Lifts a patch's slope by more than any rounding, so that skipping never changes the result. */
    private static final float MARGIN = 1e-5f;

    /** A side starts with 16 rays to each side of its axis, and has at least two to a cell until it has 512. */
    private static final int FIRST_SHIFT = 4;

    private static final int LAST_DENSE_SHIFT = 9;

    /** From this layer on, whole tiles are so often hidden that it pays to ask before their panels are built. */
    private static final int FAR = 1024;

    private static final int IN_TILE = Tiles.SIZE - 1;

    private final Wedge wedge;
    private final int gaps;
    private final Fan fan = new Fan();
    private final Band seen = new Band();
    private final Panels panels;
    private final int[] marks = new int[Panel.PATCH / 2];

    /** The wedges that may meet ground above their horizon: in the band, in the stretch, and in the patch. */
    private final int[] inBand = new int[Fan.MAX_WEDGES];

    private final int[] inStretch = new int[Fan.MAX_WEDGES];
    private final int[] inPatch = new int[Fan.MAX_WEDGES];

    /** Beside each wedge of the patch, the first place across that it reads. */
    private final int[] starts = new int[Fan.MAX_WEDGES];

    /** The first ray of the wedges that are being swept. */
    private int baseRay;

    FastSweep(Terrain terrain, Wedge wedge) {
        super(terrain);
        this.wedge = wedge;
        this.gaps = wedge.rays() - 1;
        this.panels = new Panels(terrain);
    }

    private static int shiftAt(int layer) {
        int least = Integer.SIZE - Integer.numberOfLeadingZeros(layer - 1);
        return Math.max(FIRST_SHIFT, Math.max(least, Math.min(least + 1, LAST_DENSE_SHIFT)));
    }

    @Override
    void draw(Sector sector) {
        Side side = sector.side();
        fan.open(side, shiftAt(1));
        for (int first = 1, last; first <= side.layers; first = last + 1) {
            last = side.lastInGroup(first, Tiles.SIZE);
            seen.open(side, first, last);
            for (int from = first, to; from <= last; from = to + 1) {
                if (shiftAt(from) > fan.shift) {
                    fan.split();
                }
                to = Integer.highestOneBit(2 * from - 1);
                while (to < last && shiftAt(2 * to) == fan.shift) {
                    to *= 2;
                }
                to = Math.min(to, last);
                sweepLayers(side, from, to);
            }
            seen.drawOn(canvas, side);
        }
    }

    /** Takes every ray that has a target beside it through layers that share a band of tiles and a number of rays. */
    private void sweepLayers(Side side, int first, int last) {
        int lastRay = lastRay(first);
        for (baseRay = firstRay(first); baseRay <= lastRay; baseRay += Fan.MAX_WEDGES * gaps) {
            int wedges = Math.min(Fan.MAX_WEDGES, (lastRay - baseRay) / gaps + 1);
            fan.load(baseRay, wedges, wedge.rays());
            int exposed = chooseForBand(side, wedges, first, last);
            for (int from = first, to; from <= last && exposed > 0; from = to + 1) {
                to = Math.min(last, side.lastInGroup(from, Panel.STRETCH));
                int count = chooseForStretch(side, exposed, from, to);
                for (int near = from, far; near <= to && count > 0; near = far + 1) {
                    far = Math.min(to, side.lastInGroup(near, Panel.PATCH));
                    // Choosing first keeps the hard-to-predict branch out of the way.
                    sweepPatches(side, chooseForPatch(side, count, near, far), near, far);
                }
            }
            fan.store(baseRay, wedges, wedge.rays());
        }
    }

    private int chooseForBand(Side side, int wedges, int from, int to) {
        int count = 0;
        for (int index = 0; index < wedges; index++) {
            inBand[count] = index;
            count += from >= FAR && hidden(index, from, to, tilePeak(side, baseRay + index * gaps, from, to)) ? 0 : 1;
        }
        return count;
    }

    private float tilePeak(Side side, int ray, int from, int to) {
        int band = side.line(from) >> Tiles.SHIFT;
        int last = Math.min(lastCell(side, ray, from, to), side.axis + side.high(Grid.MAX_SIDE)) >> Tiles.SHIFT;
        float peak = Panel.VOID;
        for (int strip = Math.max(0, firstCell(side, ray, from, to)) >> Tiles.SHIFT; strip <= last; strip++) {
            peak = Math.max(peak, side.transposed ? terrain.peak(strip, band) : terrain.peak(band, strip));
        }
        return peak;
    }

    private int chooseForStretch(Side side, int exposed, int from, int to) {
        int line = side.line(from);
        int firstRay = firstRay(from) - gaps;
        int lastRay = lastRay(from);
        int count = 0;
        for (int i = 0; i < exposed; i++) {
            int ray = baseRay + inBand[i] * gaps;
            if (ray >= firstRay && ray <= lastRay) {
                int low = firstCell(side, ray, from, to);
                int high = Math.max(low, lastCell(side, ray, from, to) - (Panel.STRETCH_WINDOW - Panel.STEP));
                float peak = Math.max(
                        Panel.stretchPeak(panels.at(side, line, low), line & IN_TILE, low & IN_TILE),
                        Panel.stretchPeak(panels.at(side, line, high), line & IN_TILE, high & IN_TILE));
                inStretch[count] = inBand[i];
                count += hidden(inBand[i], from, to, peak) ? 0 : 1;
            }
        }
        return count;
    }

    private int chooseForPatch(Side side, int exposed, int from, int to) {
        int line = side.line(from);
        int firstRay = firstRay(from) - gaps;
        int lastRay = lastRay(from);
        int count = 0;
        for (int i = 0; i < exposed; i++) {
            int ray = baseRay + inStretch[i] * gaps;
            if (ray >= firstRay && ray <= lastRay) {
                int low = firstCell(side, ray, from, to);
                int high = Math.max(low, lastCell(side, ray, from, to) - (Panel.PATCH_WINDOW - Panel.STEP));
                float[] panel = panels.at(side, line, low);
                float peak = Math.max(
                        Panel.patchPeak(panel, line & IN_TILE, low & IN_TILE),
                        Panel.patchPeak(panel, line & IN_TILE, high - (low & ~IN_TILE)));
                inPatch[count] = inStretch[i];
                starts[count] = low;
                count += hidden(inStretch[i], from, to, peak) ? 0 : 1;
            }
        }
        return count;
    }

    private void sweepPatches(Side side, int count, int from, int to) {
        int line = side.line(from);
        for (int i = 0; i < count; i++) {
            panels.fetch(side, line, starts[i], wedge.rays());
        }
        fan.scale(from, to);
        for (int i = 0; i < count; i++) {
            int ray = baseRay + inPatch[i] * gaps;
            int axis = (line & IN_TILE) * Panel.STRIDE + side.axis - (starts[i] & ~IN_TILE);
            float[] panel = panels.at(side, line, starts[i]);
            wedge.advance(fan, inPatch[i], ray, from, to, panel, axis, side.direction * Panel.STRIDE, marks);
            seen.mark(ray, fan.shift, from, to, marks);
        }
    }

    /** The ray at or before a layer's first target. The rays before it never have a target beside them again. */
    private int firstRay(int layer) {
        return (int) Math.floorDiv((long) seen.low(layer) << fan.shift, layer);
    }

    /** The ray at or after a layer's last target. */
    private int lastRay(int layer) {
        return (int) -Math.floorDiv(-(long) seen.high(layer) << fan.shift, layer);
    }

    private int firstCell(Side side, int ray, int from, int to) {
        return side.axis + fan.cellAfter(ray, ray < 0 ? to : from) - 1;
    }

    private int lastCell(Side side, int ray, int from, int to) {
        return side.axis + fan.cellAfter(ray + gaps, ray + gaps < 0 ? from : to);
    }

    /** Whether ground no higher than the peak can neither show a target nor raise a horizon in these layers. */
    private boolean hidden(int index, int from, int to, float peak) {
        float top = peak - fan.eye + fan.targetHeight;
        float slope = Math.max(top * (1f / from), top * (1f / to));
        return wedge.hides(fan, index, from, slope + Math.abs(slope) * MARGIN);
    }
}
