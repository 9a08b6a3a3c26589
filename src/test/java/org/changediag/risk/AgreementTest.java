package org.changediag.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.changediag.Execution;
import org.changediag.law.Laws;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.Problems;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.ValueRule;
import org.junit.jupiter.api.Test;

class AgreementTest {
    /** Ten such tosses cannot reach a sure set, so every state counts. */
    private static final Problem COIN = Problems.sequentialTest(1)
            .cause("a", Laws.bernoulli(0.51))
            .cause("b", Laws.bernoulli(0.49))
            .misdiagnosisCost(100)
            .build();

    private static final Execution EXECUTION = Execution.defaults();

    /** Stops at a stage, and believes that going on costs more than stopping by the slope times the stage. */
    private record Clock(int stage, double slope) implements ValueRule {
        @Override
        public int decide(Posterior posterior, double[] memory) {
            return posterior.stage() < stage ? GO_ON : 1;
        }

        @Override
        public double continuationValue(Posterior posterior) {
            return posterior.stoppingCost() + slope * (double) posterior.stage();
        }
    }

    @Test
    void theFiguresAreMeansOverTheStatesThatThePolicyVisits() {
        Agreement agreement =
                Agreement.of(Policy.of(COIN, new Clock(3, 1.2)), Policy.of(COIN, new Clock(1, 0.2)), 1000, EXECUTION);

        // Of stages 0 to 3, they differ at 1 and 2; the error is the stage; stages 0 and 1 are near the boundary.
        assertThat(agreement.disagreement()).isEqualTo(new Estimate(0.5, 0));
        assertThat(agreement.valueError()).isCloseTo(Math.sqrt((1 + 4 + 9) / 4.0), within(1e-9));
        assertThat(agreement.boundaryValueError()).isCloseTo(Math.sqrt(1 / 2.0), within(1e-9));
    }

    @Test
    void aRuleWithNoValueHasNoErrorAndCannotBeTheReference() {
        Policy plain = Policy.of(COIN, (posterior, memory) -> posterior.stage() < 4 ? Rule.GO_ON : 1);
        Policy clock = Policy.of(COIN, new Clock(9, 0));
        Agreement agreement = Agreement.of(plain, clock, 100, EXECUTION);

        assertThat(agreement.disagreement().mean()).isCloseTo(0.2, within(1e-12));
        assertThat(agreement.valueError()).isNaN();
        assertThatThrownBy(() -> Agreement.of(clock, plain, EXECUTION)).hasMessageContaining("no continuation value");
    }
}
