package dev.vantage.kafka;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.event.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates and inspects a plan's topics. */
public final class Topics implements AutoCloseable {
    private static final String HISTORY_BYTES = Long.toString(1L << 30);

    private final KafkaAccess kafka;
    private final Admin admin;

    /** How to lay out new topics. A replication of 0 leaves it to the broker. */
    public record Layout(int partitions, int replication) {
        public Layout {
            if (partitions < 1 || replication < 0 || replication > Short.MAX_VALUE) {
                throw new InputException(
                        "topics need a partition and a replica. Give --partitions and --replication 1 or more.");
            }
        }
    }

    public Topics(KafkaAccess kafka) {
        Properties properties = kafka.properties();
        properties.putIfAbsent(
                AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, Long.toString(KafkaAccess.PATIENCE.toMillis()));
        properties.putIfAbsent(
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                properties.get(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG));
        this.kafka = kafka;
        this.admin = kafka.call(() -> Admin.create(properties));
    }

    Set<Topic> missing() {
        Set<String> names = kafka.call(() -> admin.listTopics().names().get());
        return Stream.of(Topic.values())
                .filter(topic -> !names.contains(kafka.topic(topic)))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Topic.class)));
    }

    /** Creates the missing topics, and returns them. Those that exist are left as they are. */
    public Set<Topic> create(Layout layout) {
        Set<Topic> missing = missing();
        for (KafkaFuture<Void> created : admin.createTopics(
                        missing.stream().map(topic -> newTopic(topic, layout)).toList())
                .values()
                .values()) {
            kafka.call(() -> {
                try {
                    return created.get();
                } catch (ExecutionException e) {
                    if (e.getCause() instanceof TopicExistsException) {
                        return null;
                    }
                    throw e;
                }
            });
        }
        return missing;
    }

    /** Candidates are kept and not compacted, since a rejected record must not erase the good one before it. */
    private NewTopic newTopic(Topic topic, Layout layout) {
        Map<String, String> config = switch (topic) {
            case SITES, TILES ->
                Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG,
                        "compact",
                        TopicConfig.SEGMENT_BYTES_CONFIG,
                        Integer.toString(64 << 20));
            case CANDIDATES ->
                Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, "delete", TopicConfig.RETENTION_MS_CONFIG, "-1");
            case COVERAGE, REJECTED ->
                Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG,
                        "delete",
                        TopicConfig.RETENTION_MS_CONFIG,
                        "-1",
                        TopicConfig.RETENTION_BYTES_CONFIG,
                        HISTORY_BYTES);
        };
        Optional<Short> replication =
                layout.replication == 0 ? Optional.empty() : Optional.of((short) layout.replication);
        return new NewTopic(
                        kafka.topic(topic), Optional.of(topic == Topic.COVERAGE ? 1 : layout.partitions), replication)
                .configs(config);
    }

    /** What is amiss with topics that someone else made. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Topic topic : List.of(Topic.SITES, Topic.TILES)) {
            ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, kafka.topic(topic));
            // Reading a topic's settings takes a right of its own, which the job can do without.
            Optional<String> policy = kafka.call(() -> admin.describeConfigs(List.of(resource))
                    .all()
                    .toCompletionStage()
                    .thenApply(configs -> Optional.ofNullable(configs.get(resource))
                            .map(config -> config.get(TopicConfig.CLEANUP_POLICY_CONFIG)
                                    .value()))
                    .exceptionally(denied -> Optional.empty())
                    .toCompletableFuture()
                    .get());
            if (policy.filter(value -> !value.equals("compact")).isPresent()) {
                warnings.add(resource.name() + " has cleanup.policy=" + policy.get()
                        + ", so old parts of the plan will expire. Set it to compact.");
            }
        }
        return warnings;
    }

    /** Whether a job is writing this plan. Each of its checkpoints renews a transactional id, even when it is idle. */
    public boolean inUse(Duration watch) {
        return kafka.call(() -> {
            Map<String, Integer> before = epochs();
            if (before.isEmpty()) {
                return false;
            }
            Thread.sleep(watch.toMillis());
            // A single step may be the broker's own abort of a dead job's transaction.
            return epochs().entrySet().stream()
                            .mapToInt(now -> now.getValue() - before.getOrDefault(now.getKey(), 0))
                            .sum()
                    > 1;
        });
    }

    private Map<String, Integer> epochs() throws ExecutionException, InterruptedException {
        // A broker that cannot list its transactions is no reason not to start.
        List<String> ids = admin
                .listTransactions()
                .all()
                .toCompletionStage()
                .exceptionally(unsupported -> List.of())
                .toCompletableFuture()
                .get()
                .stream()
                .map(TransactionListing::transactionalId)
                .filter(id -> id.matches(Pattern.quote(kafka.transactions()) + "-\\d+-\\d+"))
                .toList();
        return admin.describeTransactions(ids).all().get().entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, id -> id.getValue().producerEpoch()));
    }

    /** Tells the candidates topic from any other of the same name, in which an offset would mean something else. */
    public String candidatesId() {
        String name = kafka.topic(Topic.CANDIDATES);
        return kafka.call(() -> requireNonNull(admin.describeTopics(List.of(name))
                        .allTopicNames()
                        .get()
                        .get(name))
                .topicId()
                .toString());
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
