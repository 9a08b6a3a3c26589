package org.changediag.monitor;

import java.util.List;

/**
 * Trouble with a monitor's input, which is reported once when it begins and once when it ends. Immutable.
 *
 * @param columns the names of the columns concerned, or their positions from 1; none where it concerns whole rows
 */
public record Notice(Kind kind, boolean ended, List<String> columns, String message) {
    /** The kinds of trouble. */
    public enum Kind {
        /** A column has had no reading for many rows. */
        SILENT,
        /** A reading lies far outside all that the model or the recordings allow for. */
        WILD,
        /** The stream is unlike all the recordings, so the posterior is not to be trusted. */
        UNFAMILIAR,
        /** No row of any stream has come for much longer than usual. */
        STOPPED,
        /** The time between rows is unlike that of the recordings. */
        TIME_STEP,
        /** An alarm rests on the prior alone, which moved on while no readings came. */
        PRIOR_ONLY
    }

    public Notice {
        columns = List.copyOf(columns);
    }
}
