package dev.vantage.viewshed.kernel;

import java.lang.reflect.Constructor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the two forms of one kernel by timing them. Safe for many threads.
 *
 * <p>Vector code is tens of times slower than scalar code until the JVM has compiled it, and stays so where the JVM cannot, as JDK 17 cannot
 * with ARM's SVE. So work starts on the scalar kernel. Once there has been enough of it, a thread now and then stops for a short trial of
 * both kernels, which also gets the vector kernel compiled. The vector kernel takes over when it has won two trials in a row. The trials take
 * an ever smaller share of the time, so they cost next to nothing where it never wins.
 */
public final class KernelChoice<K> {
    /** The work before the first trial, in cells of the fast sweep. With less, a process is over before the compiler is done. */
    static final long PATIENCE = 20_000_000;

    private static final int WINS_NEEDED = 2;

    /** At first there is no pause after a trial. It grows by the length of a trial after every so many. */
    private static final int TRIALS_PER_LENGTH = 20;

    /** A trial that takes more nanoseconds than these was held up by something else, which must not lengthen the pause. */
    private static final long LONGEST_TRIAL = 200_000_000;

    /** Whether any choice in this process has had enough work for a trial, and whether any vector kernel has won. */
    private static volatile boolean anyBusy;

    private static volatile boolean anyWon;

    private final K scalar;
    private final Supplier<K> newVector;
    private final Consumer<K> trial;
    private final LongSupplier nanoseconds;
    private final AtomicLong work = new AtomicLong();

    /** Held during a trial. It guards the fields below that are not volatile. */
    private final Lock trying = new ReentrantLock();

    private @Nullable K vector;
    private int trials;
    private int wins;
    private volatile long nextTrial;
    private volatile @Nullable K chosen;

    KernelChoice(K scalar, Supplier<K> newVector, Consumer<K> trial, LongSupplier nanoseconds) {
        this.scalar = scalar;
        this.newVector = newVector;
        this.trial = trial;
        this.nanoseconds = nanoseconds;
        nextTrial = nanoseconds.getAsLong();
    }

    /**
     * Neither kernel may have any state.
     *
     * @param vectorName of the vector kernel's class beside the interface, so that no other class needs the incubator module
     * @param trial runs a kernel on a small sample of its work, for under a millisecond if it is scalar
     */
    public static <K> KernelChoice<K> between(Class<K> kernel, K scalar, String vectorName, Consumer<K> trial) {
        return new KernelChoice<>(scalar, () -> load(kernel, vectorName), trial, System::nanoTime);
    }

    /** Returns the kernel for the next piece of work, whose size is in cells of the fast sweep. */
    public K kernel(CodePath path, long cells) {
        if (path != CodePath.FASTEST) {
            return path == CodePath.SCALAR ? scalar : newVector.get();
        }
        if (chosen == null
                && work.addAndGet(cells) > PATIENCE
                && nanoseconds.getAsLong() - nextTrial >= 0
                && trying.tryLock()) {
            try {
                runTrial();
            } finally {
                trying.unlock();
            }
        }
        K kernel = chosen;
        return kernel == null ? scalar : kernel;
    }

    private void runTrial() {
        anyBusy = true;
        if (!CodePath.mayUseVectors()) {
            chosen = scalar;
            return;
        }
        if (vector == null) {
            vector = newVector.get();
        }
        long start = nanoseconds.getAsLong();
        // A kernel that is only partly compiled can win narrowly, and then lose on other work. So early wins must be
        // clear.
        double share = Math.min(1, 0.4 + trials / 250.0);
        wins = time(vector) < share * Math.min(time(scalar), time(scalar)) ? wins + 1 : 0;
        if (wins == WINS_NEEDED) {
            chosen = vector;
            anyWon = true;
        }
        long end = nanoseconds.getAsLong();
        nextTrial = end + Math.min(LONGEST_TRIAL, end - start) * (trials / TRIALS_PER_LENGTH);
        trials++;
    }

    private long time(K kernel) {
        long start = nanoseconds.getAsLong();
        trial.accept(kernel);
        return nanoseconds.getAsLong() - start;
    }

    /** Whether this process has done enough work for vector code to pay. */
    public static boolean isBusy() {
        return anyBusy;
    }

    /** Says which kernels this process has come to use, and why if they are scalar. */
    public static String describeSoFar() {
        if (anyWon) {
            return "vector, on a processor with " + SimdWidth.bits() + "-bit vectors";
        }
        if (!anyBusy) {
            return "scalar, since so little work would not repay the vector code's warm-up";
        }
        return CodePath.mayUseVectors()
                ? "scalar, since the vector code had not yet become the faster"
                : CodePath.describeFastest();
    }

    private static <K> K load(Class<K> kernel, String name) {
        try {
            Constructor<? extends K> constructor = Class.forName(kernel.getPackageName() + "." + name)
                    .asSubclass(kernel)
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The build lacks the vector code", e);
        }
    }
}
