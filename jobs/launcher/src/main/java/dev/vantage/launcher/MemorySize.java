package dev.vantage.launcher;

import java.util.List;
import java.util.Locale;

/** Reads the value of {@code --memory}: up to seven digits and three decimals, then m or g, then perhaps b or ib. */
final class MemorySize {
    private MemorySize() {}

    /** Returns whole MiB, rounded down. */
    static long mebibytes(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        for (String unit : List.of("m", "mb", "mib", "g", "gb", "gib")) {
            if (lower.endsWith(unit)) {
                String number = lower.substring(0, lower.length() - unit.length());
                int point = number.indexOf('.');
                String whole = point < 0 ? number : number.substring(0, point);
                String decimals = point < 0 ? "0" : number.substring(point + 1);
                if (isDigits(whole, 7) && isDigits(decimals, 3)) {
                    long thousandths = Long.parseLong(whole + (decimals + "00").substring(0, 3));
                    return thousandths * (unit.startsWith("g") ? 1024 : 1) / 1000;
                }
            }
        }
        throw new LaunchException("--memory " + text + " is no size. Give one such as 512m or 8g.");
    }

    private static boolean isDigits(String text, int most) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= most;
    }
}
