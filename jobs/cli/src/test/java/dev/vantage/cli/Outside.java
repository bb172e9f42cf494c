package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vantage.InputException;
import dev.vantage.event.Incoming;
import dev.vantage.event.Message;
import dev.vantage.event.PlanView;
import dev.vantage.event.Topic;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.kafka.TopicReader;
import dev.vantage.pipeline.Scenario;
import dev.vantage.siting.StopRule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A plain Kafka client of a plan, such as a user would write. */
record Outside(KafkaAccess kafka) {
    Outside(String servers, String name) {
        this(new KafkaAccess(servers, name, Map.of()));
    }

    List<String> options() {
        return List.of("--kafka", kafka.servers(), "--name", kafka.name());
    }

    void publish(List<Incoming> records) {
        try (KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(kafka.properties(), new ByteArraySerializer(), new ByteArraySerializer())) {
            List<Future<RecordMetadata>> sent = records.stream()
                    .map(record -> producer.send(
                            new ProducerRecord<>(kafka.topic(Topic.CANDIDATES), record.key(), record.value())))
                    .toList();
            assertThat(sent).allSatisfy(Future::get);
        }
    }

    /** Everything that is committed. */
    List<Message> output() {
        List<Message> messages = new ArrayList<>();
        try (TopicReader reader = new TopicReader(kafka, Topic.COVERAGE, Topic.SITES, Topic.TILES, Topic.REJECTED)) {
            reader.catchUp(TopicReader.Handler.of(messages::add));
        }
        return messages;
    }

    /** Waits until the plan reflects at least so many records. */
    void awaitRecords(int count, boolean settled) {
        await().pollInSameThread()
                .atMost(Cli.PATIENCE)
                .ignoreException(InputException.class)
                .until(() -> {
                    PlanView view = new PlanView();
                    output().forEach(view::apply);
                    return view.whole()
                            .filter(event -> (event.settled() || !settled)
                                    && event.offsets().values().stream()
                                                    .mapToLong(end -> end)
                                                    .sum()
                                            >= count)
                            .isPresent();
                });
    }

    void verify(Scenario scenario, StopRule stop) throws IOException {
        awaitRecords(scenario.records.size(), true);
        scenario.verify(output(), stop);
    }
}
