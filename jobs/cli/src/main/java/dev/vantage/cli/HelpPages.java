package dev.vantage.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;

/** A step of the build: writes each command's help to a folder, so that the launcher can show it without loading the commands. */
final class HelpPages {
    private HelpPages() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        CommandLine vantage = Vantage.commandLine();
        write(vantage, folder);
        for (CommandLine command : vantage.getSubcommands().values()) {
            write(command, folder);
        }
    }

    private static void write(CommandLine command, Path folder) throws IOException {
        Files.writeString(
                folder.resolve(command.getCommandSpec().qualifiedName("-") + ".txt"),
                command.getUsageMessage(CommandLine.Help.Ansi.OFF));
    }
}
