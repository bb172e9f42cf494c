package dev.vantage.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.event.RejectedEvent;
import dev.vantage.event.Topic;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.kafka.TopicReader;
import dev.vantage.kafka.Topics;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * What the output topics held when a job was submitted. A job that starts with no state, or with state that the topics
 * do not match, takes the plan over from there: revisions go on rising, and no stale site or tile is left.
 *
 * @param submission tells a new submission from a restart within one
 * @param candidatesId Kafka's own id of the candidates topic
 * @param rejectedBefore for each partition of the candidates, the offset before which every reject has been sent
 */
record Inheritance(
        String submission, String candidatesId, long revision, List<Mark.Key> keys, Map<Integer, Long> rejectedBefore)
        implements Serializable {
    static final Inheritance NONE = new Inheritance("", "", 0, List.of(), Map.of());

    /** Refuses topics whose plan has another terrain or sight. */
    static Inheritance read(KafkaAccess kafka, Topics topics, Settings settings) {
        Optional<CoverageEvent> last = TopicReader.lastCoverage(kafka);
        last.ifPresent(event -> settings.checkContinues(event.settings(), "The plan " + kafka));
        Set<Mark.Key> keys = new HashSet<>();
        Map<Integer, Long> rejectedBefore = new HashMap<>();
        try (TopicReader reader = new TopicReader(kafka, Topic.SITES, Topic.TILES, Topic.REJECTED)) {
            reader.catchUp((topic, record) -> {
                byte[] value = record.value();
                if (topic == Topic.REJECTED && value != null) {
                    RejectedEvent event = Json.read(value, RejectedEvent.class);
                    rejectedBefore.merge(event.partition(), event.offset() + 1, Math::max);
                } else if (record.key() != null) {
                    Mark.Key key = new Mark.Key(topic, new String(record.key(), UTF_8));
                    var unused = value == null ? keys.remove(key) : keys.add(key);
                }
            });
        }
        return new Inheritance(
                UUID.randomUUID().toString(),
                topics.candidatesId(),
                last.map(CoverageEvent::revision).orElse(0L),
                List.copyOf(keys),
                rejectedBefore);
    }
}
