package dev.vantage.cli;

import static dev.vantage.cli.FakeJob.PLACE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.vantage.event.Topic;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.kafka.LiveIds;
import dev.vantage.map.AccessPolicy;
import dev.vantage.map.Backdrop;
import dev.vantage.map.MapServer;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.InitProducerIdRequest;
import org.apache.kafka.common.requests.MetadataRequest;
import org.apache.kafka.common.requests.ProduceRequest;
import org.junit.jupiter.api.Test;

class MapEditsTest extends WithFakeJob {
    private static final String TRIAL = "{\"id\":\"tower\",\"x\":2,\"y\":2}";
    private static final String LONG_LIST = IntStream.range(0, 10_000)
            .mapToObj(id -> id + ",1," + id + "\n")
            .collect(Collectors.joining("", "id,x,y\n", ""));

    private Http post(String route, String body, String... headers) throws Exception {
        try (MapServer map = new MapServer(
                plan.kafka(),
                new AccessPolicy(InetAddress.getLoopbackAddress(), 0, null),
                null,
                Backdrop.NONE,
                warning -> {})) {
            return Http.ask("POST", map.url() + "api/" + route, body, headers);
        }
    }

    @Test
    void theLastGoodRecordOfEachIdIsReadForAnEdit() throws Exception {
        plan.create(1).candidate("moved", PLACE);
        plan.candidate("moved", "{\"x\":2,\"y\":2}");
        plan.candidate("moved", "{");
        plan.candidate("banned", PLACE);
        plan.candidate("banned", null);
        Set<String> ids = Set.of("moved", "banned", "unknown");
        Map<String, byte[]> values = LiveIds.values(plan.kafka(), ids, Cli.PATIENCE, 100);
        assertThat(values).containsOnlyKeys("moved", "banned");
        assertThat(values.get("moved")).asString(UTF_8).isEqualTo("{\"x\":2,\"y\":2}");
        assertThat(values.get("banned")).isEmpty();
        assertThatThrownBy(() -> LiveIds.values(plan.kafka(), ids, Cli.PATIENCE, 20))
                .hasMessageContaining("Change fewer");
    }

    @Test
    void aConditionalPublishKeepsALiveCandidateAndAPlainOneReplacesIt() throws Exception {
        plan.create(1).candidate("tower", PLACE);
        Http refused = post("candidates", TRIAL, "If-None-Match", "*");
        assertThat(refused.status()).isEqualTo(412);
        assertThat(refused.body()).contains("has the id tower already");
        assertThat(post("candidates", TRIAL, "If-None-Match", "\"7\"").status()).isEqualTo(400);
        assertThat(plan.committed()).containsExactly("tower");

        assertThat(post("candidates", TRIAL).status()).isEqualTo(204);
        plan.candidate("tower", null);
        assertThat(post("candidates", TRIAL, "If-None-Match", "*").status()).isEqualTo(204);
        assertThat(plan.committed()).containsExactly("tower", "tower", "-tower", "tower");
    }

    @Test
    void aListsReceiptCountsTheLiveIdsThatItReplaced() throws Exception {
        plan.create(1);
        for (String id : List.of("a", "b", "c", "other")) {
            plan.candidate(id, PLACE);
        }
        plan.candidate("b", null);
        assertThat(post("lists", "id,x,y,withdrawn\na,1,1,\nb,2,2,\nc,,,yes\nd,4,4,\n")
                        .body())
                .contains("\"published\":4,\"replaced\":1,");
    }

    @Test
    void aListThatFailsMidwayLeavesNothing() throws Exception {
        plan.create(1);
        AtomicInteger batches = new AtomicInteger();
        broker.refuse(request -> request instanceof ProduceRequest && batches.incrementAndGet() > 1
                ? Errors.TOPIC_AUTHORIZATION_FAILED
                : Errors.NONE);
        Http failed = post("lists", LONG_LIST);
        assertThat(plan.committed()).isEmpty();
        assertThat(failed.status()).isEqualTo(503);
        assertThat(failed.body()).contains("denied access", "Nothing of the list was published");
    }

    @Test
    void withNoRightToTransactionsAListIsSentPlainlyAndAFailureSaysSo() throws Exception {
        plan.create(1);
        AtomicInteger batchesLeft = new AtomicInteger(Integer.MAX_VALUE);
        broker.refuse(request -> {
            if (request instanceof InitProducerIdRequest init && init.data().transactionalId() != null) {
                return Errors.TRANSACTIONAL_ID_AUTHORIZATION_FAILED;
            }
            return request instanceof ProduceRequest && batchesLeft.decrementAndGet() < 0
                    ? Errors.TOPIC_AUTHORIZATION_FAILED
                    : Errors.NONE;
        });
        assertThat(post("lists", "id,x,y\na,1,1\n").status()).isEqualTo(200);
        assertThat(plan.committed()).containsExactly("a");

        batchesLeft.set(1);
        assertThat(post("lists", LONG_LIST).body()).contains("Part of the list may have been published");
    }

    @Test
    void clientSettingsThatRuleOutTransactionsStillPublishAList() throws Exception {
        plan.create(1);
        plan = new FakeJob(new KafkaAccess(broker.address(), plan.kafka().name(), Map.of("acks", "1")));
        assertThat(post("lists", "id,x,y\na,1,1\n").status()).isEqualTo(200);
        assertThat(plan.committed()).containsExactly("a");
    }

    @Test
    void aListDroppedBeforeTheTopicsExistWaitsForThemAndAsksNoBrokerToMakeThem() throws Exception {
        AtomicInteger looks = new AtomicInteger();
        AtomicBoolean askedToCreate = new AtomicBoolean();
        broker.refuse(request -> {
            if (request instanceof MetadataRequest metadata
                    && !metadata.isAllTopics()
                    && !metadata.topics().isEmpty()) {
                askedToCreate.compareAndSet(false, metadata.allowAutoTopicCreation());
            }
            if (request.toString().contains(plan.kafka().topic(Topic.CANDIDATES))) {
                looks.incrementAndGet();
            }
            return Errors.NONE;
        });
        FutureTask<Http> dropped = new FutureTask<>(() -> post("lists", "id,x,y\na,1,1\nb,2,2\nc,3,3\n"));
        new Thread(dropped).start();
        await().atMost(Cli.PATIENCE).until(() -> looks.get() > 2);
        assertThat(askedToCreate).isFalse();
        plan.create(1);
        assertThat(dropped.get().status()).isEqualTo(200);
        assertThat(plan.committed()).containsExactly("a", "b", "c");
    }
}
