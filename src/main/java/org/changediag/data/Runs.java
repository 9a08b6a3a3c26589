package org.changediag.data;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.law.Outcome;

/**
 * Labelled runs that share their columns: what a model is fitted to, and what a rule is back-tested on.
 *
 * @param columns the columns' names, or none where they have none
 * @param outcomes what each column holds; a symbol stands in a row as its index from 0
 * @param causes the causes' names, to which those of the runs are added in the order in which they first appear
 * @param missing the further words and numbers that meant a missing value in the files
 * @param timeStep the median step of time between rows, or NaN where they have no times
 * @param timeInSeconds whether the times were dates or times of day, so that the step is in seconds
 */
public record Runs(
        List<String> columns,
        List<Outcome> outcomes,
        List<String> causes,
        List<String> missing,
        List<Run> list,
        double timeStep,
        boolean timeInSeconds) {
    public Runs {
        columns = List.copyOf(columns);
        outcomes = List.copyOf(outcomes);
        missing = List.copyOf(missing);
        list = List.copyOf(list);
        causes = Stream.concat(causes.stream(), list.stream().flatMap(run -> Stream.ofNullable(run.cause())))
                .distinct()
                .toList();
        if (outcomes.isEmpty() || (!columns.isEmpty() && columns.size() != outcomes.size())) {
            throw new InvalidInputException("there are " + columns.size() + " names for " + outcomes.size()
                    + " columns: give at least one column, and name all of them or none");
        }
        for (Run run : list) {
            checkWidth(run, outcomes.size());
        }
    }

    /** Runs with no times. */
    public Runs(
            List<String> columns, List<Outcome> outcomes, List<String> causes, List<String> missing, List<Run> list) {
        this(columns, outcomes, causes, missing, list, Double.NaN, false);
    }

    /** Runs whose columns all hold numbers. The names of the columns may be none. */
    public static Runs of(List<String> columns, List<Run> runs) {
        int width = columns.isEmpty() && !runs.isEmpty() ? runs.get(0).rows()[0].length : columns.size();
        return new Runs(columns, Collections.nCopies(width, Outcome.REAL), List.of(), List.of(), runs);
    }

    private static void checkWidth(Run run, int width) {
        for (double[] row : run.rows()) {
            if (row.length != width) {
                throw new InvalidInputException("run '" + run.name() + "' has a row of " + row.length
                        + " values where there are " + width + " columns: write NaN for a missing value");
            }
        }
    }

    /** The number of columns. */
    public int width() {
        return outcomes.size();
    }

    /** The number of rows in all runs. */
    public long rowCount() {
        return list.stream().mapToLong(Run::length).sum();
    }

    /** The number of a run's cause among {@link #causes}, from 1, or 0 for a run with no fault. */
    public int causeOf(Run run) {
        String cause = run.cause();
        return cause == null ? 0 : causes.indexOf(cause) + 1;
    }

    /** Other runs with these columns and causes, such as a part of these. */
    public Runs with(List<Run> runs) {
        return new Runs(columns, outcomes, causes, missing, runs, timeStep, timeInSeconds);
    }
}
