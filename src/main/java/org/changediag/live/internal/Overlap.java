package org.changediag.live.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds, stream by stream, where an input that begins among the rows already read goes on with new ones.
 *
 * <p>Rows whose times lie before the stream's last are old. Where times cannot settle that (there are none, or a clock
 * may have been put back or restarted), rows are held back until the stream's last rows are seen again, which makes them
 * old. They are new if a later time comes first, or if the input ends or goes at a live pace.
 */
final class Overlap {
    /** How unlikely a match of rows with no times must be: at the input's start, and anywhere further on. */
    private static final double BITS_AT_START = 19.5, BITS_FURTHER_ON = 36;

    private static final int MOST_HELD_ROWS = 50_000;
    private static final int MOST_HELD_VALUES = 1_000_000;

    private final Map<String, Tail> tails;
    private final Consumer<Row> old;
    private final Consumer<Row> fresh;
    private final Runnable edited;
    private final Map<String, Search> searches = new HashMap<>();
    private final Deque<Row> held = new ArrayDeque<>();

    private enum Verdict {
        OLD,
        UNDECIDED,
        NEW
    }

    /** One stream's rows in this input, until they are known to be new. */
    private static final class Search {
        final Tail seen = new Tail();
        Verdict next;

        /** The number of the last row that is known to be old. */
        long lastOld;

        Search(Verdict first) {
            next = first;
        }
    }

    /** Stands for each stream in which no row is old. It never changes. */
    private final Search noOverlap = new Search(Verdict.NEW);

    /**
     * Each row goes to one of the consumers, in the input's order.
     *
     * @param edited refuses an input that gives rows again with other values
     */
    Overlap(Map<String, Tail> tails, Consumer<Row> old, Consumer<Row> fresh, Runnable edited) {
        this.tails = tails;
        this.old = old;
        this.fresh = fresh;
        this.edited = edited;
    }

    void offer(Row row) {
        Search search = searches.get(row.stream());
        if (search == null) {
            Verdict first = firstVerdict(tails.get(row.stream()), row);
            search = first == Verdict.NEW ? noOverlap : new Search(first);
            searches.put(row.stream(), search);
        }
        if (search.next != Verdict.NEW) {
            compare(search, Objects.requireNonNull(tails.get(row.stream())), row);
        }
        held.add(row);
        if (held.size() >= Math.min(MOST_HELD_ROWS, MOST_HELD_VALUES / row.observation().length)) {
            release();
        }
        passDecided();
    }

    private static Verdict firstVerdict(@Nullable Tail tail, Row row) {
        String time = row.time();
        if (tail == null || tail.sinceLast(row) > 0 || (time == null && tail.bits(Tail.LENGTH) < BITS_AT_START)) {
            return Verdict.NEW;
        } else if (time == null || Double.isNaN(tail.sinceLast(row))) {
            return Verdict.UNDECIDED;
        }
        return tail.mayRecur(row) && !tail.startsWith(row) ? Verdict.UNDECIDED : Verdict.OLD;
    }

    private void compare(Search search, Tail tail, Row row) {
        if (tail.sinceLast(row) > 0) {
            if (search.next == Verdict.OLD && !tail.isDated()) {
                // The rows were passed over for their numbers alone, which may be those of another count.
                edited.run();
            }
            search.next = Verdict.NEW;
            return;
        }
        search.seen.add(row);
        long seen = search.seen.rows();
        if (search.next == Verdict.OLD && tail.isEditedIn(search.seen)) {
            edited.run();
        }
        boolean reachedEnd = tail.endsAs(search.seen)
                && (row.time() != null || tail.bits(seen) >= (seen <= Tail.LENGTH ? BITS_AT_START : BITS_FURTHER_ON));
        if (reachedEnd || search.next == Verdict.OLD) {
            search.lastOld = row.number();
        }
        search.next = reachedEnd ? Verdict.NEW : search.next;
    }

    /** Whether a row that may be half written is the last that was read of its stream, and so is whole. */
    boolean expects(Row row) {
        Tail tail = tails.get(row.stream());
        Search search = searches.get(row.stream());
        return tail != null && tail.endsWith(row) && (search == null ? row.time() != null : search.next != Verdict.NEW);
    }

    int held() {
        return held.size();
    }

    /** Takes all rows that are still undecided for new ones. */
    void release() {
        held.stream()
                .map(this::searchOf)
                .filter(search -> search.next == Verdict.UNDECIDED)
                .forEach(search -> search.next = Verdict.NEW);
        passDecided();
    }

    private void passDecided() {
        for (Row row = held.peek(); row != null; row = held.peek()) {
            Search search = searchOf(row);
            if (search.next == Verdict.UNDECIDED) {
                return;
            }
            held.remove();
            try {
                (row.number() <= search.lastOld ? old : fresh).accept(row);
            } catch (RuntimeException refusal) {
                held.clear();
                throw refusal;
            }
        }
    }

    private Search searchOf(Row row) {
        return Objects.requireNonNull(searches.get(row.stream()));
    }
}
