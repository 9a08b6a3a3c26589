package org.changediag.live.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.live.Monitors.Input;
import org.changediag.live.internal.History.Seen;
import org.changediag.live.internal.History.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Lets through the rows of one input that have not been read before. The input may first repeat all of the latest
 * input, or of all of them: rows are held back while they match those. Any other overlap is found by {@link Overlap}.
 *
 * <p>An input's last rows may be half written. They are kept apart, and count only if the next input goes on without
 * giving them again.
 */
final class Replay {
    /** Rows that change this often, or that have times, do not repeat by chance. */
    private static final int TELLING_CHANGES = 12;

    private final History history;
    private final @Nullable Input declared;
    private final String input;
    private final Consumer<Row> sink;
    private final Consumer<String> warnings;
    private final List<Row> held = new ArrayList<>();
    private final List<Seen> candidates = new ArrayList<>();
    private final Tally current = new Tally(Seen.NOTHING);
    private @Nullable Overlap overlap;
    private @Nullable Seen repeated;
    private boolean pastStart;
    private long lastOld;
    private long repeats;
    private long reported;
    private long lastSettled;

    /** @param mayRestart whether the input may begin at the start of an earlier one, as a rotated file does not */
    Replay(
            History history,
            @Nullable Input declared,
            boolean mayRestart,
            String input,
            Consumer<Row> sink,
            Consumer<String> warnings) {
        this.history = history;
        this.declared = declared;
        this.input = input;
        this.sink = sink;
        this.warnings = warnings;
        if (history.all.rows == 0 || declared == Input.NEW) {
            return;
        }
        overlap = new Overlap(history.tails, this::passOver, this::pass, () -> {
            throw mismatch();
        });
        if (mayRestart && !history.isOrdered()) {
            if (history.latest.rows > 0) {
                candidates.add(history.latest.seen(List.of()));
            }
            candidates.add(history.all.seen(List.of()));
        }
    }

    /** The number of the last row that has counted or been passed over, or 0 while the input's start is in doubt. */
    long lastSettled() {
        return lastSettled;
    }

    /** Passes on the rows that are now known to be new. */
    void offer(Row row) {
        if (pastStart) {
            checkOverlap(row);
            return;
        }
        current.add(row);
        if (repeated == null) {
            compare(row);
        }
        if (repeated != null && current.rows == repeated.rows()) {
            if (current.checksum != repeated.checksum()) {
                throw mismatch();
            }
            history.latest = current;
            history.unfinished = List.of();
            repeats = lastOld = current.rows;
            lastSettled = row.number();
            overlap = null;
            pastStart = true;
        }
    }

    /** Whether this row is one that was read before, if the input goes on as it has begun. */
    boolean expects(Row row) {
        boolean atStart = !pastStart
                && (repeated != null
                        || candidates.stream().anyMatch(seen -> seen.head().get(held.size()) == row.fingerprint()));
        return atStart || (overlap != null && overlap.expects(row));
    }

    private void compare(Row row) {
        int index = held.size();
        candidates.removeIf(seen -> seen.head().get(index) != row.fingerprint());
        if (candidates.isEmpty()) {
            begin();
            checkOverlap(row);
            return;
        }
        held.add(row);
        repeated = candidates.stream()
                .filter(seen -> seen.head().size() == held.size())
                .findFirst()
                .orElse(null);
        if (repeated != null && !isTelling()) {
            throw ambiguity();
        }
    }

    /** The number of rows that are held back until they are known to be old, or are released. */
    int held() {
        return overlap == null ? 0 : overlap.held();
    }

    /** Takes the rows that are held back for new ones. */
    void release() {
        if (overlap != null) {
            overlap.release();
        }
    }

    /** Whether the input seems to have no more old rows, as each stream could have had one since the last. */
    boolean isPastOverlap() {
        return lastSettled > lastOld + history.tails.size();
    }

    /** Says how many rows have been passed over since it was last said. */
    void report() {
        if (repeats > reported) {
            warnings.accept(
                    reported == 0 && repeats == lastOld
                            ? "passed over the first " + repeats + " rows, which the state had read"
                            : "passed over " + (repeats - reported) + " rows, which the state had read");
            reported = repeats;
        }
    }

    /** Ends the input, whose last rows may be unfinished. Whatever is still held back is new. */
    void finish(List<Row> last) {
        if (!pastStart && (current.rows > 0 || !last.isEmpty())) {
            begin();
        }
        release();
        report();
        if (!last.isEmpty()) {
            settleUnfinished(last.get(0));
            history.unfinished = List.copyOf(last);
        }
    }

    /** Settles that the input does not repeat an earlier one whole, as it has ended or has stopped matching. */
    private void begin() {
        if (repeated != null || isTelling()) {
            throw mismatch();
        }
        pastStart = true;
        history.latest = new Tally(Seen.NOTHING);
        held.forEach(this::checkOverlap);
    }

    private boolean isTelling() {
        long changes = IntStream.range(1, held.size())
                .filter(i -> held.get(i).fingerprint() != held.get(i - 1).fingerprint())
                .count();
        return (declared == Input.AGAIN && history.all.rows > 0 && !history.isOrdered())
                || changes >= TELLING_CHANGES
                || held.stream().anyMatch(row -> row.time() != null);
    }

    private void checkOverlap(Row row) {
        if (overlap == null) {
            pass(row);
        } else {
            overlap.offer(row);
        }
    }

    private void passOver(Row row) {
        repeats++;
        lastOld = row.number();
        settled(row);
    }

    private void pass(Row row) {
        settleUnfinished(row);
        count(row);
        settled(row);
    }

    private void count(Row row) {
        sink.accept(row);
        history.count(row);
    }

    private void settled(Row row) {
        history.latest.add(row);
        lastSettled = row.number();
    }

    /**
     * At the first new row, decides whether the input before's unfinished rows are being given again. A row with no time
     * that equals the unfinished one is another row, unless the input may be a log that grew.
     */
    private void settleUnfinished(Row first) {
        List<Row> rows = history.unfinished;
        if (rows.isEmpty()) {
            return;
        }
        long read = history.all.rows;
        boolean alike = first.time() == null && first.text().equals(rows.get(0).text());
        if (alike && declared == null && read == 0 && !first.whole()) {
            throw ambiguity();
        }
        boolean byChance = alike && (declared == null ? read > 0 : declared == Input.NEW);
        if (repeats == 0 && (byChance || rows.stream().noneMatch(first::continues))) {
            warnings.accept("the last row of the input before " + input
                    + " was unfinished, and is not given again: it counted as it stood");
            for (int i = 0; i < rows.size(); i++) {
                history.unfinished = rows.subList(i + 1, rows.size());
                count(rows.get(i));
            }
        } else if (repeats == 0 && read > 0) {
            warnings.accept(input + ": its first row was taken for the unfinished last row of the input before it");
        }
        history.unfinished = List.of();
    }

    private InvalidInputException ambiguity() {
        return new InvalidInputException(
                input + ": starts with the rows that the state has read, perhaps by chance:"
                        + " give `Monitors.Builder.input(AGAIN)` to pass over them, or `Monitors.Builder.input(NEW)` to count them");
    }

    private InvalidInputException mismatch() {
        return new InvalidInputException(
                input + ": repeats only part of the rows that the state has read: give them"
                        + " all unchanged, give `Monitors.Builder.input(NEW)` if these rows are new, or delete the state to start afresh");
    }
}
