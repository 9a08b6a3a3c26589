package org.changediag.live.internal;

import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.changediag.live.Monitors;
import org.changediag.model.Problem;
import org.changediag.monitor.Status;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/** Monitored streams with all that they hold while they run: the state file and its lock, and the server. */
public final class Service {
    private static final long LEAST_PAUSE_NANOS = 200_000_000;

    /** Saving takes at most one part in this many of the time. */
    private static final int SAVING_SHARE = 5;

    final Settings settings;
    final Monitors.Listener listener;
    final Intake intake;
    final History history = new History();
    volatile boolean stopped;

    private final Problem problem;
    private final @Nullable StateFile file;
    private @Nullable StateLock lock;
    private @Nullable StatusServer server;
    private boolean unsaved = true;
    private long lastSave = System.nanoTime() - LEAST_PAUSE_NANOS;
    private long savingNanos;

    /** Resumes from the state file, if there is one. */
    public Service(Policy policy, Settings settings, Monitors.Listener listener) {
        this.settings = settings;
        this.listener = listener;
        problem = policy.problem();
        intake = new Intake(policy, settings, listener);
        Path state = settings.state();
        file = state == null
                ? null
                : new StateFile(
                        state,
                        policy,
                        new StateFile.Options(
                                settings.hasStreams(),
                                settings.hasTimes(),
                                settings.restart() && !problem.hasEpisodes()));
        try {
            lock();
            InetSocketAddress address = settings.address();
            server = address == null
                    ? null
                    : new StatusServer(address, intake.streams, new EventJson(problem, true, settings.hasTimes()));
            if (file != null) {
                file.read(intake.streams, history);
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        if (!settings.holdState()) {
            unlock();
        }
    }

    private void lock() {
        Path state = settings.state();
        if (lock == null && state != null && (Files.isRegularFile(state) || !Files.exists(state))) {
            lock = StateLock.take(state);
        }
    }

    private void unlock() {
        if (lock != null) {
            lock.close();
            lock = null;
        }
    }

    public void read(Path data) {
        boolean regular = !data.toString().equals("-") && (Files.isRegularFile(data) || !Files.exists(data));
        if (regular && settings.follow()) {
            run(true, feed -> feed.follow(data));
        } else {
            run(!regular, feed -> feed.read(files -> files.rows(data)));
        }
    }

    public void read(String name, InputStream data) {
        run(true, feed -> feed.read(files -> files.rows(name, data)));
    }

    private void run(boolean live, Consumer<Feed> reading) {
        try {
            lock();
            reading.accept(new Feed(this, problem, live));
        } finally {
            close();
        }
    }

    /** Takes an observation that comes from no input. */
    public void observe(String stream, @Nullable String time, double[] observation) {
        changed();
        intake.streams.observe(stream, time, observation);
    }

    public Map<String, Status> statuses() {
        Map<String, Status> statuses = new LinkedHashMap<>();
        intake.streams.forEach(statuses::put);
        return Collections.unmodifiableMap(statuses);
    }

    public @Nullable InetSocketAddress address() {
        return server == null ? null : server.address();
    }

    /** Makes the reading end soon, as if its input had. Any thread may call it. */
    public void stop() {
        stopped = true;
    }

    void changed() {
        unsaved = true;
    }

    /** In nanoseconds. No row stays unsaved for longer, even while a pipe is silent, and an alarm is saved sooner. */
    long untilNextSave() {
        long pause = Math.max(intake.displayChanged ? 0 : LEAST_PAUSE_NANOS, SAVING_SHARE * savingNanos);
        return file != null && unsaved ? lastSave + pause - System.nanoTime() : Long.MAX_VALUE;
    }

    /** Reports go out before the state that holds them, so a kill may repeat an alarm but cannot lose one. */
    public void save() {
        if (file != null && unsaved && listener.flush()) {
            long start = System.nanoTime();
            file.write(intake.streams, history);
            unsaved = false;
            intake.displayChanged = false;
            lastSave = System.nanoTime();
            savingNanos = lastSave - start;
        }
    }

    public void close() {
        if (server != null) {
            server.close();
            server = null;
        }
        unlock();
    }
}
