package org.changediag.live.internal;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.changediag.data.DataFiles;
import org.changediag.live.Monitors;
import org.jspecify.annotations.Nullable;

/** What {@link Monitors.Builder} sets. */
public record Settings(
        DataFiles files,
        boolean restart,
        @Nullable Path state,
        boolean holdState,
        Monitors.@Nullable Input input,
        boolean follow,
        @Nullable Duration stoppedAfter,
        @Nullable InetSocketAddress address) {
    boolean hasStreams() {
        return files.streamColumn().isPresent();
    }

    boolean hasTimes() {
        return files.timeColumn().isPresent();
    }
}
