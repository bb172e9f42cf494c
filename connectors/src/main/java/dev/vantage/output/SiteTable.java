package dev.vantage.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vantage.Numbers;
import dev.vantage.event.Json;
import dev.vantage.event.SiteEvent;
import dev.vantage.folder.SiteColumns;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sites of a plan as named values, which every format of the output folder shows alike. */
final class SiteTable {
    /**
     * The decimals of a coordinate: enough for a millimetre even in degrees, and few enough to hide binary rounding.
     */
    static final int COORDINATE_DECIMALS = 8;

    /** The most property columns in a CSV file, where each distinct name widens every row. */
    private static final int MAX_PROPERTY_COLUMNS = 250;

    private final List<String> own = new ArrayList<>(SiteColumns.USUAL);
    private final List<Map<String, Object>> rows = new ArrayList<>();

    SiteTable(PlanReport plan, boolean hasLonLat) {
        if (!hasLonLat) {
            own.removeAll(List.of("lon", "lat"));
        }
        double[] shares = plan.shares();
        long[] unique = plan.overlap().uniqueCells();
        boolean anyExisting = plan.sites().stream().anyMatch(SiteEvent::existing);
        boolean anyPinned = plan.sites().stream().anyMatch(site -> site.pinned() != null);
        boolean anyCost = plan.sites().stream().anyMatch(site -> site.cost() != 1);
        for (SiteEvent site : plan.sites()) {
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("rank", rows.size() + 1);
            row.put("id", site.id());
            if (hasLonLat) {
                row.put("lon", requireNonNull(site.lon()));
                row.put("lat", requireNonNull(site.lat()));
            }
            row.put("x", Numbers.round(site.x(), COORDINATE_DECIMALS));
            row.put("y", Numbers.round(site.y(), COORDINATE_DECIMALS));
            row.put("elevation", Numbers.round(site.elevation(), 3));
            row.put("height", site.height());
            row.put("radius", site.radius());
            row.put("visible_cells", site.visibleCells());
            row.put("gain_cells", site.gainCells());
            row.put("coverage", Numbers.round(shares[rows.size()], 6));
            row.put("target_height", site.targetHeight());
            row.put("unique_cells", unique[rows.size()]);
            List<@Nullable Object> ruled = Arrays.asList(
                    anyExisting ? site.existing() : null,
                    anyCost ? site.cost() : null,
                    site.gainDemand() == null
                            ? null
                            : BigDecimal.valueOf(site.gainDemand())
                                    .round(new MathContext(9))
                                    .doubleValue(),
                    site.link(),
                    site.azimuthFrom(),
                    site.azimuthTo(),
                    site.pitchMin(),
                    site.pitchMax(),
                    site.minRadius(),
                    anyPinned ? Boolean.TRUE.equals(site.pinned()) : null,
                    site.alternativeGroup());
            putKnown(SiteColumns.OF_RULES, ruled, row);
            putKnown(
                    SiteColumns.OF_RADIO,
                    Arrays.asList(
                            site.power(),
                            site.antennaGain(),
                            site.maxLoss(),
                            site.azimuth(),
                            site.beamwidth(),
                            site.tilt()),
                    row);
            if (site.properties() != null) {
                addProperties(site.properties(), row);
            }
            rows.add(row);
        }
    }

    /**
     * Adds a site's properties to its row. A name that clashes with a built-in column gets a prefix. Case is ignored,
     * as GIS programs ignore it.
     */
    private static void addProperties(JsonNode properties, Map<String, Object> row) {
        for (Map.Entry<String, JsonNode> property : properties.properties()) {
            String name = property.getKey();
            if (SiteColumns.USUAL.contains(name.toLowerCase(Locale.ROOT))
                    || SiteColumns.OF_RULES.contains(name.toLowerCase(Locale.ROOT))
                    || (SiteColumns.OF_RADIO.contains(name.toLowerCase(Locale.ROOT))
                            && row.get(name.toLowerCase(Locale.ROOT)) instanceof Double)) {
                do {
                    name = SiteColumns.PROPERTY_PREFIX + name;
                } while (properties.has(name));
            }
            JsonNode value = property.getValue();
            if (!value.isNull()) {
                row.put(name, value.isNumber() ? value.numberValue() : value);
            }
        }
    }

    /** Returns one row for each site, in pick order, with the built-in values first and then the site's properties. */
    List<Map<String, Object>> rows() {
        return rows;
    }

    void writeCsv(Path file) throws IOException {
        Set<String> names = new LinkedHashSet<>(own);
        SiteColumns.OF_RULES.stream()
                .filter(name -> rows.stream().anyMatch(row -> row.containsKey(name)))
                .forEach(names::add);
        long columns = (long) names.size() + MAX_PROPERTY_COLUMNS;
        rows.forEach(row -> names.addAll(row.keySet()));
        List<String> header = names.stream().limit(columns).toList();
        List<List<Object>> table = new ArrayList<>();
        for (Map<String, Object> row : rows) {
            table.add(header.stream().map(name -> row.getOrDefault(name, "")).toList());
        }
        CsvWriter.write(file, header, table);
    }

    /** Formats a value as plain text, or a nested property as JSON. */
    static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            return Numbers.plain(number);
        }
        if (value instanceof JsonNode node) {
            return node.isValueNode() ? node.asText() : new String(Json.bytes(node), UTF_8);
        }
        return Objects.toString(value, "");
    }

    /** Puts each value that is not null into the row, under the name at its index. */
    static void putKnown(List<String> names, List<@Nullable Object> values, Map<String, Object> row) {
        for (int i = 0; i < names.size(); i++) {
            Object value = values.get(i);
            if (value != null) {
                row.put(names.get(i), value);
            }
        }
    }
}
