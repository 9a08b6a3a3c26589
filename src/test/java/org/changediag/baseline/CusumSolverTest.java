package org.changediag.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.Execution;
import org.changediag.baseline.internal.CusumRule;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Problems;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.changediag.testing.RandomProblems;
import org.junit.jupiter.api.Test;

class CusumSolverTest {
    private static final CusumSolver SOLVER = CusumSolver.defaults().withPaths(5000);
    private static final Evaluator EVALUATOR = Evaluator.defaults().withPaths(10_000);

    /** The log likelihood ratios of an observation x are x - 1/2 and 2x - 2. */
    private static ProblemBuilder twoShifts() {
        return costs().before(Laws.gaussian(0, 1))
                .cause("small", Laws.gaussian(1, 1))
                .cause("large", Laws.gaussian(2, 1));
    }

    private static ProblemBuilder costs() {
        return Problem.builder()
                .change(0, 0.05)
                .delayCost(1)
                .falseAlarmCost(100)
                .misdiagnosisCost(50);
    }

    /** The rule's decision after each observation. */
    private static List<Integer> decisions(Problem problem, Rule rule, double... observations) {
        PosteriorState belief = new PosteriorState(problem);
        double[] memory = new double[rule.memorySize(problem)];
        assertThat(rule.decide(belief, memory)).isEqualTo(Rule.GO_ON);
        List<Integer> decisions = new ArrayList<>();
        for (double x : observations) {
            double[] logs = new double[problem.causeCount() + 1];
            Arrays.setAll(logs, regime -> problem.law(regime).logDensity(new double[] {x}));
            belief.set(belief.stage() + 1, belief.probabilities(), logs);
            decisions.add(rule.decide(belief, memory));
        }
        return decisions;
    }

    @Test
    void followsTheRecursionWorkedByHand() {
        // The statistics are (0, 0), (1.5, 2), (2.5, 3), (5, 7).
        Problem problem = twoShifts().build();
        double[] data = {-5, 2, 1.5, 3};

        assertThat(decisions(problem, new CusumRule(1.9, 0.4), data)).startsWith(0, 2);
        assertThat(decisions(problem, new CusumRule(2.1, 0.4), data)).startsWith(0, 0, 2);
        assertThat(decisions(problem, new CusumRule(1.9, 0.6), data)).containsExactly(0, 0, 0, 2);
        assertThat(decisions(problem, new CusumRule(7.1, 0.6), data)).containsExactly(0, 0, 0, 0);
    }

    @Test
    void anOutcomeImpossibleBeforeTheChangeDetectsButStillHasToIsolate() {
        Problem problem = costs().before(Laws.categorical(1, 0, 0))
                .cause("a", Laws.categorical(0.2, 0.8, 0))
                .cause("b", Laws.categorical(0.2, 0.4, 0.4))
                .build();

        // Each second symbol puts a ahead by log 2; the third symbol rules a out.
        assertThat(decisions(problem, new CusumRule(20, 1), 0, 1, 1)).containsExactly(0, 0, 1);
        assertThat(decisions(problem, new CusumRule(20, 1), 0, 1, 2)).containsExactly(0, 0, 2);
        assertThat(EVALUATOR.evaluate(SOLVER.solve(problem)).falseAlarm().mean())
                .isZero();
    }

    @Test
    void causesWithOneLawAreIsolatedAsTheLikelier() {
        Problem problem = costs().before(Laws.gaussian(0, 1))
                .cause("rare", 0.2, Laws.gaussian(1, 1))
                .cause("common", 0.8, Laws.gaussian(1, 1))
                .cause("never", 0, Laws.gaussian(3, 1))
                .build();

        assertThat(decisions(problem, new CusumRule(2, 5), 3)).containsExactly(2);
    }

    @Test
    void noNeighbourOfTheTunedThresholdsIsBetterOnFreshPaths() {
        for (Problem problem : List.of(
                twoShifts().build(),
                RandomProblems.dice(3, 5),
                twoShifts().change(0, 1e-5).build())) {
            Policy tuned = SOLVER.solve(problem);
            CusumRule rule = (CusumRule) tuned.rule();
            List<Policy> policies = new ArrayList<>(List.of(tuned));
            for (double factor : new double[] {0.85, 1.15}) {
                policies.add(Policy.of(problem, new CusumRule(factor * rule.detection(), rule.isolation())));
                policies.add(Policy.of(problem, new CusumRule(rule.detection(), factor * rule.isolation())));
            }

            Comparison comparison = EVALUATOR.compare(policies, Execution.defaults());

            for (int k = 1; k < policies.size(); k++) {
                Estimate gain = comparison.difference(k);
                assertThat(gain.mean() + 3 * gain.standardError())
                        .as("%s against %s on %s", policies.get(k).rule(), rule, problem)
                        .isGreaterThan(-0.002 * comparison.evaluation(0).risk().mean());
            }
        }
    }

    @Test
    void withAKnownChangeTimeItIsWaldsTest() {
        // The likelihood ratio is a random walk on powers of 3. Stopping at 3^k errs with probability 1 / (1 + 3^k)
        // after 2k (3^k - 1) / (3^k + 1) steps, so k = 3 is best, with risk 39/7 + 80/28.
        Problem problem = Problems.sequentialTest(1)
                .cause("heads", Laws.categorical(0.75, 0.25))
                .cause("tails", Laws.categorical(0.25, 0.75))
                .misdiagnosisCost(80)
                .build();

        Estimate risk = EVALUATOR.evaluate(SOLVER.solve(problem)).risk();

        assertThat(risk.mean()).isCloseTo(39.0 / 7 + 80.0 / 28, within(4 * risk.standardError()));
    }

    @Test
    void stopsAtOnceWhereThatIsCheapest() {
        Problem problem = twoShifts().change(0, 0.01).falseAlarmCost(0.5, 0.1).build();

        Evaluation evaluation = EVALUATOR.evaluate(SOLVER.solve(problem));

        assertThat(evaluation.risk().mean()).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void aHorizonEndsEveryPathAndIsTunedFor() {
        Problem problem = twoShifts().build();
        Policy tuned = SOLVER.withHorizon(5).solve(problem);
        Policy cutShort = SOLVER.solve(problem).withHorizon(5);

        Estimate loss = EVALUATOR
                .compare(List.of(tuned, cutShort), Execution.defaults())
                .difference(1);

        assertThat(tuned.horizon()).hasValue(5);
        assertThat(loss.mean()).isGreaterThan(-3 * loss.standardError());
    }

    @Test
    void threadsDoNotChangeTheRule() {
        Problem problem = RandomProblems.shifts(1, 4);

        assertThat(SOLVER.solve(problem, Execution.defaults().withThreads(1)).rule())
                .isEqualTo(SOLVER.solve(problem, Execution.defaults().withThreads(3))
                        .rule());
    }
}
