package dev.vantage.cli;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The zips of what users stored with each release, from {@code src/test/releases}. */
final class Releases {
    private Releases() {}

    static List<Path> in(String folder) throws IOException {
        try (Stream<Path> files =
                Files.list(Cli.ROOT.resolve("jobs/cli/src/test/releases").resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(".zip"))
                    .sorted()
                    .toList();
        }
    }

    /** The options with which the releases made their plans. A zip may name more in a file, one to a line. */
    static List<String> options(Path unpacked) throws IOException {
        Path more = unpacked.resolve("options.txt");
        return Cli.words(
                "--terrain",
                unpacked.resolve("terrain.store"),
                "--height",
                50,
                "--radius",
                "1.5km",
                Files.exists(more) ? Files.readAllLines(more) : List.of());
    }

    static void unpack(Path zip, Path folder) throws IOException {
        try (FileSystem packed = FileSystems.newFileSystem(zip);
                Stream<Path> files = Files.walk(packed.getPath("/"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(file.toString().substring(1));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }
}
