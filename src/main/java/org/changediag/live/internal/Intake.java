package org.changediag.live.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Notices;
import org.changediag.data.internal.Sentinels;
import org.changediag.data.internal.rows.DataReader;
import org.changediag.internal.Numbers;
import org.changediag.live.Monitors;
import org.changediag.model.Problem;
import org.changediag.model.internal.LearningEvidence;
import org.changediag.monitor.Event;
import org.changediag.monitor.internal.Snapshot;
import org.changediag.monitor.internal.Tracker;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/** Gives an input's rows to their streams, and the events to the listener, with warnings of rows that are in doubt. */
final class Intake {
    final Streams streams;

    /** What messages call the input. */
    String input = "";

    /** Whether an alarm has been raised or cleared since this was last reset. */
    boolean displayChanged;

    private final Problem problem;
    private final Settings settings;
    private final Monitors.Listener listener;
    private final Notices notices;
    private @Nullable Row current;
    private boolean tentative;
    private boolean withheld;
    private long missingValues;
    private long incompleteRows;

    Intake(Policy policy, Settings settings, Monitors.Listener listener) {
        problem = policy.problem();
        this.settings = settings;
        this.listener = listener;
        notices = new Notices(listener::warn, 5);
        streams = new Streams(policy, settings.restart(), listener::traces, this::relay, listener::warn);
    }

    void take(Row row) {
        current = row;
        try {
            Tracker tracker = streams.open(row.stream());
            if (tracker != null) {
                double[] values = observe(row);
                count(
                        problem.sensing().isEmpty()
                                ? values
                                : Arrays.stream(tracker.read())
                                        .mapToDouble(k -> values[k])
                                        .toArray());
            } else {
                streams.observe(row.stream(), row.time(), row.observation());
            }
        } catch (InvalidInputException e) {
            throw DataReader.error(input, row.line(), row.number(), String.valueOf(e.getMessage()));
        }
    }

    /** Returns the values that counted. A refused observation changes nothing, so each column can be tried without. */
    private double[] observe(Row row) {
        double[] values = row.observation();
        String refusal = attempt(row, values);
        if (refusal == null) {
            return values;
        } else if (!settings.files().unreadableIsMissing()) {
            throw new InvalidInputException(refusal + DataReader.ADVICE_ON_UNREADABLE);
        }
        notices.add(
                "rows with an impossible value",
                () -> place(row) + DataReader.finding(refusal) + ", so it counts as missing");
        for (int k = 0; k < values.length; k++) {
            double[] fewer = values.clone();
            fewer[k] = Double.NaN;
            if (attempt(row, fewer) == null) {
                return fewer;
            }
        }
        double[] none = new double[values.length];
        Arrays.fill(none, Double.NaN);
        streams.observe(row.stream(), row.time(), none);
        return none;
    }

    /** Returns why the observation was refused, or null if it was taken. */
    private @Nullable String attempt(Row row, double[] values) {
        try {
            streams.observe(row.stream(), row.time(), values);
            return null;
        } catch (InvalidInputException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private void count(double[] values) {
        long before = missingValues;
        for (double value : values) {
            missingValues += Double.isNaN(value) ? 1 : 0;
        }
        incompleteRows += missingValues > before ? 1 : 0;
    }

    /**
     * Gives the closing report, after the state is saved. It counts the unfinished rows, unless they would raise an alarm.
     *
     * @param interrupted whether the run was stopped, or a later one can go on with it
     */
    void end(List<Row> unfinished, boolean interrupted) {
        Map<String, Snapshot> before = new LinkedHashMap<>();
        if (!unfinished.isEmpty()) {
            streams.forEach(before::put);
            tentative = true;
            for (int i = 0; i < unfinished.size() && !withheld; i++) {
                Row row = unfinished.get(i);
                if (attempt(row, row.observation()) != null) {
                    withheld = true;
                }
            }
            if (withheld) {
                listener.warn(place(unfinished.get(0)) + "the last row may be half written, and would raise an alarm or"
                        + " be refused: it was left for the next run, which counts it once it is whole");
            }
        }
        notices.finish(input);
        checkLearning(interrupted);
        if (missingValues > 0) {
            listener.warn("missing values: " + missingValues + ", in " + incompleteRows
                    + (incompleteRows == 1 ? " row" : " rows")
                    + ": the prior moved on, and any other columns still counted");
        }
        if (withheld) {
            before.forEach(this::endIfRunning);
        } else {
            streams.forEach(this::endIfRunning);
        }
    }

    /** An input from which no stream could learn is an error, unless a later run can go on with it. */
    private void checkLearning(boolean interrupted) {
        List<String> learning = streams.learning();
        if (!learning.isEmpty() && problem.evidence() instanceof LearningEvidence learner) {
            String finding = input + ": "
                    + (settings.hasStreams()
                            ? Numbers.counted(learning.size(), "stream") + ", the first '" + learning.get(0) + "', had"
                            : "has")
                    + " fewer than the " + Numbers.counted(learner.learningRows(), "row")
                    + " to learn from, and went unwatched";
            if (learning.size() == streams.count() && !interrupted) {
                throw new InvalidInputException(finding + ": give more rows, or learn from fewer");
            }
            listener.warn(finding);
        }
    }

    private void endIfRunning(String stream, Snapshot status) {
        if (!status.alarm() || problem.hasEpisodes()) {
            listener.on(status.event(Event.Kind.END, stream, problem, null));
        }
    }

    /** Passes an event on, unless it is a raise, a clear or a notice at a row that may be half written. */
    private void relay(Event event) {
        if (tentative && event.status().at().equals(event.status().since())) {
            withheld = true;
            return;
        } else if (tentative && event.kind() == Event.Kind.NOTICE) {
            return;
        }
        listener.on(event);
        displayChanged |= event.kind() == Event.Kind.RAISE || event.kind() == Event.Kind.CLEAR;
        if (event.kind() == Event.Kind.RAISE
                && current != null
                && event.status().at().n() > 0) {
            warnOfDoubtfulAlarm(current);
        }
    }

    private void warnOfDoubtfulAlarm(Row row) {
        if (!row.whole() && settings.state() == null && !settings.follow()) {
            listener.warn(place(row) + "the alarm came at the last row, which may be half written: if the file is still"
                    + " growing, run again, or give `Monitors.Builder.state`");
        }
        Arrays.stream(row.observation())
                .filter(Sentinels::isUsual)
                .mapToObj(Sentinels::text)
                .findFirst()
                .ifPresent(number -> notices.add(
                        "alarms at a number that may mean no reading",
                        () -> place(row) + "the alarm came at " + number
                                + ": if it means no reading, give `DataFiles.withMissing(" + number + ")`"));
    }

    private String place(Row row) {
        return input + ", line " + row.line() + ": ";
    }
}
