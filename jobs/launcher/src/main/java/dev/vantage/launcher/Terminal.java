package dev.vantage.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds out about the terminal. The working JVM cannot, since its standard error is a pipe. */
final class Terminal {
    private static final int USUAL_COLUMNS = 80;

    private Terminal() {}

    /**
     * Returns the JVM options that describe the terminal. Windows gets no width, and so no progress bar, because Java can
     * tell neither whether its console shows standard error nor whether it understands escape codes.
     */
    static List<String> options(Host host) throws InterruptedException {
        List<String> options = new ArrayList<>();
        if (host.isWindows()) {
            options.add("-Dvantage.encoding=" + charset(host).name());
        } else if (mayShowErrors()) {
            try {
                Process stty = new ProcessBuilder("/bin/sh", "-c", "test -t 2 && { stty size <&2 2>/dev/null || :; }")
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                String size = new String(stty.getInputStream().readAllBytes(), UTF_8);
                if (stty.waitFor() == 0) {
                    options.add("-Dvantage.columns=" + columns(size));
                }
            } catch (IOException noShell) {
                // Progress is then shown in lines.
            }
        }
        return options;
    }

    /** Linux tells where standard error goes, which spares scripts the start of a process. */
    private static boolean mayShowErrors() {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/") && !target.equals("/dev/null");
        } catch (IOException notLinux) {
            return true;
        }
    }

    /** Reads what {@code stty size} prints: the rows and the columns, which are 0 if nobody has set them. */
    static int columns(String size) {
        try {
            int columns = Integer.parseInt(size.substring(size.indexOf(' ') + 1).strip());
            return columns > 0 ? columns : USUAL_COLUMNS;
        } catch (NumberFormatException e) {
            return USUAL_COLUMNS;
        }
    }

    /** The encoding of the output: UTF-8, but for a console of Windows, which shows bytes in its own code page. */
    static Charset charset(Host host) {
        Console console = host.isWindows() ? System.console() : null;
        return console != null && isTerminal(console) ? console.charset() : UTF_8;
    }

    /** Java 22 to 24 have a console even when the output is redirected, and a new method that tells. */
    private static boolean isTerminal(Console console) {
        try {
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
