package dev.vantage.map;

import dev.vantage.InputException;
import dev.vantage.event.Topic;
import dev.vantage.kafka.KafkaAccess;
import dev.vantage.kafka.TopicReader;
import dev.vantage.kafka.Topics;
import java.io.IOException;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a plan's topics on a thread of its own, and starts over whenever it cannot be sure of having every record. */
final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration CHECK = Duration.ofSeconds(1);
    private static final Duration TORN = Duration.ofSeconds(15);

    private final KafkaAccess kafka;
    private final Tracker tracker;
    private final Thread thread = new Thread(this::run, "map");
    private volatile boolean closed;

    Follower(KafkaAccess kafka, Tracker tracker) {
        this.kafka = kafka;
        this.tracker = tracker;
        thread.setDaemon(true);
    }

    /** Starts, unless it has already. */
    synchronized void start() {
        if (!closed && thread.getState() == Thread.State.NEW) {
            thread.start();
        }
    }

    private void run() {
        try (tracker) {
            while (!closed) {
                try {
                    follow();
                } catch (InputException e) {
                    tracker.report(e.getMessage());
                } catch (RuntimeException e) {
                    if (!closed) {
                        LOG.error("Cannot follow {}", kafka, e);
                        tracker.report("The plan " + kafka + " cannot be read: " + e + ". The details are in the log.");
                    }
                }
                Thread.sleep(CHECK.toMillis());
            }
        } catch (InterruptedException | IOException e) {
            LOG.debug("Stopped following {}", kafka, e);
        }
    }

    /** Returns if the topics were made anew, since an offset then means something else. */
    private void follow() {
        TopicReader.Handler apply = TopicReader.Handler.of(tracker::apply);
        try (TopicReader reader = new TopicReader(kafka, Topic.COVERAGE, Topic.SITES, Topic.TILES, Topic.REJECTED);
                Topics topics = new Topics(kafka)) {
            String identity = topics.candidatesId();
            tracker.restart();
            reader.skipToLast(Topic.COVERAGE, apply);
            boolean whole = tracker.show();
            long wholeAt = System.nanoTime();
            long checkedAt = wholeAt;
            while (!closed) {
                boolean heard = reader.poll(apply);
                if (heard) {
                    whole = tracker.show();
                }
                long now = System.nanoTime();
                wholeAt = whole ? now : wholeAt;
                if (!heard && now - wholeAt > TORN.toNanos()) {
                    throw new InputException(
                            "The sites and tiles of " + kafka
                                    + " do not match its last revision. If this lasts, start its job anew, with no saved state.");
                }
                if (now - checkedAt > CHECK.toNanos()) {
                    if (!topics.candidatesId().equals(identity)) {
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
    }
}
