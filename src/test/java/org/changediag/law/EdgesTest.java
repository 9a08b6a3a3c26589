package org.changediag.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.grid.GridSolver;
import org.changediag.internal.Moments;
import org.changediag.internal.RandomStream;
import org.changediag.law.internal.LikelihoodKernel;
import org.changediag.model.Problem;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.risk.Evaluator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Laws with much of their mass beyond what a double can tell apart. */
class EdgesTest {
    private static final double LEAST = Double.MIN_NORMAL;

    /** Pairs of laws, a value on an edge, and the ratio of their masses there, from the distribution functions. */
    static Stream<Arguments> pairs() {
        return Stream.of(
                Arguments.of(Laws.beta(1, 0.02), Laws.beta(1, 0.05), 1.0, Math.pow(1.5 * 0x1p-53, 0.03)),
                Arguments.of(Laws.beta(0.001, 1), Laws.beta(0.002, 1), 0.0, Math.pow(LEAST, 0.001)),
                // The gamma function is 0.999424 at 1.001, and 0.998850 at 1.002.
                Arguments.of(
                        Laws.gamma(0.001, 1), Laws.gamma(0.002, 1), 0.0, Math.pow(LEAST, 0.001) * 0.999424 / 0.998850),
                Arguments.of(
                        Laws.weibull(0.001, 1),
                        Laws.weibull(0.0015, 1),
                        0.0,
                        Math.expm1(-Math.pow(LEAST, 0.0015)) / Math.expm1(-Math.pow(LEAST, 0.001))),
                Arguments.of(
                        Laws.weibull(0.001, 1),
                        Laws.weibull(0.0015, 1),
                        1e305,
                        Math.exp(Math.pow(10, 0.3) - Math.pow(10, 0.45))),
                // The standard normal law has 0.158655 below -1, and 0.022750 below -2.
                Arguments.of(
                        Laws.lognormal(0, -Math.log(LEAST)),
                        Laws.lognormal(0, -Math.log(LEAST) / 2),
                        0.0,
                        0.022750 / 0.158655),
                // The tail of a t law falls as the power -df of the distance in scales.
                Arguments.of(
                        Laws.studentT(0, 1, 0.002), Laws.studentT(0, 1e-100, 0.002), -1e305, Math.pow(1e-100, 0.002)));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void anEdgeIsScoredByItsMass(Law first, Law second, double edge, double ratio) {
        double[] value = {edge};

        assertThat(Math.exp(second.logDensity(value) - first.logDensity(value))).isCloseTo(ratio, within(1e-4 * ratio));
    }

    /** A posterior is calibrated if, under the even mixture, its mean is the prior 1/2. */
    @ParameterizedTest
    @MethodSource("pairs")
    void drawsAgreeWithTheirScores(Law first, Law second) {
        LikelihoodKernel.Sampler source =
                LikelihoodKernel.of(List.of(first, second)).source(RandomStream.of(1, "edges", 0));
        double sum = 0;
        for (int draw = 0; draw < 200_000; draw++) {
            double[] likelihoods = source.draw(draw % 2);
            sum += likelihoods[1] / (likelihoods[0] + likelihoods[1]);
        }

        assertThat(sum / 200_000).isCloseTo(0.5, within(0.002));
    }

    @Test
    void theGridAndTheEvaluatorQuoteWhatTheMonitorDoes() {
        Problem problem = Problem.builder()
                .change(0, 0.02)
                .before(Laws.beta(1, 0.02))
                .cause("c", Laws.beta(1, 0.05))
                .delayCost(1)
                .falseAlarmCost(100)
                .build();
        Policy policy = GridSolver.defaults().solve(problem, Execution.defaults());
        Random random = new Random(1);
        Moments cost = new Moments(1);
        for (int run = 0; run < 10_000; run++) {
            Monitor monitor = Monitor.of(policy);
            int changed = 0;
            while (monitor.alarm().isEmpty()) {
                changed += changed > 0 || random.nextDouble() < 0.02 ? 1 : 0;
                monitor.observe(1 - Math.pow(random.nextDouble(), changed > 0 ? 1 / 0.05 : 1 / 0.02));
            }
            cost.add(changed == 0 ? 100 : changed - 1);
        }

        var tolerance = within(4 * cost.standardErrorOf(0));
        assertThat(Evaluator.defaults()
                        .withPaths(10_000)
                        .evaluate(policy)
                        .risk()
                        .mean())
                .isCloseTo(cost.mean(0), tolerance);
        assertThat((Double) policy.diagnostics().get("lower_bound")).isCloseTo(cost.mean(0), tolerance);
    }
}
