package dev.vantage.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.OperatingSystem;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real, single Kafka broker in this process, on loopback. */
public final class Broker implements AutoCloseable {
    public static final String HOST = "127.0.0.1";

    /** To compact or expire a segment, Kafka renames files that it has mapped. Windows refuses that, and the broker halts. */
    static final Map<String, String> KEEP_ALL_SEGMENTS =
            Map.of("log.cleaner.enable", "false", "log.retention.ms", "-1", "metadata.max.retention.ms", "-1");

    private final KafkaRaftServer server;
    private final int port;

    /** Starts the broker, on any free port if {@code wantedPort} is 0. The overrides are broker settings. */
    public Broker(Path folder, int wantedPort, Map<String, String> overrides) throws IOException {
        port = claim(wantedPort, "--port");
        if (!Files.exists(folder.resolve("meta.properties"))) {
            format(folder);
        }
        Properties settings = settings(folder, claim(0, "--port"));
        if (OperatingSystem.IS_WINDOWS) {
            settings.putAll(KEEP_ALL_SEGMENTS);
        }
        settings.putAll(overrides);
        server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
    }

    /** For the standalone cluster: {@code Broker FOLDER PORT}. */
    public static void main(String[] args) throws IOException {
        Broker broker = new Broker(Path.of(args[0]), Integer.parseInt(args[1]), Map.of());
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        broker.server.awaitShutdown();
    }

    /**
     * Returns the port if it is free, or any free port for 0. Otherwise the error names {@code option} as the remedy.
     */
    public static int claim(int port, String option) {
        if (port < 0 || port > 65_535) {
            throw new InputException(
                    option + " " + port + " is out of range. Give 1 to 65535, or 0 for any free port.");
        }
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0])) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new InputException(
                    "Port " + port + " is taken or not allowed. Stop what uses it, or give another " + option + ".", e);
        }
    }

    public String address() {
        return HOST + ":" + port;
    }

    private static void format(Path folder) throws IOException {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName("CONTROLLER")
                    .setDirectories(List.of(folder.toString()))
                    .setMetadataLogDirectory(folder.toString())
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        } catch (Exception e) {
            throw new FileSystemException(folder.toString(), null, e.getMessage());
        }
    }

    private Properties settings(Path folder, int controllerPort) throws IOException {
        Properties settings = new Properties();
        settings.load(new StringReader("""
                process.roles=broker,controller
                node.id=1
                controller.listener.names=CONTROLLER
                inter.broker.listener.name=CLIENT
                listener.security.protocol.map=CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT
                auto.create.topics.enable=false
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                share.coordinator.state.topic.replication.factor=1
                share.coordinator.state.topic.min.isr=1
                group.initial.rebalance.delay.ms=0
                num.network.threads=2
                num.io.threads=4
                log.cleaner.dedupe.buffer.size=8388608
                # An oversized candidate should reach the job, and be rejected with a reason.
                message.max.bytes=8388608
                # After a kill, the broker must wait for its own old session to end.
                broker.session.timeout.ms=4000
                broker.heartbeat.interval.ms=1000
                # An idle broker should write nothing, and only a closed segment of its own topics is compacted.
                metadata.max.idle.interval.ms=0
                offsets.topic.segment.bytes=1048576
                transaction.state.log.segment.bytes=1048576
                # A job of release 0.1.0 may have left a transaction to commit. It must not be aborted before the job is up.
                transaction.abort.timed.out.transaction.cleanup.interval.ms=60000
                """));
        settings.put("log.dirs", folder.toString());
        settings.put("listeners", "CLIENT://" + address() + ",CONTROLLER://" + HOST + ":" + controllerPort);
        settings.put("controller.quorum.voters", "1@" + HOST + ":" + controllerPort);
        return settings;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
