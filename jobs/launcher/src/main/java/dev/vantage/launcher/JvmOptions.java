package dev.vantage.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options of the JVM that does the work. This is the one place to tune them. */
final class JvmOptions {
    static final String VECTOR_MODULE = "jdk.incubator.vector";

    private static final List<String> ALWAYS = List.of(
            "--add-modules=" + VECTOR_MODULE,
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "--enable-native-access=ALL-UNNAMED",
            // Some options exist only on Linux, or only in some releases of Java.
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:-UsePerfData",
            "-Xlog:disable",
            "-Djava.awt.headless=true",
            "-Dsun.misc.unsafe.memory.access=allow",
            // The sweep's vector loads stay within padded arrays, which the tests check. Not checking again is a sixth
            // quicker.
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0");

    /**
     * A command that ends by itself gives much of its time to the compilers. With less inlining they are done a third sooner, and the loops that
     * matter are as fast. The vector kernels are compiled after a twentieth of the usual calls, since until then they are too slow to use.
     */
    private static final List<String> FOR_QUICK_COMPILING = List.of(
            "-XX:FreqInlineSize=60",
            "-XX:InlineSmallCode=1000",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=CompileThresholdScaling,dev.vantage.viewshed.sweep.Vector*::*,0.05");

    private static final List<String> WITHOUT_LIMIT = List.of("-XX:MaxRAMPercentage=50", "-XX:InitialRAMPercentage=8");

    /** Below this heap, in MiB, a parallel collector, huge pages and shared classes would take too much of the memory. */
    private static final int SMALL_HEAP = 512;

    private static final List<String> FOR_SMALL_HEAP = List.of("-XX:+UseSerialGC", "-XX:NewRatio=4");
    private static final List<String> FOR_LARGE_HEAP = List.of("-XX:+UseTransparentHugePages");

    /** The kinds of command, by their need for memory. */
    enum Workload {
        LIVE(640, 256, "-XX:+UseG1GC"),
        PLAN(288, 96, "-XX:+UseParallelGC", "-XX:NewRatio=6", "-XX:MaxNewSize=192m"),
        OTHER(96, 32, "-XX:+UseParallelGC", "-XX:NewRatio=4");

        private final int besideHeapMib;
        private final int leastHeapMib;

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        private final List<String> collector;

        Workload(int besideHeapMib, int leastHeapMib, String... collector) {
            this.besideHeapMib = besideHeapMib;
            this.leastHeapMib = leastHeapMib;
            this.collector = List.of(collector);
        }

        static Workload of(String command) {
            if (command.equals("run") || command.equals("demo")) {
                return LIVE;
            }
            return command.equals("site") || command.equals("export") ? PLAN : OTHER;
        }
    }

    private final Workload workload;
    private final @Nullable String limit;
    private final long heapMib;

    /** {@code launcherMib} is the part of {@code --memory} that goes to a launcher that stays beside the JVM. */
    JvmOptions(Arguments arguments, int launcherMib) {
        workload = Workload.of(arguments.command());
        limit = arguments.memory();
        int beside = workload.besideHeapMib + launcherMib;
        // The collector's own tables grow with the heap, and get a tenth.
        heapMib = limit == null ? Long.MAX_VALUE : (MemorySize.mebibytes(limit) - beside) * 9 / 10;
        if (heapMib < workload.leastHeapMib) {
            throw new LaunchException("--memory " + limit + " is too little for "
                    + ("vantage " + arguments.command()).strip() + ". Give at least "
                    + (beside + workload.leastHeapMib * 10 / 9 + 1) + "m.");
        }
    }

    /** The options that do not depend on the command. */
    static List<String> common(Host host, Installation installation) {
        List<String> options = new ArrayList<>(ALWAYS);
        options.addAll(forProcessor(host));
        options.add("-Dvantage.jar=" + installation.jobJar);
        if (!host.variable("TMPDIR").isEmpty()) {
            options.add("-Djava.io.tmpdir=" + host.variable("TMPDIR"));
        }
        return options;
    }

    /** JDK 17 cannot compile the vector kernels for ARM's SVE, but can for NEON, which every such processor also has. */
    static List<String> forProcessor(Host host) {
        boolean isArm = host.property("os.arch").equals("aarch64");
        return isArm && host.property("java.specification.version").equals("17") ? List.of("-XX:UseSVE=0") : List.of();
    }

    /** The size of the heap, and its collector. */
    List<String> memory() {
        List<String> options = new ArrayList<>();
        if (limit == null) {
            options.addAll(WITHOUT_LIMIT);
        } else {
            options.add("-Xmx" + heapMib + "m");
            options.add("-Xms" + (heapMib < 2048 ? heapMib / 2 : 2048) + "m");
            options.add("-Dvantage.memory=" + limit);
        }
        if (heapMib < SMALL_HEAP) {
            options.addAll(FOR_SMALL_HEAP);
        } else {
            options.addAll(FOR_LARGE_HEAP);
            options.addAll(workload.collector);
        }
        return options;
    }

    List<String> compilers() {
        return workload == Workload.LIVE ? List.of() : FOR_QUICK_COMPILING;
    }

    /** Under a limit, glibc must not keep a pool of memory for each thread. */
    Map<String, String> environment() {
        return limit == null ? Map.of() : Map.of("MALLOC_ARENA_MAX", "2");
    }

    boolean sharesClasses() {
        return heapMib >= SMALL_HEAP;
    }

    Workload workload() {
        return workload;
    }
}
