package org.changediag.data.internal.longtable;

import java.util.HashMap;
import java.util.Map;
import org.changediag.data.internal.Timestamp;
import org.changediag.data.internal.longtable.LongLines.Reading;
import org.jspecify.annotations.Nullable;

/** Follows the lines of a long table, and tells whether they can be made into rows as they come. */
final class LineOrder {
    private static final int MOST_SERIES = 1_000_000;
    private static final double LEAST_SECONDS_BETWEEN_CLOCK_CHANGES = 100 * Timestamp.DAY;

    private final Map<String, StreamTimes> streams = new HashMap<>();
    private int series;

    enum Step {
        /** The time stays or goes on, or the clock is put back for the winter. */
        FORWARD,
        /** The time cannot be read, or it goes back for the tag as well, as where another recording starts. */
        UNKNOWN,
        /** The line belongs to a row that has already passed, or a time of day goes back. */
        BACK
    }

    Step next(Reading reading) {
        Timestamp time = Timestamp.parse(reading.time());
        return time == null || series > MOST_SERIES
                ? Step.UNKNOWN
                : streams.computeIfAbsent(reading.stream(), name -> new StreamTimes(time))
                        .next(reading.tag(), time);
    }

    private final class StreamTimes {
        private final Timestamp first;
        private final Map<String, Timestamp> latestOfTag = new HashMap<>();
        private Timestamp latest;
        private String latestTag = "";
        private @Nullable Timestamp clockChange;
        private boolean timeMoved;
        private boolean tagsAlternate;

        StreamTimes(Timestamp first) {
            this.first = first;
            latest = first;
        }

        Step next(String tag, Timestamp time) {
            Timestamp ofTag = latestOfTag.put(tag, time);
            series += ofTag == null ? 1 : 0;
            tagsAlternate |= ofTag != null && !tag.equals(latestTag);
            Step step = time.since(latest) >= 0 ? forward(time, ofTag) : back(time, ofTag);
            timeMoved |= time.since(latest) > 0;
            latest = time;
            latestTag = tag;
            return step;
        }

        /** Where one tag's evening is followed by the next tag's morning, the day starts again and no midnight passes. */
        private Step forward(Timestamp time, @Nullable Timestamp ofTag) {
            boolean nextTagsTurn = time.isOfDay() && ofTag == null && timeMoved && !tagsAlternate;
            return nextTagsTurn && Math.abs(time.since(first)) <= time.since(latest) ? Step.BACK : Step.FORWARD;
        }

        private Step back(Timestamp time, @Nullable Timestamp ofTag) {
            if (!time.isBefore(ofTag)) {
                return time.isBefore(latest) ? Step.BACK : Step.UNKNOWN;
            } else if (time.mayBeClockChangeFrom(latest)
                    && (clockChange == null || time.since(clockChange) > LEAST_SECONDS_BETWEEN_CLOCK_CHANGES)) {
                clockChange = time;
                return Step.FORWARD;
            }
            return time.isOfDay() ? Step.BACK : Step.UNKNOWN;
        }
    }
}
