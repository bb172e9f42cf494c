package dev.vantage.output;

import dev.vantage.AtomicFile;
import dev.vantage.Numbers;
import dev.vantage.crs.Crs;
import dev.vantage.crs.Position;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Streams proposed candidates into a site list. */
public final class CandidateCsv {
    private CandidateCsv() {}

    /**
     * A proposed candidate.
     *
     * @param x in the terrain's CRS, like {@code y}
     * @param elevation of the ground, in metres
     * @param visibility the estimated share of its range that it sees
     */
    public record Row(String id, double x, double y, double elevation, double visibility) {}

    public static void write(Path file, Terrain terrain, Iterator<Row> rows) throws IOException {
        Crs crs = Crs.of(terrain.grid().crs());
        AtomicFile.write(file, draft -> {
            try (CsvWriter csv = new CsvWriter(draft)) {
                List<Object> header = new ArrayList<>(List.of("id", "x", "y", "elevation", "visibility"));
                if (!crs.isLocal()) {
                    header.addAll(1, List.of("lon", "lat"));
                }
                csv.row(header);
                while (rows.hasNext()) {
                    csv.row(cells(rows.next(), crs));
                }
            }
        });
    }

    private static List<Object> cells(Row row, Crs crs) {
        List<Object> cells = new ArrayList<>(List.of(
                row.id,
                rounded(row.x),
                rounded(row.y),
                Numbers.round(row.elevation, 3),
                Numbers.round(row.visibility, 4)));
        if (!crs.isLocal()) {
            Position place = crs.toLonLat(row.x, row.y);
            cells.addAll(1, List.of(rounded(place.x()), rounded(place.y())));
        }
        return cells;
    }

    private static double rounded(double coordinate) {
        return Numbers.round(coordinate, SiteTable.COORDINATE_DECIMALS);
    }
}
