package org.changediag.risk;

import org.changediag.InvalidInputException;
import org.changediag.data.Run;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.PosteriorFilter;
import org.changediag.model.internal.PosteriorState;
import org.changediag.monitor.Alarm;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.risk.Backtest.Result;
import org.changediag.risk.Backtest.Verdict;
import org.changediag.simulation.Source;
import org.changediag.simulation.internal.Action;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.Score;
import org.jspecify.annotations.Nullable;

/** Monitors one labelled run to its first alarm, and prices the outcome. */
final class BacktestScore {
    private BacktestScore() {}

    /** The cause is 0 for a run with no fault, and above M for one that the policy does not know. */
    static Result of(Policy policy, Run run, int cause) {
        Monitor monitor = Monitor.of(policy);
        PosteriorPath path = PosteriorPath.of(new LabelledRows(run, cause), new MonitorFilter(monitor));
        try {
            boolean more;
            do {
                more = path.step(action(monitor));
            } while (more && monitor.alarm().isEmpty());
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "run '" + run.name() + "', row " + (monitor.observations() + 1) + ": " + e.getMessage(), e);
        }
        Alarm alarm = monitor.alarm().orElse(null);
        Score score = path.score(alarm == null ? Rule.GO_ON : alarm.cause());
        return new Result(run, alarm, verdict(score, alarm != null), (int) score.delay(), score.cost());
    }

    /** What the monitor wants of the next row. One that has stopped before any row pays for nothing. */
    private static Action action(Monitor monitor) {
        Choices choices = PosteriorState.of(monitor.posterior()).tables.choices;
        return choices == null || monitor.alarm().isPresent()
                ? Action.READ_ALL
                : Action.of(
                        choices,
                        monitor.readNext().stream().mapToInt(Integer::intValue).toArray());
    }

    private static Verdict verdict(Score score, boolean alarmed) {
        if (!alarmed) {
            return score.missed() > 0 ? Verdict.MISSED : Verdict.QUIET;
        }
        return score.falseAlarm() > 0 ? Verdict.FALSE_ALARM : score.misdiagnosis() > 0 ? Verdict.WRONG : Verdict.RIGHT;
    }

    /** Lets a path run through the very monitor that would be put into service. */
    private record MonitorFilter(Monitor monitor) implements PosteriorFilter {
        @Override
        public PosteriorState posterior() {
            return PosteriorState.of(monitor.posterior());
        }

        /** The monitor is new, and serves one run. */
        @Override
        public void restart() {}

        @Override
        public void update(double[] observation) {
            monitor.observe(observation);
        }
    }

    private static final class LabelledRows implements Source.Observations {
        private final Run run;
        private final int cause;
        private int given;

        LabelledRows(Run run, int cause) {
            this.run = run;
            this.cause = cause;
        }

        @Override
        public double @Nullable [] next() {
            return given < run.length() ? run.rows()[given++] : null;
        }

        @Override
        public int regime() {
            return given > run.onset() ? cause : 0;
        }
    }
}
