package dev.vantage.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostTest {
    private static Host on(String system, Map<String, String> environment) {
        Properties properties = new Properties();
        properties.putAll(Map.of("os.name", system, "user.home", "user", "java.home", "jre"));
        return new Host(properties, environment);
    }

    @Test
    void oldJavaCanLoadTheLauncherAndGetsOneLine() throws IOException {
        for (Class<?> type : List.of(Launcher.class, LaunchException.class)) {
            try (DataInputStream file =
                    new DataInputStream(type.getResourceAsStream(type.getSimpleName() + ".class"))) {
                file.skipNBytes(6);
                assertThat(file.readShort())
                        .as("Java 8's version of class files")
                        .isEqualTo((short) 52);
            }
        }
        assertThatThrownBy(() -> Launcher.checkVersion("1.8", "/jre"))
                .hasMessage("/jre is Java 8. Install Java 17 or later, and set JAVA_HOME to it.");
        assertThatThrownBy(() -> Launcher.checkVersion("16", "/jre")).hasMessageContaining("is Java 16.");
        Launcher.checkVersion("17", "/jre");
    }

    @Test
    void cacheIsTheFirstThatIsSet() {
        assertThat(on("Linux", Map.of("VANTAGE_CACHE", "own", "XDG_CACHE_HOME", "xdg"))
                        .cache())
                .isEqualTo(new File("own"));
        assertThat(on("Linux", Map.of("VANTAGE_CACHE", "", "XDG_CACHE_HOME", "xdg", "HOME", "home"))
                        .cache())
                .isEqualTo(new File("xdg/vantage"));
        assertThat(on("Windows 11", Map.of("LOCALAPPDATA", "local", "HOME", "home"))
                        .cache())
                .isEqualTo(new File("local/vantage"));
        assertThat(on("Linux", Map.of("HOME", "home")).cache()).isEqualTo(new File("home/.cache/vantage"));
        assertThat(on("Linux", Map.of()).cache()).isEqualTo(new File("user/.cache/vantage"));
    }

    @Test
    void onlyTheBareLocaleIsAscii() {
        assertThat(on("Linux", Map.of()).hasAsciiLocale()).isTrue();
        assertThat(on("Linux", Map.of("LC_ALL", "POSIX", "LANG", "de_DE.UTF-8")).hasAsciiLocale())
                .isTrue();
        assertThat(on("Linux", Map.of("LC_CTYPE", "de_DE", "LANG", "C")).hasAsciiLocale())
                .isFalse();
        assertThat(on("Windows 11", Map.of()).hasAsciiLocale()).isFalse();
    }

    @Test
    void optionsFromTheEnvironmentAreNotGivenTwice() {
        Host host = on("Linux", Map.of("JAVA_TOOL_OPTIONS", " -javaagent:a.jar\t-Dpassword=x"));
        assertThat(host.notInherited(List.of("-javaagent:a.jar", "-Dpassword=x", "-Xmx8g")))
                .containsExactly("-Xmx8g");
    }

    @Test
    void onlyWindowsHasItsWordsQuoted() {
        assertThat(on("Linux", Map.of()).process(List.of("java", "lib/*")).command())
                .containsExactly("java", "lib/*");
        assertThat(on("Windows 11", Map.of()).process(List.of("java", "lib\\*")).command())
                .containsExactly("java", "\"lib\\*\"");
        assertThat(on("Windows 11", Map.of()).java()).hasName("java.exe");
    }

    /** By Microsoft's rules, 2n backslashes before a quote stand for n, and one more makes the quote a letter. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C:\\My maps\\        | C:\\My maps\\
            ''                   | ""
            tiles\\n?.hgt        | "tiles\\n?.hgt"
            GEOGCS["WGS 84"]     | "GEOGCS[\\"WGS 84\\"]"
            "name"               | "\\"name\\""
            a\\\\"b              | "a\\\\\\\\\\"b"
            *\\                  | "*\\\\"
            """)
    void quotesAndWildcardsAreProtectedOnWindows(String word, String quoted) {
        assertThat(Quoting.forWindows(word)).isEqualTo(quoted);
    }

    @Test
    void terminalOfUnknownWidthHasEightyColumns() {
        assertThat(Terminal.columns("50 132\n")).isEqualTo(132);
        assertThat(Terminal.columns("0 0\n")).isEqualTo(80);
        assertThat(Terminal.columns("")).isEqualTo(80);
    }
}
