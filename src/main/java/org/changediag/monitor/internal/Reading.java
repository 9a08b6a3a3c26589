package org.changediag.monitor.internal;

import org.changediag.policy.Rule;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a stream at one moment.
 *
 * @param cause the cause declared, or {@link Rule#GO_ON}
 * @param change with an alarm, when the change came, unless nothing has been observed
 */
public record Reading(
        Moment at, int cause, double[] posterior, @Nullable Change change) {
    /** The likeliest first observation after the change, and the ends of a 95% credible interval for it. */
    public record Change(Moment likeliest, Moment earliest, Moment latest) {}

    public boolean alarm() {
        return cause != Rule.GO_ON;
    }
}
