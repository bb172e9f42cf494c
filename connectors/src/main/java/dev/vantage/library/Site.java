package dev.vantage.library;

/** A picked candidate. */
public final class Site {
    private final Candidate candidate;
    private final long visibleCells;
    private final long gainCells;

    Site(Candidate candidate, long visibleCells, long gainCells) {
        this.candidate = candidate;
        this.visibleCells = visibleCells;
        this.gainCells = gainCells;
    }

    public Candidate candidate() {
        return candidate;
    }

    public long visibleCells() {
        return visibleCells;
    }

    /** The cells that it adds to those of the sites before it. */
    public long gainCells() {
        return gainCells;
    }
}
