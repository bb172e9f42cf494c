package dev.vantage.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmOptionsTest {
    private static JvmOptions of(String line, int launcherMib) {
        return new JvmOptions(ArgumentsTest.of(line), launcherMib);
    }

    @ParameterizedTest
    @CsvSource({
        "run, G1",
        "demo, G1",
        "site, Parallel",
        "viewshed --memory 2g, Parallel",
        "site --memory 600m, Serial",
        "run --memory 1g, Serial"
    })
    void everyCommandHasOneCollector(String line, String collector) {
        assertThat(of(line, 0).memory())
                .filteredOn(option -> option.endsWith("GC"))
                .containsExactly("-XX:+Use" + collector + "GC");
    }

    @ParameterizedTest
    @CsvSource({"aarch64, 17, true", "aarch64, 21, false", "amd64, 17, false"})
    void onlyJdk17OnArmIsKeptFromSve(String processor, String java, boolean kept) {
        Properties properties = new Properties();
        properties.putAll(Map.of("os.arch", processor, "java.specification.version", java));
        assertThat(JvmOptions.forProcessor(new Host(properties, Map.of())).contains("-XX:UseSVE=0"))
                .isEqualTo(kept);
    }

    @Test
    void withoutALimitTheHeapIsHalfOfTheMachine() {
        JvmOptions jvm = of("site", 0);
        assertThat(jvm.memory()).contains("-XX:MaxRAMPercentage=50").noneMatch(option -> option.startsWith("-Xmx"));
        assertThat(jvm.environment()).isEmpty();
        assertThat(jvm.sharesClasses()).isTrue();
    }

    @Test
    void limitLeavesRoomForTheRestOfTheProcessAndForAWaitingLauncher() {
        // (2048 - 288) * 9 / 10, and then 60 * 9 / 10 less.
        assertThat(of("site --memory 2g", 0).memory()).contains("-Xmx1584m", "-Dvantage.memory=2g");
        assertThat(of("site --memory 2g", 60).memory()).contains("-Xmx1530m");
        assertThat(of("site --memory 2g", 0).environment()).containsKey("MALLOC_ARENA_MAX");
        assertThat(of("site --memory 600m", 0).sharesClasses()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"info, 0, 132", "site, 0, 395", "run, 0, 925", "site, 60, 455"})
    void tooSmallALimitNamesTheLeastThatWorks(String command, int launcherMib, int least) {
        assertThat(of(command + " --memory " + least + "m", launcherMib).memory())
                .contains("-XX:+UseSerialGC");
        String size = (least - 1) + "m";
        assertThatThrownBy(() -> of(command + " --memory " + size, launcherMib))
                .hasMessage("--memory %s is too little for vantage %s. Give at least %dm.", size, command, least);
    }
}
