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

    final StandingNotices notices = new StandingNotices();

    private final Problem problem;
    private final ColumnCheck columns;
    private final TimeStepCheck steps;
    private final @Nullable NoveltyCheck novelty;
    private double[] habits;
    private int familiarRows;

    /** The probability of a change that was gained at rows with no reading, and that no reading has since borne on. */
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
            fromPrior += before - after;
        } else if (fromPrior != 0) {
            fromPrior = before > 0 && after > 0 ? fromPrior * Math.min(after / before, before / after) : 0;
        }
        if (!restsOnPrior(after) && notices.has(Kind.PRIOR_ONLY)) {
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

    /** Says whether an alarm that is raised at this probability of normal running rests on the prior alone. */
    boolean noteAlarm(double normal) {
        if (restsOnPrior(normal) && !notices.has(Kind.PRIOR_ONLY)) {
            notices.begin(
                    Kind.PRIOR_ONLY,
                    List.of(),
                    "the alarm rests on the prior alone, which moved on while no readings came: check the sensors");
        }
        return restsOnPrior(normal);
    }

    private boolean restsOnPrior(double normal) {
        return fromPrior > (1 - normal) / 2;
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
