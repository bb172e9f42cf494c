package dev.vantage.library;

import java.util.List;

/** What greedy picked. */
public final class Plan {
    private final List<Site> sites;
    private final long targetCells;

    Plan(List<Site> sites, long targetCells) {
        this.sites = sites;
        this.targetCells = targetCells;
    }

    /** In pick order. */
    public List<Site> sites() {
        return sites;
    }

    public long coveredCells() {
        return sites.stream().mapToLong(Site::gainCells).sum();
    }

    /** The covered share of the cells that are not void, from 0 to 1. It is under the wanted one if that was out of reach. */
    public double coverage() {
        return coveredCells() / (double) targetCells;
    }
}
