package dev.vantage.embedded;

import static java.util.Objects.requireNonNull;

import dev.vantage.pipeline.Probe;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** How far a bounded job has come, and where its time went. */
public final class Tally {
    private final Map<Probe.Stage, LongAdder> nanos = new EnumMap<>(Probe.Stage.class);
    private final LongAdder viewsheds = new LongAdder();
    private volatile double picked;
    private volatile long spilledBytes;
    private volatile long recomputed;

    public Tally() {
        Stream.of(Probe.Stage.values()).forEach(stage -> nanos.put(stage, new LongAdder()));
    }

    /** Summed over the workers. */
    public Duration spent(Probe.Stage stage) {
        return Duration.ofNanos(requireNonNull(nanos.get(stage)).sum());
    }

    public long viewsheds() {
        return viewsheds.sum();
    }

    /** The share of greedy's work that is done. */
    public double picked() {
        return picked;
    }

    public long spilledBytes() {
        return spilledBytes;
    }

    public long recomputed() {
        return recomputed;
    }

    /** The job's end of a tally. */
    record Listener(Handle<Tally> tally) implements Probe {
        @Override
        public void spent(Stage stage, long time) {
            Tally counts = tally.get();
            requireNonNull(counts.nanos.get(stage)).add(time);
            counts.viewsheds.add(stage == Stage.VIEWSHED ? 1 : 0);
        }

        @Override
        public void picking(double share) {
            tally.get().picked = share;
        }

        @Override
        public void overflowed(long spilledBytes, long recomputed) {
            tally.get().spilledBytes = spilledBytes;
            tally.get().recomputed = recomputed;
        }
    }
}
