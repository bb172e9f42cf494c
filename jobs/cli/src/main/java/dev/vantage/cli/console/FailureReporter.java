package dev.vantage.cli.console;

import dev.vantage.HeapBudget;
import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.pipeline.KafkaJob;
import java.io.FileNotFoundException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/** Turns whatever ended a command into one line and an exit code. */
public final class FailureReporter {
    public static final int USERS_FAULT = 2;
    private static final int OUR_FAULT = 1;
    private static final int MAX_CAUSES = 32;

    /** The words of Unix, and those of Windows. */
    private static final Pattern DISK_FULL = Pattern.compile("No space left on device|not enough space on the disk");

    private FailureReporter() {}

    public static int report(Throwable fault, Console console) {
        return report(fault, message -> message, console);
    }

    /** The same, with a chance to add to the message of a failure that the user can fix. */
    public static int report(Throwable fault, UnaryOperator<String> amend, Console console) {
        if (ShutdownGuard.ending() || fault instanceof CancellationException || fault instanceof InterruptedException) {
            return 0;
        }
        Optional<String> explained = explain(fault).map(amend);
        if (explained.isEmpty()) {
            LoggerFactory.getLogger(FailureReporter.class).error("Unexpected failure", fault);
        }
        console.note("vantage: "
                + explained.orElseGet(
                        () -> "unexpected failure: " + root(fault) + ". The details are in " + Logs.where() + "."));
        return explained.isPresent() ? USERS_FAULT : OUR_FAULT;
    }

    /**
     * Logs an uncaught exception. Running out of memory halts the process, since Flink or Kafka could then not even
     * stop.
     */
    public static void uncaught(Thread thread, Throwable fault) {
        if (fault instanceof OutOfMemoryError) {
            Runtime.getRuntime().halt(report(fault, Console.system()));
        }
        LoggerFactory.getLogger(FailureReporter.class).error("Uncaught in {}", thread.getName(), fault);
    }

    public static Throwable root(Throwable fault) {
        return causes(fault).reduce(fault, (outer, inner) -> inner);
    }

    /** Returns the message for a failure that the user can fix, or empty for an unexpected one. */
    public static Optional<String> explain(Throwable fault) {
        // A required option is often missing because it was mistyped, and then the typed word is the fault to name.
        if (fault instanceof CommandLine.MissingParameterException missing
                && missing.getCommandLine().getUnmatchedArguments().stream().anyMatch(word -> word.startsWith("-"))) {
            return explain(new CommandLine.UnmatchedArgumentException(
                    missing.getCommandLine(), missing.getCommandLine().getUnmatchedArguments()));
        }
        if (fault instanceof CommandLine.ParameterException usage
                && causes(fault).noneMatch(InputException.class::isInstance)) {
            Optional<String> guess = usage instanceof CommandLine.UnmatchedArgumentException unknown
                    ? Suggestions.of(unknown)
                    : Optional.empty();
            return Optional.of(String.valueOf(usage.getMessage())
                            .replaceFirst("^Error: ", "")
                            .replaceFirst("\\.$", "") + ". "
                    + guess.map(name -> "Did you mean " + name + "? ").orElse("") + "See "
                    + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        }
        // Wrappers repeat their cause's message, so the most specific types of exception are looked for first.
        return causes(fault)
                .filter(InputException.class::isInstance)
                .map(FailureReporter::userMessage)
                .findFirst()
                .or(() -> causes(fault)
                        .filter(FileSystemException.class::isInstance)
                        .map(FailureReporter::userMessage)
                        .findFirst())
                .or(() -> causes(fault)
                        .map(FailureReporter::userMessage)
                        .filter(Objects::nonNull)
                        .findFirst());
    }

    private static @Nullable String userMessage(Throwable fault) {
        String file = fault instanceof FileSystemException named ? named.getFile() : "A file";
        if (fault instanceof InputException) {
            return fault.getMessage();
        } else if (fault instanceof OutOfMemoryError) {
            return "The heap of " + Numbers.bytes(HeapBudget.WHOLE.total())
                    + " is full. Give more --memory, or use a shorter radius or fewer candidates.";
        } else if (DISK_FULL.matcher(String.valueOf(fault.getMessage())).find()) {
            return file + " cannot be written: the disk is full. Free some space, or write elsewhere.";
        } else if (fault instanceof NoSuchFileException) {
            return file + " does not exist. Check the path.";
        } else if (fault instanceof InvalidPathException path) {
            return path.getInput() + " is no path that this system can have. Check its letters.";
        } else if (fault instanceof AccessDeniedException denied && denied.getOtherFile() != null) {
            // A finished draft could not take its name. Windows refuses that while a GIS or a spreadsheet has the file
            // open.
            return denied.getOtherFile()
                    + " cannot be replaced. Close any program that has it open, or give another path.";
        } else if (fault instanceof AccessDeniedException) {
            return file + " may not be used by this user. Check its permissions, or give another path.";
        } else if (fault instanceof FileAlreadyExistsException) {
            return file + " is a file, where a folder is needed. Give another path.";
        } else if (fault instanceof FileSystemException || fault instanceof FileNotFoundException) {
            return fault.getMessage() + ". Check the path and its disk.";
        }
        return KafkaJob.explainSurplusState(String.valueOf(fault.getMessage())).orElse(null);
    }

    private static Stream<Throwable> causes(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
    }
}
