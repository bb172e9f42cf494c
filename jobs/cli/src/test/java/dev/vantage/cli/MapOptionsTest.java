package dev.vantage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vantage.cli.console.Console;
import dev.vantage.cli.live.LiveMap;
import dev.vantage.cli.options.MapOptions;
import dev.vantage.kafka.KafkaAccess;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class MapOptionsTest {
    @Test
    void aTakenPortIsAnErrorIfItWasAskedFor() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(Cli.refused("serve", "--http-port", taken.getLocalPort()))
                    .contains("Port " + taken.getLocalPort() + " is taken", "--http-port");
        }
    }

    @Test
    void aTakenDefaultPortGivesWayToAFreeOne() throws IOException {
        StringWriter said = new StringWriter();
        Console console = new Console(new PrintWriter(said), new PrintWriter(said), 0);
        KafkaAccess unused = new KafkaAccess("127.0.0.1:" + Cli.freePort(), "vantage", Map.of());
        try (LiveMap first = new LiveMap(new MapOptions(), unused, null, console);
                LiveMap second = new LiveMap(new MapOptions(), unused, null, console)) {
            second.announce();
        }
        assertThat(said.toString())
                .contains("Port 8080 is taken", "The map is at http://127.0.0.1:")
                .doesNotContain(":8080/");
    }

    @Test
    void badOptionsAreRefusedInOneLine(@TempDir Path dir) throws IOException {
        assertThat(Cli.refused("serve", "--http-port", 70_000)).contains("out of range");
        assertThat(Cli.refused("serve", "--http-token-file", dir.resolve("token")))
                .contains("does not exist");
        assertThat(Cli.refused("serve", "--http-token-file", Files.createFile(dir.resolve("token"))))
                .contains("token cannot be used");
    }

    @Test
    void aBrowserIsOpenedOnlyWhereThereIsOne() {
        assertThat(LiveMap.opener(Map.of(), "Linux")).isEmpty();
        assertThat(LiveMap.opener(Map.of("DISPLAY", ":0"), "Linux")).contains("xdg-open");
        assertThat(LiveMap.opener(Map.of("DISPLAY", ":0", "BROWSER", "none"), "Linux"))
                .isEmpty();
        assertThat(LiveMap.opener(Map.of("BROWSER", "firefox"), "Linux")).contains("firefox");
        assertThat(LiveMap.opener(Map.of(), "Mac OS X")).contains("open");
        assertThat(LiveMap.opener(Map.of(), "Windows 11")).contains("explorer");
        assertThat(LiveMap.opener(Map.of("SSH_CONNECTION", "a"), "Mac OS X")).isEmpty();
    }

    @Test
    void theHelpWorksWithoutTheMapsClasses() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : Cli.CLASSPATH.split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        List<String> loaded = new ArrayList<>();
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                        loaded.add(name);
                        return super.findClass(name);
                    }
                }) {
            var main = loader.loadClass(Vantage.class.getName()).getDeclaredConstructor();
            Class<?> line = loader.loadClass(CommandLine.class.getName());
            line.getMethod("getUsageMessage")
                    .invoke(line.getConstructor(Object.class).newInstance(main.newInstance()));
        }
        assertThat(loaded)
                .contains(MapOptions.class.getName())
                .noneMatch(name -> name.matches("(dev.vantage.map|io.javalin)\\..*"));
    }
}
