package org.changediag.live.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.changediag.monitor.Notice;
import org.changediag.monitor.Status;

/**
 * How a run stands at one moment, as its server shows it. Immutable. The counts are of this process alone.
 *
 * @param latestRow when the latest row came, in milliseconds since 1970, or 0 before the first
 * @param raises by cause from 1, and {@code standing} the streams that show each cause, with normal running first
 * @param begun by kind of notice, and {@code unended} those that stand
 * @param notices those that concern the whole input
 * @param streams all of them in the order in which they began or, if they are too many, those in trouble first
 */
@SuppressWarnings("ArrayRecordComponent")
record Overview(
        long rows,
        long latestRow,
        long[] raises,
        int[] standing,
        Map<Notice.Kind, Long> begun,
        Map<Notice.Kind, Long> unended,
        List<Notice> notices,
        int streamCount,
        List<Stream> streams) {
    /** Up to so many streams: those with an alarm, then those with a notice, and then the others. */
    List<Stream> troubledFirst(int most) {
        return streams.stream()
                .sorted(Comparator.comparingInt(stream -> stream.status.alarm() ? 0 : stream.isInTrouble() ? 1 : 2))
                .limit(most)
                .toList();
    }

    record Stream(String name, Status status, List<Notice> notices, boolean learning) {
        boolean isInTrouble() {
            return status.alarm() || !notices.isEmpty();
        }
    }
}
