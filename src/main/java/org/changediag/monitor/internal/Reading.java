package org.changediag.monitor.internal;

import java.util.Objects;
import org.changediag.policy.Rule;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a stream at one moment. The components' names are part of the state file's format.
 *
 * @param cause the cause declared, or {@link Rule#GO_ON}
 * @param change with an alarm, when the change came, unless nothing has been observed
 * @param states the hidden states' probabilities, or none in a problem that was not given with states
 * @param columns with an alarm, the columns from 0 that did most to raise it, the foremost first
 * @param unfamiliar the columns in which the stream is unlike all that was recorded
 * @param forced whether the horizon forced an alarm that the rule would not have raised
 */
public record Reading(
        Moment at,
        int cause,
        double[] posterior,
        @Nullable Change change,
        double[] states,
        int[] columns,
        int[] unfamiliar,
        boolean forced) {
    /** Version 1 of the state file has nothing after the change. */
    public Reading {
        states = Objects.requireNonNullElse(states, new double[0]);
        columns = Objects.requireNonNullElse(columns, new int[0]);
        unfamiliar = Objects.requireNonNullElse(unfamiliar, new int[0]);
    }

    /** The likeliest first observation after the change, and the ends of a 95% credible interval for it. */
    public record Change(Moment likeliest, Moment earliest, Moment latest) {}

    public boolean alarm() {
        return cause != Rule.GO_ON;
    }
}
