package dev.vantage.raster.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Makes sure that the tiles which a mirror does not have are sea. The data set has no tiles for the open ocean, but GLO-30
 * also withholds some of land, and a mirror may be incomplete or its address wrong.
 */
final class MissingTiles {
    private static final String LIST = "tileList.txt";
    private static final int MAX_LIST_BYTES = 16 << 20;
    private static final Pattern NAME = Pattern.compile("Copernicus_DSM_COG_\\d\\d_[NS]\\d\\d_00_[EW]\\d{3}_00_DEM");
    private static final int SHOWN = 6;

    private final Copernicus source;
    private final Mirror mirror;
    private final Mirror coarse;
    private final Map<String, List<String>> listsByAddress = new HashMap<>();

    /** {@code coarse} is where GLO-90 is looked for, which has all the land. */
    MissingTiles(Copernicus source, Mirror mirror, Mirror coarse) {
        this.source = source;
        this.mirror = mirror;
        this.coarse = coarse;
    }

    /** Throws unless every missing square may be taken for sea, and warns if the mirror has no list to confirm that. */
    void checkAreSea(List<DegreeSquare> missing, boolean anyLand, Consumer<String> warnings) throws IOException {
        if (missing.isEmpty()) {
            return;
        }
        Set<String> listed = tileList(mirror, source);
        for (DegreeSquare square : missing) {
            if (listed.contains(source.tileName(square))) {
                throw new InputException(mirror.address() + " lists " + source.tileName(square) + " in its " + LIST
                        + ", but does not have it. That is land: run again later, or give another --mirror.");
            }
        }
        if (source == Copernicus.GLO_30) {
            checkNotWithheld(missing);
        }
        if (listed.isEmpty() && !anyLand) {
            throw new InputException(mirror.address() + " has no " + LIST + " and no tile of " + source + " for "
                    + names(missing) + ". Check --mirror and --source, and that the place is on land.");
        } else if (listed.isEmpty()) {
            warnings.accept(mirror.address() + " has no tile for " + names(missing)
                    + ", which is taken as sea. It has no " + LIST
                    + " to confirm that; if there is land, give another --mirror, or complete it and clear the cache.");
        } else if (!anyLand) {
            warnings.accept("The whole terrain is open sea. Check that longitude comes before latitude.");
        }
    }

    private void checkNotWithheld(List<DegreeSquare> missing) throws IOException {
        List<DegreeSquare> withheld =
                missing.stream().filter(DegreeSquare::isKnownToBeWithheld).toList();
        if (withheld.isEmpty()) {
            Set<String> listed = tileList(coarse, Copernicus.GLO_90);
            withheld = new ArrayList<>();
            for (DegreeSquare square : missing) {
                String name = Copernicus.GLO_90.tileName(square);
                if (listed.isEmpty() ? coarse.get(RemoteTile.path(name), 0, 1).isPresent() : listed.contains(name)) {
                    withheld.add(square);
                }
            }
        }
        if (!withheld.isEmpty()) {
            throw new InputException(source + " withholds " + names(withheld)
                    + ", where there is land. Give --source copernicus-90, which has it.");
        }
    }

    /** The names of a model's tiles, or none if the mirror has no list of them. */
    private Set<String> tileList(Mirror from, Copernicus model) throws IOException {
        List<String> names = listsByAddress.get(from.address());
        if (names == null) {
            names = from.get(LIST, 0, MAX_LIST_BYTES)
                    .map(part -> new String(part.bytes(), UTF_8))
                    .orElse("")
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
            listsByAddress.put(from.address(), names);
        }
        if (!names.stream().allMatch(NAME.asMatchPredicate())) {
            throw new InputException(from.address() + "/" + LIST
                    + " is damaged, so sea cannot be told from a missing tile. Run again, or give another --mirror.");
        }
        return names.stream().filter(name -> name.startsWith(model.prefix())).collect(Collectors.toSet());
    }

    private static String names(List<DegreeSquare> squares) {
        return squares.stream().limit(SHOWN).map(DegreeSquare::toString).collect(Collectors.joining(", "))
                + (squares.size() > SHOWN ? " and " + (squares.size() - SHOWN) + " more" : "");
    }
}
