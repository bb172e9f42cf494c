package dev.vantage.crs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Looks codes up in the EPSG tables that come with proj4j. */
final class Epsg {
    private Epsg() {}

    static Definition definition(int code) {
        String table = resource("nad/epsg");
        String name = "\n<" + code + ">";
        int start = table.indexOf(name);
        if (start < 0) {
            throw new UnknownCrs("EPSG:" + code + " is not among the codes that Vantage knows");
        }
        return Definition.parse(table.substring(start + name.length(), table.indexOf("<>", start)));
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Epsg.class.getResourceAsStream("/proj4/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
