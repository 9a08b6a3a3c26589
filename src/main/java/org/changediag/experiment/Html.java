package org.changediag.experiment;

import java.util.List;

/** A page under construction. All text goes through {@link #escaped}, so a user's names stay text. */
final class Html {
    private final StringBuilder page = new StringBuilder();

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cc}", " ");
    }

    /** Adds markup of our own. */
    Html markup(String markup) {
        page.append(markup).append('\n');
        return this;
    }

    Html element(String tag, String text) {
        return markup("<" + tag + ">" + escaped(text) + "</" + tag + ">");
    }

    /** A table whose first columns are words, and the rest numbers. */
    Html table(int wordColumns, List<String> header, List<List<String>> rows) {
        markup("<div class=\"wide\"><table>");
        row("th", wordColumns, header);
        rows.forEach(row -> row("td", wordColumns, row));
        return markup("</table></div>");
    }

    private void row(String tag, int wordColumns, List<String> cells) {
        page.append("<tr>");
        for (int k = 0; k < cells.size(); k++) {
            String start = k < wordColumns ? tag : tag + " class=\"n\"";
            page.append("<" + start + ">" + escaped(cells.get(k)) + "</" + tag + ">");
        }
        markup("</tr>");
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
