package org.changediag.data.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.changediag.data.internal.CellParser;
import org.changediag.data.internal.Layout;
import org.changediag.data.internal.NumberParser;
import org.changediag.data.internal.Timestamp;

/**
 * Tells lines of totals, means and the like from rows. In a table with times, such a line has none, and either names a
 * summary or stands below the last time of a file. In other tables it starts with a word for a total.
 */
final class SummaryLines {
    private static final Pattern TOTAL =
            Pattern.compile("(?iu)((grand|sub)[ -]?)?(total|sum)(s|e|a|me)?\\b.*|gesamt.*");
    private static final Pattern STATISTIC = Pattern.compile(
            "(?i)(average|avg|mean|median|min|minimum|max|maximum|count|std?\\.? ?(dev)?|sd)\\b.*|.* total");

    private final Lines lines;
    private final Layout layout;
    private final CellParser values;

    /** The column that shows whether a line has a time, or -1. */
    private final int clock;

    private final boolean startsWithNumber;

    /** Where no column of times is named, it may be one of the first two, as the first row shows. */
    SummaryLines(Lines lines, Layout layout, CellParser values, List<String> first) {
        this.lines = lines;
        this.layout = layout;
        this.values = values;
        startsWithNumber = NumberParser.isNumber(first.get(0));
        clock = IntStream.concat(
                        IntStream.of(layout.timeColumns),
                        IntStream.range(0, Math.min(2, layout.width)).filter(k -> !NumberParser.isNumber(first.get(k))))
                .filter(k -> Timestamp.parse(first.get(k)) != null)
                .findFirst()
                .orElse(-1);
    }

    /** Takes a line of the table's shape, and whether an empty one stands above it. */
    boolean isSummary(List<String> cells, boolean setApart) {
        String key = cells.get(Math.max(0, clock));
        if (!key.isEmpty() && key.charAt(0) <= '9' && key.charAt(key.length() - 1) <= '9') {
            return false;
        } else if (clock < 0) {
            int column = IntStream.of(layout.observed).boxed().toList().indexOf(0);
            return (startsWithNumber || setApart)
                    && (TOTAL.matcher(key).matches()
                            || (column < 0 && STATISTIC.matcher(key).matches()))
                    && (column < 0 || !values.isValue(column, key));
        } else if (Timestamp.parse(key) != null) {
            return false;
        }
        boolean worded = !values.isMissing(key) && key.chars().noneMatch(Character::isDigit);
        return cells.stream().anyMatch(SummaryLines::namesSummary)
                || ((worded || (setApart && key.isEmpty())) && noTimeFollows());
    }

    private static boolean namesSummary(String cell) {
        return TOTAL.matcher(cell).matches() || STATISTIC.matcher(cell).matches();
    }

    private boolean noTimeFollows() {
        return lines.endsWithout(text -> {
            List<String> cells = layout.delimiter.split(text);
            return clock < cells.size() && Timestamp.parse(cells.get(clock)) != null;
        });
    }
}
