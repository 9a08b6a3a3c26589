package org.changediag.monitor;

import java.util.function.Supplier;

/** Hears what happens to monitored streams, on the thread that feeds them. A lambda hears the alarms alone. */
@FunctionalInterface
public interface StreamListener {
    /** Hears of an alarm at once. A stream that had ended in a saved state reports its alarm again. */
    void alarmed(String stream, Status alarm);

    /** Hears of each observation, before any alarm that it raises. The status can be had only during the call. */
    default void observed(String stream, Supplier<Status> status) {}

    /** Hears of each stream that is still running when an input ends. */
    default void ended(String stream, Status last) {}

    default void warn(String message) {}

    /**
     * Delivers what has been heard so far, and says whether anyone received it. It is called before each save, and if it
     * says no, the reading ends unsaved, so that an alarm that was lost will come again.
     */
    default boolean flush() {
        return true;
    }
}
