package dev.vantage.library;

import dev.vantage.event.SiteEvent;
import java.util.Optional;
import java.util.OptionalDouble;

/** A picked candidate. */
public final class Site {
    private final Candidate candidate;
    private final SiteEvent event;

    Site(Candidate candidate, SiteEvent event) {
        this.candidate = candidate;
        this.event = event;
    }

    /**
     * Its id, position and sight. If the plan was made of {@link Candidates}, the position is in longitude and latitude wherever the
     * terrain has a CRS.
     */
    public Candidate candidate() {
        return candidate;
    }

    /** The site with all its fields, to read its cost or its properties, or to pin it in another plan. */
    public Mast mast() {
        return Mast.of(event, candidate.position());
    }

    /** The elevation of the ground under it, in metres. */
    public double elevation() {
        return event.elevation();
    }

    /** The targets that it covers, whatever the other sites do. */
    public long visibleCells() {
        return event.visibleCells();
    }

    /** The cells that it adds to those of the sites before it. With redundancy, they are those that it completes. */
    public long gainCells() {
        return event.gainCells();
    }

    /** The demand on the cells that it adds, if the plan has a demand. */
    public OptionalDouble gainDemand() {
        return Figures.optional(event.gainDemand());
    }

    /** The id of the site through which it joined the network. It is empty for a site that needs no link, or has none. */
    public Optional<String> link() {
        return Optional.ofNullable(event.link());
    }
}
