package dev.vantage.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;

/** Builds a page. Only {@link #markup} takes HTML: every other method takes plain text, and escapes it. */
final class HtmlWriter {
    private final StringBuilder page = new StringBuilder();

    /** Adds HTML of Vantage's own, which must hold no text from the user. */
    HtmlWriter markup(String html) {
        page.append(html);
        return this;
    }

    HtmlWriter text(String text) {
        Xml.escape(text, page);
        return this;
    }

    HtmlWriter element(String tag, String text) {
        page.append(Xml.element(tag, text)).append('\n');
        return this;
    }

    /** Adds a paragraph of a class of the style sheet. */
    void paragraph(String kind, String text) {
        markup("<p class=\"").text(kind).markup("\">").text(text).markup("</p>\n");
    }

    /** Adds a chart as an image, in which nothing can run and no id can clash with the page's. */
    void chart(String svg, String description) {
        markup("<div class=\"wide\"><img class=\"chart\" alt=\"")
                .text(description)
                .markup("\" src=\"data:image/svg+xml;base64,")
                .markup(Base64.getEncoder().encodeToString(svg.getBytes(UTF_8)))
                .markup("\"></div>\n");
    }

    /** Adds a table, without the columns that are empty in all of its rows. */
    <T> void table(List<Column<T>> columns, List<T> rows) {
        List<Column<T>> shown = columns.stream()
                .filter(column -> rows.stream().anyMatch(row -> !column.of(row).isEmpty()))
                .toList();
        markup("<div class=\"wide\"><table><thead><tr>");
        for (Column<T> column : shown) {
            markup(column.numeric() ? "<th class=\"n\">" : "<th>")
                    .text(column.heading())
                    .markup("</th>");
        }
        markup("</tr></thead><tbody>\n");
        for (T row : rows) {
            markup("<tr>");
            for (Column<T> column : shown) {
                markup(column.numeric() ? "<td class=\"n\">" : "<td>")
                        .text(column.of(row))
                        .markup("</td>");
            }
            markup("</tr>\n");
        }
        markup("</tbody></table></div>\n");
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
