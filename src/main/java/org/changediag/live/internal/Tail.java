package org.changediag.live.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.changediag.data.internal.Timestamp;
import org.jspecify.annotations.Nullable;

/** What a state remembers of one stream's rows, by which it knows them again: the first, the last few, and their times. */
final class Tail {
    static final int LENGTH = 32;

    /** The fingerprints of the latest rows, in a ring. */
    private final int[] ring = new int[LENGTH];

    private long rows;
    private long checksum;
    private long first;
    private @Nullable String firstTime;
    private @Nullable String lastTime;
    private @Nullable Timestamp last;
    private boolean ordered = true;

    /** The components' names are part of the state file's format. */
    @SuppressWarnings("ArrayRecordComponent")
    record Saved(
            String stream,
            long rows,
            long checksum,
            long first,
            @Nullable String firstTime,
            @Nullable String lastTime,
            boolean ordered,
            int[] ring) {}

    Tail() {}

    Tail(Saved saved) {
        rows = saved.rows;
        checksum = saved.checksum;
        first = saved.first;
        firstTime = saved.firstTime;
        lastTime = saved.lastTime;
        last = parse(lastTime);
        ordered = saved.ordered;
        System.arraycopy(saved.ring, 0, ring, 0, saved.ring.length);
    }

    Saved save(String stream) {
        return new Saved(stream, rows, checksum, first, firstTime, lastTime, ordered, Arrays.copyOf(ring, kept()));
    }

    void add(Row row) {
        long fingerprint = row.fingerprint();
        if (rows == 0) {
            first = fingerprint;
            firstTime = row.time();
        }
        ring[(int) (rows++ % LENGTH)] = (int) fingerprint;
        checksum = Row.mix(checksum, fingerprint);
        Timestamp time = ordered ? parse(row.time()) : null;
        double step = time == null || last == null ? 0 : time.since(last);
        ordered =
                time != null && time.kind() != Timestamp.Kind.TIME_OF_DAY && step >= (isDated() ? -Timestamp.HOUR : 0);
        if (step >= 0) {
            last = time;
            lastTime = row.time();
        }
    }

    private static @Nullable Timestamp parse(@Nullable String time) {
        return time == null ? null : Timestamp.parse(time);
    }

    long rows() {
        return rows;
    }

    /** Whether every row had a date or a number for its time, and none went back, except as clocks do. */
    boolean isOrdered() {
        return ordered;
    }

    /** How long after the latest time so far a row came, or NaN where the times cannot tell. */
    double sinceLast(Row row) {
        return since(row, ordered ? last : null);
    }

    boolean isDated() {
        return last != null && last.kind() == Timestamp.Kind.DATE;
    }

    /** Whether a row that is no later than the last may yet be new: a clock is put back, and a count starts again. */
    boolean mayRecur(Row row) {
        return isDated() ? sinceLast(row) >= -Timestamp.HOUR : !(since(row, parse(firstTime)) > 0);
    }

    private static double since(Row row, @Nullable Timestamp earlier) {
        Timestamp time = earlier == null ? null : parse(row.time());
        return time == null || earlier == null ? Double.NaN : time.since(earlier);
    }

    boolean startsWith(Row row) {
        return first == row.fingerprint();
    }

    boolean endsWith(Row row) {
        return back(0) == (int) row.fingerprint();
    }

    /** Whether the last rows of both are the same, as far back as both go. */
    boolean endsAs(Tail other) {
        int shared = Math.min(kept(), other.kept());
        int age = 0;
        while (age < shared && back(age) == other.back(age)) {
            age++;
        }
        return age == shared;
    }

    /** Whether another began with the same row as this one, and is as long, but differs. */
    boolean isEditedIn(Tail other) {
        return first == other.first && rows == other.rows && checksum != other.checksum;
    }

    /**
     * Roughly how unlikely it is, in bits, that so many rows with no times are the same as the last ones by chance. It
     * counts each change of value as a fresh choice among the values seen. Rows that go round a cycle say nothing.
     */
    double bits(long count) {
        int kept = kept();
        boolean cycles = IntStream.rangeClosed(1, kept / 2)
                .anyMatch(period -> IntStream.range(period, kept).allMatch(age -> back(age) == back(age - period)));
        long values = IntStream.range(0, kept).map(this::back).distinct().count();
        long changes = IntStream.range(1, (int) Math.min(count, kept))
                .filter(age -> back(age) != back(age - 1))
                .count();
        // If no value came twice, there are about as many possible values as pairs of rows, or more.
        double choices = values == kept ? (changes + 1) * 2.0 : changes;
        return cycles ? 0 : choices * Math.log((double) values) / Math.log(2);
    }

    private int kept() {
        return (int) Math.min(rows, LENGTH);
    }

    private int back(int age) {
        return ring[(int) ((rows - 1 - age) % LENGTH)];
    }
}
