package org.changediag.io.internal.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataReader;
import org.changediag.io.internal.live.Replay.Rows;
import org.changediag.monitor.internal.Streams;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/** One run of a policy over one input: each row goes to its stream, and the state is saved along the way. */
public final class Feed {
    /** The name of the one stream of a run in which no column tells streams apart. */
    private static final String SOLE = "";

    private static final long LEAST_PAUSE_NANOS = 200_000_000;

    private final Policy policy;
    private final String input;
    private final Settings settings;
    private final Audience audience;
    private final Streams streams;
    private final @Nullable Saving saving;
    private boolean unsaved = true;
    private long nextSave = System.nanoTime();
    private long rows;
    private long missingValues;
    private long incompleteRows;

    /** The columns of streams and times, whether to restart after an alarm, and where and how to resume. */
    public record Settings(
            @Nullable String stream,
            @Nullable String time,
            boolean restart,
            @Nullable Path state,
            @Nullable Rows rows) {}

    /** Whoever reports the run. */
    public interface Audience extends Streams.Listener {
        void warn(String message);

        /** Delivers what has been reported so far, and says whether anyone is still reading it. */
        boolean flush();
    }

    private record Saving(StateFile file, Replay replay) {}

    /** Resumes from the state file, if there is one. Messages call the input by the given name. */
    public Feed(Policy policy, String input, Settings settings, Audience audience) {
        this.input = input;
        this.policy = policy;
        this.settings = settings;
        this.audience = audience;
        streams = new Streams(policy, settings.restart, audience);
        if (settings.state == null) {
            saving = null;
        } else {
            StateFile file = new StateFile(
                    settings.state,
                    policy,
                    new StateFile.Options(settings.stream != null, settings.time != null, settings.restart));
            saving = new Saving(file, file.read(streams, settings.rows));
        }
    }

    /**
     * Reads until the input ends, or a sole stream does. A bad row ends the run with the rows before it saved. Once
     * nobody reads the reports, the run ends unsaved, so that an alarm that was lost will come again.
     *
     * @param readers makes a reader of some columns, given where its warnings go
     */
    public Streams run(BiFunction<Columns, Consumer<String>, DataReader> readers) {
        try {
            if (wantsMore()) {
                read(readers);
            }
        } catch (InvalidInputException e) {
            save();
            throw e;
        }
        save();
        if (missingValues > 0) {
            audience.warn("missing values: " + missingValues + ", in " + incompleteRows
                    + (incompleteRows == 1 ? " row" : " rows")
                    + ": the prior moved on, and any other columns still counted");
        }
        return streams;
    }

    private boolean wantsMore() {
        return settings.stream != null || streams.open(SOLE);
    }

    private Columns columns() {
        List<String> labels = Stream.of(settings.stream, settings.time)
                .filter(Objects::nonNull)
                .toList();
        return new Columns(policy.problem().columns(), policy.problem().outcomes(), labels);
    }

    private void read(BiFunction<Columns, Consumer<String>, DataReader> readers) {
        try (ReadAhead ahead = new ReadAhead(
                warnings -> warnOfUnusedStreams(readers.apply(columns(), warnings), warnings),
                this::row,
                this::offer,
                audience::warn)) {
            while (wantsMore() && ahead.deliver(untilNextSave())) {
                if (!audience.flush()) {
                    return;
                } else if (untilNextSave() <= 0) {
                    save();
                }
            }
        }
        if (saving != null) {
            unsaved = true;
            saving.replay.finish(input, this::take);
        }
        if (rows == 0) {
            audience.warn(input + ": has no rows of data");
        } else if (saving != null && saving.replay.repeats() > 0) {
            audience.warn("passed over the first " + saving.replay.repeats() + " rows, which the state had read");
        }
    }

    private DataReader warnOfUnusedStreams(DataReader reader, Consumer<String> warnings) {
        if (settings.stream == null
                && reader.header().stream()
                        .anyMatch(name -> Cells.key(name).equals("stream")
                                && !reader.columns().contains(name))) {
            warnings.accept("all rows count as one stream: give --stream stream to tell them apart by that column");
        }
        return reader;
    }

    private Row row(DataReader reader) {
        String stream = settings.stream == null ? SOLE : reader.label(0);
        if (settings.stream != null && stream.isEmpty()) {
            throw reader.error("has no stream: name one in every row");
        }
        String time = settings.time == null ? null : reader.label(settings.stream == null ? 0 : 1);
        return new Row(reader.line(), reader.rows(), stream, time, reader.observation());
    }

    private void offer(List<Row> batch) {
        rows += batch.size();
        unsaved = true;
        for (int i = 0; i < batch.size() && wantsMore(); i++) {
            if (saving == null) {
                take(batch.get(i));
            } else {
                saving.replay.offer(batch.get(i), input, this::take);
            }
        }
    }

    private void take(Row row) {
        int missing = 0;
        for (double value : row.observation()) {
            missing += Double.isNaN(value) ? 1 : 0;
        }
        try {
            if (missing > 0 && streams.open(row.stream())) {
                missingValues += missing;
                incompleteRows++;
            }
            streams.observe(row.stream(), row.time(), row.observation());
        } catch (InvalidInputException e) {
            throw DataReader.error(input, row.line(), row.number(), String.valueOf(e.getMessage()));
        }
    }

    /** In nanoseconds. No row stays unsaved for longer, even while a pipe is silent. */
    private long untilNextSave() {
        return saving != null && unsaved ? nextSave - System.nanoTime() : Long.MAX_VALUE;
    }

    /** Reports go out before the state that holds them, so a kill may repeat an alarm but cannot lose one. */
    private void save() {
        if (saving != null && unsaved && audience.flush()) {
            long start = System.nanoTime();
            saving.file.write(streams, saving.replay);
            unsaved = false;
            long end = System.nanoTime();
            nextSave = end + Math.max(LEAST_PAUSE_NANOS, 5 * (end - start));
        }
    }
}
