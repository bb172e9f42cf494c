package dev.vantage.cli.options;

import dev.vantage.InputException;
import dev.vantage.options.Grouped;
import dev.vantage.options.HelpGroup;
import dev.vantage.sitelist.ColumnChoices;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which column of a site list holds which field. */
@Grouped(HelpGroup.LISTS)
public final class ColumnOptions {
    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADING",
            description =
                    "The list's column for a field, as in height=\"Tower Ht (ft)\", or altitude=none for no column. Give it again for more.")
    private List<String> choices = new ArrayList<>();

    public ColumnChoices choices() {
        return ColumnChoices.parse(choices);
    }

    /** Refuses the option on a run that reads no list. */
    public void checkUnused(String listOption) {
        if (!choices.isEmpty()) {
            // A choice that is malformed is reported as that.
            var unused = choices();
            throw new InputException("--column applies to a list. Leave it out, or give " + listOption + ".");
        }
    }
}
