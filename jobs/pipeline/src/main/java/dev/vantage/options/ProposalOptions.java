package dev.vantage.options;

import dev.vantage.InputException;
import dev.vantage.Length;
import dev.vantage.batch.Preflight;
import dev.vantage.propose.ProposalSettings;
import dev.vantage.propose.Proposer;
import dev.vantage.rules.Rules;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** How to propose candidates. */
@Grouped(HelpGroup.CANDIDATES)
public final class ProposalOptions {
    @Grouped(HelpGroup.RESEARCH)
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "spread (default) takes a good cell from each part of a block; paper takes a block's best by Vix.")
    private ProposalSettings.Method method = ProposalSettings.DEFAULT.method();

    @Option(
            names = "--block",
            paramLabel = "CELLS",
            description = "The side of a block. Default: a third of the radius.")
    private int block;

    @Option(names = "--per-block", paramLabel = "N", description = "Candidates from each block. Default: 20.")
    private int perBlock = ProposalSettings.DEFAULT.perBlock();

    @Grouped(HelpGroup.RESEARCH)
    @Option(names = "--samples", paramLabel = "N", description = "Sight lines that rate one cell. Default: 10.")
    private int samples = ProposalSettings.DEFAULT.samples();

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same candidates. Default: 0.")
    private long seed;

    @Option(
            names = "--masts",
            paramLabel = "HEIGHT=COST",
            split = ",",
            description = "Propose each place with these masts, of which a plan takes at most one: 10m=4000,30m=9000.")
    private List<String> masts = new ArrayList<>();

    public ProposalSettings settings(ViewshedSettings viewshed) {
        return new ProposalSettings(
                method,
                block,
                perBlock,
                samples,
                seed,
                masts.stream().map(text -> mast(text, viewshed)).toList());
    }

    /** Returns a proposer that keeps the rules. The terrain is the bare ground. */
    public Proposer proposer(Terrain terrain, ViewshedSettings viewshed, Rules rules) throws IOException {
        return rules.proposer(viewshed.obstructed(terrain), viewshed.sight(), settings(viewshed));
    }

    /** Refuses masts for a command that proposes nothing, since they would be ignored. */
    public void checkUnused() {
        if (!masts.isEmpty()) {
            throw new InputException(
                    "--masts is for proposed candidates. Give --propose too, or give each mast a row of a list, with the same alternative_group.");
        }
    }

    /** Refuses any of these options for a job that was not asked to propose. */
    public void checkNoneGiven() {
        if (!masts.isEmpty()
                || !new ProposalSettings(method, block, perBlock, samples, seed).equals(ProposalSettings.DEFAULT)) {
            throw new InputException(
                    "--per-block, --masts and the like are for proposed candidates. Give --propose too.");
        }
    }

    private static ProposalSettings.Mast mast(String text, ViewshedSettings viewshed) {
        List<String> parts = List.of(text.split("=", -1));
        try {
            if (parts.size() != 2 || !parts.get(1).strip().matches("[0-9]+(\\.[0-9]+)?")) {
                throw new InputException(
                        "it is not a height and a cost. Give them as in --masts 10m=4000,30m=9000, with no separators in a number.");
            }
            return Preflight.checkedMast(Length.metres(parts.get(0)), Double.parseDouble(parts.get(1)), viewshed);
        } catch (InputException e) {
            throw new InputException("--masts " + text + ": " + e.getMessage(), e);
        }
    }
}
