package org.changediag.risk.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.internal.Tasks;
import org.changediag.model.Problem;
import org.changediag.model.Recorded;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.risk.Comparison;

/**
 * The best two thresholds for held-out logs, and the best of some variants of their evidence. The episodes are few, so
 * the setting with the least cost may sit just beside an error. Each is therefore judged together with its neighbours,
 * and is charged part of one more error, which is the larger the more readily it raises and clears.
 *
 * @param variant the place of the best problem among those given
 * @param risk the rule's cost a row on the held-out logs
 */
public record RecordedHysteresis(int variant, HysteresisRule rule, double risk) {
    private static final double[] RAISE = {0.5, 0.7, 0.85, 0.95, 0.99, 0.999, 0.9999, 1 - 1e-6, 1 - 1e-9};
    private static final double[] CLEAR = {0.02, 0.2, 0.5, 0.8};

    /** The weight of a neighbour, beside 1 for the setting itself. */
    private static final double NEIGHBOUR = 0.15;

    private static final List<HysteresisRule> RULES = Stream.concat(
                    Arrays.stream(RAISE)
                            .boxed()
                            .flatMap(raise -> Arrays.stream(CLEAR)
                                    .mapToObj(clear -> new HysteresisRule(raise, Math.min(raise, clear)))),
                    Stream.of(HysteresisRule.SILENT))
            .toList();

    /** For a problem as it is, whose neighbours have weaker and stronger evidence. It is silence where that costs less. */
    @SuppressWarnings("deprecation")
    static RecordedHysteresis of(Problem problem, Execution execution) {
        Recorded recorded = problem.recorded().orElseThrow();
        List<Problem> variants = DoubleStream.of(-recorded.doubt(), 0, recorded.doubt())
                .mapToObj(change -> problem.toBuilder()
                        .recorded(recorded.times(StrictMath.exp(change)))
                        .build())
                .toList();
        double[][] risks = risks(variants, execution);
        RecordedHysteresis best = best(risks, variants.size(), IntStream.of(1), oneError(problem));
        double silent = risks[1][RULES.size() - 1];
        return best.risk < silent ? best : new RecordedHysteresis(1, HysteresisRule.SILENT, silent);
    }

    /** For problems that come in series of so many, in each of which the weight of the evidence rises. */
    public static RecordedHysteresis of(List<Problem> variants, int weights, Execution execution) {
        return best(
                risks(variants, execution), weights, IntStream.range(0, variants.size()), oneError(variants.get(0)));
    }

    private static double[][] risks(List<Problem> variants, Execution execution) {
        Execution quiet = execution.withProgress((phase, done, total) -> {});
        return Tasks.map(execution, "tuning on held-out logs", variants, problem -> {
                    Comparison comparison = TrainingComparison.of(problem, RULES, 0, "replaying", quiet);
                    return IntStream.range(0, RULES.size())
                            .mapToDouble(
                                    rule -> comparison.evaluation(rule).risk().mean())
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    private static RecordedHysteresis best(double[][] risks, int weights, IntStream variants, double oneError) {
        int count = RULES.size() - 1;
        int best = variants.flatMap(variant -> IntStream.range(variant * count, (variant + 1) * count))
                .boxed()
                .min(Comparator.comparingDouble(setting -> smoothed(risks, weights, setting / count, setting % count)
                        + oneError * readiness(RULES.get(setting % count))))
                .orElseThrow();
        return new RecordedHysteresis(best / count, RULES.get(best % count), risks[best / count][best % count]);
    }

    private static double smoothed(double[][] risks, int weights, int variant, int rule) {
        int weight = variant % weights;
        int raise = rule / CLEAR.length;
        int clear = rule % CLEAR.length;
        double sum = risks[variant][rule];
        for (int step = -1; step <= 1; step += 2) {
            sum += NEIGHBOUR * risks[variant - weight + within(weight + step, weights)][rule];
            sum += NEIGHBOUR * risks[variant][within(raise + step, RAISE.length) * CLEAR.length + clear];
            sum += NEIGHBOUR * risks[variant][rule - clear + within(clear + step, CLEAR.length)];
        }
        return sum / (1 + 6 * NEIGHBOUR);
    }

    private static double readiness(HysteresisRule rule) {
        return Math.sqrt(Math.sqrt(1 - rule.raise())) + 0.3 * rule.clear();
    }

    /** What one false alarm adds to the cost of a held-out row. */
    private static double oneError(Problem problem) {
        long rows = problem.recorded().orElseThrow().traces().stream()
                .mapToLong(trace -> trace.regimes().length)
                .sum();
        return IntStream.rangeClosed(1, problem.causeCount())
                        .mapToDouble(cause -> problem.cost(0, cause))
                        .average()
                        .orElseThrow()
                / rows;
    }

    private static int within(int index, int count) {
        return Math.max(0, Math.min(index, count - 1));
    }
}
