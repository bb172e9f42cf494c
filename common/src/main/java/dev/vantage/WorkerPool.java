package dev.vantage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a list of tasks on several threads. Each thread takes the next task as soon as it is free. */
public final class WorkerPool<T> {
    /** Items are handed out in runs: short enough that the threads end together, and long enough that they seldom meet. */
    private static final int MAX_RUN = 32;

    private static final int RUNS_PER_THREAD = 64;

    private final List<T> tasks;
    private final DoubleConsumer progress;
    private int taken;
    private int done;
    private @Nullable Throwable failure;

    private WorkerPool(List<T> tasks, DoubleConsumer progress) {
        this.tasks = tasks;
        this.progress = progress;
    }

    /**
     * Calls {@code work} once on each thread, the caller's included, with a stream of the tasks that the thread takes.
     * The first failure or interrupt stops every thread at its next task, and is thrown once all have ended.
     */
    public static <T> void share(List<T> tasks, int threads, DoubleConsumer progress, Consumer<Stream<T>> work) {
        WorkerPool<T> pool = new WorkerPool<>(tasks, progress);
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, tasks.size()); i++) {
            others.add(
                    CompletableFuture.runAsync(() -> pool.run(work), job -> new Thread(job, "vantage-worker").start()));
        }
        pool.run(work);
        others.forEach(CompletableFuture::join);
        pool.rethrow();
    }

    private void run(Consumer<Stream<T>> work) {
        try {
            work.accept(Stream.iterate(take(0), Objects::nonNull, last -> take(1)));
        } catch (RuntimeException | Error e) {
            fail(e);
        }
    }

    private synchronized @Nullable T take(int finished) {
        Threads.checkInterrupt();
        done += finished;
        progress.accept(tasks.isEmpty() ? 1 : (double) done / tasks.size());
        return failure == null && taken < tasks.size() ? tasks.get(taken++) : null;
    }

    private synchronized void fail(Throwable cause) {
        failure = failure == null ? cause : failure;
    }

    private synchronized void rethrow() {
        if (failure instanceof RuntimeException e) {
            throw e;
        }
        if (failure instanceof Error e) {
            throw e;
        }
    }

    /** Does something for each item, on several threads. Items that are next to each other mostly go to the same thread. */
    public static <T> void forEach(List<T> items, int threads, Consumer<T> action) {
        forEachIndex(items.size(), threads, done -> {}, index -> action.accept(items.get(index)));
    }

    /** Work on one item that reads or writes files. */
    public interface IoAction<T> {
        void accept(T item) throws IOException;
    }

    /** The same for work that may throw an {@link IOException}, which is passed on as it is. */
    public static <T> void forEachWithIo(List<T> items, int threads, IoAction<T> action) throws IOException {
        try {
            forEach(items, threads, item -> {
                try {
                    action.accept(item);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** The same as {@link #forEach} for each number below {@code count}, with progress. */
    public static void forEachIndex(int count, int threads, DoubleConsumer progress, IntConsumer action) {
        int size = Math.max(1, Math.min(MAX_RUN, count / threads / RUNS_PER_THREAD));
        List<Integer> starts = IntStream.iterate(0, start -> start < count, start -> start + size)
                .boxed()
                .toList();
        share(
                starts,
                threads,
                progress,
                mine -> mine.forEach(start ->
                        IntStream.range(start, Math.min(count, start + size)).forEach(action)));
    }
}
