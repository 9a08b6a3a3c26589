package org.changediag.report.internal;

import java.util.List;
import java.util.StringJoiner;
import org.changediag.report.internal.Table.Column;

/** Renders a report as one page. All text goes through {@link #escaped}, so a user's names stay text. */
public final class Html {
    /** The start of a page that loads nothing, and runs no script. */
    private static final String HEAD = """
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
            caption { text-align: left; font-weight: 600; padding: .8rem 0 .2rem; white-space: nowrap; }
            .warning, .error h3 { color: #b00020; }
            .run { break-inside: avoid; }
            .run h3, .run p { font-size: 14px; margin: 0; }
            summary { cursor: pointer; color: #0072b2; margin: .3rem 0; }
            </style>""";

    private Html() {}

    public static String page(String title, Report report) {
        StringJoiner page = new StringJoiner("\n", HEAD + "\n", "\n</html>\n");
        page.add(element("title", title)).add(element("h1", title));
        report.warnings().forEach(text -> page.add("<p class=\"warning\">Warning: " + escaped(text) + ".</p>"));
        for (Report.Part part : report.parts()) {
            if (part instanceof Report.Heading heading) {
                page.add(element("h" + heading.level(), heading.text()));
            } else if (part instanceof Report.Sentence sentence) {
                page.add(element("p", sentence.text()));
            } else if (part instanceof Report.Line line) {
                page.add(element("p", line.value().words() + ": " + line.value()));
            } else if (part instanceof Table table) {
                page.add(table(table, table.title().isEmpty() ? "" : element("caption", table.title())));
            } else if (part instanceof Report.Markup markup) {
                page.add(markup.html());
            }
        }
        return page.toString();
    }

    /** A table that opens at a click on its title. */
    public static String folded(Table table) {
        return "<details>" + element("summary", table.title()) + table(table, "") + "</details>";
    }

    private static String table(Table table, String caption) {
        List<Column> columns = table.columns();
        StringBuilder html = new StringBuilder("<div class=\"wide\"><table>" + caption);
        for (int row = 0; row <= table.rows().size(); row++) {
            String tag = row == 0 ? "th" : "td";
            html.append("\n<tr>");
            for (Column column : columns) {
                String cell = escaped(column.cells().get(row));
                html.append("<" + tag + (column.numeric() ? " class=\"n\">" + cell.replace("+-", "±") : ">" + cell));
                html.append("</" + tag + ">");
            }
            html.append("</tr>");
        }
        return html + "\n</table></div>";
    }

    public static String element(String tag, String text) {
        return "<" + tag + ">" + escaped(text) + "</" + tag + ">";
    }

    public static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cc}", " ");
    }
}
