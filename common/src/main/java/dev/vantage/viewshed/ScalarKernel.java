package dev.vantage.viewshed;

/** The sweep's loops in plain Java, a ray or a cell at a time. */
final class ScalarKernel implements Kernel {
    @Override
    public Bounds bounds() {
        return new ScalarBounds();
    }

    /**
     * A cell lies {@code gap / layer} of the way from one ray to the next, so the weights {@code layer - gap} and
     * {@code gap} turn their two slopes into the height of the horizon over it.
     */
    @Override
    public void look(Fan fan, Layer layer, Runs cells, Band seen) {
        float[] horizons = fan.horizons;
        int[] marks = seen.marks;
        int number = layer.number;
        int bit = seen.bit(number);
        for (int run = 0; run < cells.count; run++) {
            float[] panel = cells.panels[run];
            int axis = layer.line + cells.axes[run];
            int end = Math.min(cells.ends[run], layer.last + 1);
            for (int cell = Math.max(cells.firsts[run], layer.first); cell < end; cell++) {
                int ray = Fan.rayBefore(cell, layer.raysPerCell);
                float gap = (float) ((cell << fan.shift) - ray * number);
                float horizon = horizons[fan.index(ray)] * (number - gap) + horizons[fan.index(ray) + 1] * gap;
                float across = (float) cell;
                float target = (panel[axis + cell] - fan.eye) + (layer.lift - across * across * fan.dropAcross);
                float clearance = (target - horizon) + Math.abs(target) * layer.graze;
                marks[seen.index(cell)] |= ~Float.floatToRawIntBits(clearance) >>> 31 << bit;
            }
        }
    }

    /** A ray crosses a layer {@code gap / n} of the way from one cell to the next, which gives their two weights. */
    @Override
    public void raise(Fan fan, Layer layer, Runs rays) {
        int shift = fan.shift;
        int n = 1 << shift;
        float[] horizons = fan.horizons;
        float eye = fan.eye;
        float perHeight = layer.perHeight;
        float dip = layer.dip;
        float dipPerRay = layer.dipPerRay;
        for (int run = 0; run < rays.count; run++) {
            float[] panel = rays.panels[run];
            long crossing = (long) rays.firsts[run] * layer.number;
            int first = layer.line + rays.axes[run] + (int) (crossing >> shift);
            int position = (int) crossing & (n - 1);
            float ray = (float) rays.firsts[run];
            int end = fan.index(rays.ends[run]);
            for (int i = fan.index(rays.firsts[run]); i < end; i++, ray++, position += layer.number) {
                int cell = first + (position >> shift);
                float gap = (float) (position & (n - 1));
                float ground = (panel[cell] - eye) * (n - gap) + (panel[cell + 1] - eye) * gap;
                horizons[i] = Math.max(horizons[i], ground * perHeight - (ray * ray * dipPerRay + dip));
            }
        }
    }

    @Override
    public void settle(Fan fan, int firstRay, int endRay) {
        for (int first = fan.index(firstRay); first < fan.index(endRay); first += Fan.WEDGE) {
            int floor = Integer.MAX_VALUE;
            for (int i = first; i < first + Fan.WEDGE; i++) {
                floor = Math.min(floor, Ranks.of(fan.horizons[i]));
            }
            fan.floors[first / Fan.WEDGE] = floor;
        }
    }
}
