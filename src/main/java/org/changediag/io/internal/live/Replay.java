package org.changediag.io.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Lets each row through once, over all the runs that share a state. An input may hold new rows alone, or may first
 * repeat what was read before: either the latest input, or all of them. Rows are held back only while they match.
 */
public final class Replay {
    private static final int HEAD = 64;

    /** Rows that change this often, or that have times, do not repeat by chance. */
    private static final int TELLING_CHANGES = 12;

    private final @Nullable Rows declared;
    private final List<Row> held = new ArrayList<>();
    private final List<Seen> candidates = new ArrayList<>();
    private final Tally current = new Tally(Seen.NOTHING);
    private final Tally all;
    private Tally latest;
    private @Nullable Seen repeated;
    private boolean fresh;

    /** What the user says that an input holds. */
    public enum Rows {
        NEW,
        AGAIN
    }

    /** A run of rows: their number, a hash of all, and the fingerprints of the first few. */
    record Seen(long rows, long checksum, List<Long> head) {
        static final Seen NOTHING = new Seen(0, 0, List.of());
    }

    private static final class Tally {
        long rows;
        long checksum;
        final List<Long> head;

        Tally(Seen seen) {
            rows = seen.rows;
            checksum = seen.checksum;
            head = new ArrayList<>(seen.head);
        }

        void add(long fingerprint) {
            checksum = Row.mix(checksum, fingerprint);
            if (rows++ < HEAD) {
                head.add(fingerprint);
            }
        }

        Seen seen() {
            return new Seen(rows, checksum, head);
        }
    }

    Replay(Seen all, Seen latest, @Nullable Rows declared) {
        this.all = new Tally(all);
        this.latest = new Tally(latest);
        this.declared = all.rows == 0 ? Rows.NEW : declared;
        if (this.declared != Rows.NEW) {
            candidates.addAll(latest.rows > 0 ? List.of(latest, all) : List.of(all));
        }
    }

    Seen all() {
        return all.seen();
    }

    Seen latest() {
        return latest.seen();
    }

    /** The number of rows passed over as read before. */
    long repeats() {
        return repeated == null ? 0 : repeated.rows;
    }

    /** Passes on the rows that are now known to be new. */
    void offer(Row row, String input, Consumer<Row> sink) {
        if (fresh) {
            pass(row, sink);
            return;
        }
        current.add(row.fingerprint());
        if (repeated == null) {
            compare(row, input, sink);
        }
        if (repeated != null && current.rows == repeated.rows) {
            if (current.checksum != repeated.checksum) {
                throw mismatch(input);
            }
            latest = current;
            fresh = true;
        }
    }

    private void compare(Row row, String input, Consumer<Row> sink) {
        int index = held.size();
        candidates.removeIf(seen -> seen.head.get(index) != row.fingerprint());
        if (candidates.isEmpty()) {
            finish(input, sink);
            pass(row, sink);
            return;
        }
        held.add(row);
        repeated = candidates.stream()
                .filter(seen -> seen.head.size() == held.size())
                .findFirst()
                .orElse(null);
        if (repeated != null && !isTelling()) {
            throw new InvalidInputException(input + ": starts with the rows that the state has read, perhaps by chance:"
                    + " give --rows again to pass over them, or --rows new to count them");
        }
    }

    /** Settles that whatever is held back is new, as the input has ended or has stopped matching. */
    void finish(String input, Consumer<Row> sink) {
        if (fresh || current.rows == 0) {
            return;
        } else if (repeated != null || isTelling()) {
            throw mismatch(input);
        }
        fresh = true;
        latest = new Tally(Seen.NOTHING);
        held.forEach(row -> pass(row, sink));
    }

    private boolean isTelling() {
        long changes = IntStream.range(1, held.size())
                .filter(i -> held.get(i).fingerprint() != held.get(i - 1).fingerprint())
                .count();
        return declared == Rows.AGAIN
                || changes >= TELLING_CHANGES
                || held.stream().anyMatch(row -> row.time() != null);
    }

    private void pass(Row row, Consumer<Row> sink) {
        sink.accept(row);
        long fingerprint = row.fingerprint();
        all.add(fingerprint);
        latest.add(fingerprint);
    }

    private static InvalidInputException mismatch(String input) {
        return new InvalidInputException(input + ": repeats only part of the rows that the state has read: give them"
                + " all unchanged, give --rows new if these rows are new, or delete the state to start afresh");
    }
}
