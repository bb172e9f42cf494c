package dev.vantage.viewshed;

/** What a kernel needs to know of the layer in hand. */
final class Layer {
    int number;

    /** The index of its first cell in a panel. */
    int line;

    /** Its first and last target, counted from the axis. */
    int first;

    int last;

    /** The metres from the ground on its axis to the target there, less curvature. */
    float lift;

    /** What turns a weighted sum of heights into a slope. */
    float perHeight;

    /** Curvature lowers the slope of ray j by {@code dip + j * j * dipPerRay}. */
    float dip;

    float dipPerRay;

    /** See {@link Fan#raysPerCell}. */
    long raysPerCell;

    void enter(Sector sector, Fan fan, int layer) {
        Side side = sector.side();
        int reach = side.reach(layer);
        float perRay = fan.perRay;
        number = layer;
        line = Panel.start(side.line(layer));
        first = Math.max(sector.first(layer), side.low(reach));
        last = Math.min(sector.last(layer), side.high(reach));
        dip = fan.dropAlong * layer;
        dipPerRay = fan.dropAcross * layer * perRay * perRay;
        lift = fan.lift - dip * layer;
        perHeight = perRay / layer;
        raysPerCell = fan.raysPerCell(layer);
    }
}
