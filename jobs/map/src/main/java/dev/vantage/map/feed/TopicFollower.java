package dev.vantage.map.feed;

import dev.vantage.InputException;
import dev.vantage.Threads;
import dev.vantage.event.Topic;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.kafka.TopicReader;
import dev.vantage.kafka.Topics;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a plan's topics on a thread of its own, and starts over whenever it cannot be sure of having every record. */
public final class TopicFollower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(1);
    private static final Duration INCOMPLETE_LIMIT = Duration.ofSeconds(15);

    /**
     * The longest pause between attempts. An attempt that fills the heap must not keep starving a job in this process.
     */
    private static final Duration MAX_BACKOFF = Duration.ofMinutes(1);

    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);

    private final KafkaAccess kafka;
    private final SnapshotBuilder builder;
    private final Thread thread = new Thread(this::run, "map");
    private volatile boolean closed;

    public TopicFollower(KafkaAccess kafka, SnapshotBuilder builder) {
        this.kafka = kafka;
        this.builder = builder;
        thread.setDaemon(true);
    }

    /** Starts the thread, unless it has been started or closed. */
    public synchronized void start() {
        if (!closed && thread.getState() == Thread.State.NEW) {
            thread.start();
        }
    }

    /**
     * Follows the topics until closed, and retries after every failure, even an {@link Error}. If this thread died,
     * pages would still get heartbeats and show a stale plan as live.
     */
    private void run() {
        long backoffMillis = CHECK_INTERVAL.toMillis();
        try (builder) {
            while (!closed) {
                long pauseMillis = CHECK_INTERVAL.toMillis();
                long start = System.nanoTime();
                try {
                    follow();
                } catch (RuntimeException | Error fault) {
                    report(fault);
                    if (!(fault instanceof InputException)) {
                        boolean lastedLong = System.nanoTime() - start > MAX_BACKOFF.toNanos();
                        pauseMillis = lastedLong ? CHECK_INTERVAL.toMillis() : backoffMillis;
                        backoffMillis = Math.min(2 * pauseMillis, MAX_BACKOFF.toMillis());
                    }
                }
                Thread.sleep(pauseMillis);
            }
        } catch (InterruptedException e) {
            LOG.debug("Stopped following {}", kafka, e);
        }
    }

    private void report(Throwable fault) {
        if (closed) {
            return;
        }
        try {
            // If the heap is full, dropping the records makes room for the report.
            builder.restart();
            if (fault instanceof InputException explained) {
                builder.report(explained.getMessage());
            } else {
                builder.report("The plan " + kafka + " cannot be read: " + fault + ". "
                        + (fault instanceof OutOfMemoryError
                                ? "Give the map more --memory."
                                : "The details are in the log."));
                LOG.error("Cannot follow {}", kafka, fault);
            }
        } catch (RuntimeException | Error unreported) {
            // The next attempt either succeeds or is reported in its turn.
        }
    }

    /**
     * Reads the topics from their start. Returns when closed, or when the topics are recreated, which voids all
     * offsets.
     */
    private void follow() {
        TopicReader.Handler apply = TopicReader.Handler.of(builder::apply);
        try (TopicReader reader = new TopicReader(kafka, Topic.COVERAGE, Topic.SITES, Topic.TILES, Topic.REJECTED);
                Topics topics = new Topics(kafka)) {
            String topicId = topics.candidatesId();
            builder.restart();
            reader.skipToLast(Topic.COVERAGE, apply);
            boolean whole = builder.postIfWhole();
            long wholeAt = System.nanoTime();
            long checkedAt = wholeAt;
            while (!closed) {
                boolean received = reader.poll(apply);
                if (received) {
                    whole = builder.postIfWhole();
                }
                long now = System.nanoTime();
                wholeAt = whole ? now : wholeAt;
                if (!received && now - wholeAt > INCOMPLETE_LIMIT.toNanos()) {
                    throw new InputException("The sites and tiles of " + kafka
                            + " do not match its last revision. If this lasts, restart its job to mend them.");
                }
                if (now - checkedAt > CHECK_INTERVAL.toNanos()) {
                    if (!topics.candidatesId().equals(topicId)) {
                        return;
                    }
                    checkedAt = System.nanoTime();
                }
            }
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        thread.interrupt();
        Threads.awaitEnd(thread, STOP_TIMEOUT);
    }
}
