package org.changediag.live.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.changediag.data.internal.Timestamp;
import org.changediag.internal.Numbers;
import org.changediag.monitor.Notice;
import org.jspecify.annotations.Nullable;

/** Notices when rows have stopped coming, and when they come again. Times are seconds since 1970. */
final class Arrivals {
    private static final double LEAST_LIMIT = 10;

    /** The input has stopped after this many times its usual pause. */
    private static final double PAUSES = 4;

    /** A pause is forgotten after this many times its length, or once so many later ones have come. */
    private static final int MEMORY = 20;

    private final @Nullable Duration limit;
    private final Consumer<Notice> notices;
    private final Deque<Pause> pauses = new ArrayDeque<>();
    private double latest;
    private boolean stopped;
    private @Nullable String time;
    private @Nullable String timeBefore;

    private record Pause(double end, double length) {}

    /** With no limit, it is found from the pauses so far. */
    Arrivals(@Nullable Duration limit, double start, Consumer<Notice> notices) {
        this.limit = limit;
        this.notices = notices;
        latest = start;
    }

    void arrived(List<Row> rows, double now) {
        if (now - latest > LEAST_LIMIT / PAUSES) {
            pauses.add(new Pause(now, now - latest));
            pauses.removeIf(pause -> now - pause.end > MEMORY * pause.length);
            if (pauses.size() > MEMORY) {
                pauses.remove();
            }
        }
        if (stopped) {
            stopped = false;
            notices.accept(notice(true, "the input goes on, after " + Numbers.rounded(now - latest, 3) + " s"));
        }
        latest = now;
        for (Row row : rows) {
            timeBefore = Objects.equals(row.time(), time) ? timeBefore : time;
            time = row.time();
        }
    }

    /** No row has come in the last moments. */
    void waited(double now) {
        if (!stopped
                && now - latest
                        >= (limit == null ? Math.max(LEAST_LIMIT, PAUSES * usualPause()) : limit.toMillis() / 1e3)) {
            stopped = true;
            notices.accept(notice(
                    false,
                    "the input has stopped, with no row for " + Numbers.rounded(now - latest, 2)
                            + " s: check its source"));
        }
    }

    /** The longest recent pause may have been an outage, so this is the second longest, or the step of rows dated about now. */
    private double usualPause() {
        double second = pauses.stream()
                .map(Pause::length)
                .sorted(Comparator.reverseOrder())
                .skip(1)
                .findFirst()
                .orElse(0.0);
        Timestamp last = time == null ? null : Timestamp.parse(time);
        Timestamp before = timeBefore == null ? null : Timestamp.parse(timeBefore);
        if (last == null || before == null) {
            return second;
        }
        boolean current = Math.abs(last.dayFirst() - latest) < Timestamp.DAY
                || Math.abs(last.monthFirst() - latest) < Timestamp.DAY;
        return current && last.since(before) > second ? last.since(before) : second;
    }

    private static Notice notice(boolean ended, String message) {
        return new Notice(Notice.Kind.STOPPED, ended, List.of(), message);
    }
}
