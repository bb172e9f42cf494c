package dev.vantage.cli.live;

import dev.vantage.batch.Preflight;
import dev.vantage.cli.client.RevisionWatcher;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.console.FailureReporter;
import dev.vantage.cli.console.Logs;
import dev.vantage.cli.console.PlanPrinter;
import dev.vantage.cli.options.MapOptions;
import dev.vantage.coverage.Algorithm;
import dev.vantage.embedded.Broker;
import dev.vantage.embedded.DataFolder;
import dev.vantage.embedded.LiveRun;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.event.Topic;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.options.JobOptions;
import dev.vantage.revision.PlanSettings;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.store.TerrainStore;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.logging.Level;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Runs the streaming job in this process, with an optional broker and map, and prints each revision. */
public final class LiveSession implements AutoCloseable {
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Console console;
    private final KafkaAccess kafka;
    private final PlanSettings settings;
    private final LiveRun run;
    private final RevisionWatcher watcher;
    private final Optional<LiveMap> map;
    private Optional<CoverageEvent> latest = Optional.empty();
    private String lastFailure = "";

    /**
     * Starts a broker on {@code port}, or uses the one in the options if that is empty. Null map options mean no map.
     */
    public LiveSession(
            Path store,
            JobOptions options,
            OptionalInt port,
            OptionalInt dashboardPort,
            @Nullable MapOptions mapOptions,
            DataFolder data,
            Console console)
            throws Exception {
        this.console = console;
        KafkaAccess given = options.kafka().access();
        int claimed = port.isPresent() ? Broker.claim(port.getAsInt(), "--port") : 0;
        kafka = port.isPresent() ? new KafkaAccess(Broker.HOST + ":" + claimed, given.name(), Map.of()) : given;
        dashboardPort.ifPresent(number -> Broker.claim(number, "--flink-ui"));
        try (Terrain terrain = TerrainStore.open(store)) {
            settings = options.plan().settings(store.toString(), terrain, console::note, console::warn);
            Preflight.warnOfMemory(terrain, settings, console::warn);
        }
        if (!data.isTemporary()) {
            Logs.to(data.resolve("logs/vantage.log"), Level.INFO);
        }
        try {
            run = new LiveRun(
                    options.job(settings, kafka),
                    data,
                    port.isPresent(),
                    options.plan().parallelism().orElse(Runtime.getRuntime().availableProcessors()),
                    dashboardPort);
            parts.add(run);
            map = mapOptions == null ? Optional.empty() : Optional.of(new LiveMap(mapOptions, kafka, store, console));
            map.ifPresent(parts::addFirst);
            if (port.isPresent()) {
                org.apache.kafka.common.utils.Exit.setHaltProcedure((code, message) -> brokerFailed(data));
                parts.add(new Broker(data.resolve("kafka"), claimed, Map.of()));
            }
            run.submit(console::warn);
            console.note("Kafka is at " + kafka.servers() + ". Publish to " + kafka.topic(Topic.CANDIDATES) + ". "
                    + run.start() + "Ctrl-C stops.");
            console.note(
                    (console.isVerbose() ? "Viewsheds: " + Algorithm.codePath() + ". " : "") + "Log: " + Logs.where());
            if (!console.isVerbose()) {
                Algorithm.mendableSlowness().ifPresent(console::warn);
            }
            map.ifPresent(LiveMap::announce);
            dashboardPort.ifPresent(
                    asked -> console.note("Flink's dashboard is at " + run.dashboard() + " and is read-only."));
            watcher = new RevisionWatcher(kafka, console, json -> {
                latest = Optional.of(Json.read(json, CoverageEvent.class));
                console.result(PlanPrinter.line(latest.get()));
            });
            parts.addFirst(watcher);
        } catch (Exception e) {
            close();
            throw e;
        }
    }

    private void brokerFailed(DataFolder data) {
        console.note("vantage: The broker cannot write to " + data.resolve("kafka")
                + ". Check that the disk has room, and run again; the plan resumes.");
        Runtime.getRuntime().halt(FailureReporter.USERS_FAULT);
    }

    public PlanSettings settings() {
        return settings;
    }

    public KafkaAccess kafka() {
        return kafka;
    }

    public Optional<LiveMap> map() {
        return map;
    }

    /** Shows revisions until one meets the condition. Throws if the job cannot go on. */
    public void runUntil(Predicate<CoverageEvent> done) throws Exception {
        while (latest.filter(done).isEmpty()) {
            watcher.poll();
            Optional<Throwable> failure = run.check();
            if (failure.flatMap(FailureReporter::explain).isPresent()) {
                throw new ExecutionException(failure.get());
            }
            String now =
                    failure.map(fault -> FailureReporter.root(fault).toString()).orElse(lastFailure);
            if (!now.equals(lastFailure)) {
                console.warn("The job is restarting from its last checkpoint, after " + now);
            }
            lastFailure = now;
        }
    }

    /** Stops the job before its broker. A pending interrupt is cleared, so that it cannot cut the shutdown short. */
    @Override
    public void close() throws Exception {
        var unused = Thread.interrupted();
        IOUtils.closeAll(parts);
    }
}
