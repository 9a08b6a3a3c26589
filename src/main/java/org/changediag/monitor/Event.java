package org.changediag.monitor;

import org.jspecify.annotations.Nullable;

/**
 * Something that happened to a monitored stream: one line of the {@code monitor} command. Immutable.
 *
 * @param stream the stream's name, which is empty where there is only one
 * @param cause the name of the cause that was raised or cleared; in other events, that of any standing alarm
 * @param status how the stream stands after it
 * @param notice what a NOTICE says, and otherwise null
 */
public record Event(
        Kind kind,
        String stream,
        @Nullable String cause,
        Status status,
        @Nullable Notice notice) {
    /** The kinds of event. */
    public enum Kind {
        /** The rule raised an alarm, in place of normal running or of another cause. */
        RAISE,
        /** The rule went back from a cause to normal running. */
        CLEAR,
        /** The stream took in an observation. This comes before any other event of that observation. */
        TRACE,
        /** Trouble with the input began or ended. Where it concerns all of many streams, the status counts their rows and has no posterior. */
        NOTICE,
        /** The input ended while the stream was running. */
        END
    }
}
