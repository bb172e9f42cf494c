package dev.vantage.output;

import dev.vantage.AtomicFile;
import dev.vantage.Numbers;
import dev.vantage.crs.Crs;
import dev.vantage.crs.Position;
import dev.vantage.siting.Candidate;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** Streams proposed candidates into a site list. */
public final class CandidateCsv {
    private CandidateCsv() {}

    /**
     * A proposed candidate.
     *
     * @param elevation of the ground, in metres
     * @param visibility the estimated share of its range that it sees
     */
    public record Row(Candidate candidate, double elevation, double visibility) {}

    /** Returns the number of rows. Candidates that are alternative masts have a height, a cost and a group too. */
    public static long write(Path file, Terrain terrain, boolean masts, Iterator<Row> rows) throws IOException {
        Crs crs = Crs.of(terrain.grid().crs());
        LongAdder count = new LongAdder();
        AtomicFile.write(file, draft -> {
            try (CsvWriter csv = new CsvWriter(draft)) {
                List<Object> header = new ArrayList<>(List.of("id", "x", "y", "elevation", "visibility"));
                header.addAll(1, crs.isLocal() ? List.of() : List.of("lon", "lat"));
                header.addAll(masts ? List.of("height", "cost", "alternative_group") : List.of());
                csv.row(header);
                while (rows.hasNext()) {
                    csv.row(values(rows.next(), crs));
                    count.increment();
                }
            }
        });
        return count.sum();
    }

    private static List<Object> values(Row row, Crs crs) {
        Candidate candidate = row.candidate;
        List<Object> values = new ArrayList<>(List.of(
                candidate.id(),
                Rounding.coordinate(candidate.x()),
                Rounding.coordinate(candidate.y()),
                Numbers.round(row.elevation, 3),
                Numbers.round(row.visibility, 4)));
        if (!crs.isLocal()) {
            Position place = crs.toLonLat(candidate.x(), candidate.y());
            values.addAll(1, List.of(Rounding.coordinate(place.x()), Rounding.coordinate(place.y())));
        }
        if (!candidate.alternativeGroup().isEmpty()) {
            values.addAll(
                    List.of(candidate.observer().sight().height(), candidate.cost(), candidate.alternativeGroup()));
        }
        return values;
    }
}
