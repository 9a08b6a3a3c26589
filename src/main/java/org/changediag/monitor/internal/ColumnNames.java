package org.changediag.monitor.internal;

import java.util.Arrays;
import java.util.List;
import org.changediag.model.Problem;

/** How events name a problem's columns. */
public final class ColumnNames {
    private static final int MOST_LISTED = 5;

    private ColumnNames() {}

    /** The names of columns that are numbered from 0, or their positions from 1 where they have none. */
    public static List<String> of(Problem problem, int[] columns) {
        return Arrays.stream(columns)
                .mapToObj(k -> problem.columns().isEmpty()
                        ? Integer.toString(k + 1)
                        : problem.columns().get(k))
                .toList();
    }

    /** The first few names, for a sentence. */
    public static String listed(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())))
                + (names.size() > MOST_LISTED ? " and others" : "");
    }
}
