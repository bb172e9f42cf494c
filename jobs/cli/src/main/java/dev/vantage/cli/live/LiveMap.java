package dev.vantage.cli.live;

import dev.vantage.InputException;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.options.MapOptions;
import dev.vantage.folder.PlanFolder;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.map.AccessPolicy;
import dev.vantage.map.Backdrop;
import dev.vantage.map.MapServer;
import dev.vantage.map.layers.Basemap;
import dev.vantage.map.layers.Overlays;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Starts the map's server as the options say. No other class of {@code cli} refers to the map's classes, so commands
 * without a map never load them.
 */
public final class LiveMap implements AutoCloseable {
    private static final Duration BROWSER_START = Duration.ofSeconds(8);

    private final MapServer server;
    private final boolean servesMap;
    private final boolean readOnly;
    private final Console console;

    /** Starts a server that listens as a policy says. */
    private interface Starter {
        MapServer start(AccessPolicy access, Backdrop backdrop) throws IOException;
    }

    /** If {@code store} is null, the map opens the terrain at the path that the job names. */
    public LiveMap(MapOptions options, KafkaAccess kafka, @Nullable Path store, Console console) throws IOException {
        this(
                options,
                console,
                false,
                (access, backdrop) -> options.servesMap()
                        ? new MapServer(kafka, access, store, backdrop, console::warn)
                        : MapServer.withoutMap(kafka, access));
    }

    /** Shows a finished plan. If {@code store} is null, the map opens the terrain at the path that the plan's summary names. */
    public static LiveMap ofFolder(MapOptions options, PlanFolder folder, @Nullable Path store, Console console)
            throws IOException {
        return new LiveMap(
                options, console, true, (access, backdrop) -> MapServer.ofFolder(folder, access, store, backdrop));
    }

    private LiveMap(MapOptions options, Console console, boolean finished, Starter starter) throws IOException {
        this.console = console;
        this.servesMap = options.servesMap();
        AccessPolicy access = new AccessPolicy(
                options.address(), options.port().orElse(MapOptions.PORT), servesMap ? options.token() : null);
        this.readOnly = access.readOnly() && !finished;
        Optional<Basemap> basemap = options.basemap().map(text -> Basemap.of(text, options.basemapCredit()));
        Backdrop backdrop = new Backdrop(Overlays.read(options.overlays(), console::warn), basemap.orElse(null));
        MapServer started;
        try {
            started = starter.start(access, backdrop);
        } catch (BindException e) {
            if (options.port().isPresent()) {
                throw new InputException(
                        "Port " + access.port()
                                + " is taken or not allowed. Stop what uses it, or give another --http-port.",
                        e);
            }
            console.note("Port " + access.port() + " is taken, so the map takes a free one.");
            started = starter.start(new AccessPolicy(access.address(), 0, access.token()), backdrop);
        }
        this.server = started;
        basemap.map(Basemap::notice).ifPresent(console::note);
    }

    public void announce() {
        if (!servesMap) {
            console.note("Health is at " + server.url() + "healthz and metrics are at " + server.url() + "metrics");
            return;
        }
        console.note("The map is at " + server.url()
                + (readOnly ? " and is read-only. Give --http-token-file to allow changes." : ""));
    }

    /** Starts to read the topics at once, so that problems show in the terminal and not only on the page. */
    public void follow() {
        server.follow();
    }

    /** Opens the page if this machine has a browser, and waits a few seconds for the page to connect. */
    public void openInBrowser() throws InterruptedException {
        Optional<String> opener = opener(System.getenv(), System.getProperty("os.name"));
        if (opener.isEmpty()) {
            return;
        }
        try {
            // The browser is kept off this terminal, which a text browser would take over.
            new ProcessBuilder(opener.get(), server.url())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectErrorStream(true)
                    .start()
                    .getOutputStream()
                    .close();
            server.awaitVisitor(BROWSER_START);
        } catch (IOException e) {
            console.note(opener.get() + " cannot be started. Open the map in a browser yourself.");
        }
    }

    public static Optional<String> opener(Map<String, String> environment, String system) {
        Predicate<String> set = name -> !environment.getOrDefault(name, "").isBlank();
        if (set.test("BROWSER")) {
            return Optional.ofNullable(environment.get("BROWSER")).filter(name -> !name.equals("none"));
        }
        if (system.startsWith("Mac") || system.startsWith("Windows")) {
            return set.test("SSH_CONNECTION")
                    ? Optional.empty()
                    : Optional.of(system.startsWith("Mac") ? "open" : "explorer");
        }
        return set.test("DISPLAY") || set.test("WAYLAND_DISPLAY") ? Optional.of("xdg-open") : Optional.empty();
    }

    @Override
    public void close() {
        server.close();
    }
}
