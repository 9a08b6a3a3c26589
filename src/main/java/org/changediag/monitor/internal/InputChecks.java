package org.changediag.monitor.internal;

import java.util.List;
import org.changediag.evidence.internal.NoveltyCheck;
import org.changediag.model.Problem;
import org.changediag.monitor.Notice;
import org.changediag.monitor.Notice.Kind;
import org.jspecify.annotations.Nullable;

/** All the checks of one stream's input, from which its notices come. They go on through restarts. */
public final class InputChecks {
    /** A stream must be familiar for this many rows to end the notice, so that one near the edge gives only one. */
    private static final int FAMILIAR_ROWS = 50;

    private static final double LEAST_SHARE = 1e-6;

    final StandingNotices notices = new StandingNotices();

    private final Problem problem;
    private final ColumnCheck columns;
    private final TimeStepCheck steps;
    private final @Nullable NoveltyCheck novelty;
    private double[] habits;
    private int familiarRows;

    /** The share of the probability of a change that was gained at empty rows, less what readings have since moved it. */
    private double fromPrior;

    /** The components' names are part of the state file's format. */
    @SuppressWarnings("ArrayRecordComponent")
    public record State(List<Notice> notices, double[] columns, double[] steps, int familiarRows, double fromPrior) {}

    InputChecks(Problem problem) {
        this.problem = problem;
        columns = new ColumnCheck(problem, notices);
        steps = new TimeStepCheck(problem.timeStep(), notices);
        novelty = NoveltyCheck.of(problem).orElse(null);
        habits = novelty == null ? new double[0] : novelty.newMemory();
    }

    /** Checks the wanted columns of a row, or all for null, given the probability of normal running before it and after it. */
    void observe(
            double[] row,
            int @Nullable [] wanted,
            @Nullable String time,
            boolean learning,
            double before,
            double after) {
        steps.observe(time, learning);
        if (!columns.observe(row, wanted, learning)) {
            fromPrior = after < 1 ? Math.max(0, 1 - (1 - fromPrior) * (1 - before) / (1 - after)) : 0;
        } else if (fromPrior != 0) {
            double oddsRatio = after * (1 - before) / (before * (1 - after));
            double left = fromPrior * Math.min(oddsRatio, 1 / oddsRatio);
            fromPrior = left > LEAST_SHARE ? left : 0;
        }
        if (notices.has(Kind.PRIOR_ONLY) && fromPrior <= 0.5 && !notices.has(Kind.SILENT)) {
            notices.end(Kind.PRIOR_ONLY, "the posterior rests on readings again");
        }
        if (novelty != null) {
            noteNovelty(novelty.observe(row, habits));
        }
    }

    private void noteNovelty(boolean unfamiliar) {
        familiarRows = unfamiliar ? 0 : Math.min(familiarRows + 1, FAMILIAR_ROWS);
        if (unfamiliar && !notices.has(Kind.UNFAMILIAR)) {
            List<String> names = ColumnNames.of(problem, unfamiliar());
            notices.begin(
                    Kind.UNFAMILIAR,
                    names,
                    "the stream is unfamiliar, unlike all that was recorded, in " + ColumnNames.listed(names)
                            + ": the posterior is not to be trusted");
        } else if (familiarRows == FAMILIAR_ROWS && notices.has(Kind.UNFAMILIAR)) {
            notices.end(Kind.UNFAMILIAR, "the stream is like the recordings again");
        }
    }

    /**
     * Says whether an alarm that is raised now rests on the prior alone: it came mostly from empty rows, or the columns
     * that bear on its cause are silent.
     *
     * @param evidence the latest row's log likelihood ratio of that cause to normal running
     */
    boolean noteAlarm(double evidence) {
        boolean priorOnly = fromPrior > 0.5 || (notices.has(Kind.SILENT) && Math.abs(evidence) < 1e-9);
        if (priorOnly && !notices.has(Kind.PRIOR_ONLY)) {
            notices.begin(
                    Kind.PRIOR_ONLY,
                    List.of(),
                    "the alarm rests on the prior alone, which moved on while no readings came: check the sensors");
        }
        return priorOnly;
    }

    /** The columns in which the stream is now unlike all that was recorded. */
    int[] unfamiliar() {
        return novelty == null ? new int[0] : novelty.unfamiliar(habits);
    }

    void restart() {
        habits = new double[habits.length];
        fromPrior = 0;
    }

    double[] habits() {
        return habits;
    }

    double bytes() {
        return 300 + 8.0 * (habits.length + columns.memory.length);
    }

    State state() {
        return new State(notices.list(), columns.memory, steps.memory, familiarRows, fromPrior);
    }

    void restore(State state, @Nullable String time) {
        notices.restore(state.notices);
        Tracker.restore(state.columns, columns.memory);
        Tracker.restore(state.steps, steps.memory);
        steps.resumeAt(time);
        familiarRows = state.familiarRows;
        fromPrior = state.fromPrior;
    }
}
