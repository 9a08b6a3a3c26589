package org.changediag.plot.internal;

import java.util.List;

/** A page under construction. All text goes through {@link #escaped}, so a user's names stay text. */
public final class Html {
    /** The start of a page that loads nothing, and runs no script. */
    public static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 76rem;
                   margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
            p, li { max-width: 50rem; }
            h2 { margin-top: 2.2rem; border-bottom: 1px solid #ccc; }
            h3 { margin-bottom: .3rem; }
            .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 32rem), 1fr)); gap: 1.5rem; }
            svg { width: 100%; height: auto; }
            figure { grid-column: 1 / -1; margin: 0; }
            figure svg { width: auto; max-width: 100%; }
            .wide { overflow-x: auto; }
            table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
            th, td { padding: .2rem .7rem; text-align: left; vertical-align: bottom; border-bottom: 1px solid #e4e4e4; }
            th { border-color: #888; }
            .n { text-align: right; }
            td.n, .results td { white-space: nowrap; }
            summary { cursor: pointer; color: #0072b2; margin: .3rem 0; }
            </style>""";

    private final StringBuilder page = new StringBuilder();

    public static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cc}", " ");
    }

    /** Adds markup of our own. */
    public Html markup(String markup) {
        page.append(markup).append('\n');
        return this;
    }

    public Html element(String tag, String text) {
        return markup("<" + tag + ">" + escaped(text) + "</" + tag + ">");
    }

    /** A table whose first columns are words, and the rest numbers. */
    public Html table(int wordColumns, List<String> header, List<List<String>> rows) {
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
