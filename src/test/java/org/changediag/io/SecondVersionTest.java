package org.changediag.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Filter;
import org.changediag.model.HiddenState;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.risk.Evaluator;
import org.junit.jupiter.api.Test;

/** Files of version 2 must keep their meaning. Where a test fails, mend the code and leave the files as they are. */
class SecondVersionTest {
    static final Path FOLDER = Path.of("src/test/resources/formats/v2");

    @Test
    void aModelWithStatesKeepsItsMeaning() {
        Law law = Laws.categorical(0.25, 0.5, 0.25);
        assertThat(ModelFile.read(FOLDER.resolve("model-states.yaml")))
                .isEqualTo(Problem.builder()
                        .name("crack")
                        .missing(List.of("Bad"))
                        .state(HiddenState.normal("good", law).to("small", 0.02))
                        .state(HiddenState.faulty("small", "crack", Laws.categorical(0.5, 0.25, 0.25))
                                .to("large", 0.1))
                        .state(HiddenState.faulty("large", "crack", Laws.categorical(0.75, 0.125, 0.125))
                                .withDelayCost(4))
                        .delayCost(1)
                        .falseAlarmCost(50)
                        .build());
    }

    @Test
    void aPolicyForStatesAnswersAsItDid() {
        FirstVersionTest.Answers answers =
                FirstVersionTest.Answers.of(PolicyFile.read(FOLDER.resolve("policy-states.json")));
        assertThat(answers.decisions()).hasSize(11).endsWith(1);
        assertThat(answers.continuationValues())
                .last(org.assertj.core.api.InstanceOfAssertFactories.DOUBLE)
                .isCloseTo(10.9416765, within(1e-6));
    }

    @Test
    void learntEvidenceWeighsAsItDid() {
        Policy policy = PolicyFile.read(FOLDER.resolve("policy-learnt.json"));
        assertThat(ModelFile.read(FOLDER.resolve("model-learnt.yaml"))).isEqualTo(policy.problem());
        Filter filter = Filter.of(policy.problem());
        for (int row = 0; row < 12; row++) {
            filter.update(row % 3 - 1 + (row < 8 ? 0 : 4), row % 2);
        }
        assertThat(filter.posterior().probability(1)).isCloseTo(0.7196077562, within(1e-9));
        assertThat(Evaluator.defaults().evaluate(policy).delay().mean()).isCloseTo(2.5000000, within(1e-6));
    }
}
