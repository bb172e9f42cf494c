package dev.vantage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.batch.ListSource;
import dev.vantage.batch.SiteListRecords;
import dev.vantage.cli.client.JobClients;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.console.Progress;
import dev.vantage.cli.options.ColumnOptions;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.CandidateRecord;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.RejectedEvent;
import dev.vantage.event.Topic;
import dev.vantage.kafka.LiveIds;
import dev.vantage.kafka.Publisher;
import dev.vantage.options.Grouped;
import dev.vantage.options.HelpGroup;
import dev.vantage.options.KafkaOptions;
import dev.vantage.options.LayerOptions;
import dev.vantage.sitelist.ColumnReport;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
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
final class PublishCommand implements Subcommand {
    /** How long to wait for open transactions. By default a broker ends every transaction within 15 minutes. */
    private static final Duration TRANSACTION_PATIENCE = Duration.ofMinutes(16);

    @Parameters(
            paramLabel = "FILE",
            description = "CSV, TSV, xlsx, JSON, KML, KMZ, GPX, .qth, a shapefile or a GeoPackage.")
    private Path list = Path.of("");

    @Grouped(HelpGroup.LISTS)
    @Option(names = "--crs", paramLabel = "CRS", description = "Of the list's x and y, if it is not the terrain's.")
    private @Nullable String crs;

    @Option(
            names = "--sync",
            description = "Also withdraw every live candidate that the list does not hold, whoever published it.")
    private boolean sync;

    @Mixin
    private LayerOptions layers;

    @Mixin
    private ColumnOptions columns;

    @Mixin
    private KafkaOptions kafka;

    private long offTerrain;

    @Override
    public void run(Console console) throws IOException {
        SiteListRecords records = new SiteListRecords(
                List.of(new ListSource(list, crs, layers.of("candidates", list), columns.choices())),
                null,
                console::warn);
        records.badRows().forEach(row -> console.warn(records.describe(row)));
        if (records.candidates() == 0) {
            records.describeColumns(ColumnReport.Purpose.UNKNOWN, console::note, console::warn);
            throw new InputException(list + " holds no site that can be used. Check its rows.");
        }
        if (sync && !records.badRows().isEmpty()) {
            throw new InputException(
                    list
                            + " has bad rows, whose candidates --sync would withdraw, so nothing was published. Mend or delete those rows.");
        }
        Optional<CoverageEvent> plan = JobClients.prepare(kafka, console);
        records.describeColumns(ColumnReport.Purpose.of(plan.orElse(null)), console::note, console::warn);
        Set<String> unlisted = sync ? announceUnlisted(records, console) : Set.of();
        LongAdder sent = new LongAdder();
        try (Terrain terrain = plan.flatMap(JobClients::terrainOf).orElse(null);
                Progress progress = console.progress("Publishing")) {
            Locator locator = terrain == null ? null : new Locator(terrain);
            Publisher.publish(kafka.access(), publisher -> {
                records.into(record -> {
                    publisher.send(idOf(record), record.value());
                    if (terrain != null && locator != null) {
                        predictReject(record, terrain, locator).ifPresent(row -> console.warn(records.describe(row)));
                    }
                    sent.increment();
                    progress.accept(sent.sum() / (double) records.candidates());
                });
                // The whole list is flushed before any withdrawal, so a failure never loses the old candidates without
                // the new.
                publisher.flush();
                unlisted.forEach(id -> publisher.send(id, null));
            });
        }
        if (offTerrain > 0) {
            console.warn(
                    offTerrain == records.candidates()
                            ? "No site of " + list + " lies on the plan's terrain."
                            : Numbers.count(offTerrain) + " sites are off the plan's terrain, and will be rejected.");
        }
        console.result("Published " + Numbers.count(records.candidates()) + " candidates to "
                + kafka.access().topic(Topic.CANDIDATES)
                + (sync ? "; withdrew " + Numbers.count(unlisted.size()) : "")
                + (records.badRows().isEmpty()
                        ? ""
                        : "; skipped " + Numbers.count(records.badRows().size()) + " bad rows"));
    }

    /** Returns the live ids that the list does not hold, after saying how many there are. */
    private Set<String> announceUnlisted(SiteListRecords records, Console console) throws IOException {
        Set<String> listed = new HashSet<>();
        records.into(record -> listed.add(idOf(record)));
        String topic = kafka.access().topic(Topic.CANDIDATES);
        AtomicBoolean saidWaiting = new AtomicBoolean();
        LiveIds unlisted = LiveIds.read(kafka.access(), id -> !listed.contains(id), TRANSACTION_PATIENCE, () -> {
            if (!saidWaiting.getAndSet(true)) {
                console.note("Waiting for another producer's open transaction on " + topic + ".");
            }
        });
        if (!unlisted.complete()) {
            console.warn(
                    "The oldest records of " + topic
                            + " have been deleted. Of their candidates, only those that are sites can be found and withdrawn. Run this again once the plan has settled.");
        }
        console.note("Withdrawing " + Numbers.count(unlisted.ids().size()) + " live candidates that "
                + list.getFileName() + " does not hold.");
        return unlisted.ids();
    }

    private static String idOf(CandidateRecord record) {
        return new String(requireNonNull(record.key()), UTF_8);
    }

    /**
     * Predicts that the job will reject a row, since only this command knows the row's line. All rows off the terrain
     * are counted, but only the first few are returned.
     */
    private Optional<RejectedEvent> predictReject(CandidateRecord record, Terrain terrain, Locator locator) {
        try {
            CandidateEvent event = CandidateEvent.parse(record.key(), record.value());
            Position position = event.withdrawn()
                    ? null
                    : event.position(!terrain.grid().crs().isEmpty());
            if (position != null && !locator.contains(position) && ++offTerrain <= SiteListRecords.REJECTS_SHOWN) {
                locator.observer(position, new Sight(0, 0, 1, 0));
            }
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(new RejectedEvent(e.getMessage(), 0, record.offset(), ""));
        }
    }
}
