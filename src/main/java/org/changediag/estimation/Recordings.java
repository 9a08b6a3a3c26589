package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.internal.Checks;
import org.changediag.law.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Collects recordings of normal running and of each cause. A recording is an unbroken run of rows in time order, each
 * with one number a column and NaN for a missing value. A regime may have several.
 */
public final class Recordings {
    private final Set<String> causes = new LinkedHashSet<>();
    private final Map<Integer, List<String>> symbols = new HashMap<>();
    private List<String> columns = List.of();
    private int width;
    private final List<Run> runs = new ArrayList<>();
    private List<String> missing = List.of();
    private double timeStep = Double.NaN;
    private boolean timeInSeconds;

    private Recordings() {}

    public static Recordings empty() {
        return new Recordings();
    }

    /** The normal and faulty stretches of labelled runs, whose rows are shared and not copied. */
    public static Recordings of(Runs runs) {
        Recordings recordings = new Recordings();
        recordings.runs.addAll(runs.list());
        recordings.missing = runs.missing();
        recordings.timeStep = runs.timeStep();
        recordings.timeInSeconds = runs.timeInSeconds();
        recordings.width = runs.width();
        recordings.columns = runs.columns();
        for (int k = 0; k < runs.width(); k++) {
            recordings.symbols(k, runs.outcomes().get(k).symbols());
        }
        recordings.causes.addAll(runs.causes());
        return recordings;
    }

    /** As runs. A recording that was added by itself has no lead-in. */
    Runs runs() {
        List<Outcome> outcomes = IntStream.range(0, width)
                .mapToObj(k -> symbols.getOrDefault(k, List.of()))
                .map(words -> words.isEmpty() ? Outcome.REAL : new Outcome(Outcome.Kind.SYMBOL, words))
                .toList();
        return new Runs(columns, outcomes, List.copyOf(causes), missing, runs, timeStep, timeInSeconds);
    }

    /** Names the columns. */
    public Recordings columns(List<String> names) {
        checkWidth(names.size());
        columns = List.copyOf(names);
        return this;
    }

    /** Says that a column, counted from 0, holds indices from 0 into these symbols. */
    public Recordings symbols(int column, List<String> names) {
        symbols.put(column, List.copyOf(names));
        return this;
    }

    /** Adds a recording of normal running. */
    public Recordings before(double[][] rows) {
        return add(checked(rows), null);
    }

    /** Adds a recording in which a cause holds throughout. */
    public Recordings cause(String name, double[][] rows) {
        causes.add(name);
        return add(checked(rows), name);
    }

    /**
     * Adds an uncut log, in which faults may come and go.
     *
     * @param labels for each row, the name of its cause, or null in normal running
     */
    public Recordings log(double[][] rows, @Nullable String[] labels) {
        Checks.between("the number of labels", labels.length, rows.length, rows.length);
        double[][] own = checked(rows);
        for (int from = 0, onset = 0, to = 1; from < own.length; to++) {
            String cause = labels[to - 1];
            onset += cause == null ? 1 : 0;
            if (to == own.length || (cause != null && !cause.equals(labels[to]))) {
                runs.add(new Run(
                        "recording " + (runs.size() + 1), Arrays.copyOfRange(own, from, to), onset, cause, from > 0));
                Optional.ofNullable(cause).ifPresent(causes::add);
                from = to;
                onset = 0;
            }
        }
        return this;
    }

    private Recordings add(double[][] rows, @Nullable String cause) {

        if (rows.length > 0) {
            runs.add(new Run("recording " + (runs.size() + 1), rows, cause == null ? rows.length : 0, cause));
        }
        return this;
    }

    private double[][] checked(double[][] rows) {
        for (double[] row : rows) {
            checkWidth(row.length);
            if (Arrays.stream(row).anyMatch(value -> Math.abs(value) > 1e100)) {
                throw new InvalidInputException("a recording holds a value beyond 1e100: mark it as missing");
            }
        }
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    private void checkWidth(int count) {
        Checks.between("the number of columns", count, Math.max(1, width), width == 0 ? Integer.MAX_VALUE : width);
        width = count;
    }
}
