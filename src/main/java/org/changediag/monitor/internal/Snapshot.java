package org.changediag.monitor.internal;

import java.util.Objects;
import org.changediag.model.Problem;
import org.changediag.monitor.Event;
import org.changediag.monitor.Moment;
import org.changediag.monitor.Notice;
import org.changediag.monitor.Status;
import org.changediag.policy.Rule;
import org.jspecify.annotations.Nullable;

/** A stream's status as plain data. The components' names are part of the state file's format. */
@SuppressWarnings("ArrayRecordComponent")
public record Snapshot(
        Moment at,
        int cause,
        double[] posterior,
        @Nullable Change change,
        double[] states,
        int[] columns,
        int[] unfamiliar,
        boolean forced,
        @Nullable Moment since,
        boolean priorOnly,
        int[] read,
        int[] readNext)
        implements Status {
    /** Version 1 of the state file has nothing after the change, and version 2 nothing after forced. */
    public Snapshot {
        states = Objects.requireNonNullElse(states, new double[0]);
        columns = Objects.requireNonNullElse(columns, new int[0]);
        unfamiliar = Objects.requireNonNullElse(unfamiliar, new int[0]);
        read = Objects.requireNonNullElse(read, new int[0]);
        readNext = Objects.requireNonNullElse(readNext, new int[0]);
    }

    /** Stands in an event that concerns no one stream. */
    public static Snapshot ofNoStream(Moment at) {
        return new Snapshot(
                at,
                0,
                new double[0],
                null,
                new double[0],
                new int[0],
                new int[0],
                false,
                null,
                false,
                new int[0],
                new int[0]);
    }

    /** The event of a stream that stands so. */
    public Event event(Event.Kind kind, String stream, Problem problem, @Nullable Notice notice) {
        return new Event(kind, stream, alarm() ? problem.causeName(cause) : null, this, notice);
    }

    @Override
    public boolean alarm() {
        return cause != Rule.GO_ON;
    }

    @Override
    public double[] posterior() {
        return posterior.clone();
    }

    @Override
    public double[] states() {
        return states.clone();
    }

    @Override
    public int[] columns() {
        return columns.clone();
    }

    @Override
    public int[] unfamiliar() {
        return unfamiliar.clone();
    }

    @Override
    public int[] read() {
        return read.clone();
    }

    @Override
    public int[] readNext() {
        return readNext.clone();
    }
}
