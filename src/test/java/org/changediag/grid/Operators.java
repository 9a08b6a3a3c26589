package org.changediag.grid;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.model.Problem;

/** The paper's operators for a categorical problem, straight from their formulas and with no grid. */
record Operators(Problem problem) {
    /** h. */
    double stoppingCost(double[] pi) {
        return regimes()
                .skip(1)
                .mapToDouble(j ->
                        regimes().mapToDouble(i -> pi[i] * problem.cost(i, j)).sum())
                .min()
                .orElseThrow();
    }

    /** c (1 - pi_0) + T f. */
    double goingOn(double[] pi, ToDoubleFunction<double[]> f) {
        double p = problem.changeProbability();
        double sum = problem.delayCost() * (1 - pi[0]);
        for (int symbol = 0; symbol < problem.outcomes().get(0).symbols().size(); symbol++) {
            double[] observation = {symbol};
            double[] joint = regimes()
                    .mapToDouble(i -> (i == 0 ? pi[0] * (1 - p) : pi[i] + pi[0] * p * problem.prior(i))
                            * Math.exp(problem.law(i).logDensity(observation)))
                    .toArray();
            double probability = Arrays.stream(joint).sum();
            if (probability > 0) {
                sum += probability
                        * f.applyAsDouble(
                                Arrays.stream(joint).map(x -> x / probability).toArray());
            }
        }
        return sum;
    }

    private IntStream regimes() {
        return IntStream.rangeClosed(0, problem.causeCount());
    }
}
