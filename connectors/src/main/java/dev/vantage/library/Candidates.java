package dev.vantage.library;

import static java.util.Objects.requireNonNull;

import dev.vantage.viewshed.Sight;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a plan chooses from: site lists, masts and proposals. Where an id repeats, a mast wins over the lists, a later list over
 * an earlier one, and a list over the proposals. Immutable.
 */
public final class Candidates {
    final Sight sight;
    final List<InputFile> lists;
    final List<Mast> masts;
    final @Nullable Proposals proposals;

    private Candidates(Sight sight, List<InputFile> lists, List<Mast> masts, @Nullable Proposals proposals) {
        this.sight = sight;
        this.lists = lists;
        this.masts = masts;
        this.proposals = proposals;
    }

    /** No candidates yet. The sight gives the plan's refraction, and the heights and the radius of any that state none. */
    public static Candidates of(Sight sight) {
        return new Candidates(requireNonNull(sight), List.of(), List.of(), null);
    }

    /** Adds a site list in any format that {@code vantage site} reads. It is read when the plan is made. */
    public Candidates plusList(Path file) {
        return plusList(InputFile.of(file));
    }

    /** Adds a site list that needs a layer, columns or a CRS to be chosen. */
    public Candidates plusList(InputFile file) {
        return new Candidates(sight, joined(lists, List.of(file)), masts, proposals);
    }

    /** Adds masts. No two masts of a plan may have the same id. */
    public Candidates plus(Mast... masts) {
        return plus(List.of(masts));
    }

    /** Adds masts. No two masts of a plan may have the same id. */
    public Candidates plus(Collection<Mast> masts) {
        return new Candidates(sight, lists, joined(this.masts, List.copyOf(masts)), proposals);
    }

    /** Adds the {@linkplain Proposals#usual usual proposals}. They keep to the plan's area and allowed ground. */
    public Candidates plusProposals() {
        return plusProposals(Proposals.usual());
    }

    /** Adds proposals, in place of any that were added before. */
    public Candidates plusProposals(Proposals proposals) {
        return new Candidates(sight, lists, masts, requireNonNull(proposals));
    }

    /** The options with which {@code site} has the same candidates, by name. They are empty if no options can say that. */
    Map<String, List<String>> options() {
        Map<String, List<String>> options = new LinkedHashMap<>();
        if (!masts.isEmpty() || !lists.stream().allMatch(list -> list.isReadLike(lists.get(0)))) {
            return options;
        }
        if (!lists.isEmpty()) {
            InputFile first = lists.get(0);
            options.put(
                    "candidates",
                    lists.stream()
                            .map(list -> list.path.toAbsolutePath().toString())
                            .toList());
            if (first.crs != null) {
                File prj = new File(first.crs);
                options.put("list-crs", List.of(prj.isFile() ? prj.getAbsolutePath() : first.crs));
            }
            if (!first.layer.isEmpty()) {
                options.put("layer", List.of("candidates=" + first.layer));
            }
            if (!first.columns.isEmpty()) {
                options.put("column", first.columns);
            }
        }
        if (proposals != null) {
            proposals.options().forEach((name, value) -> options.put(name, List.of(value)));
        }
        return options;
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
