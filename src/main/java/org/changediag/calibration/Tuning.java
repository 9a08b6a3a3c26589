package org.changediag.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.baseline.RivalSolver;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.Solver;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.changediag.simulation.internal.Budget;
import org.jspecify.annotations.Nullable;

/** One calibration: rough costs from a threshold, a regression rule at those costs, fine costs, and a check. */
final class Tuning {
    /** A rival is first tuned to this share of each limit, and is checked on at least so many paths. */
    private static final double RIVAL_AIM = 0.96;

    private static final int FEWEST_CHECKED = 40_000;

    private static final int PILOT_PATHS = 100;
    private static final int MOST_SOLVES = 2, MOST_CHECKS = 3;
    private static final int ROUGH_TILTS = 8, FINE_TILTS = 2;
    private static final double PILOT_TOLERANCE = 0.5, ROUGH_TOLERANCE = 0.04, FINE_TOLERANCE = 0.015;

    /** A false alarm that costs less than this many times a threshold has it stop near the prior, and hides the price. */
    private static final double ABOVE_THRESHOLD = 3;

    /** Once the costs have moved further than this, in logs, the rule is solved for again. */
    private static final double STALE = 0.3;

    /** The standard error of a probability, as a share of its limit: the one sought, and the largest that will do. */
    private static final double PRECISE = 0.005, PASSABLE = 0.012;

    private final Problem problem;
    private final Limits limits;
    private final Evaluator evaluator;
    private final Execution execution;

    /** Its paths are not those of the check, nor those that evaluating the policy with the user's seed will take. */
    private final Execution searching;

    /** The method of the latest solve. */
    private String method = "threshold";

    Tuning(Problem problem, Limits limits, Evaluator evaluator, Execution execution) {
        this.problem = problem;
        this.limits = limits;
        this.evaluator = evaluator;
        this.execution = execution;
        searching = execution.withSeed(
                RandomStream.of(execution.seed(), "calibrating", 0).nextLong());
    }

    /** Calibrates a solver's rule of the posterior, or with none the quicker of the regression's and the threshold. */
    Calibration run(@Nullable Solver solver) {
        if (limits.allowStoppingAtOnce(problem)) {
            return atOnce();
        }
        Trial threshold = threshold();
        long paths = threshold.evaluation().paths();
        // A fitted boundary can jump as the costs move. The next rule then gets its turn.
        List<Calibration> results = new ArrayList<>();
        for (Trial rival : rivals(threshold, solver, paths)) {
            Calibration result = verified(rival);
            if (result.falseAlarmBinds() || result.misdiagnosisBinds()) {
                return result;
            }
            results.add(result);
        }
        return Collections.min(
                results,
                Comparator.comparingDouble(result -> result.evaluation().delay().mean()));
    }

    /** Sets a rival's own thresholds, with a margin that grows until fresh paths confirm both limits. */
    Calibration run(RivalSolver rival) {
        if (limits.allowStoppingAtOnce(problem)) {
            return atOnce();
        }
        Problem priced = problem.recorded().isPresent() ? limits.roughCosts().applyTo(problem) : priced();
        Limits aim = limits.times(RIVAL_AIM, RIVAL_AIM);
        for (int round = 0; round <= MOST_CHECKS; round++) {
            Policy policy = rival.solveWithin(priced, aim.falseAlarm(), aim.misdiagnosis(), searching);
            long paths = 2 * ((Number) policy.settings().getOrDefault("paths", 0)).longValue();
            Evaluation check = evaluator
                    .withPaths(Math.max(FEWEST_CHECKED, paths))
                    .evaluate(policy, execution.withSeed(execution.seed() + round));
            if (limits.areKeptBy(check)) {
                return result(policy, check);
            }
            aim = aim.times(
                    correction(check.falseAlarm(), limits.falseAlarm()),
                    correction(check.misdiagnosis(), limits.misdiagnosis()));
        }
        throw new InvalidInputException(
                "fresh paths did not confirm the limits: leave the thresholds free, give more paths, or raise the limits");
    }

    /** The factor on an aim that would put a probability 3.5 standard errors within its limit. */
    private static double correction(Estimate probability, double limit) {
        return Math.max(0.3, Math.min(1, limit / (probability.mean() + 3.5 * probability.standardError())));
    }

    private Calibration atOnce() {
        Policy policy = Policy.of(
                new Costs(Limits.TOKEN_COST, Limits.TOKEN_COST).applyTo(problem),
                new ThresholdRule(problem.delayCost()));
        return result(policy, evaluator.withPaths(PILOT_PATHS).evaluate(policy, execution));
    }

    /** The threshold on h under costs with which it about keeps to the limits. */
    private Trial threshold() {
        limits.checkReachable(problem);
        Rule plain = new ThresholdRule(problem.delayCost());
        Costs safe = limits.roughCosts().withFalseAlarmAtLeast(ABOVE_THRESHOLD);
        Trial pilot = search(plain, PILOT_PATHS, 0, PILOT_TOLERANCE).scale(safe).orElseThrow(Tuning::tooSlow);
        return rough(plain, Budget.paths(problem, 0.02, steps(pilot), 2000, 6000))
                .balance(pilot.costs(), ROUGH_TILTS, trial -> ABOVE_THRESHOLD)
                .orElseThrow(Tuning::tooSlow);
    }

    /** The problem with the limits' Lagrange multipliers as its costs. */
    private Problem priced() {
        Trial threshold = threshold();
        return threshold
                .worthSolving(price(threshold, threshold.evaluation().paths()))
                .applyTo(problem);
    }

    /** The rules that the threshold's costs lead to, the quickest first. */
    private List<Trial> rivals(Trial threshold, @Nullable Solver solver, long paths) {
        double price = price(threshold, paths);
        Costs costs = threshold.worthSolving(price);
        List<Trial> rivals = new ArrayList<>();
        if (solver == null || solver instanceof ThresholdSolver) {
            rough(new ThresholdRule(price * problem.delayCost()), paths)
                    .balance(costs, ROUGH_TILTS, Tuning::floor)
                    .ifPresent(rivals::add);
        }
        for (int round = 0; round < MOST_SOLVES && !(solver instanceof ThresholdSolver); round++) {
            Policy solved = (solver == null ? RegressionSolver.defaults().withEffort(0.5) : solver)
                    .solve(costs.applyTo(problem), execution);
            if (solved.horizon().isPresent() || solved.newMemory().length > 0) {
                throw new InvalidInputException(
                        "a rule with a horizon cannot be calibrated, and one that keeps statistics"
                                + " only as a rival rule: use another method");
            }
            method = String.valueOf(solved.settings().getOrDefault("method", "custom"));
            Optional<Trial> trial = rough(solved.rule(), paths).balance(costs, ROUGH_TILTS, Tuning::floor);
            trial.ifPresent(rivals::add);
            Costs next = trial.map(last -> last.worthSolving(1)).orElse(costs);
            if (next.distance(costs) < STALE) {
                break;
            }
            costs = next;
        }
        rivals.sort(Comparator.comparingDouble(Tuning::delayAtAim));
        return rivals.isEmpty() ? List.of(threshold) : rivals;
    }

    /**
     * A threshold fixes only the ratio of the costs. This is the factor that makes them Lagrange multipliers: the delay
     * that a slightly stricter rule adds, over the cost of the errors that it saves.
     */
    private double price(Trial trial, long paths) {
        CostSearch search = rough(trial.policy().rule(), paths);
        for (double factor = 1.25; factor < 100; factor *= factor) {
            Trial stricter = search.trial(trial.costs().times(factor)).orElse(trial);
            double added = stricter.delay() - trial.delay();
            double saved = trial.costs().of(trial.evaluation()) - trial.costs().of(stricter.evaluation());
            if (added > 0 && saved > 0) {
                return added / saved / Math.sqrt(factor);
            }
        }
        return 1;
    }

    /** Any cheaper, and false alarms would be raised on purpose, to use up their limit. */
    private static double floor(Trial trial) {
        return trial.leastFalseAlarmCost(trial.costs().misdiagnosis());
    }

    /** The delay, less what using up the tolerance would save, which the costs tell to first order. */
    private static double delayAtAim(Trial trial) {
        return trial.delay() + trial.costs().of(trial.evaluation()) * Math.max(trial.excess(), -ROUGH_TOLERANCE);
    }

    /** Sets the costs on many paths, with a margin that grows until fresh paths confirm both limits. */
    private Calibration verified(Trial rough) {
        long paths = Budget.paths(problem, 0.25, steps(rough), pathsFor(PASSABLE, rough), pathsFor(PRECISE, rough));
        Evaluator checker =
                evaluator.withPaths(Math.max(4 * paths, Budget.paths(problem, 0.5, steps(rough), 0, 100_000)));
        Trial trial = rough;
        for (int round = 0; round < MOST_CHECKS; round++) {
            trial = search(rough.policy().rule(), paths, 3.5 + 2 * round, FINE_TOLERANCE)
                    .balance(trial.costs(), FINE_TILTS, Tuning::floor)
                    .orElseThrow(Tuning::tooSlow);
            Evaluation check = checker.evaluate(trial.policy(), execution.withSeed(execution.seed() + round));
            if (limits.areKeptBy(check)) {
                return result(trial.policy().withSetting("method", method), check);
            }
        }
        throw new IllegalStateException("fresh paths did not confirm the limits: try another seed, or wider limits");
    }

    private CostSearch rough(Rule rule, long paths) {
        return search(rule, paths, 0, ROUGH_TOLERANCE);
    }

    private CostSearch search(Rule rule, long paths, double errors, double tolerance) {
        Evaluator sized = evaluator.withPaths(paths);
        return new CostSearch(problem, limits, rule, policy -> sized.evaluate(policy, searching), errors, tolerance);
    }

    /** The paths that bring both standard errors down to this share of their limits, and no fewer than the trial's. */
    private long pathsFor(double precision, Trial trial) {
        Evaluation evaluation = trial.evaluation();
        double error = Math.max(
                evaluation.falseAlarm().standardError() / limits.falseAlarm(),
                evaluation.misdiagnosis().standardError() / limits.misdiagnosis());
        return (long) ((double) evaluation.paths() * Math.max(1, Math.pow(error / precision, 2)));
    }

    private double steps(Trial trial) {
        double wait = problem.meanWait();
        return trial.delay()
                + Math.min(wait, (double) trial.evaluation().shortCut().orElse(Long.MAX_VALUE));
    }

    private Calibration result(Policy policy, Evaluation check) {
        return Calibration.of(policy, check, limits, execution);
    }

    private static InvalidInputException tooSlow() {
        return new InvalidInputException(String.format(
                Locale.ROOT,
                "the limits cannot be met without delays of over %,d observations, as some regimes are too alike: raise"
                        + " the limits, merge such causes, or add columns that tell them apart",
                DelayLimitedRule.LONGEST_DELAY));
    }
}
