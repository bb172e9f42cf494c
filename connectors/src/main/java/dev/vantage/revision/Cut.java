package dev.vantage.revision;

import dev.vantage.siting.Candidate;
import dev.vantage.siting.ViewshedStore;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The changes up to one point of the input, from which a revision is made.
 *
 * @param changes what the planner has not seen since the last cut, by id
 * @param candidates the live ones, whether or not the planner holds them
 */
record Cut(Map<String, Entry> changes, int candidates, InputPrefix input) {
    /** The change to one id. A null candidate withdraws it, and a null viewshed is computed when the revision is made. */
    record Entry(@Nullable Candidate candidate, ViewshedStore.@Nullable Handle viewshed) {
        static final Entry WITHDRAWN = new Entry(null, null);

        /** Puts this entry into a map of changes. The entry that it replaces never reaches the planner, so its viewshed is freed. */
        <K> void putInto(Map<K, Entry> changes, K key) {
            Entry replaced = changes.put(key, this);
            if (replaced != null && replaced.viewshed != null) {
                replaced.viewshed.free();
            }
        }
    }
}
