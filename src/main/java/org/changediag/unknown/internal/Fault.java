package org.changediag.unknown.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What may go wrong with one column. State 0 is normal, each column's faults follow in turn, and the last is unknown. */
public enum Fault {
    HIGH,
    LOW,
    NOISY,
    STUCK;

    /** The name of the cause that takes all else. */
    public static final String UNKNOWN = "unknown";

    static final List<Fault> ALL = List.of(values());

    /** The names of the causes, in the order of their states. */
    static List<String> causes(List<String> columns) {
        List<String> causes = new ArrayList<>();
        for (String column : columns) {
            ALL.forEach(fault -> causes.add(column + " " + fault.name().toLowerCase(Locale.ROOT)));
        }
        causes.add(UNKNOWN);
        return causes;
    }

    /** The state of a column's first fault, or that of the unknown cause for the column after the last. */
    static int firstState(int column) {
        return 1 + ALL.size() * column;
    }

    /** The column of a state from 1. */
    static int columnOf(int state) {
        return (state - 1) / ALL.size();
    }

    static Fault of(int state) {
        return ALL.get((state - 1) % ALL.size());
    }
}
