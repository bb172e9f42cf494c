package dev.vantage.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.InputException;
import dev.vantage.options.Grouped;
import dev.vantage.options.HelpGroup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the map listens, who may change the plan through it, and what it shows beside the plan. */
@Grouped(HelpGroup.MAP)
public final class MapOptions {
    public static final int PORT = 8080;
    static final String TOKEN_VARIABLE = "VANTAGE_HTTP_TOKEN";

    @Option(
            names = "--http-port",
            paramLabel = "N",
            order = 800,
            description =
                    "Of the live map, /healthz and /metrics; 0 for any free one. Default: " + PORT + " if it is free.")
    private @Nullable Integer port;

    @Option(
            names = "--http-host",
            paramLabel = "ADDRESS",
            order = 801,
            description =
                    "Where the map listens, such as 0.0.0.0. Beyond loopback it is read-only unless it has a token. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(
            names = "--http-token-file",
            paramLabel = "FILE",
            order = 802,
            description = "Holds the token that changes through the map then need. Default: the variable "
                    + TOKEN_VARIABLE + ".")
    private @Nullable Path tokenFile;

    @Option(
            names = "--overlay",
            paramLabel = "FILE",
            order = 803,
            description =
                    "Draw your own roads, boundaries or places on the map: GeoJSON, KML, a shapefile, a GeoPackage or a table. May repeat.")
    private List<Path> overlays = new ArrayList<>();

    @Option(
            names = "--basemap",
            paramLabel = "NAME|URL",
            order = 804,
            description =
                    "Show web map tiles under the plan: osm, opentopomap, usgs-topo, usgs-imagery, or an address with {z}, {x} and {y}. Default: none, and no network.")
    private @Nullable String basemap;

    @Option(
            names = "--basemap-credit",
            paramLabel = "TEXT",
            order = 805,
            description = "The credit that the provider of such an address asks for.")
    private @Nullable String basemapCredit;

    private boolean servesMap = true;

    /** Options for a server of only /healthz and /metrics. Null, for no server, unless a port was asked for. */
    @Nullable
    public MapOptions withoutMap() {
        if (!overlays.isEmpty() || basemap != null) {
            throw new InputException("--overlay and --basemap are for the map. Leave them out, or --no-map.");
        }
        if (port == null) {
            return null;
        }
        MapOptions monitoring = new MapOptions();
        monitoring.port = port;
        monitoring.host = host;
        monitoring.servesMap = false;
        return monitoring;
    }

    public List<Path> overlays() {
        return overlays;
    }

    public Optional<String> basemap() {
        if (basemap == null && basemapCredit != null) {
            throw new InputException("--basemap-credit is for a basemap. Give --basemap too.");
        }
        return Optional.ofNullable(basemap);
    }

    public @Nullable String basemapCredit() {
        return basemapCredit;
    }

    public boolean servesMap() {
        return servesMap;
    }

    public OptionalInt port() {
        if (port != null && (port < 0 || port > 65_535)) {
            throw new InputException(
                    "--http-port " + port + " is out of range. Give 1 to 65535, or 0 for any free port.");
        }
        return port == null ? OptionalInt.empty() : OptionalInt.of(port);
    }

    public InetAddress address() throws SocketException {
        try {
            InetAddress address = InetAddress.getAllByName(host)[0];
            if (address.isAnyLocalAddress()
                    || address.isLoopbackAddress()
                    || NetworkInterface.getByInetAddress(address) != null) {
                return address;
            }
            throw new UnknownHostException(host);
        } catch (UnknownHostException e) {
            throw new InputException(
                    "--http-host " + host + " is no address of this machine. Give one that is, or 0.0.0.0 for all.", e);
        }
    }

    /** An empty variable counts as unset, as in a compose file. An empty file is a mistake. */
    @Nullable
    public String token() throws IOException {
        if (tokenFile != null) {
            return new String(Files.readAllBytes(tokenFile), UTF_8).strip();
        }
        String token = System.getenv(TOKEN_VARIABLE);
        return token == null || token.isBlank() ? null : token.strip();
    }
}
