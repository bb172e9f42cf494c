package dev.vantage.siting;

import dev.vantage.viewshed.Observer;
import java.util.Comparator;

/**
 * A place where a site could stand.
 *
 * @param x in the terrain's CRS, like {@code y}
 * @param properties the user's own text, which is passed through; empty for none
 */
public record Candidate(String id, Observer observer, double x, double y, String properties) {
    /** The order in which ties are broken: by UTF-8 bytes, which is not the order of {@link String#compareTo}. */
    public static final Comparator<String> ID_ORDER = Candidate::compareIds;

    private static int compareIds(String a, String b) {
        int shared = Math.min(a.length(), b.length());
        for (int i = 0; i < shared; i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return Integer.compare(a.length(), b.length());
    }
}
