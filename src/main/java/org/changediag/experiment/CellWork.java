package org.changediag.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.internal.Version;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Certificate;
import org.changediag.risk.Certifier;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.jspecify.annotations.Nullable;

/** The work of one cell: it solves, evaluates beside the reference, and certifies where asked. */
final class CellWork {
    private final Map<String, Estimate> measures = new HashMap<>();
    private final Method method;
    private final Execution execution;
    private final Policy policy;

    /** Solves. */
    CellWork(Problem problem, Method method, Execution execution) {
        this.method = method;
        this.execution = execution;
        policy = timed(Measure.SOLVE_SECONDS, () -> method.spec().solver().solve(problem, execution));
    }

    Policy policy() {
        return policy;
    }

    /** Measures the policy. With no reference, it is its own. */
    Measurements measure(Evaluator evaluator, @Nullable Policy reference) {
        List<Policy> policies = reference == null ? List.of(policy) : List.of(reference, policy);
        Comparison comparison = timed(Measure.EVALUATE_SECONDS, () -> evaluator.compare(policies, execution));
        Evaluation own = comparison.evaluation(policies.size() - 1);
        put(Measure.RISK, own.risk());
        put(Measure.FALSE_ALARM, own.falseAlarm());
        put(Measure.MISDIAGNOSIS, own.misdiagnosis());
        put(Measure.DELAY, own.delay());
        evaluator.quietRows(policy, execution).ifPresent(rows -> put(Measure.QUIET_ROWS, rows));
        put(Measure.TEST_PATHS, (double) own.paths());
        policy.problem().sensing().ifPresent(sensing -> put(Measure.READING_COST, own.readingCost()));
        own.shortCut().ifPresent(steps -> put(Measure.SHORT_CUT, (double) steps));

        Estimate difference = comparison.difference(policies.size() - 1);
        double percent = 100 / comparison.evaluation(0).risk().mean();
        put(Measure.DIFFERENCE, difference);
        put(
                Measure.DIFFERENCE_PERCENT,
                new Estimate(percent * difference.mean(), percent * difference.standardError()));

        if (policy.settings().get("paths") instanceof Number paths) {
            put(Measure.TRAINING_PATHS, paths.doubleValue());
        }
        policy.findings().lowerBound().ifPresent(bound -> put(Measure.LOWER_BOUND, bound));
        if (method.certifyEffort() > 0
                && policy.newMemory().length == 0
                && !own.onRecordings()
                && !policy.problem().hasEpisodes()
                && policy.problem().sensing().isEmpty()) {
            certify(evaluator);
        }
        return new Measurements(
                Measurements.FORMAT_VERSION,
                Version.current(),
                measures,
                causes(own),
                Stream.concat(policy.findings().warnings().stream(), own.warnings().stream())
                        .toList());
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

    /** A share of a risk of 0 has no value, and is left out. */
    private void put(Measure measure, Estimate estimate) {
        if (Double.isFinite(estimate.mean() + estimate.standardError())) {
            measures.put(measure.key(), estimate);
        }
    }
}
