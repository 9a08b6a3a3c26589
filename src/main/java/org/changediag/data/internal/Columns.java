package org.changediag.data.internal;

import java.util.List;
import java.util.stream.Stream;
import org.changediag.law.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The columns to read. Each is given by its name in the header, or by its position from 1.
 *
 * @param observed the columns of an observation, which may include ranges such as 3-7; none means all but the labels
 * @param outcomes what each of those holds; none means any number of columns of numbers
 * @param labels columns to be kept as text, such as a time, a stream or a cause
 * @param time the label that holds times, if any
 * @param stream the label that tells streams apart, if any
 */
public record Columns(
        List<String> observed,
        List<Outcome> outcomes,
        List<String> labels,
        @Nullable String time,
        @Nullable String stream,
        Match match) {
    /** The columns that simulated data has before its observations. */
    public static final List<String> SIMULATED_INDEX = List.of("stream", "time");

    /** The columns that it has after them. Neither kind is taken for an observation where both are present. */
    public static final List<String> SIMULATED_TRUTH = List.of("change_time", "cause");

    /** How a file's columns must match the observed ones. */
    public enum Match {
        ALL,
        /** Those that the file lacks are missing, as long as it has one. */
        SOME,
        /** As {@link #SOME}, and the file's other columns follow them. */
        SOME_AND_MORE
    }

    public Columns(List<String> observed, List<Outcome> outcomes, List<String> labels) {
        this(observed, outcomes, labels, null, null, Match.ALL);
    }

    public static Columns of(
            List<String> observed, List<Outcome> outcomes, @Nullable String time, @Nullable String stream) {
        List<String> labels =
                Stream.of(time, stream).flatMap(Stream::ofNullable).toList();
        return new Columns(observed, outcomes, labels, time, stream, Match.ALL);
    }

    /** With one more label, which comes last. */
    public Columns withLabel(String label) {
        List<String> all = Stream.concat(labels.stream(), Stream.of(label)).toList();
        return new Columns(observed, outcomes, all, time, stream, match);
    }

    public Columns observing(List<String> names, List<Outcome> held, Match how) {
        return new Columns(names, held, labels, time, stream, how);
    }
}
