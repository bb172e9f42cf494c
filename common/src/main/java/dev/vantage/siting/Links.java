package dev.vantage.siting;

import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.SightLines;

/** Says which candidates can be linked. It must not depend on their order. */
public interface Links {
    boolean join(Candidate a, Candidate b);

    /** By a sight line from mast top to mast top, within a range in metres. For one thread. */
    static Links bySight(Terrain terrain, double range) {
        SightLines lines = new SightLines(terrain);
        return (a, b) -> {
            // Ground metres are taken at one end, so it must always be the same end.
            boolean inOrder = Candidate.ID_ORDER.compare(a.id(), b.id()) < 0;
            Observer from = (inOrder ? a : b).observer();
            Observer to = (inOrder ? b : a).observer();
            Observer mast = new Observer(
                    from.row(),
                    from.col(),
                    new Sight(
                            from.sight().height(),
                            to.sight().height(),
                            range,
                            from.sight().refraction()),
                    from.cell());
            return mast.reaches(to.row() - from.row(), to.col() - from.col()) && lines.sees(mast, to.row(), to.col());
        };
    }
}
