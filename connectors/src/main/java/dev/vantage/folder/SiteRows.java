package dev.vantage.folder;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.event.SiteEvent;
import dev.vantage.rules.ViewshedSettings;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Turns the rows of a folder's table of sites back into events. The GeoJSON file is preferred, since it has every property
 * with its type. A plan on a terrain with no CRS has only the CSV file.
 */
final class SiteRows {
    private static final String CSV = "sites.csv";
    private static final String GEOJSON = "sites.geojson";

    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,99})(\\.\\d{1,400})?([eE][-+]?\\d{1,3})?");
    private static final List<String> REQUIRED = List.of(
            "rank", "id", "x", "y", "elevation", "height", "target_height", "radius", "visible_cells", "gain_cells");
    /** In a folder of release 0.1.0, columns of these names are a candidate's properties. */
    private static final List<String> SINCE_FIRST_RELEASE = List.of("pinned", "alternative_group");

    private static final Set<String> TEXTS = Set.of("id", "link", "alternative_group");
    private static final Set<String> FLAGS = Set.of("existing", "pinned");

    private final FolderFiles files;
    private final CoverageEvent summary;
    private final String file;
    private final boolean byRadio;
    private final Set<String> own = new HashSet<>(SiteColumns.USUAL);
    private final List<SiteEvent> sites = new ArrayList<>();

    SiteRows(FolderFiles files, CoverageEvent summary, boolean afterFirstRelease) {
        this.files = files;
        this.summary = summary;
        this.file = Files.exists(files.dir().resolve(GEOJSON)) ? GEOJSON : CSV;
        this.byRadio = ViewshedSettings.of(summary).model().radioIfAny().isPresent();
        own.addAll(SiteColumns.OF_RULES);
        if (!afterFirstRelease) {
            SINCE_FIRST_RELEASE.forEach(own::remove);
        }
    }

    /** Returns the sites in pick order, having checked that they are the summary's. */
    List<SiteEvent> read() throws IOException {
        if (file.equals(GEOJSON)) {
            files.readFeatures(file, feature -> {
                ObjectNode row = JsonNodeFactory.instance.objectNode();
                feature.path("properties").properties().forEach(cell -> row.set(cell.getKey(), cell.getValue()));
                row.set("lon", feature.at("/geometry/coordinates/0"));
                row.set("lat", feature.at("/geometry/coordinates/1"));
                add(row);
            });
        } else {
            files.readCsv(file, cells -> {
                ObjectNode row = JsonNodeFactory.instance.objectNode();
                cells.forEach((name, text) -> row.set(name, typed(name, text)));
                add(row);
            });
        }
        sites.sort(Comparator.comparing(site -> requireNonNull(site.rank())));
        checkAgainstSummary();
        return List.copyOf(sites);
    }

    private JsonNode typed(String name, String text) {
        if (own.contains(name) && FLAGS.contains(name) && text.matches("(?i)true|false")) {
            return BooleanNode.valueOf(Boolean.parseBoolean(text));
        }
        return !TEXTS.contains(name) && NUMBER.matcher(text).matches()
                ? new DecimalNode(new BigDecimal(text))
                : new TextNode(text);
    }

    private void add(ObjectNode row) {
        if (sites.size() >= summary.sites()) {
            throw files.damaged(
                    file,
                    "has more than the " + Numbers.count(summary.sites()) + " sites that its summary.json counts");
        }
        ObjectNode event = row.objectNode().put("cost", 1).put("revision", summary.revision());
        Map<String, JsonNode> properties = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> cell : row.properties()) {
            String name = cell.getKey();
            JsonNode value = cell.getValue();
            if (value.isNull()) {
                continue;
            }
            if (own.contains(name) || (byRadio && SiteColumns.OF_RADIO.contains(name) && value.isNumber())) {
                event.set(name, checked(name, value));
            } else {
                properties.put(name, value);
            }
        }
        for (String name : REQUIRED) {
            if (!event.has(name)) {
                throw files.damaged(file, "has no " + name + " for site " + (sites.size() + 1));
            }
        }
        if (!event.path("pinned").asBoolean()) {
            event.remove("pinned");
        }
        if (!properties.isEmpty()) {
            event.set("properties", withOriginalNames(properties, event));
        }
        try {
            sites.add(Json.read(Json.bytes(event), SiteEvent.class));
        } catch (InputException e) {
            throw files.damaged(file, "has a number out of range for site " + (sites.size() + 1));
        }
    }

    private JsonNode checked(String name, JsonNode value) {
        if (!(TEXTS.contains(name)
                ? value.isTextual()
                : FLAGS.contains(name) ? value.isBoolean() : value.isNumber() && Double.isFinite(value.asDouble()))) {
            throw files.damaged(file, "has no usable " + name + " for site " + (sites.size() + 1));
        }
        return value;
    }

    /** Takes off the prefix that a property was given because a column of the site's own has its name. */
    private ObjectNode withOriginalNames(Map<String, JsonNode> properties, ObjectNode event) {
        ObjectNode renamed = event.objectNode();
        properties.forEach((name, value) -> {
            String bare = name;
            while (bare.startsWith(SiteColumns.PROPERTY_PREFIX)) {
                bare = bare.substring(SiteColumns.PROPERTY_PREFIX.length());
            }
            String lower = bare.toLowerCase(Locale.ROOT);
            boolean clashed = own.contains(lower) || (SiteColumns.OF_RADIO.contains(lower) && event.has(lower));
            // The writer adds prefixes until the name is free, so the renamed property is the one with the most.
            renamed.set(clashed && !properties.containsKey(SiteColumns.PROPERTY_PREFIX + name) ? bare : name, value);
        });
        return renamed;
    }

    private void checkAgainstSummary() {
        if (sites.size() != summary.sites()) {
            throw files.damaged(
                    file,
                    "has " + Numbers.count(sites.size()) + " of the " + Numbers.count(summary.sites())
                            + " sites that its summary.json counts");
        }
        Set<String> ids = sites.stream().map(SiteEvent::id).collect(Collectors.toSet());
        if (ids.size() != sites.size()
                || !sites.stream().allMatch(site -> site.link() == null || ids.contains(site.link()))) {
            throw files.damaged(file, "has an id twice, or a link to a site that it lacks");
        }
        if (sites.stream().mapToLong(SiteEvent::gainCells).sum() != summary.coveredCells()) {
            throw files.damaged(file, "has gains that do not add up to the cells that its summary.json counts");
        }
    }
}
