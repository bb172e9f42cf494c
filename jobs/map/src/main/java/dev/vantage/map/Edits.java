package dev.vantage.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.event.CandidateEvent;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.kafka.Publisher;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Answers the requests that publish to the candidates topic. Each returns once Kafka has its records. */
final class Edits {
    private static final int MAX_LIST_BYTES = 64 << 20;

    private final KafkaAccess kafka;
    private final Board board;

    private interface Records {
        void sendTo(Publisher publisher) throws IOException;
    }

    Edits(KafkaAccess kafka, Board board) {
        this.kafka = kafka;
        this.board = board;
    }

    void publish(Context request) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        copyBody(request, body, CandidateEvent.MAX_BYTES, "Send fewer properties.");
        CandidateEvent candidate = CandidateEvent.parse(null, body.toByteArray());
        Landscape landscape = board.latest().landscape();
        if (landscape != null && !candidate.withdrawn()) {
            // The job would reject it too, but not in the answer to this request.
            landscape.observer(candidate);
        }
        send(candidate.id(), body.toByteArray());
    }

    void withdraw(Context request) throws IOException {
        String id = request.queryParam("id");
        if (id == null || id.isEmpty()) {
            throw new InputException("The id is missing. Give it as ?id=.");
        }
        send(CandidateEvent.parse(id.getBytes(UTF_8), null).id(), null);
    }

    private void send(String id, byte @Nullable [] value) throws IOException {
        send(publisher -> publisher.send(id, value));
    }

    /** The records have been checked, so a failure is Kafka's and not the request's. */
    private void send(Records records) throws IOException {
        try (Publisher publisher = new Publisher(kafka)) {
            records.sendTo(publisher);
            publisher.flush();
        } catch (InputException e) {
            throw new ServiceUnavailableResponse(e.getMessage());
        }
    }

    ListReceipt publishList(Context request) throws IOException {
        Path file = Files.createTempFile("vantage-list", "");
        try {
            try (OutputStream out = Files.newOutputStream(file)) {
                copyBody(request, out, MAX_LIST_BYTES, "Send it with vantage publish.");
            }
            return publishList(file, request.queryParam("crs"));
        } catch (InputException e) {
            String name = Objects.requireNonNullElse(request.queryParam("name"), "The list");
            throw new InputException(e.getMessage().replace(file.toString(), name), e);
        } finally {
            Files.delete(file);
        }
    }

    /** Reads the list through once, so that a file that cannot be used fails before any of it is sent. */
    private ListReceipt publishList(Path file, @Nullable String crs) throws IOException {
        ListReceipt receipt = ListReceipt.read(file, crs, (id, json) -> {});
        if (receipt.published() > 0) {
            send(publisher -> ListReceipt.read(file, crs, publisher::send));
        }
        return receipt;
    }

    private static void copyBody(Context request, OutputStream to, int limit, String remedy) throws IOException {
        long size = request.req().getContentLengthLong();
        if (size <= limit) {
            InputStream body = request.req().getInputStream();
            size = 0;
            for (byte[] part = body.readNBytes(8192); part.length > 0 && size <= limit; part = body.readNBytes(8192)) {
                size += part.length;
                to.write(part);
            }
        }
        if (size > limit) {
            throw new ContentTooLargeResponse("The body is over the limit of " + Numbers.bytes(limit) + ". " + remedy);
        }
    }
}
