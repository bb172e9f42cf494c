package dev.vantage.siting;

import dev.vantage.viewshed.Observer;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Holds the candidates' viewsheds: in memory up to one budget, then on disk up to another. Any beyond both are
 * computed again when needed. Safe for many threads.
 */
public final class Shelf implements Closeable {
    private final Function<Observer, RoaringBitmap> compute;
    private final SpillFile disk;
    private final AtomicLong freeMemory;
    private final LongAdder recomputed = new LongAdder();

    /** The ticket for one viewshed. */
    public static final class Slot {
        final long cells;
        private final byte @Nullable [] bytes;
        private final long position;
        private final int length;

        private Slot(PackedViewshed viewshed, boolean inMemory, long position) {
            this.cells = viewshed.cells();
            this.bytes = inMemory ? viewshed.bytes() : null;
            this.position = position;
            this.length = viewshed.bytes().length;
        }
    }

    /** The budgets are in bytes. */
    public Shelf(Function<Observer, RoaringBitmap> compute, long memory, Path spillFolder, long diskSpace) {
        this.compute = compute;
        this.freeMemory = new AtomicLong(memory);
        this.disk = new SpillFile(spillFolder, diskSpace);
    }

    /** The usual budget in memory: a quarter of the heap. */
    public static long memoryBudget() {
        return Runtime.getRuntime().maxMemory() / 4;
    }

    /** The usual budget on disk: most of the free space, but never the last GiB of it. */
    public static long diskBudget(Path folder) {
        long free = folder.toFile().getUsableSpace();
        return Math.max(0, Math.min(free / 10 * 8, free - (1L << 30)));
    }

    public Slot put(PackedViewshed viewshed) {
        int length = viewshed.bytes().length;
        if (freeMemory.addAndGet(-length) >= 0) {
            return new Slot(viewshed, true, SpillFile.NO_ROOM);
        }
        freeMemory.addAndGet(length);
        return new Slot(viewshed, false, disk.write(viewshed.bytes()));
    }

    /** Computes a viewshed and shelves it. */
    public Slot put(Observer observer) {
        return put(PackedViewshed.of(compute.apply(observer)));
    }

    RoaringBitmap get(Slot slot, Observer observer) {
        if (slot.bytes != null) {
            return PackedViewshed.unpack(slot.bytes);
        }
        if (slot.position == SpillFile.NO_ROOM) {
            recomputed.increment();
            return compute.apply(observer);
        }
        try {
            return PackedViewshed.unpack(disk.read(slot.position, slot.length));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives back a slot's room. The slot must not be used again. */
    public void free(Slot slot) {
        if (slot.bytes != null) {
            freeMemory.addAndGet(slot.length);
        } else if (slot.position != SpillFile.NO_ROOM) {
            disk.free(slot.position, slot.length);
        }
    }

    public long spilledBytes() {
        return disk.size();
    }

    /** How often a viewshed was needed that had found no room. */
    public long recomputed() {
        return recomputed.sum();
    }

    @Override
    public void close() throws IOException {
        disk.close();
    }
}
