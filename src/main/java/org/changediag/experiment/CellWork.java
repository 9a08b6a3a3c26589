package org.changediag.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.internal.Version;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Certificate;
import org.changediag.risk.Certifier;
import org.changediag.risk.ChangeOutcome;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.jspecify.annotations.Nullable;

/** The work of one cell: it solves, evaluates beside the reference, and certifies where asked. */
final class CellWork {
    private final Map<String, Estimate> measures = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Method method;
    private final boolean limited;
    private final Execution execution;
    private final Policy policy;

    /** Solves. */
    CellWork(Scenario scenario, Method method, Execution execution) {
        this.method = method;
        limited = scenario.hasLimits();
        this.execution = execution;
        policy = timed(Measure.SOLVE_SECONDS, () -> scenario.solve(method, execution));
    }

    Policy policy() {
        return policy;
    }

    /** Measures the policy. With no reference, it is its own. */
    Measurements measure(Evaluator evaluator, @Nullable Policy reference, List<Long> changeRows) {
        List<Policy> policies = reference == null ? List.of(policy) : List.of(reference, policy);
        Comparison comparison = timed(Measure.EVALUATE_SECONDS, () -> evaluator.compare(policies, execution));
        Evaluation own = comparison.evaluation(policies.size() - 1);
        warnings.addAll(policy.findings().warnings());
        warnings.addAll(own.warnings());
        put(Measure.FALSE_ALARM, own.falseAlarm());
        put(Measure.MISDIAGNOSIS, own.misdiagnosis());
        put(Measure.DELAY, own.delay());
        evaluator.quietRows(policy, execution).ifPresent(rows -> put(Measure.QUIET_ROWS, rows));
        put(Measure.TEST_PATHS, (double) own.paths());
        policy.problem().sensing().ifPresent(sensing -> put(Measure.READING_COST, own.readingCost()));
        own.shortCut().ifPresent(steps -> put(Measure.SHORT_CUT, (double) steps));

        if (!changeRows.isEmpty()) {
            List<ChangeOutcome> outcomes = evaluator.byChange(policy, changeRows, execution);
            ChangeOutcome.worst(outcomes, ChangeOutcome::delay).ifPresent(worst -> put(Measure.WORST_DELAY, worst));
            ChangeOutcome.worst(outcomes, ChangeOutcome::wrong).ifPresent(worst -> put(Measure.WORST_WRONG, worst));
        }

        if (policy.settings().get("paths") instanceof Number paths) {
            put(Measure.TRAINING_PATHS, paths.doubleValue());
        }
        if (!limited) {
            risks(evaluator, comparison, policies.size() - 1);
        }
        return new Measurements(Measurements.FORMAT_VERSION, Version.current(), measures, causes(own), warnings);
    }

    private void risks(Evaluator evaluator, Comparison comparison, int index) {
        Evaluation own = comparison.evaluation(index);
        Estimate difference = comparison.difference(index);
        double percent = 100 / comparison.evaluation(0).risk().mean();
        put(Measure.RISK, own.risk());
        put(Measure.DIFFERENCE, difference);
        put(
                Measure.DIFFERENCE_PERCENT,
                new Estimate(percent * difference.mean(), percent * difference.standardError()));
        policy.findings().lowerBound().ifPresent(bound -> put(Measure.LOWER_BOUND, bound));
        if (method.certifyEffort() > 0
                && policy.newMemory().length == 0
                && !own.onRecordings()
                && !policy.problem().hasEpisodes()
                && policy.problem().sensing().isEmpty()) {
            certify(evaluator);
        }
    }

    private void certify(Evaluator evaluator) {
        Certifier certifier = Certifier.defaults()
                .withEvaluator(evaluator)
                .withEffort(method.certifyEffort())
                .withReference(RegressionSolver.defaults());
        Certificate certificate = timed(Measure.CERTIFY_SECONDS, () -> certifier.certify(policy, execution));
        put(Measure.GAP, certificate.gap());
        put(Measure.CERTIFIED_PERCENT, 100 * certificate.relativeGap());
        put(Measure.LOWER_BOUND, certificate.lowerBound());
    }

    private List<Measurements.Cause> causes(Evaluation own) {
        return IntStream.rangeClosed(1, policy.problem().causeCount())
                .mapToObj(cause ->
                        new Measurements.Cause(own.paths(cause), own.rightlyNamed(cause), own.meanDelay(cause)))
                .toList();
    }

    private <T> T timed(Measure time, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        put(time, (System.nanoTime() - start) / 1e9);
        return result;
    }

    private void put(Measure measure, double value) {
        put(measure, new Estimate(value, 0));
    }

    /** A share of a risk of 0 has no value, and is left out. A figure that is only bounded goes among the warnings. */
    private void put(Measure measure, Estimate estimate) {
        if (Double.isFinite(estimate.mean() + estimate.standardError())) {
            measures.put(measure.key(), estimate);
        } else if (estimate.onlyBounded()) {
            warnings.add(measure.key() + " could only be bounded, and is " + estimate);
        }
    }
}
