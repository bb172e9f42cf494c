package dev.vantage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.vantage.cli.help.GroupedHelp;
import dev.vantage.cli.help.Shell;
import dev.vantage.options.HelpGroup;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The pages of help, and completion in a real shell. */
class HelpTest {
    private static final CommandLine VANTAGE = Vantage.commandLine();

    @Test
    void everyOptionIsListedUnderAHeading() {
        GroupedHelp.install(Vantage.commandLine(), true).getSubcommands().forEach((name, command) -> {
            String help = command.getUsageMessage(CommandLine.Help.Ansi.OFF);
            List<OptionSpec> options = command.getCommandSpec().options();

            options.forEach(
                    option -> assertThat(help).containsPattern("(?m)^  (-h, )?" + option.longestName() + "\\s"));
            assertThat(options.stream()
                            .filter(option -> HelpGroup.of(option) == HelpGroup.OWN && !option.required())
                            .map(OptionSpec::longestName))
                    .as("Options of %s under no heading. Mark some, or their class, with @Grouped", name)
                    .hasSizeLessThanOrEqualTo(10);
        });
    }

    @Test
    void helpStartsWithWhatIsRequiredAndLeavesResearchOut() {
        assertThat(Cli.ok("site", "--help").out())
                .startsWith("Usage: vantage site --terrain PATH --out DIR [OPTIONS]")
                .containsSubsequence(
                        "Required:",
                        "--terrain",
                        "--out",
                        "Sight:",
                        "--height",
                        "Radio:",
                        "--power",
                        "Rules:",
                        "--area",
                        "Terrain:",
                        "--crs",
                        "Resources:",
                        "--parallelism",
                        "--memory",
                        "vantage help site --all")
                .contains("such as 60%.")
                .doesNotContain("vis-iter", "--method", "--model");
        assertThat(Cli.ok("help", "site", "--all").out()).containsSubsequence("Research:", "--model", "io-centrifugal");
        assertThat(VANTAGE.getSubcommands().get("viewshed").getUsageMessage(CommandLine.Help.Ansi.OFF))
                .contains("| --at PLACE | --observers FILE)")
                .containsSubsequence("Required, one of these:", "--lon", "--observers", "Options:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vi                          | viewshed
            site --out demo --link-r    | --link-range
            site --radio meshtastic-e   | meshtastic-eu
            site --z-unit = f           | ft
            help pro                    | profile propose
            completion z                | zsh
            site --terrain --           | ''
            """)
    void bashCompletesCommandsOptionsAndValues(String typed, String offered) throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
        Process bash =
                new ProcessBuilder("/bin/bash", "-s").redirectErrorStream(true).start();
        try (Writer in = bash.outputWriter(UTF_8)) {
            in.write(Shell.BASH.script(VANTAGE.getCommandSpec()) + "COMP_WORDS=(vantage " + typed
                    + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _vantage; echo \"${COMPREPLY[*]}\"\n");
        }

        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).strip())
                .isEqualTo(offered);
    }
}
