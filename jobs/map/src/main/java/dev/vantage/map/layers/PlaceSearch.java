package dev.vantage.map.layers;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.Crs;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.SiteEvent;
import dev.vantage.map.feed.Snapshot;
import dev.vantage.map.terrain.TerrainContext;
import dev.vantage.sitelist.Names;
import dev.vantage.sitelist.PositionText;
import dev.vantage.terrain.Grid;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a planner types: coordinates, or the name of a site, a point of the demand or a place of an overlay. */
public final class PlaceSearch {
    private static final int MAX_CHARS = 200;
    private static final int MAX_FOUND = 12;
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    private PlaceSearch() {}

    /**
     * A match, and its cell.
     *
     * @param kind {@code position}, {@code site}, {@code demand} or {@code place}
     * @param id of a site
     */
    public record Found(String kind, String name, @Nullable String id, int row, int col) {}

    /**
     * The matches, best first.
     *
     * @param remark why coordinates lead nowhere
     */
    public record Results(List<Found> found, @Nullable String remark) {}

    /** Names match whatever their case and accents. Whole names come first, then those that start with the text, then the rest. */
    public static Results of(Snapshot snapshot, Overlays overlays, String text) {
        if (text.isBlank() || text.length() > MAX_CHARS) {
            throw new InputException(
                    "The text to find is empty or too long. Give 1 to " + MAX_CHARS + " characters as ?q=.");
        }
        TerrainContext context = snapshot.requireTerrainContext();
        String wanted = folded(text.strip());
        Stream<Found> named = Stream.of(
                        context.rules().knownPoints().stream()
                                .map(point -> new Found("demand", point.name(), null, point.row(), point.col())),
                        snapshot.siteIndex().all().stream()
                                .map(site -> new Found(
                                        "site",
                                        label(site.event()),
                                        site.id(),
                                        site.gridObserver().row(),
                                        site.gridObserver().col())),
                        overlays.on(context).places().stream()
                                .map(place -> new Found(
                                        "place",
                                        place.name(),
                                        null,
                                        Math.min(context.grid().rows() - 1, (int) place.row()),
                                        Math.min(context.grid().cols() - 1, (int) place.col()))))
                .flatMap(stream -> stream);
        List<List<Found>> byFit = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        named.forEach(found -> {
            String name = folded(found.name);
            List<Found> fitting = byFit.get(name.equals(wanted) ? 0 : name.startsWith(wanted) ? 1 : 2);
            if (name.contains(wanted) && fitting.size() < MAX_FOUND) {
                fitting.add(found);
            }
        });
        Results positions = positions(context, text.strip());
        List<Found> found = Stream.concat(
                        positions.found.stream(), byFit.stream().flatMap(List::stream))
                .limit(MAX_FOUND)
                .toList();
        return new Results(found, found.isEmpty() ? positions.remark : null);
    }

    private static String label(SiteEvent site) {
        String name = Names.of(site.id(), site.properties());
        return name.equals(site.id()) ? name : name + " (" + site.id() + ")";
    }

    private static String folded(String text) {
        String plain = text.chars().allMatch(c -> c < 128)
                ? text
                : ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                        .replaceAll("");
        return plain.toLowerCase(Locale.ROOT);
    }

    /** Two plain numbers may be in either order, and may be degrees or the terrain's x and y. Each reading that is on the terrain is offered. */
    private static Results positions(TerrainContext context, String text) {
        Position typed;
        try {
            typed = PositionText.parse(text);
        } catch (InputException e) {
            return new Results(List.of(), e.getMessage());
        }
        if (typed == null) {
            return new Results(List.of(), null);
        }
        Grid grid = context.grid();
        Crs crs = Crs.of(grid.crs());
        List<Position> readings = new ArrayList<>();
        if (!crs.isLocal()) {
            readings.addAll(
                    typed.lonLat()
                            ? List.of(typed)
                            : List.of(Position.lonLat(typed.y(), typed.x()), Position.lonLat(typed.x(), typed.y())));
        }
        if (!typed.lonLat() && !crs.isGeographic()) {
            readings.add(typed);
        }
        Locator locator = new Locator(context.terrain());
        List<Found> found = readings.stream()
                .distinct()
                .filter(reading -> (!reading.lonLat() || Math.abs(reading.y()) <= 90) && locator.contains(reading))
                .map(reading -> new Found(
                        "position",
                        rounded(reading).toString(),
                        null,
                        grid.row(locator.xy(reading).y()),
                        grid.col(locator.xy(reading).x())))
                .toList();
        return new Results(found, "That position is not on the terrain.");
    }

    private static Position rounded(Position position) {
        return new Position(Numbers.round(position.x(), 6), Numbers.round(position.y(), 6), position.lonLat());
    }
}
