package org.changediag.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.changediag.data.DataFiles;
import org.changediag.live.Monitors.Listener;
import org.changediag.monitor.Event;
import org.changediag.monitor.Status;
import org.changediag.monitor.StreamListener;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/** @deprecated Use {@link org.changediag.live.Monitors}, to which each method forwards. */
@Deprecated(since = "0.3.0")
public final class Monitors {
    private final org.changediag.live.Monitors monitors;

    /** What an input holds. */
    public enum Input {
        NEW,
        AGAIN
    }

    /** The settings. */
    public static final class Builder {
        private final org.changediag.live.Monitors.Builder builder;

        private Builder(Policy policy) {
            builder = org.changediag.live.Monitors.builder(policy).holdState(false);
        }

        public Builder restart(boolean afterAlarm) {
            builder.restart(afterAlarm);
            return this;
        }

        public Builder state(@Nullable Path file) {
            builder.state(file);
            return this;
        }

        public Builder data(DataFiles reader) {
            builder.data(reader);
            return this;
        }

        public Builder input(@Nullable Input kind) {
            builder.input(kind == null ? null : org.changediag.live.Monitors.Input.valueOf(kind.name()));
            return this;
        }

        public Monitors open(StreamListener listener) {
            return new Monitors(builder.open(new Adapter(listener)));
        }
    }

    private record Adapter(StreamListener listener) implements Listener {
        @Override
        public void on(Event event) {
            switch (event.kind()) {
                case RAISE -> listener.alarmed(event.stream(), event.status());
                case TRACE -> listener.observed(event.stream(), event::status);
                case END -> listener.ended(event.stream(), event.status());
                case NOTICE ->
                    listener.warn(Objects.requireNonNull(event.notice()).message());
                case CLEAR -> {}
            }
        }

        @Override
        public boolean traces(String stream) {
            return true;
        }

        @Override
        public void warn(String message) {
            listener.warn(message);
        }

        @Override
        public boolean flush() {
            return listener.flush();
        }
    }

    private Monitors(org.changediag.live.Monitors monitors) {
        this.monitors = monitors;
    }

    public static Builder builder(Policy policy) {
        return new Builder(policy);
    }

    public void observe(String stream, @Nullable String time, double... observation) {
        monitors.observe(stream, time, observation);
    }

    public Map<String, Status> statuses() {
        return monitors.statuses();
    }

    public void save() {
        monitors.save();
    }

    public void read(Path data) {
        monitors.read(data);
    }

    public void read(String name, InputStream data) {
        monitors.read(name, data);
    }

    public void stop() {
        monitors.stop();
    }
}
