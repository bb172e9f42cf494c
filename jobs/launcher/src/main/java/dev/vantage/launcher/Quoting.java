package dev.vantage.launcher;

/** Quotes one word of a command, so that it arrives as it is. */
final class Quoting {
    private Quoting() {}

    static String forShell(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    /**
     * Quotes a word for {@link ProcessBuilder} on Windows, where a process gets one line and splits it itself.
     * {@code ProcessBuilder} quotes a word with spaces, and leaves a quoted word alone. But it does not escape quotes, as
     * in WKT, and does not protect wildcards, which {@code java.exe} expands.
     */
    static String forWindows(String word) {
        if (!word.isEmpty() && !word.contains("\"") && !word.contains("*") && !word.contains("?")) {
            return word;
        }
        // Backslashes are doubled before a quote, the closing one included, and nowhere else.
        StringBuilder quoted = new StringBuilder("\"");
        int backslashes = 0;
        for (int i = 0; i < word.length(); i++) {
            char letter = word.charAt(i);
            if (letter == '"') {
                quoted.append("\\".repeat(backslashes + 1));
            }
            quoted.append(letter);
            backslashes = letter == '\\' ? backslashes + 1 : 0;
        }
        return quoted.append("\\".repeat(backslashes)).append('"').toString();
    }
}
