package dev.vantage.cli.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.concurrent.CancellationException;

/**
 * The command line's output: results go to {@code out}, and notes, warnings and progress to {@code err}.
 *
 * @param columns of the terminal that shows {@code err}, or 0 if none does
 * @param isVerbose whether the user asked for the details of memory and code paths
 */
public record Console(PrintWriter out, PrintWriter err, int columns, boolean isVerbose) {
    public Console(PrintWriter out, PrintWriter err, int columns) {
        this(out, err, columns, false);
    }

    public Console verbose(boolean wanted) {
        return new Console(out, err, columns, wanted);
    }

    public static Console system() {
        return new Console(
                writer(FileDescriptor.out), writer(FileDescriptor.err), Integer.getInteger("vantage.columns", 0));
    }

    /** Output is UTF-8, unless the launcher has found a console of Windows with another code page. */
    private static PrintWriter writer(FileDescriptor stream) {
        Charset charset = Charset.forName(System.getProperty("vantage.encoding", "UTF-8"));
        return new PrintWriter(new FileOutputStream(stream), true, charset);
    }

    /**
     * Prints a line of the result. Throws {@link CancellationException} once the pipe is closed, as by {@code head}.
     */
    public void result(String line) {
        out.println(printable(line));
        if (out.checkError()) {
            throw new CancellationException();
        }
    }

    /** Prints a line of the result, with its label in a column of fixed width. */
    public void result(String label, String value) {
        result(String.format(Locale.ROOT, "%-11s %s", label, value));
    }

    public void note(String line) {
        err.println((columns > 0 ? "\r\033[K" : "") + printable(line));
    }

    public void warn(String line) {
        note("warning: " + line);
    }

    public Progress progress(String task) {
        return new Progress(task, this);
    }

    /**
     * Replaces control characters, since ids and file names are users' text and must not break a line or steer the
     * terminal.
     */
    private static String printable(String text) {
        return text.replaceAll("[\\p{Cntrl}\\x80-\\x9f]", " ");
    }
}
