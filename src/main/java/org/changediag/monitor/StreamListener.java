package org.changediag.monitor;

import java.util.function.Supplier;

/** @deprecated Use {@code org.changediag.live.Monitors.Listener}, which hears each {@link Event}. */
@Deprecated(since = "0.3.0")
@FunctionalInterface
public interface StreamListener {
    void alarmed(String stream, Status alarm);

    default void observed(String stream, Supplier<Status> status) {}

    default void ended(String stream, Status last) {}

    default void warn(String message) {}

    default boolean flush() {
        return true;
    }
}
