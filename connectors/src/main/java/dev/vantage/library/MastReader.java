package dev.vantage.library;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.batch.SiteListRecords;
import dev.vantage.crs.Crs;
import dev.vantage.event.CandidateEvent;
import dev.vantage.sitelist.ColumnReport;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a site list as masts. */
final class MastReader {
    private MastReader() {}

    static List<Mast> read(InputFile file, StudyContext study) throws IOException {
        SiteListRecords records = new SiteListRecords(List.of(file.asList()), null, study::warn);
        records.describeColumns(ColumnReport.Purpose.UNKNOWN, study::note, study::warn);
        records.badRows().forEach(row -> study.warn(records.describe(row)));
        boolean hasCrs = !Crs.of(study.terrain().grid().crs()).isLocal();
        Map<String, Mast> masts = new LinkedHashMap<>();
        records.into(record -> {
            try {
                CandidateEvent row = CandidateEvent.parse(record.key(), record.value());
                if (row.withdrawn()) {
                    masts.remove(row.id());
                } else {
                    masts.put(row.id(), Mast.of(row, requireNonNull(record.value()), hasCrs));
                }
            } catch (InputException e) {
                study.warn(records.describe(record.rejected(e.getMessage())));
            }
        });
        if (masts.isEmpty()) {
            throw new InputException(file.path + " holds no site that can be used. Check its rows.");
        }
        return List.copyOf(masts.values());
    }
}
