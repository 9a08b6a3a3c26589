package org.changediag.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.changediag.Execution;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.testing.Enumeration;
import org.changediag.testing.RandomProblems;

/** The paper's theorems, on the values and regions that the grid computes for random models. */
@PropertyDefaults(tries = 6, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class TheoremsTest {
    /** Room for interpolation at one point. The costs of these models run up to 60. */
    private static final double SLACK = 0.1;

    private static final int POINTS = 300;

    @Provide
    Arbitrary<Problem> dice() {
        return RandomProblems.categorical(1, 3);
    }

    @Provide
    Arbitrary<Problem> models() {
        return RandomProblems.any(1, 2);
    }

    private static GridSolver grid(Problem problem) {
        boolean finite = !problem.outcomes().get(0).symbols().isEmpty();
        return GridSolver.defaults()
                .withPoints(new int[] {500, finite ? 8000 : 2000, 40_000}[problem.causeCount() - 1]);
    }

    private static Solution solve(Problem problem) {
        return Solution.of(problem, grid(problem));
    }

    private static Solution solve(Problem problem, int horizon) {
        return Solution.of(problem, grid(problem).withHorizon(horizon));
    }

    /** Random posteriors, many of them near the faces and corners. */
    private static List<double[]> posteriors(Problem problem) {
        Random random = new Random(1);
        return Stream.generate(() -> {
                    double[] odds = random.doubles(problem.causeCount() + 1)
                            .map(u -> Math.exp(-5 * u))
                            .toArray();
                    double sum = Arrays.stream(odds).sum();
                    return Arrays.stream(odds).map(x -> x / sum).toArray();
                })
                .limit(POINTS)
                .toList();
    }

    private static double[] midpoint(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> (a[i] + b[i]) / 2).toArray();
    }

    @Property(seed = "1")
    void theValueLiesBetweenZeroAndTheStoppingCost(@ForAll("models") Problem problem) {
        Solution solution = solve(problem);
        Operators exact = new Operators(problem);

        assertThat(solution.lowerBound()).isBetween(0.0, Enumeration.leastRisk(problem, 0) + 1e-12);
        for (double[] pi : posteriors(problem)) {
            // V >= 0 and V <= h, as they show in C = c (1 - pi_0) + T V.
            double delay = solution.at(pi).delayCost();
            double[] blind = IntStream.range(0, pi.length)
                    .mapToDouble(i -> pi[i] + pi[0] * problem.changeProbability() * (i == 0 ? -1 : problem.prior(i)))
                    .toArray();
            assertThat(solution.continuationValue(pi))
                    .isBetween(delay - 1e-5, delay + exact.stoppingCost(blind) + 1e-5);
        }
    }

    @Property(seed = "2")
    void theValueIsConcave(@ForAll("models") Problem problem) {
        Solution solution = solve(problem);
        List<double[]> points = posteriors(problem);

        for (int k = 1; k < POINTS; k++) {
            double chord = (solution.value(points.get(k - 1)) + solution.value(points.get(k))) / 2;
            assertThat(solution.value(midpoint(points.get(k - 1), points.get(k))))
                    .isGreaterThan(chord - SLACK);
        }
    }

    @Property(seed = "3")
    void theValueSolvesTheOptimalityEquation(@ForAll("dice") Problem problem) {
        Solution solution = solve(problem);
        Operators exact = new Operators(problem);

        double residuals = 0;
        for (double[] pi : posteriors(problem)) {
            double goingOn = exact.goingOn(pi, solution::value);
            assertThat(solution.value(pi)).isCloseTo(Math.min(exact.stoppingCost(pi), goingOn), within(SLACK));
            residuals += Math.abs(solution.continuationValue(pi) - goingOn);
        }
        assertThat(residuals / POINTS).isLessThan(SLACK / 10);
    }

    @Property(seed = "4", tries = 15)
    void aShortHorizonsBoundIsJustBelowItsExactValue(
            @ForAll("dice") Problem problem, @ForAll @IntRange(max = 5) int horizon) {
        double value = Enumeration.leastRisk(problem, horizon);

        assertThat(solve(problem, horizon).lowerBound()).isBetween(0.998 * value, value * (1 + 1e-12));
    }

    @Property(seed = "5")
    void theTruncatedValueFallsWithTheHorizonAndKeepsItsBound(@ForAll("dice") Problem problem) {
        Solution endless = solve(problem);
        Solution shorter = solve(problem, 1);

        for (int horizon : new int[] {4, 20, 2000}) {
            Solution longer = solve(problem, horizon);
            for (double[] pi : posteriors(problem)) {
                double least = endless.value(pi);
                assertThat(longer.value(pi))
                        .isLessThan(shorter.value(pi) + SLACK)
                        .isBetween(least - SLACK, least + longer.diagnostic("truncation_bound") + SLACK);
            }
            shorter = longer;
        }
        assertThat(shorter.lowerBound()).isCloseTo(endless.lowerBound(), within(1e-4 * endless.lowerBound()));
    }

    @Property(seed = "6")
    void eachStoppingRegionIsConvexAndHoldsItsCornerAndTheSureSet(@ForAll("models") Problem problem) {
        Solution solution = solve(problem);
        double[][] latest = new double[problem.causeCount() + 1][problem.causeCount() + 1];
        for (int cause = 1; cause < latest.length; cause++) {
            latest[cause][cause] = 1;
            assertThat(solution.decision(latest[cause])).isEqualTo(cause);
        }

        for (double[] pi : posteriors(problem)) {
            Posterior posterior = solution.at(pi);
            if (posterior.stoppingCost() <= posterior.delayCost()) {
                assertStops(solution, pi, posterior.cheapestCause(), 1e-5);
            }
            int cause = solution.decision(pi);
            if (cause != Rule.GO_ON) {
                assertStops(solution, midpoint(pi, latest[cause]), cause, SLACK);
                latest[cause] = pi;
            }
        }
    }

    @Property(seed = "7")
    void theStoppingRegionsShrinkWithTheHorizon(@ForAll("dice") Problem problem) {
        List<Solution> solutions = List.of(solve(problem, 1), solve(problem, 3), solve(problem, 10), solve(problem));

        for (double[] pi : posteriors(problem)) {
            for (int k = 1; k < solutions.size(); k++) {
                int cause = solutions.get(k).decision(pi);
                if (cause != Rule.GO_ON) {
                    assertStops(solutions.get(k - 1), pi, cause, SLACK);
                }
            }
        }
    }

    /** Asks the values, because the rule settles the sure sets without them. */
    private static void assertStops(Solution solution, double[] pi, int cause, double slack) {
        assertThat(solution.at(pi).stoppingCost(cause)).isLessThanOrEqualTo(solution.value(pi) + slack);
    }

    @Property(seed = "8")
    void noRuleBeatsTheBoundAndTheGridsOwnComesNear(
            @ForAll("models") Problem problem, @ForAll @IntRange(min = 1, max = 12) int threshold) {
        Solution solution = solve(problem);
        Rule impatient = (posterior, memory) -> posterior.stage() < threshold ? Rule.GO_ON : posterior.cheapestCause();
        Comparison comparison = compare(
                solution.policy(), Policy.of(problem, new ThresholdRule(threshold)), Policy.of(problem, impatient));

        for (int k = 0; k < 3; k++) {
            Estimate risk = comparison.evaluation(k).risk();
            assertThat(risk.mean() + 4 * risk.standardError() + 1e-9).isGreaterThan(solution.lowerBound());
        }
        Estimate own = comparison.evaluation(0).risk();
        assertThat(own.mean() - 4 * own.standardError()).isLessThan(1.01 * solution.lowerBound());
    }

    @Property(seed = "9", tries = 4)
    void regressionAgreesWithTheGrid(@ForAll("dice") Problem problem) {
        Solution solution = solve(problem);
        Estimate excess = compare(
                        solution.policy(),
                        RegressionSolver.defaults().withPaths(40_000).solve(problem))
                .difference(1);

        assertThat(Math.abs(excess.mean())).isLessThan(0.002 * solution.lowerBound() + 3 * excess.standardError());
    }

    private static Comparison compare(Policy... policies) {
        return Evaluator.defaults().withPaths(20_000).compare(List.of(policies), Execution.defaults());
    }
}
