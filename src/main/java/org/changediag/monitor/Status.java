package org.changediag.monitor;

import org.jspecify.annotations.Nullable;

/**
 * What is known of one of many monitored streams at one moment. Immutable: each array is a copy. Only this library
 * implements the interface, and it may gain methods.
 */
public interface Status {
    /** The likeliest first observation after the change, and the ends of a 95% credible interval for it. */
    record Change(Moment likeliest, Moment earliest, Moment latest) {}

    /** The latest observation. */
    Moment at();

    /** Whether an alarm stands. With a single alarm, the rule has then stopped. */
    boolean alarm();

    /** The cause from 1 to M that an alarm declares, or 0 with no alarm. */
    int cause();

    /** The M + 1 probabilities, no change first. */
    double[] posterior();

    /** The hidden states' probabilities, or none in a problem that was not given with states. */
    double[] states();

    /** When the change came. It is null with no alarm, and with an alarm before any observation. */
    @Nullable
    Change change();

    /** With an alarm, the columns from 0 that did most to raise it, the foremost first. */
    int[] columns();

    /** The columns from 0 in which the stream is unlike all the recordings of a fitted model. */
    int[] unfamiliar();

    /** Whether the horizon forced an alarm that the rule would not have raised. */
    boolean forced();

    /** The observation of the latest raise or clear, or null where there has been none since the start or a restart. */
    default @Nullable Moment since() {
        return alarm() ? at() : null;
    }

    /** With sensing, the columns from 0 that the rule asked for in the latest observation. No other was used. */
    default int[] read() {
        return new int[0];
    }

    /** With sensing, the columns from 0 that the rule wants in the next observation; none once it has stopped. */
    default int[] readNext() {
        return new int[0];
    }

    /** Whether the alarm rests on the prior alone, which moved on while no readings came. */
    default boolean priorOnly() {
        return false;
    }
}
