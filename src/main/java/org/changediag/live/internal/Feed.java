package org.changediag.live.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.changediag.InvalidInputException;
import org.changediag.data.DataFiles;
import org.changediag.data.Rows;
import org.changediag.live.Monitors;
import org.changediag.live.Monitors.Input;
import org.changediag.model.Problem;
import org.jspecify.annotations.Nullable;

/** The loop that reads an input: each new row goes to its stream, and the state is saved along the way. */
final class Feed {
    /** How long the loop waits for rows before it looks up. */
    private static final long WAIT_NANOS = 200_000_000;

    /** Old rows come in bulk, at this many a second or more. */
    private static final double BULK_PACE = 1000;

    /** The seconds after which a live input's pace is judged. With times, rows are seldom held, and may wait longer. */
    private static final double HOLD = 1, HOLD_WITH_TIMES = 5;

    private final Service service;
    private final Settings settings;
    private final Monitors.Listener listener;
    private final Intake intake;
    private final DataFiles reader;
    private final @Nullable Arrivals arrivals;

    /** The rows from the first that may be half written. With a state, they are not saved as read. */
    private final List<Row> unfinished = new ArrayList<>();

    private @Nullable Replay replay;
    private @Nullable Part part;
    private double latestArrival;
    private double holdingSince;
    private boolean anyRows;

    /** One file of a followed log, of which so many rows were read before. */
    private record Part(FollowedFile log, GrowingFile file, long rowsRead) {}

    /** @param live whether the input may have to wait for its writer */
    Feed(Service service, Problem problem, boolean live) {
        this.service = service;
        settings = service.settings;
        listener = service.listener;
        intake = service.intake;
        reader = settings.files()
                .forModel(problem.columns(), problem.outcomes(), List.of())
                .withMissing(problem.missing())
                .withEmptyRows(problem.sensing().isPresent());
        arrivals = live ? new Arrivals(settings.stoppedAfter(), now(), intake.streams::notice) : null;
    }

    private static double now() {
        return System.currentTimeMillis() / 1e3;
    }

    /** Reads until the input ends, or a sole stream does. */
    void read(Function<DataFiles, Rows> opener) {
        announce();
        service.history.position = null;
        if (read(opener, settings.input(), true) && !anyRows) {
            listener.warn(intake.input + ": has no rows of data");
        }
        end();
    }

    /** Reads a log file after file, from where the state left it, until a sole stream ends or the reading is stopped. */
    void follow(Path path) {
        announce();
        FollowedFile.Position saved = service.history.position;
        FollowedFile log = new FollowedFile(path, saved);
        Path found = saved == null ? null : log.find(saved.file());
        if (saved != null && found == null) {
            listener.warn(
                    path + ": was replaced since the state was saved, and no file beside it holds the rows that were"
                            + " read: any that were added to the old file after that are lost");
        }
        Path file = found == null ? path : found;
        long rowsRead = saved == null || found == null ? 0 : saved.rows();
        for (boolean first = found == null; ; first = false) {
            GrowingFile bytes = log.open(file);
            String name = file.toString();
            part = new Part(log, bytes, rowsRead);
            // The rows of a new file are new, unless their times say otherwise.
            Input declared = first ? settings.input() : settings.hasTimes() ? null : Input.NEW;
            if (!read(files -> files.rows(name, bytes), declared, first)) {
                break;
            }
            notePosition();
            unfinished.clear();
            file = log.after(bytes.mark());
            rowsRead = 0;
            listener.warn(name + ": was rotated or truncated, and the reading goes on from the start of " + file);
        }
        end();
    }

    /** Returns whether the input ended while more was wanted. A bad row ends the run with the rows before it saved. */
    private boolean read(Function<DataFiles, Rows> opener, @Nullable Input declared, boolean mayRestart) {
        try (ReadAhead ahead = new ReadAhead(this::offer, listener::warn);
                Rows source = opener.apply(reader.withWarnings(ahead::warn))) {
            intake.input = source.name();
            replay = settings.state() == null && part == null
                    ? null
                    : new Replay(service.history, declared, mayRestart, source.name(), intake::take, listener::warn);
            if (!wantsMore()) {
                return false;
            }
            ahead.start(source, parser(source, ahead));
            return deliver(ahead);
        } catch (InvalidInputException e) {
            if (releaseAfterRefusal()) {
                throw e;
            }
            return false;
        }
    }

    /** Returns whether the refusal still matters: an alarm among rows that were held back may have ended the run. */
    private boolean releaseAfterRefusal() {
        boolean held = replay != null && replay.held() > 0;
        try {
            release();
        } finally {
            save();
        }
        return !held || wantsMore();
    }

    private Supplier<@Nullable Row> parser(Rows source, ReadAhead ahead) {
        RowParser parser = new RowParser(source, settings, ahead::warn);
        Part own = part;
        return own == null
                ? parser::next
                : () -> {
                    Row row = parser.next();
                    if (row != null && row.number() == 1 && !source.header().isEmpty()) {
                        own.log.useHeaderOf(own.file);
                    }
                    return row;
                };
    }

    /** A program that writes the input may wait to hear what to read, even before it writes a header. */
    private void announce() {
        intake.streams.announce(settings.hasStreams());
        listener.flush();
    }

    private boolean wantsMore() {
        return settings.hasStreams() || intake.streams.open(Streams.SOLE) != null;
    }

    /** Once nobody reads the reports, the run ends unsaved, so that an alarm that was lost will come again. */
    private boolean deliver(ReadAhead ahead) {
        while (wantsMore()) {
            ReadAhead.Delivery delivery = ahead.deliver(Math.min(WAIT_NANOS, service.untilNextSave()));
            if (delivery == ReadAhead.Delivery.END) {
                break;
            } else if (arrivals != null) {
                checkPace(arrivals, delivery == ReadAhead.Delivery.NOTHING);
            }
            if (!listener.flush() || service.stopped) {
                unfinished.clear();
                return false;
            } else if (service.untilNextSave() <= 0) {
                save();
            }
        }
        if (replay != null) {
            service.changed();
            replay.finish(unfinished);
        }
        return wantsMore();
    }

    /** A live input may have stopped, and its new rows must not be held back for long. */
    private void checkPace(Arrivals arrivals, boolean idle) {
        double now = now();
        if (idle) {
            arrivals.waited(now);
        }
        if (replay == null) {
            return;
        }
        double hold = settings.hasTimes() ? HOLD_WITH_TIMES : HOLD;
        double heldFor = now - holdingSince;
        if (now - latestArrival > hold || (heldFor > hold && replay.held() < BULK_PACE * heldFor)) {
            release();
        }
        if (idle || replay.isPastOverlap()) {
            replay.report();
        }
    }

    private void release() {
        if (replay != null && replay.held() > 0) {
            service.changed();
            replay.release();
        }
    }

    private void offer(List<Row> batch) {
        anyRows = true;
        latestArrival = now();
        holdingSince = replay != null && replay.held() > 0 ? holdingSince : latestArrival;
        if (arrivals != null) {
            arrivals.arrived(batch, latestArrival);
        }
        service.changed();
        for (int i = 0; i < batch.size() && wantsMore(); i++) {
            Row row = batch.get(i);
            if (part != null && row.number() <= part.rowsRead) {
                continue;
            }
            if (replay == null) {
                intake.take(row);
            } else if (unfinished.isEmpty() && (row.whole() || replay.expects(row))) {
                replay.offer(row);
            } else {
                unfinished.add(row);
            }
        }
    }

    private void notePosition() {
        if (part != null && replay != null && replay.lastSettled() > 0) {
            service.history.position = part.log.position(part.file, replay.lastSettled());
        }
    }

    private void save() {
        notePosition();
        service.save();
    }

    private void end() {
        save();
        if (replay != null) {
            replay.report();
        }
        intake.end(unfinished, settings.state() != null || service.stopped);
    }
}
