package dev.vantage.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import kafka.server.KafkaConfig;
import org.junit.jupiter.api.Test;

class BrokerTest {
    /** Kafka ignores a setting that it no longer has, which would otherwise show only on Windows. */
    @Test
    void kafkaKnowsTheSettingsForWindows() {
        assertThat(KafkaConfig.configDef().names()).containsAll(Broker.KEEP_ALL_SEGMENTS.keySet());
    }
}
