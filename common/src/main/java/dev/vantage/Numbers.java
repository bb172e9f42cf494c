package dev.vantage;

import java.math.BigDecimal;
import java.util.Locale;

/** Spells numbers the same in every locale, for messages and files. */
public final class Numbers {
    private Numbers() {}

    /** The shortest exact form: 30, not 30.0. Only extreme values get an exponent. */
    public static String plain(double value) {
        double size = Math.abs(value);
        if (value != 0 && !(size >= 1e-9 && size < 1e15)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static double round(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.rint(value * scale) / scale;
    }

    /** A count with its thousands set apart. */
    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** A share from 0 to 1, rounded down so that a near miss never reads as the target. */
    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", Math.floor(share * 1000 + 1e-9) / 10);
    }

    public static String bytes(long value) {
        if (value >= 1L << 30) {
            return String.format(Locale.ROOT, "%.1f GiB", value / (double) (1L << 30));
        }
        return value >= 1 << 20 ? (value >> 20) + " MiB" : ((value + 1023) >> 10) + " KiB";
    }

    /** A float by its shortest decimal, so that 1076.3 does not become 1076.300048828125. */
    public static double widen(float value) {
        return Double.parseDouble(Float.toString(value));
    }
}
