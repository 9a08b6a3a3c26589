package org.changediag.live.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What has been read, over all the runs that share a state. {@link Replay} compares each new input with it. */
final class History {
    private static final int HEAD = 64;

    final Map<String, Tail> tails = new LinkedHashMap<>();

    /** The rows that have counted, and those of the latest input. */
    Tally all = new Tally(Seen.NOTHING);

    Tally latest = new Tally(Seen.NOTHING);

    /** The last rows of the latest input, which may be half written and have not counted. */
    List<Row> unfinished = List.of();

    /** Where the reading of a followed file stands. */
    FollowedFile.@Nullable Position position;

    /** A run of rows: their number, a hash of all, the fingerprints of the first few, and any unfinished ones after. */
    record Seen(
            long rows,
            long checksum,
            List<Long> head,
            @Nullable List<Row> unfinished) {
        static final Seen NOTHING = new Seen(0, 0, List.of(), null);
    }

    static final class Tally {
        long rows;
        long checksum;
        final List<Long> head;

        Tally(Seen seen) {
            rows = seen.rows;
            checksum = seen.checksum;
            head = new ArrayList<>(seen.head);
        }

        void add(Row row) {
            long fingerprint = row.fingerprint();
            checksum = Row.mix(checksum, fingerprint);
            if (rows++ < HEAD) {
                head.add(fingerprint);
            }
        }

        Seen seen(List<Row> unfinished) {
            return new Seen(rows, checksum, List.copyOf(head), unfinished.isEmpty() ? null : unfinished);
        }
    }

    void count(Row row) {
        all.add(row);
        tails.computeIfAbsent(row.stream(), stream -> new Tail()).add(row);
    }

    /** Whether every stream's rows can be known by their times, in whatever order an input gives the streams. */
    boolean isOrdered() {
        return tails.values().stream().allMatch(Tail::isOrdered)
                && tails.values().stream().mapToLong(Tail::rows).sum() == all.rows;
    }
}
