package dev.vantage.output;

import org.jspecify.annotations.Nullable;

/** Keeps users' text as text in KML, HTML and other XML. */
final class Xml {
    private Xml() {}

    static StringBuilder escape(String text) {
        return escape(text, new StringBuilder());
    }

    /** Appends a value as text. Characters that XML cannot hold in any spelling become the replacement character. */
    static StringBuilder escape(@Nullable Object value, StringBuilder xml) {
        String text = SiteTable.text(value);
        for (int at = 0; at < text.length(); ) {
            int c = text.codePointAt(at);
            at += Character.charCount(c);
            switch (c) {
                case '<' -> xml.append("&lt;");
                case '>' -> xml.append("&gt;");
                case '&' -> xml.append("&amp;");
                case '"' -> xml.append("&quot;");
                case '\t', '\n', '\r' -> xml.append("&#").append(c).append(';');
                default -> {
                    boolean legal = c >= ' ' && (c < 0xD800 || c > 0xDFFF) && c != 0xFFFE && c != 0xFFFF;
                    xml.appendCodePoint(legal ? c : 0xFFFD);
                }
            }
        }
        return xml;
    }

    static StringBuilder element(String tag, String text) {
        return escape(text, new StringBuilder("<").append(tag).append('>'))
                .append("</")
                .append(tag)
                .append('>');
    }
}
