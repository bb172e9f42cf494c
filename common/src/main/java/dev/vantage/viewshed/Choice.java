package dev.vantage.viewshed;

import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;

/**
 * Finds the work in a patch of layers: the blocks of cells whose targets may clear the horizon, and the rays that cross
 * blocks whose ground may raise it.
 */
final class Choice {
    /** The most cells across that a sector spans, so that its panels are few. */
    static final int WIDTH = 4096;

    /** Lifts a block by more than any rounding, so that skipping never changes the result. */
    private static final float MARGIN = 1e-5f;

    /** From this layer on, whole tiles are so often hidden that it pays to ask before their panels are built. */
    private static final int FAR = 1024;

    final Runs cells = new Runs();
    final Runs rays = new Runs();

    private final Terrain terrain;
    private final Panels panels;
    private final Fan fan;

    /** Added to every peak: nothing, or so much that no ground is skipped. */
    private final float caution;

    /** The patch: its layers, and the {@linkplain Fan#raysPerCell rays per cell} in each. */
    private int from;

    private int to;
    private long near;
    private long far;

    /** The first ray that is not yet listed. */
    private int nextRay;

    /** Keeps the compiler from dropping the reads that only fill the processor's cache. */
    @SuppressWarnings("unused")
    private int fetched;

    Choice(Terrain terrain, Fan fan, boolean skips) {
        this.terrain = terrain;
        this.panels = new Panels(terrain);
        this.fan = fan;
        this.caution = skips ? 0 : -2 * Panel.VOID;
    }

    /** Chooses among the cells from {@code low} to {@code high} of some layers, and says whether it found any. */
    boolean make(Side side, int firstLayer, int lastLayer, int low, int high) {
        from = firstLayer;
        to = lastLayer;
        near = fan.raysPerCell(from);
        far = fan.raysPerCell(to);
        cells.count = 0;
        rays.count = 0;
        nextRay = fan.firstRay & -Fan.WEDGE;
        int line = side.line(from);
        int last = side.axis + high;
        for (int start = (side.axis + low) & -Panel.BLOCK, end; start <= last; start = end + 1) {
            end = Math.min(last, start | (Tiles.SIZE - 1));
            if (from < FAR || tileShows(side, line, start, end, Math.min(end + 1, last))) {
                chooseInPanel(side, line, start, (end - start) / Panel.BLOCK + 1);
            }
        }
        for (int run = 0; run < cells.count; run++) {
            fetched += Panel.fetch(
                    cells.panels[run], line, cells.axes[run] + cells.firsts[run], cells.axes[run] + cells.ends[run]);
        }
        return cells.count > 0;
    }

    private boolean tileShows(Side side, int line, int start, int end, int next) {
        float peak = Math.max(tilePeak(side, line, start), tilePeak(side, line, next));
        return (test(start - side.axis, end + 1 - side.axis, peak) & 1) == 1;
    }

    private float tilePeak(Side side, int line, int across) {
        int band = line >> Tiles.SHIFT;
        int strip = across >> Tiles.SHIFT;
        return Math.max(Panel.VOID, side.transposed ? terrain.peak(strip, band) : terrain.peak(band, strip));
    }

    private void chooseInPanel(Side side, int line, int start, int blocks) {
        float[] panel = panels.at(side, line, start);
        int first = start - side.axis;
        int verdicts = testBlocks(panel, Panel.peaks(line, start), first, blocks);
        // Adding the lowest bit of a run of bits carries it to just past the run.
        for (int left = verdicts & 0xffff, past; left != 0; left &= past) {
            past = left + (left & -left);
            cells.add(cell(first, left), cell(first, past), panel, Panel.axis(side, start));
        }
        for (int left = verdicts >>> 16, past; left != 0; left &= past) {
            past = left + (left & -left);
            addRays(side, line, lowRay(cell(first, left)), highRay(cell(first, past)));
        }
    }

    private static int cell(int first, int blocks) {
        return first + Integer.numberOfTrailingZeros(blocks) * Panel.BLOCK;
    }

    private int testBlocks(float[] panel, int peaks, int first, int blocks) {
        int verdicts = 0;
        for (int block = blocks - 1; block >= 0; block--) {
            int cell = first + block * Panel.BLOCK;
            verdicts = 2 * verdicts + test(cell, cell + Panel.BLOCK, panel[peaks + block]);
        }
        return verdicts;
    }

    /**
     * Bit 0 says whether a target on the peak of a span of cells may clear the horizon, and bit 16 whether the peak
     * itself may. It takes no branch, since no processor can predict rough ground.
     */
    private int test(int first, int last, float peak) {
        float floor = Ranks.value(fan.floor(lowRay(first), highRay(last)));
        float nearest = (float) Math.max(first, Math.min(0, last));
        float drop = fan.dropAlong * from * from + fan.dropAcross * nearest * nearest;
        float ground = peak + caution - fan.eye;
        float top = ground - drop + (Math.abs(ground) + fan.lift + drop) * MARGIN;
        float overNear = top - floor * from;
        float overFar = top - floor * to;
        int groundUnder = Float.floatToRawIntBits(overNear) & Float.floatToRawIntBits(overFar);
        int targetUnder = Float.floatToRawIntBits(overNear + fan.lift) & Float.floatToRawIntBits(overFar + fan.lift);
        return ~targetUnder >>> 31 | ~groundUnder >>> 31 << 16;
    }

    /** The last ray that is at or before a cell in every layer of the patch. */
    private int lowRay(int cell) {
        return Fan.rayBefore(cell, far ^ ((far ^ near) & (cell >> 31)));
    }

    /** The first that is after it in every layer. */
    private int highRay(int cell) {
        return Fan.rayBefore(cell, near ^ ((far ^ near) & (cell >> 31))) + 1;
    }

    /** Lists whole wedges, each with the panel in which it starts. */
    private void addRays(Side side, int line, int low, int high) {
        int last = Math.min(high, fan.lastRay);
        for (int ray = Math.max(nextRay, low & -Fan.WEDGE); ray <= last; ray = nextRay) {
            int across = side.axis + (int) (((long) ray * (ray < 0 ? to : from)) >> fan.shift);
            int seam = (across | (Tiles.SIZE - 1)) + 1 - side.axis;
            nextRay = (Math.min(last, highRay(seam) - 1) | (Fan.WEDGE - 1)) + 1;
            rays.add(ray, nextRay, panels.at(side, line, across), Panel.axis(side, across));
        }
    }
}
