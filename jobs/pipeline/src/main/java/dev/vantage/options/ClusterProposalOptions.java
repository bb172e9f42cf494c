package dev.vantage.options;

import dev.vantage.batch.Preflight;
import dev.vantage.revision.PlanSettings;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whether and how a job on a cluster finds candidates of its own. */
@Grouped(HelpGroup.CANDIDATES)
public final class ClusterProposalOptions {
    @Option(names = "--propose", description = "Let the cluster propose candidates, once, beside those of the topic.")
    private boolean propose;

    @Mixin
    private ProposalOptions search;

    public boolean proposes() {
        return propose;
    }

    /** Returns the settings with the proposals that were asked for, if any were. */
    public PlanSettings addTo(PlanSettings settings, Terrain terrain, Consumer<String> warnings) throws IOException {
        if (!propose) {
            search.checkNoneGiven();
            return settings;
        }
        var unused = Preflight.checkedProposer(search.settings(settings.viewshed()), terrain, settings, warnings);
        return settings.withProposals(search.settings(settings.viewshed()));
    }
}
