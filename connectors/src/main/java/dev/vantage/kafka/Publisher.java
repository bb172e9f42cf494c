package dev.vantage.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.event.Topic;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends candidates, keyed by id. For one thread. */
public final class Publisher implements AutoCloseable {
    private final KafkaAccess kafka;
    private final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    public Publisher(KafkaAccess kafka) {
        Properties properties = kafka.properties();
        String patience = Long.toString(KafkaAccess.PATIENCE.toMillis());
        properties.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, patience);
        properties.putIfAbsent(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, patience);
        properties.putIfAbsent(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, "45000");
        properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, Integer.toString(128 << 10));
        this.kafka = kafka;
        this.producer =
                kafka.call(() -> new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /** A null value withdraws the candidate. The record is safe only after {@link #flush}. */
    public void send(String id, byte @Nullable [] value) {
        check();
        var unused = kafka.call(() -> producer.send(
                new ProducerRecord<>(kafka.topic(Topic.CANDIDATES), id.getBytes(UTF_8), value),
                (sent, fault) -> failure.compareAndSet(null, fault)));
    }

    public void flush() {
        producer.flush();
        check();
    }

    private void check() {
        Exception fault = failure.get();
        if (fault != null) {
            throw KafkaFaults.explain(kafka, fault);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
