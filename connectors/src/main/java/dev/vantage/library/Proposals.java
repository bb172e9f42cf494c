package dev.vantage.library;

import dev.vantage.batch.Preflight;
import dev.vantage.propose.ProposalSettings;
import dev.vantage.rules.ViewshedSettings;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How to find candidates on the terrain itself. It is cut into blocks, and each gives its best places. Immutable. */
public final class Proposals {
    private final ProposalSettings settings;

    private Proposals(ProposalSettings settings) {
        this.settings = settings;
    }

    /** As {@code vantage site} proposes by default: 20 places in each block, which is a third of the radius wide. */
    public static Proposals usual() {
        return new Proposals(ProposalSettings.DEFAULT);
    }

    /** The side of a block in cells. 0 gives the usual one. */
    public Proposals withBlock(int cells) {
        return with(cells, settings.perBlock(), settings.seed(), settings.masts());
    }

    /** The places to take from each block. Fewer are quicker, and more may give a better plan. */
    public Proposals withPerBlock(int places) {
        return with(settings.block(), places, settings.seed(), settings.masts());
    }

    /** The same seed gives the same candidates. The usual one is 0. */
    public Proposals withSeed(long seed) {
        return with(settings.block(), settings.perBlock(), seed, settings.masts());
    }

    /**
     * Proposes each place with a mast of so many metres, in place of the plan's usual height. Call it again for up to ten
     * alternatives, of which a plan takes at most one.
     */
    public Proposals withMast(double height, double cost) {
        return with(
                settings.block(),
                settings.perBlock(),
                settings.seed(),
                Stream.concat(settings.masts().stream(), Stream.of(new ProposalSettings.Mast(height, cost)))
                        .toList());
    }

    /** Throws unless a plan with these viewsheds can have the masts. */
    ProposalSettings checkedFor(ViewshedSettings viewshed) {
        settings.masts().forEach(mast -> Preflight.checkedMast(mast.height(), mast.cost(), viewshed));
        return settings;
    }

    Map<String, String> options() {
        return settings.options();
    }

    private Proposals with(int block, int perBlock, long seed, List<ProposalSettings.Mast> masts) {
        return new Proposals(Messages.reworded(
                () -> new ProposalSettings(settings.method(), block, perBlock, settings.samples(), seed, masts)));
    }
}
