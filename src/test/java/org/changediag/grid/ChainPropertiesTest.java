package org.changediag.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changediag.Execution;
import org.changediag.baseline.CusumSolver;
import org.changediag.model.Chain;
import org.changediag.model.Filter;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.regression.BackwardSolver;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.testing.RandomChains;
import org.changediag.testing.RandomProblems;

/** Invariants over random hidden chains. */
class ChainPropertiesTest {
    private static final int HORIZON = 6;

    @Property(tries = 50, seed = "1")
    void thePosteriorIsTheSumOverAllPathsOfStates(@ForAll long seed) {
        Problem problem = RandomChains.of(seed, 5);
        Chain chain = problem.chain();
        int[] symbols = new Random(seed).ints(5, 0, 3).toArray();
        double[] joint = new double[chain.stateCount()];
        IntStream.range(0, joint.length)
                .forEach(state -> addPaths(chain, symbols, 0, state, chain.start(state), joint));
        Filter filter = Filter.of(problem);
        Arrays.stream(symbols).forEach(filter::update);

        double total = Arrays.stream(joint).sum();
        assertThat(filter.posterior().stateProbabilities())
                .containsExactly(Arrays.stream(joint).map(x -> x / total).toArray(), within(1e-12));
    }

    private static void addPaths(Chain chain, int[] symbols, int stage, int state, double weight, double[] joint) {
        if (stage == symbols.length) {
            joint[state] += weight;
            return;
        }
        for (int next = 0; next < joint.length; next++) {
            addPaths(
                    chain,
                    symbols,
                    stage + 1,
                    next,
                    weight * chain.transition(state, next) * mass(chain, next, symbols[stage]),
                    joint);
        }
    }

    private static double mass(Chain chain, int state, int symbol) {
        return Math.exp(chain.law(state).logDensity(new double[] {symbol}));
    }

    @Property(tries = 8, seed = "2")
    void theGridMatchesASumOverEverySequence(@ForAll long seed) {
        Problem problem = RandomChains.of(seed, 4);
        double exact = leastRisk(
                problem,
                IntStream.range(0, 4).mapToDouble(problem.chain()::start).toArray(),
                0);
        double bound = GridSolver.defaults()
                .withPoints(40_000)
                .withHorizon(HORIZON)
                .solve(problem)
                .findings()
                .lowerBound()
                .orElseThrow();
        assertThat(bound).isBetween(0.997 * exact, exact * (1 + 1e-6));
    }

    /** The least cost from here on, times the probability of getting here. */
    private static double leastRisk(Problem problem, double[] joint, int stage) {
        Chain chain = problem.chain();
        double stop = IntStream.rangeClosed(1, problem.causeCount())
                .mapToDouble(j -> sum(joint, state -> problem.cost(chain.cause(state), j)))
                .min()
                .orElseThrow();
        if (stage == HORIZON) {
            return stop;
        }
        double goOn = sum(joint, chain::delayCost);
        for (int symbol : new int[] {0, 1, 2}) {
            double[] next = new double[joint.length];
            Arrays.setAll(next, to -> mass(chain, to, symbol) * sum(joint, from -> chain.transition(from, to)));
            goOn += leastRisk(problem, next, stage + 1);
        }
        return Math.min(stop, goOn);
    }

    private static double sum(double[] joint, IntToDoubleFunction value) {
        return IntStream.range(0, joint.length)
                .mapToDouble(state -> joint[state] * value.applyAsDouble(state))
                .sum();
    }

    @Property(tries = 6, seed = "3")
    void statesSplitIntoCopiesHaveTheSameRisk(@ForAll long seed) {
        for (Problem problem : List.of(RandomChains.of(seed, 4), RandomProblems.dice(seed, 3))) {
            Estimate whole = thresholdRisk(problem);
            for (int copies : new int[] {1, 3}) {
                Estimate split = thresholdRisk(RandomChains.split(problem, copies));
                assertThat(split.mean())
                        .isCloseTo(
                                whole.mean(),
                                within(1e-9 + 4.5 * Math.hypot(whole.standardError(), split.standardError())));
            }
        }
    }

    private static Estimate thresholdRisk(Problem problem) {
        return Evaluator.defaults()
                .withPaths(10_000)
                .evaluate(Policy.of(problem, new ThresholdRule(6)))
                .risk();
    }

    @Property(tries = 5, seed = "4")
    void regressionAgreesWithTheGridAndNoRuleIsBelowItsBound(@ForAll long seed) {
        Problem problem = RandomChains.of(seed, 4);
        Policy grid = GridSolver.defaults().withPoints(30_000).solve(problem);
        List<Policy> policies = List.of(
                grid,
                RegressionSolver.defaults().withPaths(6000).solve(problem),
                BackwardSolver.defaults().withPaths(2000).solve(problem),
                CusumSolver.defaults().withPaths(1000).solve(problem));
        Comparison comparison = Evaluator.defaults().withPaths(10_000).compare(policies, Execution.defaults());

        for (int k = 0; k < policies.size(); k++) {
            Estimate risk = comparison.evaluation(k).risk();
            assertThat(risk.mean() + 4 * risk.standardError() + 1e-9)
                    .isGreaterThan(grid.findings().lowerBound().orElseThrow());
        }
        Estimate excess = comparison.difference(1);
        assertThat(Math.abs(excess.mean()))
                .isLessThan(0.002 * comparison.evaluation(0).risk().mean() + 3 * excess.standardError());
    }
}
