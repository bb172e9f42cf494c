package dev.vantage.output;

import dev.vantage.Numbers;
import dev.vantage.crs.Crs;
import dev.vantage.event.CoverageEvent;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.sitelist.Names;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Grid;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lists a plan's settings in words. Of a file it gives only the name, since a report goes to other people. */
final class ReportSettings {
    private static final int MAX_CHARACTERS = 200;

    /** The options in the order in which they are listed. Any other follows under its own name. */
    private static final List<Option> KNOWN = List.of(
            new Option("height", "Mast height", Unit.LENGTH),
            new Option("target-height", "Target height", Unit.LENGTH),
            new Option("radius", "Radius", Unit.LENGTH),
            new Option("refraction", "Refraction coefficient", Unit.NUMBER),
            new Option("frequency", "Frequency", Unit.TEXT),
            new Option("polarization", "Polarization", Unit.TEXT),
            new Option("power", "Power, dBm", Unit.NUMBER),
            new Option("antenna-gain", "Antenna gain, dBi", Unit.NUMBER),
            new Option("target-antenna-gain", "Target's antenna gain, dBi", Unit.NUMBER),
            new Option("cable-loss", "Cable loss, dB", Unit.NUMBER),
            new Option("sensitivity", "Sensitivity, dBm", Unit.NUMBER),
            new Option("margin", "Margin in reserve, dB", Unit.NUMBER),
            new Option("max-loss", "Most path loss, dB", Unit.NUMBER),
            new Option("clutter", "Clutter heights", Unit.FILE),
            new Option("surface", "Surface model", Unit.FILE),
            new Option("land-cover", "Land cover", Unit.FILE),
            new Option("area", "Area", Unit.FILE),
            new Option("demand", "Demand", Unit.FILE),
            new Option("exclude", "Excluded ground", Unit.FILE),
            new Option("include", "Included ground", Unit.FILE),
            new Option("within", "Included within", Unit.LENGTH),
            new Option("redundancy", "Sites needed for each target", Unit.NUMBER),
            new Option("link-range", "Longest link", Unit.LENGTH),
            new Option("link-frequency", "Link frequency", Unit.TEXT),
            new Option("link-max-loss", "Most loss of a link, dB", Unit.NUMBER),
            new Option("link-clearance", "Fresnel zone to be clear", Unit.SHARE),
            new Option("link-refraction", "Refraction of links", Unit.NUMBER),
            new Option("relays", "Most relays for a site", Unit.NUMBER),
            new Option("coverage", "Coverage wanted", Unit.SHARE),
            new Option("max-sites", "Most new sites", Unit.NUMBER),
            new Option("budget", "Budget", Unit.NUMBER),
            new Option("min-gain", "Least gain of a site", Unit.NUMBER),
            new Option("algorithm", "Algorithm", Unit.TEXT),
            new Option("model", "Terrain model", Unit.TEXT),
            new Option(ViewshedSettings.TERRAIN, "Terrain's fingerprint", Unit.TEXT));

    private ReportSettings() {}

    private enum Unit {
        TEXT,
        NUMBER,
        LENGTH,
        SHARE,
        FILE
    }

    private record Option(String name, String label, Unit unit) {
        String spell(String value) {
            return switch (unit) {
                case TEXT -> value.replace("MHz", " MHz");
                case NUMBER -> Numbers.plain(Numbers.round(Double.parseDouble(value), 3));
                case LENGTH -> PlanText.length(Double.parseDouble(value));
                case SHARE -> Numbers.plain(Numbers.round(100 * Double.parseDouble(value), 6)) + "%";
                case FILE -> value.substring(Math.max(value.lastIndexOf('/'), value.lastIndexOf('\\')) + 1);
            };
        }
    }

    /** Returns each setting's value by its label, in order. */
    static Map<String, String> of(CoverageEvent event, Grid grid) {
        Map<String, String> options = new TreeMap<>(event.settings());
        // Clutter is in both maps, and the rules have its file.
        options.putAll(event.rules());
        options.putAll(event.stopRule());
        options.keySet().removeIf(name -> name.endsWith("-digest"));
        options.remove("min-gain", "0");
        options.remove("within", "0");
        if (options.containsKey("max-loss")) {
            // A limit that is given takes the place of these.
            options.keySet().removeAll(List.of("margin", "sensitivity"));
        }
        Map<String, String> listed = new LinkedHashMap<>();
        for (Option option : KNOWN) {
            String value = options.remove(option.name);
            if (value != null) {
                listed.put(option.label, option.spell(value));
            }
        }
        CellSize cell = Crs.of(grid.crs()).middleCell(grid);
        listed.put(
                "Terrain's cells",
                Numbers.count(grid.cols()) + " × " + Numbers.count(grid.rows()) + ", of "
                        + PlanText.amount(cell.width()) + " × " + PlanText.amount(cell.height()) + " m");
        listed.put("Terrain's CRS", grid.crs().isEmpty() ? "none" : grid.crs());
        options.forEach((name, value) -> listed.put("--" + name, value));
        listed.replaceAll((label, value) -> Names.shortened(value, MAX_CHARACTERS));
        return listed;
    }
}
