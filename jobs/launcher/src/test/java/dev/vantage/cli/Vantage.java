package dev.vantage.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;

/** Stands in for the command line in the launcher's tests, and tells how it was started. */
public final class Vantage {
    private Vantage() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> words = List.of(args);
        if (words.contains("wait")) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> System.err.println("stopped cleanly")));
            System.out.println(ProcessHandle.current().pid());
            Thread.sleep(60_000);
        }
        // The trials of the class archive name a terrain, and must succeed.
        if (words.contains("--terrain")) {
            return;
        }
        ManagementFactory.getRuntimeMXBean().getInputArguments().forEach(System.out::println);
        System.out.println("arenas " + System.getenv("MALLOC_ARENA_MAX"));
        System.out.println(words);
        System.in.transferTo(System.out);
        System.out.flush();
        System.err.print("a note");
        System.exit(7);
    }
}
