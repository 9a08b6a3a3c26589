package org.changediag.risk;

import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.data.Run;
import org.changediag.model.Problem;
import org.changediag.monitor.Alarm;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.risk.Backtest.Result;
import org.changediag.risk.Backtest.Verdict;
import org.jspecify.annotations.Nullable;

/** Monitors one labelled run to its first alarm, and prices the outcome. */
final class BacktestScore {
    private BacktestScore() {}

    /** The cause is 0 for a run with no fault, and above M for one that the policy does not know. */
    static Result of(Policy policy, Run run, int cause) {
        Problem problem = policy.problem();
        Alarm alarm = firstAlarm(policy, run);
        int row = alarm == null ? run.length() - 1 : (int) Math.max(0, alarm.observations() - 1);
        if (row < run.onset()) {
            return alarm == null
                    ? new Result(run, null, Verdict.QUIET, 0, 0)
                    : new Result(run, alarm, Verdict.FALSE_ALARM, 0, problem.cost(0, alarm.cause()));
        }
        boolean known = cause <= problem.causeCount();
        int delay = row - run.onset();
        double waiting = delay
                * (known
                        ? problem.delayCost(cause)
                        : causes(problem).mapToDouble(problem::delayCost).max().orElseThrow());
        if (alarm == null) {
            double error = known
                    ? dearestUnder(problem, cause)
                    : causes(problem)
                            .mapToDouble(other -> dearestUnder(problem, other))
                            .max()
                            .orElseThrow();
            return new Result(run, null, Verdict.MISSED, delay, waiting + error);
        }
        double error = known ? problem.cost(cause, alarm.cause()) : dearestOfDeclaring(problem, alarm.cause());
        return new Result(run, alarm, alarm.cause() == cause ? Verdict.RIGHT : Verdict.WRONG, delay, waiting + error);
    }

    private static @Nullable Alarm firstAlarm(Policy policy, Run run) {
        Monitor monitor = Monitor.of(policy);
        for (int t = 0; t < run.length(); t++) {
            try {
                if (monitor.observe(run.rows()[t]).isPresent()) {
                    break;
                }
            } catch (InvalidInputException e) {
                throw new InvalidInputException("run '" + run.name() + "', row " + (t + 1) + ": " + e.getMessage(), e);
            }
        }
        return monitor.alarm().orElse(null);
    }

    /** With one cause there is no wrong cause, and a false alarm is the only error that has a price. */
    private static double dearestUnder(Problem problem, int cause) {
        return causes(problem)
                .filter(declared -> declared != cause)
                .mapToDouble(declared -> problem.cost(cause, declared))
                .max()
                .orElse(problem.cost(0, cause));
    }

    private static double dearestOfDeclaring(Problem problem, int declared) {
        return causes(problem)
                .filter(cause -> cause != declared)
                .mapToDouble(cause -> problem.cost(cause, declared))
                .max()
                .orElse(problem.cost(0, declared));
    }

    private static IntStream causes(Problem problem) {
        return IntStream.rangeClosed(1, problem.causeCount());
    }
}
