package org.changediag.live.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row of data, with its line in the input and its number among the rows. The components' names are part of the
 * state file's format.
 *
 * @param whole whether nothing can still be added to it
 * @param text its cells as written, kept only where one input's last row may have to be found again in the next
 */
@SuppressWarnings("ArrayRecordComponent")
record Row(
        long line,
        long number,
        String stream,
        @Nullable String time,
        double[] observation,
        boolean whole,
        String text) {
    /** Whether this is a row of the same stream and time as an unfinished one, or is written as it was so far. */
    boolean continues(Row unfinished) {
        return (time != null && time.equals(unfinished.time) && stream.equals(unfinished.stream))
                || text.startsWith(unfinished.text);
    }

    /** A hash of what the row says, however it was written. It is part of the state file's format. */
    long fingerprint() {
        long hash = mix(stream.hashCode(), Objects.hashCode(time));
        for (double value : observation) {
            hash = mix(hash, Double.doubleToLongBits(value + 0.0));
        }
        return hash;
    }

    static long mix(long hash, long value) {
        long product = (hash * 31 + value + 1) * 0x9e3779b97f4a7c15L;
        return product ^ (product >>> 32);
    }
}
