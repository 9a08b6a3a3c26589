package org.changediag.live;

import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.changediag.data.DataFiles;
import org.changediag.internal.Checks;
import org.changediag.live.internal.Service;
import org.changediag.live.internal.Settings;
import org.changediag.monitor.Event;
import org.changediag.monitor.Status;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/**
 * One policy run on any number of named streams, with a state that can be saved and resumed: all that the {@code
 * monitor} command does. Either give it observations one by one, or let it read one input. Mutable, and for one thread.
 *
 * <pre>{@code
 * Monitors pumps = Monitors.builder(policy)
 *         .state(Path.of("pumps.state"))
 *         .open(event -> System.out.println(event.stream() + ": " + event.kind() + " " + event.cause()));
 * pumps.observe("pump 7", "12:00", 31.2, 1.18);
 * pumps.save();
 * pumps.close();
 * }</pre>
 */
public final class Monitors implements AutoCloseable {
    private final Service service;
    private boolean fed;
    private boolean finished;

    /** Hears what happens to the streams, on the thread that feeds them. */
    @FunctionalInterface
    public interface Listener {
        /** Hears of an event at once. A stream that had ended in a saved state raises its alarm again. */
        void on(Event event);

        /** Whether each observation of this stream is to be an event too. */
        default boolean traces(String stream) {
            return false;
        }

        default void warn(String message) {}

        /**
         * Delivers what has been heard so far, and says whether anyone received it. It is called before each save. If
         * it says no, the reading ends unsaved, so that an alarm that was lost will come again.
         */
        default boolean flush() {
            return true;
        }
    }

    /** What an input holds, beside the rows that a saved state has read. */
    public enum Input {
        /** New rows alone. */
        NEW,
        /** The rows that were read, and then any new ones, as a growing log does. */
        AGAIN
    }

    /** The settings, each of which stands for a flag of {@code monitor}. */
    public static final class Builder {
        private final Policy policy;
        private DataFiles files = DataFiles.defaults();
        private boolean restart;
        private @Nullable Path state;
        private @Nullable Input input;
        private boolean holdState = true;
        private boolean follow;
        private @Nullable Duration stoppedAfter;
        private @Nullable InetSocketAddress address;

        private Builder(Policy policy) {
            this.policy = policy;
        }

        /** Whether a stream starts again from the prior after a single alarm. By default its alarm ends it. */
        public Builder restart(boolean afterAlarm) {
            restart = afterAlarm;
            return this;
        }

        /** The file to resume from, if it exists, and to save to. */
        public Builder state(@Nullable Path file) {
            state = file;
            return this;
        }

        /** How an input is read, with its columns of streams and times. Its warnings go to the listener. */
        public Builder data(DataFiles reader) {
            files = reader;
            return this;
        }

        /** What the input holds. By default that is found from its rows. */
        public Builder input(@Nullable Input kind) {
            input = kind;
            return this;
        }

        /**
         * Whether other monitors are kept off the state from {@link #open} to {@link Monitors#close}, as by default, or
         * only while an input is read.
         */
        public Builder holdState(boolean untilClosed) {
            holdState = untilClosed;
            return this;
        }

        /** Whether a file is read as it grows, through rotation and truncation, until {@link Monitors#stop}. */
        public Builder follow(boolean asItGrows) {
            follow = asItGrows;
            return this;
        }

        /** How long a pipe or a followed file may give no row before a notice. By default that is found from its pace. */
        public Builder stoppedAfter(@Nullable Duration pause) {
            if (pause != null) {
                Checks.positive("the longest pause, in seconds,", pause.toMillis() / 1e3);
            }
            stoppedAfter = pause;
            return this;
        }

        /** Where to serve the live page, /status and /metrics, until the monitors are closed. Port 0 takes any free one. */
        public Builder serve(@Nullable InetSocketAddress at) {
            address = at;
            return this;
        }

        /** Starts, or resumes from the state. */
        public Monitors open(Listener listener) {
            return new Monitors(new Service(
                    policy,
                    new Settings(files, restart, state, holdState, input, follow, stoppedAfter, address),
                    listener));
        }
    }

    private Monitors(Service service) {
        this.service = service;
    }

    public static Builder builder(Policy policy) {
        return new Builder(policy);
    }

    /**
     * Gives a stream its next observation, as {@link org.changediag.monitor.Monitor#observe} does. A new name starts a
     * new stream, and a stream that has ended ignores it.
     *
     * @param time a label for the observation, which alarms repeat
     */
    public void observe(String stream, @Nullable String time, double... observation) {
        checkOpen();
        fed = true;
        service.observe(stream, time, observation);
    }

    /** How each stream stands, in the order in which they began. One that has ended stands at its alarm. */
    public Map<String, Status> statuses() {
        checkOpen();
        return service.statuses();
    }

    /** Replaces the state file, whole or not at all. Without one, it does nothing. */
    public void save() {
        checkOpen();
        service.save();
    }

    /**
     * Reads a file, or standard input for "-", to its end, and saves the state as it goes. Where no column tells streams
     * apart, the one stream is named "". After it the monitors are closed.
     */
    public void read(Path data) {
        startReading();
        service.read(data);
    }

    /** The same for a stream of text, which messages call by the given name, and which is then closed. */
    public void read(String name, InputStream data) {
        startReading();
        service.read(name, data);
    }

    private void startReading() {
        checkOpen();
        if (fed) {
            throw new IllegalStateException("these monitors were given observations: save, and open new ones to read");
        }
        finished = true;
    }

    /** Makes the reading end soon, as if its input had. Any thread may call it. */
    public void stop() {
        service.stop();
    }

    /** Where the server listens, if there is one. */
    public Optional<InetSocketAddress> address() {
        return Optional.ofNullable(service.address());
    }

    /** Frees the state file for others, and stops the server. It does not save. */
    @Override
    public void close() {
        finished = true;
        service.close();
    }

    private void checkOpen() {
        if (finished) {
            throw new IllegalStateException(
                    "these monitors are closed, or have read their input: open new ones to go on");
        }
    }
}
