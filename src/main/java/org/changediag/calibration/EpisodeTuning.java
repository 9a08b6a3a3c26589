package org.changediag.calibration;

import java.util.List;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.internal.LongRun;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.changediag.risk.internal.TrainingComparison;
import org.changediag.simulation.internal.PathFactory;

/**
 * Calibration with episodes, where the limits are rates a row. The cost of each limited error is searched for, and the
 * problem's other costs are kept. An error's rate falls about as its cost rises, which gives the size of each step.
 */
record EpisodeTuning(Problem problem, Limits limits, double quietRows, Solver solver, Execution execution) {
    private static final int MOST_ROUNDS = 9;

    /** A rate aims at this share of its limit, and is near enough between the second share and the limit. */
    private static final double AIM = 0.93, NEAR = 0.85;

    /** The most by which one round multiplies a cost, and the least cost, in delay costs, that is worth trying. */
    private static final double LONGEST_STEP = 20, LEAST_COST = 0.01;

    private static final long CYCLES = 20_000;

    Calibration run() {
        LongRun longRun = LongRun.of(problem);
        double mostFalseAlarms = Math.min(limits.falseAlarm(), quietRows > 0 ? (1 - longRun.faulty()) / quietRows : 1);
        Search falseAlarm = new Search(mostFalseAlarms, longRun.cycle(), leastCost(0));
        Search wrong = new Search(
                problem.causeCount() > 1 ? limits.misdiagnosis() : 1, longRun.cycle(), leastCost(problem.causeCount()));
        long cycles = longRun.cycles(1.5, PathFactory.of(problem).work() + 100, CYCLES);
        Policy best = null;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Policy policy = solver.solve(priced(falseAlarm, wrong), execution);
            Evaluation trial = TrainingComparison.of(
                            policy.problem(), List.of(policy.rule()), cycles, "calibrating", execution)
                    .evaluation(0);
            double falseAlarms = share(trial, trial.falseAlarm(), limits.falseAlarm());
            if (quietRows > 0) {
                falseAlarms = Math.max(falseAlarms, share(trial, trial.falseAlarm(), normalShare(trial) / quietRows));
            }
            double wrongs = share(trial, trial.misdiagnosis(), wrong.limit);
            boolean settled = falseAlarm.isSettled(falseAlarms) && wrong.isSettled(wrongs);
            if (falseAlarms <= 1 && wrongs <= 1 && (settled || best == null || isCheaper(policy, best))) {
                best = policy;
            }
            if (settled) {
                break;
            }
            falseAlarm.move(falseAlarms);
            wrong.move(wrongs);
        }
        if (best == null) {
            throw new InvalidInputException("no rule was found that keeps to these rates a row: raise the limits");
        }
        return Calibration.of(best, Evaluator.defaults().evaluate(best, execution), limits, execution);
    }

    /** Held-out logs with few errors do not show that cheaper ones would be safe, so there a cost can only rise. */
    private double leastCost(int regime) {
        return Math.max(LEAST_COST, problem.recorded().isPresent() ? problem.cost(regime, 1) / problem.delayCost() : 0);
    }

    private static double normalShare(Evaluation trial) {
        return trial.quietRows()
                .map(rows -> rows.mean() * trial.falseAlarm().mean())
                .orElse(1.0);
    }

    /** A rate as a share of its limit. On fresh paths it is taken two standard errors high. */
    private static double share(Evaluation trial, Estimate rate, double limit) {
        return limit >= 1 ? 0 : (rate.mean() + (trial.onRecordings() ? 0 : 2 * rate.standardError())) / limit;
    }

    private static boolean isCheaper(Policy policy, Policy other) {
        return errorCosts(policy.problem()) < errorCosts(other.problem());
    }

    private static double errorCosts(Problem priced) {
        return priced.cost(0, 1) + priced.cost(priced.causeCount(), 1);
    }

    private Problem priced(Search falseAlarm, Search wrong) {
        ProblemBuilder builder = problem.toBuilder();
        if (falseAlarm.limit < 1) {
            builder.falseAlarmCost(falseAlarm.cost * problem.delayCost());
        }
        if (wrong.limit < 1) {
            builder.misdiagnosisCost(wrong.cost * problem.delayCost());
        }
        return builder.build();
    }

    /** The search for one cost, in delay costs. Its steps shrink each time that they turn back. */
    private static final class Search {
        final double limit;
        final double least;
        double cost;
        private double longest = Math.log(LONGEST_STEP);
        private double latest;

        Search(double limit, double cycle, double least) {
            this.limit = limit;
            this.least = least;
            cost = Math.max(Math.max(1, least), 3 / (limit * cycle));
        }

        boolean isSettled(double share) {
            return limit >= 1 || (share <= 1 && (share >= NEAR || cost <= least));
        }

        void move(double share) {
            if (!isSettled(share)) {
                double step = Math.log(share / AIM);
                longest = step * latest < 0 ? Math.max(0.1, 0.6 * Math.abs(latest)) : longest;
                // Where errors are cheap their rate hardly depends on the cost, so steps one way grow.
                step += step * latest > 0 ? 0.5 * latest : 0;
                latest = Math.max(-longest, Math.min(longest, step));
                cost = Math.max(least, cost * Math.exp(latest));
            }
        }
    }
}
