package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import java.util.Arrays;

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

    private static final int IN_TILE = Tiles.SIZE - 1;

    private final Wedge wedge;
    private final int gaps;
    private final int[] exposed = new int[Fan.MAX_WEDGES];
    private final int[] live = new int[Fan.MAX_WEDGES];
    private final Fan fan = new Fan();
    private final Band seen = new Band();
    private final int[] marks = new int[Panel.PATCH];

    /** The panels last used in this band, by strip. A sector crosses at most six. */
    private final float[][] panels = new float[8][];

    private final int[] strips = new int[panels.length];

    /** The first ray of the wedges that are being swept. */
    private int sector;

    /** Keeps the compiler from dropping the reads that only fill the processor's cache. */
    @SuppressWarnings("unused")
    private int fetched;

    FastSweep(Terrain terrain, Wedge wedge) {
        super(terrain);
        this.wedge = wedge;
        this.gaps = wedge.rays() - 1;
    }

    @Override
    void draw(Observer observer, float ground, int part, int parts) {
        double drop = observer.sight().dropPerSquareMetre();
        float perRow = (float) (drop * observer.squareMetres(1, 0));
        float perCol = (float) (drop * observer.squareMetres(0, 1));
        fan.eye = (float) (ground + observer.sight().height());
        fan.targetHeight = Math.abs((float) observer.sight().targetHeight()); // Never -0, whose sign would count.
        for (int number = part; number < Side.COUNT; number += parts) {
            Side side = new Side(number, observer, terrain.grid());
            fan.dropAlong = side.transposed ? perCol : perRow;
            fan.dropAcross = side.transposed ? perRow : perCol;
            sweep(side);
        }
    }

    private static int shiftAt(int layer) {
        int least = Integer.SIZE - Integer.numberOfLeadingZeros(layer - 1);
        return Math.max(FIRST_SHIFT, Math.max(least, Math.min(least + 1, LAST_DENSE_SHIFT)));
    }

    private void sweep(Side side) {
        fan.open(shiftAt(1));
        for (int first = 1, last; first <= side.layers; first = last + 1) {
            last = Math.min(side.layers, side.lastInGroup(first, Tiles.SIZE));
            seen.open(side, first, last);
            Arrays.fill(strips, Integer.MIN_VALUE);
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
        int firstRay = (int) Math.floorDiv((long) seen.low(first) << fan.shift, first);
        int lastRay = (int) -Math.floorDiv(-(long) seen.high(first) << fan.shift, first);
        for (sector = firstRay; sector <= lastRay; sector += Fan.MAX_WEDGES * gaps) {
            int wedges = Math.min(Fan.MAX_WEDGES, (lastRay - sector) / gaps + 1);
            fan.load(sector, wedges, wedge.rays());
            for (int from = first, to; from <= last; from = to + 1) {
                to = Math.min(last, side.lastInGroup(from, Panel.STRETCH));
                int count = exposedWedges(side, wedges, from, to);
                for (int near = from, far; near <= to && count > 0; near = far + 1) {
                    far = Math.min(to, side.lastInGroup(near, Panel.PATCH));
                    sweepPatches(side, count, near, far);
                }
            }
            fan.store(sector, wedges, wedge.rays());
        }
    }

    /** Lists each wedge that has a target beside it and may meet ground above its horizon in a stretch. */
    private int exposedWedges(Side side, int wedges, int from, int to) {
        int line = side.line(from);
        int count = 0;
        for (int index = 0; index < wedges; index++) {
            int ray = sector + index * gaps;
            if (inRange(ray, from)) {
                int low = firstCell(side, ray, from, to);
                int high = Math.max(low, lastCell(side, ray, from, to) - (Panel.STRETCH_WINDOW - Panel.STEP));
                float peak = Math.max(
                        Panel.stretchPeak(panel(side, line, low), line & IN_TILE, low & IN_TILE),
                        Panel.stretchPeak(panel(side, line, high), line & IN_TILE, high & IN_TILE));
                exposed[count] = index;
                count += hidden(index, from, to, peak) ? 0 : 1;
            }
        }
        return count;
    }

    /** Takes the listed wedges through one patch of layers. Choosing first keeps the hard-to-predict branch out of the way. */
    private void sweepPatches(Side side, int count, int from, int to) {
        int line = side.line(from);
        int chosen = 0;
        for (int i = 0; i < count; i++) {
            int ray = sector + exposed[i] * gaps;
            if (inRange(ray, from)) {
                int low = firstCell(side, ray, from, to);
                int high = Math.max(low, lastCell(side, ray, from, to) - (Panel.PATCH_WINDOW - Panel.STEP));
                float[] panel = panel(side, line, low);
                float peak = Math.max(
                        Panel.patchPeak(panel, line & IN_TILE, low & IN_TILE),
                        Panel.patchPeak(panel, line & IN_TILE, high - (low & ~IN_TILE)));
                live[chosen] = exposed[i];
                chosen += hidden(exposed[i], from, to, peak) ? 0 : 1;
            }
        }
        fetch(side, chosen, from, to);
        for (int i = 0; i < chosen; i++) {
            advance(side, live[i], from, to);
        }
    }

    /**
     * Reads one cell from each line of the chosen patches. Java has no prefetch, but in a loop this tight the
     * processor waits for many cache misses at once, where the sweep would wait for them in turn.
     */
    private void fetch(Side side, int chosen, int from, int to) {
        int line = Math.min(side.line(from), side.line(to));
        int sum = 0;
        for (int i = 0; i < chosen; i++) {
            int low = firstCell(side, sector + live[i] * gaps, from, to);
            float[] panel = panel(side, line, low);
            int index = (line & IN_TILE & -Panel.PATCH) * Panel.STRIDE + (low & IN_TILE) + wedge.rays();
            for (int next = 0; next < Panel.PATCH; next++) {
                sum += Float.floatToRawIntBits(panel[index + next * Panel.STRIDE]);
            }
        }
        fetched += sum;
    }

    private void advance(Side side, int index, int from, int to) {
        int ray = sector + index * gaps;
        int line = side.line(from);
        int low = firstCell(side, ray, from, to);
        int axis = (line & IN_TILE) * Panel.STRIDE + side.axis - (low & ~IN_TILE);
        wedge.advance(fan, index, ray, from, to, panel(side, line, low), axis, side.direction * Panel.STRIDE, marks);
        for (int layer = from; layer <= to; layer++) {
            seen.mark(layer, fan.cellAfter(ray, layer), marks[layer - from]);
        }
    }

    /** Whether a wedge has a target beside one of its rays. Once it has none, it never has again. */
    private boolean inRange(int ray, int layer) {
        return (ray - 1L) * layer < (long) seen.high(layer) << fan.shift
                && (ray + gaps + 1L) * layer > (long) seen.low(layer) << fan.shift;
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
        float slope = top / (top < 0 ? to : from);
        return wedge.hides(fan, index, from, slope + Math.abs(slope) * MARGIN);
    }

    private float[] panel(Side side, int line, int cell) {
        int strip = cell >> Tiles.SHIFT;
        int slot = strip & (panels.length - 1);
        if (strips[slot] != strip) {
            panels[slot] = Panel.of(terrain, side.transposed, line >> Tiles.SHIFT, strip);
            strips[slot] = strip;
        }
        return panels[slot];
    }
}
