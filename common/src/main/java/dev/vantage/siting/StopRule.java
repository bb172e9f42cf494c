package dev.vantage.siting;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Where greedy stops: at whichever of these it meets first.
 *
 * @param coverage the share of the targets to cover, above 0 and up to 1
 * @param minGain in cells
 */
public record StopRule(double coverage, int maxSites, long minGain) implements Serializable {
    public static final int ANY_NUMBER = Integer.MAX_VALUE;

    public StopRule {
        if (!(coverage > 0 && coverage <= 1)) {
            throw new InputException("coverage " + Numbers.plain(coverage)
                    + " is out of range. Give more than 0 and at most 100%, such as 95% or 0.95.");
        }
        if (maxSites < 1) {
            throw new InputException("at most " + maxSites + " sites is no plan. Give --max-sites 1 or more.");
        }
        if (minGain < 1) {
            throw new InputException(
                    "a least gain of " + minGain + " cells would pick useless sites. Give --min-gain 1 or more.");
        }
    }

    /** The fewest cells that meet the coverage. In decimal, so that 7% of 100 cells is 7 and not 8. */
    long enough(long targets) {
        return BigDecimal.valueOf(coverage)
                .multiply(BigDecimal.valueOf(targets))
                .setScale(0, RoundingMode.CEILING)
                .longValue();
    }
}
