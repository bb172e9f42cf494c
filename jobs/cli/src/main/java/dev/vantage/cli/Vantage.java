package dev.vantage.cli;

import dev.vantage.InputException;
import dev.vantage.cli.console.Console;
import dev.vantage.cli.console.FailureReporter;
import dev.vantage.cli.console.LauncherWatch;
import dev.vantage.cli.console.Logs;
import dev.vantage.cli.help.GroupedHelp;
import dev.vantage.cli.study.StudyArguments;
import dev.vantage.options.Grouped;
import dev.vantage.options.HelpGroup;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line. */
@Command(
        name = "vantage",
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description = "Chooses where to put towers, cameras or lookouts so that the fewest cover the most ground.",
        footerHeading = "%nExample:%n",
        footer = {"  vantage demo", "  vantage site --terrain dem.tif --height 30 --radius 8km --out plan"},
        subcommands = {
            DemoCommand.class,
            FetchCommand.class,
            ImportCommand.class,
            InfoCommand.class,
            ViewshedCommand.class,
            ProfileCommand.class,
            ProposeCommand.class,
            SiteCommand.class,
            CompareCommand.class,
            RunCommand.class,
            SubmitCommand.class,
            PublishCommand.class,
            WatchCommand.class,
            ServeCommand.class,
            ExportCommand.class,
            CompletionCommand.class,
            HelpCommand.class
        })
@Grouped(HelpGroup.GENERAL)
public final class Vantage {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            order = 1000,
            description = "Show this help.")
    boolean help;

    @Option(
            names = "--verbose",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Also say how much memory was used, and which code ran.")
    boolean verbose;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    @Grouped(HelpGroup.RESOURCES)
    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            scope = CommandLine.ScopeType.INHERIT,
            order = 999,
            description =
                    "The most memory for the whole process, such as 512m or 8g. Default: half of the machine's for the heap.")
    void memory(String size) {
        if (System.getProperty("vantage.memory") == null) {
            throw new InputException("--memory " + size
                    + " is applied by the launcher. Start with vantage or vantage.jar, or give Java -Xmx.");
        }
    }

    public static void main(String[] args) {
        LauncherWatch.start();
        Logs.toUserFolder();
        Thread.setDefaultUncaughtExceptionHandler(FailureReporter::uncaught);
        System.exit(run(Console.system(), args));
    }

    static CommandLine commandLine() {
        return GroupedHelp.install(new CommandLine(new Vantage()), false);
    }

    /** Returns the exit code. */
    static int run(Console console, String... args) {
        CommandLine line = commandLine()
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                // Else -height would be read as -h and five more letters.
                .setPosixClusteredShortOptionsAllowed(false)
                .setOut(console.out())
                .setErr(console.err())
                .setParameterExceptionHandler((fault, given) -> FailureReporter.report(fault, console));
        line.getCommandSpec()
                .version("vantage "
                        + Objects.requireNonNullElse(
                                Vantage.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        StudyArguments arguments;
        try {
            arguments = StudyArguments.of(line.getCommandSpec(), List.of(args), console::note);
        } catch (IOException | RuntimeException fault) {
            return FailureReporter.report(fault, console);
        }
        return line.setExecutionStrategy(parsed -> execute(parsed, arguments, console))
                .execute(arguments.toArray());
    }

    private static int execute(CommandLine.ParseResult parsed, StudyArguments arguments, Console console) {
        if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
        }
        if (!parsed.hasSubcommand()) {
            parsed.commandSpec().commandLine().usage(console.out());
            return 0;
        }
        try {
            ((Subcommand) parsed.subcommand().commandSpec().userObject())
                    .run(console.verbose(((Vantage) parsed.commandSpec().userObject()).verbose));
            return 0;
        } catch (Exception | OutOfMemoryError fault) {
            return FailureReporter.report(fault, arguments::located, console);
        }
    }
}
