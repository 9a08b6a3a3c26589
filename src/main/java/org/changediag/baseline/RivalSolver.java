package org.changediag.baseline;

import java.util.List;
import java.util.Map;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.baseline.internal.Cusum;
import org.changediag.baseline.internal.CusumRule;
import org.changediag.baseline.internal.OddsTable;
import org.changediag.baseline.internal.RivalRegistry;
import org.changediag.baseline.internal.RivalRule;
import org.changediag.baseline.internal.RuleSettings;
import org.changediag.baseline.internal.ThresholdSearch;
import org.changediag.baseline.internal.TrainingPaths;
import org.changediag.baseline.internal.TuningGoal;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.SensingSpec;
import org.changediag.model.internal.SingleAlarm;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.Solver;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.internal.RivalReadings;
import org.changediag.risk.internal.TunedThreshold;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * Tunes the thresholds of a rule for the least risk on training paths. The rule is one of the field's, by its name, or
 * your own {@link RuleStatistics}. These rules raise a single alarm. Immutable.
 *
 * <pre>{@code
 * Policy tuned = RivalSolver.of("matrix-cusum").solve(problem);
 * Policy fixed = RivalSolver.of("window-cusum").withDetection(5).withIsolation(3).withSetting("window", 50).solve(problem);
 * }</pre>
 */
public sealed class RivalSolver implements Solver permits CusumSolver {
    private final String name;
    private final RuleStatistics statistics;
    private final double detection;
    private final double isolation;
    private final long paths;
    private final long horizon;

    RivalSolver(String name, RuleStatistics statistics, double detection, double isolation, long paths, long horizon) {
        this.name = name;
        this.statistics = statistics;
        this.detection = detection;
        this.isolation = isolation;
        this.paths = paths;
        this.horizon = horizon;
    }

    private static RivalSolver create(
            String name, RuleStatistics statistics, double detection, double isolation, long paths, long horizon) {
        return statistics instanceof Cusum
                ? new CusumSolver(name, detection, isolation, paths, horizon)
                : new RivalSolver(name, statistics, detection, isolation, paths, horizon);
    }

    /** The names of the rules that are built in. */
    public static List<String> names() {
        return List.copyOf(RivalRegistry.BY_NAME.keySet());
    }

    /** A rule that is built in. */
    public static RivalSolver of(String name) {
        RuleStatistics statistics = RivalRegistry.BY_NAME.get(name);
        if (statistics == null) {
            throw new InvalidInputException(
                    "there is no rule '" + name + "': choose from " + String.join(", ", names()));
        }
        return of(name, statistics);
    }

    /** A rule of your own, with the name that reports give as its method. */
    public static RivalSolver of(String name, RuleStatistics statistics) {
        return create(name, statistics, Double.NaN, Double.NaN, TunedThreshold.AUTOMATIC, TunedThreshold.ENDLESS);
    }

    /** Fixes the detection threshold, which for the rules that are built in is in natural log units. */
    public RivalSolver withDetection(double threshold) {
        return create(name, statistics, Checks.finite("detection", threshold), isolation, paths, horizon);
    }

    /** Fixes the isolation threshold of a rule that has one. */
    public RivalSolver withIsolation(double threshold) {
        if (!statistics.isolates()) {
            throw new InvalidInputException(name + " has no isolation threshold: leave it out");
        }
        return create(name, statistics, detection, Checks.finite("isolation", threshold), paths, horizon);
    }

    /** Changes a setting of the statistics, such as the window of window-cusum. */
    public RivalSolver withSetting(String key, double value) {
        return create(name, RuleSettings.with(statistics, key, value), detection, isolation, paths, horizon);
    }

    /** Sets the number of training paths. */
    public RivalSolver withPaths(long paths) {
        Checks.between("paths", paths, 1, Integer.MAX_VALUE);
        return create(name, statistics, detection, isolation, paths, horizon);
    }

    /** Solves the problem that must stop after this many observations, and then declares the cheapest cause. */
    public RivalSolver withHorizon(int horizon) {
        Checks.between("horizon", horizon, 0, Integer.MAX_VALUE);
        return create(name, statistics, detection, isolation, paths, horizon);
    }

    public RuleStatistics statistics() {
        return statistics;
    }

    @Override
    public Policy solve(Problem problem, Execution execution) {
        return SensingSpec.isOpen(problem)
                ? RivalReadings.best(problem, this, execution)
                : solve(problem, TuningGoal.LEAST_RISK, execution);
    }

    /**
     * Tunes for the least delay within limits on the probabilities of a false alarm and of a misdiagnosis, where 1 is no
     * limit. The limits hold on the training paths: a calibrator adds a margin, and confirms them on fresh ones. The
     * problem's costs should be about the limits' Lagrange multipliers.
     *
     * @throws InvalidInputException if no thresholds keep to the limits
     */
    public Policy solveWithin(Problem problem, double falseAlarm, double misdiagnosis, Execution execution) {
        return solve(
                problem,
                new TuningGoal(
                        Checks.probability("the false alarm limit", falseAlarm),
                        Checks.probability("the misdiagnosis limit", misdiagnosis)),
                execution);
    }

    private Policy solve(Problem problem, TuningGoal goal, Execution execution) {
        SingleAlarm.require(problem, "the method " + name);
        GenerativeEvidence.refuse(problem, "the method " + name);
        boolean anyFixed = !Double.isNaN(detection) || !Double.isNaN(isolation);
        List<RuleStatistics> forms = anyFixed && statistics instanceof OddsTable table
                ? List.of(table.even(problem))
                : statistics.formsFor(problem);
        RuleStatistics suited = forms.get(0);
        // A problem that is too large for the rule is refused here, before any work.
        suited.memorySize(problem);
        if (!Double.isNaN(detection) && (!Double.isNaN(isolation) || !suited.isolates() || problem.causeCount() == 1)) {
            return policy(
                    problem, new RivalRule(suited, detection, Double.isNaN(isolation) ? 0 : isolation), execution);
        }
        // The threshold on h gives the scale of the risk, and finds whether the short cut for rare changes holds.
        RareChangeShortcut offered =
                horizon == TunedThreshold.ENDLESS ? RareChangeShortcut.of(problem) : RareChangeShortcut.NONE;
        TunedThreshold scale = TunedThreshold.of(problem, horizon, offered, paths, execution);
        double atOnce = new PosteriorState(problem).stoppingCost();
        boolean mayStopAtOnce = !anyFixed && !goal.hasLimits();
        if (mayStopAtOnce && scale.givesUpOn(problem)) {
            return stoppingAtOnce(problem, atOnce, execution);
        }
        RareChangeShortcut cut =
                !suited.isStationary() ? RareChangeShortcut.NONE : scale.steps() == 0 ? offered : scale.cut();
        TrainingPaths training = new TrainingPaths(problem, cut, horizon, scale.risk(), scale.steps());
        ThresholdSearch.Found found =
                new ThresholdSearch(training, goal, detection, isolation, paths, execution).tune(forms);
        if (goal.hasLimits() && Double.isInfinite(found.loss())) {
            throw new InvalidInputException("no thresholds of " + name + " keep to the limits within a delay of several"
                    + " times the least: raise the limits, or use another method");
        }
        Policy policy = mayStopAtOnce && found.loss() > atOnce * (1 + 1e-9)
                ? stoppingAtOnce(problem, atOnce, execution)
                : policy(problem, found.rule(), execution);
        return policy.withSetting("paths", found.paths()).withDiagnostic("threshold", scale.threshold());
    }

    private Policy policy(Problem problem, RivalRule rule, Execution execution) {
        RuleStatistics used = rule.statistics();
        Policy policy = described(
                problem, used instanceof Cusum ? new CusumRule(rule.detection(), rule.isolation()) : rule, execution);
        for (Map.Entry<String, Number> setting : RuleSettings.of(used).entrySet()) {
            policy = policy.withSetting(setting.getKey(), setting.getValue());
        }
        if (used instanceof OddsTable && Double.isNaN(detection) && Double.isNaN(isolation)) {
            return policy;
        }
        policy = policy.withDiagnostic("detection", rule.detection());
        return used.isolates() ? policy.withDiagnostic("isolation", rule.isolation()) : policy;
    }

    private Policy stoppingAtOnce(Problem problem, double cost, Execution execution) {
        return described(problem, new ThresholdRule(cost), execution)
                .withDiagnostic(
                        "warnings",
                        List.of("no thresholds of " + name + " were found that beat stopping at once, so the rule"
                                + " does that: raise the cost of a false alarm"));
    }

    private Policy described(Problem problem, Rule rule, Execution execution) {
        Policy policy = Policy.of(problem, rule).withSetting("method", name).withSetting("seed", execution.seed());
        return horizon == TunedThreshold.ENDLESS ? policy : policy.withHorizon((int) horizon);
    }
}
