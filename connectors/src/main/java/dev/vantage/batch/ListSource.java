package dev.vantage.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.event.CandidateRecord;
import dev.vantage.event.RejectedEvent;
import dev.vantage.sitelist.ColumnChoices;
import dev.vantage.sitelist.ColumnReport;
import dev.vantage.sitelist.SiteList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A site list, and how to read it.
 *
 * @param crs of the list's coordinates; null if they are degrees or in the terrain's CRS
 * @param layer the one to read, where the file has several, or ""
 */
public record ListSource(Path file, @Nullable String crs, String layer, ColumnChoices columns) {
    /**
     * Takes lists that were all given the same choices of columns, and leaves each only the choices whose headings it has.
     * Its other columns are then found by name.
     */
    public static List<ListSource> sharingColumns(List<ListSource> lists) throws IOException {
        if (lists.size() < 2 || lists.get(0).columns.isEmpty()) {
            return lists;
        }
        ColumnChoices choices = lists.get(0).columns;
        List<ColumnReport> reports = new ArrayList<>();
        List<ListSource> shared = new ArrayList<>();
        for (ListSource list : lists) {
            list.with(choices.optional()).read(0, record -> {}, row -> {}, warning -> {}, reports::add);
            shared.add(list.with(choices.foundIn(reports.get(shared.size()))));
        }
        choices.checkFoundIn(reports);
        return shared;
    }

    private ListSource with(ColumnChoices choices) {
        return new ListSource(file, crs, layer, choices);
    }

    /** Reads the rows as records of one partition, and returns what their offsets count, such as "line". */
    String read(
            int partition,
            Consumer<CandidateRecord> records,
            Consumer<RejectedEvent> rejects,
            Consumer<String> warnings,
            Consumer<ColumnReport> reports)
            throws IOException {
        return SiteList.read(file, crs, layer, columns, new SiteList.Listener() {
            @Override
            public void candidate(long line, String id, byte[] json) {
                records.accept(new CandidateRecord(id.getBytes(UTF_8), json, partition, line, 0));
            }

            @Override
            public void rejected(RejectedEvent row) {
                rejects.accept(new RejectedEvent(row.reason(), partition, row.offset(), row.payload()));
            }

            @Override
            public void warning(String text) {
                warnings.accept(text);
            }

            @Override
            public void columns(ColumnReport report) {
                reports.accept(report);
            }
        });
    }
}
