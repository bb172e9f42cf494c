package dev.vantage.batch;

import static java.util.Objects.requireNonNull;

import dev.vantage.Numbers;
import dev.vantage.event.CandidateRecord;
import dev.vantage.event.RejectedEvent;
import dev.vantage.rules.ObserverFactory;
import dev.vantage.sitelist.ColumnReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads site lists as candidate records. A record's partition is the index of its list, and its offset is its line. */
public final class SiteListRecords {
    /** The most rejected rows to warn of one by one. */
    public static final int REJECTS_SHOWN = 5;

    private final List<ListSource> lists;
    private final List<ColumnNotes> columns = new ArrayList<>();
    private final List<String> rowNoun = new ArrayList<>();
    private final List<RejectedEvent> badRows = new ArrayList<>();
    private long candidates;

    /**
     * Reads the lists through once, so that a file that cannot be used fails before any of it is sent.
     *
     * @param ground the plan's terrain, if it is at hand
     */
    public SiteListRecords(List<ListSource> lists, @Nullable ObserverFactory ground, Consumer<String> warnings)
            throws IOException {
        this.lists = lists;
        for (int list = 0; list < lists.size(); list++) {
            Path file = lists.get(list).file();
            ColumnNotes seen = new ColumnNotes(file, ground);
            columns.add(seen);
            Consumer<CandidateRecord> counter = record -> {
                candidates++;
                seen.add(requireNonNull(record.value()));
            };
            rowNoun.add(lists.get(list)
                    .read(
                            list,
                            counter,
                            badRows::add,
                            warning -> warnings.accept(file.getFileName() + ": " + warning),
                            seen::finish));
        }
    }

    /** Says of each list which column served as what, which were unused, and how many sites take each default. */
    public void describeColumns(ColumnReport.Purpose plan, Consumer<String> notes, Consumer<String> warnings) {
        columns.forEach(list -> list.tell(plan, notes, warnings));
    }

    public long candidates() {
        return candidates;
    }

    public List<RejectedEvent> badRows() {
        return badRows;
    }

    public String describe(RejectedEvent row) {
        return lists.get(row.partition()).file().getFileName() + " " + rowNoun.get(row.partition()) + " " + row.offset()
                + ": " + row.reason();
    }

    /** Warns of the first few rejects, and says where the rest are. */
    public static <T> void warnOfRejects(
            List<T> rejects, Function<T, String> describe, String restAreIn, Consumer<String> warnings) {
        rejects.stream().limit(REJECTS_SHOWN).map(describe).forEach(warnings);
        if (rejects.size() > REJECTS_SHOWN) {
            warnings.accept(Numbers.count(rejects.size() - REJECTS_SHOWN) + " more are in " + restAreIn + ".");
        }
    }

    /** Reads the lists again, and passes each good row to {@code records}. */
    public void into(Consumer<CandidateRecord> records) throws IOException {
        for (int list = 0; list < lists.size(); list++) {
            lists.get(list).read(list, records, row -> {}, warning -> {}, report -> {});
        }
    }

    @Override
    public String toString() {
        return lists.stream().map(list -> list.file().toString()).collect(Collectors.joining(" or "));
    }
}
