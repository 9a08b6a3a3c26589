package org.changediag.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.changediag.InvalidInputException;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.basis.Bases;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.testing.Cases;
import org.changediag.testing.Enumeration;
import org.changediag.testing.RandomProblems;

class BackwardSolverTest {
    @Provide
    Arbitrary<Problem> dice() {
        return RandomProblems.categorical(1, 3);
    }

    @Property(seed = "1", tries = 20)
    void comesCloseToTheExactOptimumOfAShortHorizon(@ForAll("dice") Problem problem, @ForAll Target target) {
        Policy policy = BackwardSolver.defaults()
                .withBasis(Bases.polynomial(4))
                .withTarget(target)
                .withHorizon(6)
                .solve(problem);
        double least = Enumeration.leastRisk(problem, 6);
        assertThat(Enumeration.risk(policy)).isBetween(least - 1e-9, 1.003 * least);
    }

    @Example
    void defaultHorizonLosesNextToNothing() {
        Estimate risk = Evaluator.defaults()
                .withPaths(200_000)
                .evaluate(BackwardSolver.defaults().solve(Cases.named("fig2b")))
                .risk();
        assertThat(risk.mean()).isCloseTo(19.8805, within(0.003 * 19.8805 + 3 * risk.standardError()));
    }

    @Example
    void horizonZeroStopsAtOnce() {
        // At the prior of fig2a, h = 10 x 0.98 + 3 x 0.01.
        Problem problem = Cases.named("fig2a");
        assertThat(Enumeration.risk(BackwardSolver.defaults().withHorizon(0).solve(problem)))
                .isCloseTo(9.83, within(1e-12));
        assertThat(Enumeration.risk(ThresholdSolver.defaults().withHorizon(0).solve(problem)))
                .isCloseTo(9.83, within(1e-12));
    }

    @Example
    void tooManyStatesAreRefusedWithTheRemedy() {
        assertThatThrownBy(() -> BackwardSolver.defaults()
                        .withPaths(50_000_000)
                        .withHorizon(300)
                        .solve(Cases.named("dice-10")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("fewer paths");
    }
}
