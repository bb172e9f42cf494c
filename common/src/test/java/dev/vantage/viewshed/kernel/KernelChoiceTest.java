package dev.vantage.viewshed.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelChoiceTest {
    private long now;
    private long inTrials;

    /** What a trial takes with the vector kernel. With the scalar one it takes 100. */
    private long vectorNanoseconds = 3000;

    private final KernelChoice<String> choice = new KernelChoice<>(
            "scalar",
            () -> "vector",
            kernel -> {
                long taken = kernel.equals("vector") ? vectorNanoseconds : 100;
                now += taken;
                inTrials += taken;
            },
            () -> now);

    private String work(long nanoseconds) {
        String kernel = "";
        for (long end = now + nanoseconds; now < end; now += 1000) {
            kernel = choice.kernel(CodePath.FASTEST, KernelChoice.PATIENCE);
        }
        return kernel;
    }

    @Test
    void littleWorkHasNoTrial() {
        assertThat(choice.kernel(CodePath.FASTEST, KernelChoice.PATIENCE)).isEqualTo("scalar");
        assertThat(inTrials).isZero();
    }

    @Test
    void vectorKernelTakesOverOnceItIsCompiledAndTrialsEnd() {
        assertThat(work(100_000)).isEqualTo("scalar");
        vectorNanoseconds = 20;
        assertThat(work(100_000)).isEqualTo("vector");
        inTrials = 0;
        assertThat(work(100_000)).isEqualTo("vector");
        assertThat(inTrials).isZero();
    }

    @Test
    void vectorKernelThatStaysSlowIsNeverTakenAndCostsEverLess() {
        assertThat(work(1_000_000_000)).isEqualTo("scalar");
        assertThat(inTrials).isBetween(1_000_000L, 20_000_000L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-XX:TieredStopAtLevel=3", "-Xint"})
    void jvmWithoutItsOptimizingCompilerTakesTheScalarKernelAndSaysWhy(String flag) throws Exception {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        flag,
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Describe.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
                .contains("scalar, because Java's optimizing compiler is off");
    }

    static final class Describe {
        public static void main(String[] args) {
            System.out.println(CodePath.describeFastest());
        }
    }
}
