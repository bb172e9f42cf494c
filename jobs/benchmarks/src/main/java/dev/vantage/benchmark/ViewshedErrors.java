package dev.vantage.benchmark;

import java.util.List;
import java.util.Locale;
import org.roaringbitmap.RoaringBitmap;

/** How viewsheds differ from the reference's, in cells. */
record ViewshedErrors(long visible, long falseVisible, long falseHidden) {
    static ViewshedErrors of(List<RoaringBitmap> actual, List<RoaringBitmap> reference) {
        long visible = 0;
        long falseVisible = 0;
        long falseHidden = 0;
        for (int i = 0; i < reference.size(); i++) {
            visible += reference.get(i).getLongCardinality();
            falseVisible += RoaringBitmap.andNotCardinality(actual.get(i), reference.get(i));
            falseHidden += RoaringBitmap.andNotCardinality(reference.get(i), actual.get(i));
        }
        return new ViewshedErrors(visible, falseVisible, falseHidden);
    }

    /** The cells that differ, for every hundred that the reference sees. */
    double percent() {
        return 100.0 * (falseVisible + falseHidden) / visible;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2f / %.2f", 100.0 * falseVisible / visible, 100.0 * falseHidden / visible);
    }
}
