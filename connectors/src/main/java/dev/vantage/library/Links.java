package dev.vantage.library;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.rules.LinkRule;
import dev.vantage.viewshed.Sight;
import org.jspecify.annotations.Nullable;

/**
 * What a link between two mast tops needs. With only a range, that is a sight line in a plan by sight, and a loss within the
 * budget both ways in a plan by radio. Immutable.
 */
public final class Links {
    final LinkRule rule;
    final int relays;

    private Links(LinkRule rule, int relays) {
        this.rule = rule;
        this.relays = relays;
    }

    /** Links of up to so many metres. */
    public static Links within(double metres) {
        if (!(metres > 0 && metres <= Sight.MAX_RADIUS)) {
            throw new InputException("links within " + Numbers.plain(metres)
                    + " m are out of range. Give more than 0 and at most 5000 km.");
        }
        return new Links(new LinkRule(metres, null, null, null, null), 0);
    }

    /**
     * The links' own frequency, 30 to 6,000 MHz. A plan by sight must then ask for a loss or a clearance. If its refraction is
     * {@link Sight#LIGHT}, its links bend by {@link RadioLink#REFRACTION}.
     */
    public Links withFrequency(double megahertz) {
        return with(megahertz, rule.maxLoss(), rule.clearance());
    }

    /** The most path loss of a link, 40 to 250 dB, in place of the plan's budget. No margin is taken from it. */
    public Links withMaxLoss(double decibels) {
        return with(rule.megahertz(), decibels, rule.clearance());
    }

    /** The share of a link's first Fresnel zone that must be clear, from 0 to 1. The usual one is 0.6. */
    public Links withClearance(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new InputException(
                    Numbers.plain(share) + " is no share of a Fresnel zone. Give 0 to 1, such as 0.6.");
        }
        return with(rule.megahertz(), rule.maxLoss(), share);
    }

    /** A site with no link may bring a chain of up to so many others, at most 5, that only carry its link. */
    public Links withRelays(int relays) {
        return new Links(rule, relays);
    }

    private Links with(@Nullable Double megahertz, @Nullable Double maxLoss, @Nullable Double clearance) {
        return new Links(new LinkRule(rule.range(), megahertz, maxLoss, clearance, null), relays);
    }
}
