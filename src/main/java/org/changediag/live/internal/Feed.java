package org.changediag.live.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.changediag.InvalidInputException;
import org.changediag.data.DataFiles;
import org.changediag.data.Rows;
import org.changediag.data.internal.Notices;
import org.changediag.data.internal.Sentinels;
import org.changediag.data.internal.rows.DataReader;
import org.changediag.internal.Numbers;
import org.changediag.live.Monitors;
import org.changediag.model.Problem;
import org.changediag.model.internal.LearningEvidence;
import org.changediag.monitor.Event;
import org.changediag.monitor.Status;
import org.changediag.monitor.internal.Snapshot;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/** One run of a policy over one input: each row goes to its stream, and the state is saved along the way. */
public final class Feed {
    /** The name of the one stream of a run in which no column tells streams apart. */
    private static final String SOLE = "";

    private static final long LEAST_PAUSE_NANOS = 200_000_000;

    private final Policy policy;
    private final Settings settings;
    private final Monitors.Listener listener;
    private final Streams streams;
    private final Notices notices;
    private final @Nullable Saving saving;

    /** The rows from the first that may be half written. With a state, they are not saved as read. */
    private final List<Row> unfinished = new ArrayList<>();

    private String input = "";
    private @Nullable Row current;
    private boolean tentative;
    private boolean withheld;
    private volatile boolean stopped;
    private boolean unsaved = true;
    private long nextSave = System.nanoTime();
    private long rows;
    private long missingValues;
    private long incompleteRows;

    /** How to read an input, whether to restart after an alarm, and where and how to resume. */
    public record Settings(
            DataFiles files, boolean restart, @Nullable Path state, Monitors.@Nullable Input input) {
        boolean hasStreams() {
            return files.streamColumn().isPresent();
        }
    }

    private record Saving(StateFile file, Replay replay) {}

    /** Resumes from the state file, if there is one. */
    public Feed(Policy policy, Settings settings, Monitors.Listener listener) {
        this.policy = policy;
        this.settings = settings;
        this.listener = listener;
        notices = new Notices(listener::warn, 5);
        streams = new Streams(policy, settings.restart, listener::traces, this::relay, listener::warn);
        if (settings.state == null) {
            saving = null;
        } else {
            StateFile file = new StateFile(
                    settings.state,
                    policy,
                    new StateFile.Options(
                            settings.hasStreams(),
                            settings.files.timeColumn().isPresent(),
                            settings.restart && !policy.problem().hasEpisodes()));
            saving = new Saving(file, file.read(streams, settings.input));
        }
    }

    /**
     * Reads until the input ends, or a sole stream does. A bad row ends the run with the rows before it saved. Once
     * nobody reads the reports, the run ends unsaved, so that an alarm that was lost will come again.
     *
     * @param opener opens the input with a reader that has been set for the policy
     */
    public void run(Function<DataFiles, Rows> opener) {
        Problem problem = policy.problem();
        DataFiles reader = settings.files
                .forModel(problem.columns(), problem.outcomes(), List.of())
                .withMissing(problem.missing());
        try (ReadAhead ahead = new ReadAhead(this::offer, listener::warn);
                Rows source = opener.apply(reader.withWarnings(ahead::warn))) {
            input = source.name();
            if (wantsMore()) {
                ahead.start(source, new RowParser(source, settings, ahead::warn)::next);
                read(ahead);
            }
        } catch (InvalidInputException e) {
            save();
            throw e;
        }
        save();
        end();
    }

    /** Takes an observation that comes from no input. */
    public void observe(String stream, @Nullable String time, double[] observation) {
        unsaved = true;
        streams.observe(stream, time, observation);
    }

    public Map<String, Status> statuses() {
        Map<String, Status> statuses = new LinkedHashMap<>();
        streams.forEach(statuses::put);
        return Collections.unmodifiableMap(statuses);
    }

    /** Makes the run end soon, as if its input had. Any thread may call it. */
    public void stop() {
        stopped = true;
    }

    private boolean wantsMore() {
        return settings.hasStreams() || streams.open(SOLE) != null;
    }

    private void read(ReadAhead ahead) {
        while (wantsMore() && ahead.deliver(Math.min(LEAST_PAUSE_NANOS, untilNextSave()))) {
            if (!listener.flush() || stopped) {
                unfinished.clear();
                return;
            } else if (untilNextSave() <= 0) {
                save();
            }
        }
        if (saving != null) {
            unsaved = true;
            saving.replay.finish(unfinished, input, this::take, listener::warn);
        }
        if (rows == 0) {
            listener.warn(input + ": has no rows of data");
        } else if (saving != null && saving.replay.repeats() > 0) {
            listener.warn("passed over the first " + saving.replay.repeats() + " rows, which the state had read");
        }
    }

    private void offer(List<Row> batch) {
        rows += batch.size();
        unsaved = true;
        for (int i = 0; i < batch.size() && wantsMore(); i++) {
            Row row = batch.get(i);
            if (saving == null) {
                take(row);
            } else if (unfinished.isEmpty() && (row.whole() || saving.replay.expects(row))) {
                saving.replay.offer(row, input, this::take, listener::warn);
            } else {
                unfinished.add(row);
            }
        }
    }

    private void take(Row row) {
        current = row;
        try {
            if (streams.open(row.stream()) != null) {
                count(observe(row));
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
        } else if (!settings.files.unreadableIsMissing()) {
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

    /** The closing report counts the unfinished rows, after the state is saved, unless they would raise an alarm. */
    private void end() {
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
        checkLearning();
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
    private void checkLearning() {
        List<String> learning = streams.learning();
        if (!learning.isEmpty() && policy.problem().evidence() instanceof LearningEvidence learner) {
            String finding = input + ": "
                    + (settings.hasStreams()
                            ? Numbers.counted(learning.size(), "stream") + ", the first '" + learning.get(0) + "', had"
                            : "has")
                    + " fewer than the " + Numbers.counted(learner.learningRows(), "row")
                    + " to learn from, and went unwatched";
            if (learning.size() == streams.count() && saving == null && !stopped) {
                throw new InvalidInputException(finding + ": give more rows, or learn from fewer");
            }
            listener.warn(finding);
        }
    }

    private void endIfRunning(String stream, Snapshot status) {
        if (!status.alarm() || policy.problem().hasEpisodes()) {
            listener.on(status.event(Event.Kind.END, stream, policy.problem(), null));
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
        if (event.kind() == Event.Kind.RAISE
                && current != null
                && event.status().at().n() > 0) {
            warnOfDoubtfulAlarm(current);
        }
    }

    private void warnOfDoubtfulAlarm(Row row) {
        if (!row.whole() && saving == null) {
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

    /** In nanoseconds. No row stays unsaved for longer, even while a pipe is silent. */
    private long untilNextSave() {
        return saving != null && unsaved ? nextSave - System.nanoTime() : Long.MAX_VALUE;
    }

    /** Reports go out before the state that holds them, so a kill may repeat an alarm but cannot lose one. */
    public void save() {
        if (saving != null && unsaved && listener.flush()) {
            long start = System.nanoTime();
            saving.file.write(streams, saving.replay);
            unsaved = false;
            long end = System.nanoTime();
            nextSave = end + Math.max(LEAST_PAUSE_NANOS, 5 * (end - start));
        }
    }
}
