package org.changediag.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.simulation.Source;
import org.changediag.testing.Cases;
import org.changediag.testing.Enumeration;
import org.changediag.testing.RandomProblems;

class EvaluatorTest {
    private static final Evaluator QUICK = Evaluator.defaults().withPaths(20_000);

    @Provide
    Arbitrary<Problem> problems() {
        return RandomProblems.any(1, 20);
    }

    @Provide
    Arbitrary<Problem> dice() {
        return RandomProblems.categorical(1, 5);
    }

    private static Policy threshold(Problem problem, double level) {
        return Policy.of(problem, new ThresholdRule(level));
    }

    private static void assertNear(Estimate estimate, double expected, double slack) {
        assertThat(estimate.mean()).isCloseTo(expected, within(4 * estimate.standardError() + 1e-12 + slack));
    }

    private static void assertNear(Estimate estimate, Estimate other) {
        double error = Math.hypot(estimate.standardError(), other.standardError());
        assertThat(estimate.mean()).isCloseTo(other.mean(), within(4 * error + 1e-12));
    }

    @Example
    void shiryaevsThresholdsHaveTheErrorsFoundByQuadrature() {
        double[][] known = {{0.9, 0.05847, 8.867}, {0.99, 0.005616, 13.981}, {0.999, 0.0005594, 18.573}};
        for (double[] row : known) {
            double level = row[0];
            Rule rule = (posterior, memory) -> 1 - posterior.probability(0) >= level ? 1 : Rule.GO_ON;
            Evaluation evaluation =
                    Evaluator.defaults().withPaths(100_000).evaluate(Policy.of(Cases.named("shiryaev"), rule));
            assertNear(evaluation.falseAlarm(), row[1], 1e-3 * row[1]);
            assertNear(evaluation.delay(), row[2], 0.001);
            assertThat(evaluation.misdiagnosis().mean()).isCloseTo(0, within(1e-12));
        }
    }

    @Example
    void stoppingBlindAtStageTwoByHand() {
        // In fig2a, P(no change by n) = 0.98 x 0.95^n, and declaring c1 is wrong for half the changes.
        Rule rule = (posterior, memory) -> posterior.stage() == 2 ? 1 : Rule.GO_ON;
        Evaluation evaluation = QUICK.evaluate(Policy.of(Cases.named("fig2a"), rule));
        assertNear(evaluation.falseAlarm(), 0.88445, 0);
        assertNear(evaluation.misdiagnosis(), 0.057775, 0);
        assertNear(evaluation.delay(), 0.02 + 0.069, 0);
        assertNear(evaluation.risk(), 8.8445 + 3 * 0.057775 + 0.089, 0);
        assertThat(evaluation.rightlyNamed(1)).isEqualTo(1);
        assertThat(evaluation.rightlyNamed(2)).isEqualTo(0);
        assertThat(evaluation.meanDelay(1)).isCloseTo(0.089 / 0.11555, within(0.1));
    }

    @Property(seed = "1", tries = 15)
    void riskIsTheSumOverAllSequences(@ForAll("dice") Problem problem) {
        Policy policy = threshold(problem, 12).withHorizon(5);
        assertNear(QUICK.evaluate(policy).risk(), Enumeration.risk(policy), 1e-12);
    }

    @Property(seed = "2", tries = 20)
    void posteriorCostsAndDrawnCostsAgree(@ForAll("problems") Problem problem) {
        Policy policy = threshold(problem, 12);
        Source drawn = Source.of(problem)::open;
        assertNear(
                QUICK.evaluate(policy).risk(),
                QUICK.withSource(drawn).evaluate(policy).risk());
    }

    @Property(seed = "3", tries = 10)
    void relabellingAndScalingChangeOnlyLabelsAndScale(@ForAll("problems") Problem problem) {
        Evaluation original = QUICK.evaluate(threshold(problem, 12));
        Evaluation scaled = QUICK.evaluate(threshold(Cases.scaled(problem, 1024), 12 * 1024));
        assertThat(scaled.risk().mean()).isEqualTo(1024 * original.risk().mean());
        assertThat(scaled.delay()).isEqualTo(original.delay());
        assertNear(QUICK.evaluate(threshold(Cases.reversed(problem), 12)).risk(), original.risk());
    }

    @Example
    void policiesSharePathsWhetherRunTogetherOrApart() {
        Problem problem = Cases.named("dice-10");
        // With more paths there are control variates, which are fitted to the first policy.
        Evaluator few = Evaluator.defaults().withPaths(9000);
        Comparison both = few.compare(List.of(threshold(problem, 12), threshold(problem, 13)), Execution.defaults());
        Estimate alone = few.evaluate(threshold(problem, 13)).risk();
        assertThat(both.evaluation(1).risk()).isEqualTo(alone);
        assertThat(both.difference(1).mean())
                .isCloseTo(alone.mean() - both.evaluation(0).risk().mean(), within(1e-9));
        assertThat(both.difference(1).standardError()).isBetween(1e-3, alone.standardError() / 3);
    }

    @Example
    void shortCutAgreesWithBruteForce() {
        // With p0 = 0.4 the uncut paths carry much of the weight, and must not be scaled with the cut ones.
        for (double p0 : new double[] {0, 0.4}) {
            Problem problem = Cases.named("nile").toBuilder().change(p0, 0.001).build();
            Evaluator evaluator = Evaluator.defaults().withPaths(40_000);
            Evaluation cut = evaluator.evaluate(threshold(problem, 45));
            Evaluation whole = evaluator.withoutShortCut().evaluate(threshold(problem, 45));
            assertThat(cut.shortCut()).isPresent();
            assertThat(whole.shortCut()).isEmpty();
            assertNear(cut.risk(), whole.risk());
            assertNear(cut.falseAlarm(), whole.falseAlarm());
            assertNear(cut.delay(), whole.delay());
        }
    }

    @Example
    void shortCutIsDroppedForARuleThatAlarmsWhileWaiting() {
        Problem problem = Cases.named("nile").toBuilder().change(0, 1e-6).build();
        Evaluation evaluation = QUICK.evaluate(threshold(problem, 100));
        assertThat(evaluation.shortCut()).isEmpty();
        assertThat(evaluation.risk()).isEqualTo(new Estimate(100, 0));
    }

    @Example
    void policiesOfDifferentModelsAreRefused() {
        List<Policy> policies = List.of(threshold(Cases.named("fig2a"), 5), threshold(Cases.named("fig2b"), 5));
        assertThatThrownBy(() -> QUICK.compare(policies, Execution.defaults()))
                .isInstanceOf(InvalidInputException.class);
    }
}
