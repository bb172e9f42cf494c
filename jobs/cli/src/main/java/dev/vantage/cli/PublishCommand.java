package dev.vantage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Incoming;
import dev.vantage.event.RejectedEvent;
import dev.vantage.event.Topic;
import dev.vantage.kafka.Publisher;
import dev.vantage.options.KafkaOptions;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "publish",
        description = "Send a site list to a running job.",
        footer = "  vantage publish peaks.csv --kafka localhost:9092")
final class PublishCommand implements Action {
    @Parameters(paramLabel = "FILE", description = "CSV, TSV, xlsx, GeoJSON, KML, KMZ or GPX.")
    private Path list = Path.of("");

    @Option(names = "--crs", paramLabel = "CRS", description = "Of the list's x and y, if it is not the terrain's.")
    private @Nullable String crs;

    @Mixin
    private KafkaOptions kafka;

    private long doomed;

    @Override
    public void run(Console console) throws IOException {
        ListFeed feed = new ListFeed(List.of(list), crs, console);
        feed.badRows().forEach(row -> console.warn(feed.describe(row)));
        if (feed.candidates() == 0) {
            throw new InputException(list + " holds no site that can be used. Check its rows.");
        }
        Optional<CoverageEvent> plan = Clients.prepare(kafka, console);
        LongAdder sent = new LongAdder();
        try (Terrain terrain = plan.flatMap(Clients::terrainOf).orElse(null);
                Publisher publisher = new Publisher(kafka.access());
                Progress progress = console.progress("Publishing")) {
            Locator locator = terrain == null ? null : new Locator(terrain);
            feed.into(record -> {
                publisher.send(new String(requireNonNull(record.key()), UTF_8), record.value());
                if (terrain != null && locator != null) {
                    foresee(record, terrain, locator).ifPresent(row -> console.warn(feed.describe(row)));
                }
                sent.increment();
                progress.accept(sent.sum() / (double) feed.candidates());
            });
            publisher.flush();
        }
        if (doomed > 0) {
            console.warn(
                    doomed == feed.candidates()
                            ? "No site of " + list + " lies on the plan's terrain."
                            : Numbers.count(doomed) + " sites are off the plan's terrain, and will be rejected.");
        }
        console.result("Published " + Numbers.count(feed.candidates()) + " candidates to "
                + kafka.access().topic(Topic.CANDIDATES)
                + (feed.badRows().isEmpty()
                        ? ""
                        : "; skipped " + Numbers.count(feed.badRows().size()) + " bad rows"));
    }

    /** The job decides, but only here is the line known. So the first few that lie off the terrain are named. */
    private Optional<RejectedEvent> foresee(Incoming record, Terrain terrain, Locator locator) {

        try {
            CandidateEvent event = CandidateEvent.parse(record.key(), record.value());
            Position position = event.withdrawn()
                    ? null
                    : event.position(!terrain.grid().crs().isEmpty());
            if (position != null && !locator.contains(position) && ++doomed <= Report.REJECTS_SHOWN) {
                locator.observer(position, new Sight(0, 0, 1, 0));
            }
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(new RejectedEvent(e.getMessage(), 0, record.offset(), ""));
        }
    }
}
