package org.changediag.live.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.live.Monitors.Input;
import org.jspecify.annotations.Nullable;

/**
 * Lets each row through once, over all the runs that share a state. An input may hold new rows alone, or may first
 * repeat what was read before: either the latest input, or all of them. Rows are held back only while they match.
 *
 * <p>An input's last rows may be half written. They are kept apart, and count only if the next input goes on without
 * giving them again.
 */
final class Replay {
    private static final int HEAD = 64;

    /** Rows that change this often, or that have times, do not repeat by chance. */
    private static final int TELLING_CHANGES = 12;

    private final @Nullable Input declared;
    private final List<Row> held = new ArrayList<>();
    private final List<Seen> candidates = new ArrayList<>();
    private final Tally current = new Tally(Seen.NOTHING);
    private final Tally all;
    private Tally latest;
    private @Nullable Seen repeated;
    private boolean fresh;
    private List<Row> unfinished;

    /** A run of rows: their number, a hash of all, the fingerprints of the first few, and any unfinished ones after. */
    record Seen(
            long rows,
            long checksum,
            List<Long> head,
            @Nullable List<Row> unfinished) {
        static final Seen NOTHING = new Seen(0, 0, List.of(), null);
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

        Seen seen(List<Row> unfinished) {
            return new Seen(rows, checksum, head, unfinished.isEmpty() ? null : unfinished);
        }
    }

    Replay(Seen all, Seen latest, @Nullable Input declared) {
        this.all = new Tally(all);
        this.latest = new Tally(latest);
        this.declared = declared;
        unfinished = Objects.requireNonNullElse(latest.unfinished, List.of());
        if (all.rows > 0 && declared != Input.NEW) {
            candidates.addAll(latest.rows > 0 ? List.of(latest, all) : List.of(all));
        }
    }

    Seen all() {
        return all.seen(List.of());
    }

    Seen latest() {
        return latest.seen(unfinished);
    }

    /** The number of rows passed over as read before. */
    long repeats() {
        return repeated == null ? 0 : repeated.rows;
    }

    /** Passes on the rows that are now known to be new. */
    void offer(Row row, String input, Consumer<Row> sink, Consumer<String> warnings) {
        if (fresh) {
            pass(row, sink);
            return;
        }
        current.add(row.fingerprint());
        if (repeated == null) {
            compare(row, input, sink, warnings);
        }
        if (repeated != null && current.rows == repeated.rows) {
            if (current.checksum != repeated.checksum) {
                throw mismatch(input);
            }
            latest = current;
            unfinished = List.of();
            fresh = true;
        }
    }

    /** Whether this row is one that was read before, if the input goes on as it has begun. */
    boolean expects(Row row) {
        return !fresh
                && (repeated != null
                        || candidates.stream().anyMatch(seen -> seen.head.get(held.size()) == row.fingerprint()));
    }

    private void compare(Row row, String input, Consumer<Row> sink, Consumer<String> warnings) {
        int index = held.size();
        candidates.removeIf(seen -> seen.head.get(index) != row.fingerprint());
        if (candidates.isEmpty()) {
            begin(row, input, sink, warnings);
            pass(row, sink);
            return;
        }
        held.add(row);
        repeated = candidates.stream()
                .filter(seen -> seen.head.size() == held.size())
                .findFirst()
                .orElse(null);
        if (repeated != null && !isTelling()) {
            throw ambiguity(input);
        }
    }

    /** Ends the input, whose last rows may be unfinished. Whatever is still held back is new. */
    void finish(List<Row> last, String input, Consumer<Row> sink, Consumer<String> warnings) {
        if (!fresh && (current.rows > 0 || !last.isEmpty())) {
            begin((held.isEmpty() ? last : held).get(0), input, sink, warnings);
        }
        unfinished = fresh ? List.copyOf(last) : unfinished;
    }

    /** Settles that the input is new, as it has ended or has stopped matching at this row. */
    private void begin(Row row, String input, Consumer<Row> sink, Consumer<String> warnings) {
        if (repeated != null || isTelling()) {
            throw mismatch(input);
        }
        if (!unfinished.isEmpty()) {
            settleUnfinished(held.isEmpty() ? row : held.get(0), input, sink, warnings);
        }
        fresh = true;
        latest = new Tally(Seen.NOTHING);
        held.forEach(own -> pass(own, sink));
    }

    /** A first row with no time that equals the unfinished one is another row, unless the input may be a log that grew. */
    private void settleUnfinished(Row first, String input, Consumer<Row> sink, Consumer<String> warnings) {
        boolean again = unfinished.stream().anyMatch(first::continues);
        boolean alike =
                first.time() == null && first.text().equals(unfinished.get(0).text());
        if (alike && declared == null && all.rows == 0 && !first.whole()) {
            throw ambiguity(input);
        }
        boolean byChance = alike && (declared == null ? all.rows > 0 : declared == Input.NEW);
        if (again && !byChance) {
            if (all.rows > 0) {
                warnings.accept(input + ": its first row was taken for the unfinished last row of the input before it");
            }
        } else {
            warnings.accept("the last row of the input before " + input
                    + " was unfinished, and is not given again: it counted as it stood");
            List<Row> rows = unfinished;
            for (int i = 0; i < rows.size(); i++) {
                unfinished = rows.subList(i + 1, rows.size());
                pass(rows.get(i), sink);
            }
        }
        unfinished = List.of();
    }

    private boolean isTelling() {
        long changes = IntStream.range(1, held.size())
                .filter(i -> held.get(i).fingerprint() != held.get(i - 1).fingerprint())
                .count();
        return (declared == Input.AGAIN && all.rows > 0)
                || changes >= TELLING_CHANGES
                || held.stream().anyMatch(row -> row.time() != null);
    }

    private void pass(Row row, Consumer<Row> sink) {
        sink.accept(row);
        long fingerprint = row.fingerprint();
        all.add(fingerprint);
        latest.add(fingerprint);
    }

    private static InvalidInputException ambiguity(String input) {
        return new InvalidInputException(
                input + ": starts with the rows that the state has read, perhaps by chance:"
                        + " give `Monitors.Builder.input(AGAIN)` to pass over them, or `Monitors.Builder.input(NEW)` to count them");
    }

    private static InvalidInputException mismatch(String input) {
        return new InvalidInputException(
                input + ": repeats only part of the rows that the state has read: give them"
                        + " all unchanged, give `Monitors.Builder.input(NEW)` if these rows are new, or delete the state to start afresh");
    }
}
