package dev.vantage;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lengths as people write them: metres, unless a unit follows the number. */
public final class Length {
    private static final Pattern FORM =
            Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?)\\h*+(.*)");

    private Length() {}

    /** The metres in a text such as {@code 30}, {@code 8km} or {@code 100 ft}. */
    public static double metres(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (parts.matches()) {
            OptionalDouble unit = parts.group(2).isEmpty() ? OptionalDouble.of(1) : unit(parts.group(2));
            double number = Double.parseDouble(parts.group(1));
            if (unit.isPresent() && Double.isFinite(number * unit.getAsDouble())) {
                return metres(number, unit.getAsDouble());
            }
        }
        throw new InputException(
                "'" + text + "' is not a length. Give metres, or a number with m, km, ft or mi, such as 2.5km.");
    }

    /** Multiplies in decimal, so that 1.1 km is 1100 m and not a hair more. Both must be finite. */
    public static double metres(double number, double metresPerUnit) {
        if (metresPerUnit == 1) {
            return number;
        }
        return BigDecimal.valueOf(number)
                .multiply(BigDecimal.valueOf(metresPerUnit))
                .doubleValue();
    }

    /** The metres in one of a unit, by its symbol or name in any letter case; empty if there is no such unit. */
    public static OptionalDouble unit(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "m", "metre", "metres", "meter", "meters" -> OptionalDouble.of(1);
            case "km", "kilometre", "kilometres", "kilometer", "kilometers" -> OptionalDouble.of(1000);
            case "ft", "foot", "feet", "'" -> OptionalDouble.of(0.3048);
            case "mi", "mile", "miles" -> OptionalDouble.of(1609.344);
            default -> OptionalDouble.empty();
        };
    }
}
