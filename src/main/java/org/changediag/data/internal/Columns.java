package org.changediag.data.internal;

import java.util.List;
import org.changediag.law.Outcome;

/**
 * The columns to read. Each is given by its name in the header, or by its position from 1.
 *
 * @param observed the columns of an observation, which may include ranges such as 3-7; none means all but the labels
 * @param outcomes what each of those holds; none means any number of columns of numbers
 * @param labels columns to be kept as text, such as a time, a stream or a cause
 */
public record Columns(List<String> observed, List<Outcome> outcomes, List<String> labels) {
    /** The columns that simulated data has before its observations. */
    public static final List<String> SIMULATED_INDEX = List.of("stream", "time");

    /** The columns that it has after them. Neither kind is taken for an observation where both are present. */
    public static final List<String> SIMULATED_TRUTH = List.of("change_time", "cause");
}
