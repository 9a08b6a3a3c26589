package org.changediag.cli;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.changediag.Progress;
import org.changediag.internal.Numbers;

/** Passes progress on, and warns once, within the first seconds of a phase, where that phase will take long. */
final class DurationWarning implements Progress {
    /** Before this many seconds, the compiler's warming up would mislead. */
    private static final double WARM_UP_SECONDS = 5;

    private static final double WARNING_SECONDS = 20 * 60;

    private final Progress progress;
    private final Consumer<String> warnings;
    private final LongSupplier nanoseconds;
    private String phase = "";
    private long started;
    private long doneAtStart;
    private boolean warned;

    DurationWarning(Progress progress, Consumer<String> warnings, LongSupplier nanoseconds) {
        this.progress = progress;
        this.warnings = warnings;
        this.nanoseconds = nanoseconds;
    }

    @Override
    public synchronized void update(String name, long done, long total) {
        long now = nanoseconds.getAsLong();
        if (!name.equals(phase) || done <= doneAtStart) {
            phase = name;
            started = now;
            doneAtStart = done;
        }
        double seconds = (double) (now - started) / 1e9;
        double left = seconds * (double) (total - done) / (double) (done - doneAtStart);
        if (!warned && seconds >= WARM_UP_SECONDS && left >= WARNING_SECONDS) {
            warned = true;
            warnings.accept("at this rate, " + name + " will take " + inWords(left)
                    + " more: to be quicker, stop with Ctrl-C and ask for less work");
        }
        progress.update(name, done, total);
    }

    private static String inWords(double seconds) {
        return seconds < 7200
                ? Numbers.format("%.0f minutes", seconds / 60)
                : Numbers.format("%,.0f hours", seconds / 3600);
    }
}
