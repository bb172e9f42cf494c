package dev.vantage.sitelist;

/** Keeps a spreadsheet from running a text in a CSV file as a formula, by an apostrophe that reading takes off again. */
public final class FormulaGuard {
    private FormulaGuard() {}

    public static String add(String text) {
        return looksLikeFormula(text) ? "'" + text : text;
    }

    static String remove(String text) {
        return text.startsWith("'") && looksLikeFormula(text) ? text.substring(1) : text;
    }

    /** Looks past apostrophes, so that a text which starts with one of its own comes back with it. */
    private static boolean looksLikeFormula(String text) {
        int at = 0;
        while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
            at++;
        }
        return at < text.length() && "=+-@\t\r".indexOf(text.charAt(at)) >= 0;
    }
}
