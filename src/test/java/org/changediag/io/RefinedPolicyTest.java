package org.changediag.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stored rule with a network and a second fit. Where a test fails, mend the code and leave the file as it is. */
class RefinedPolicyTest {
    private final Policy stored = PolicyFile.read(Path.of("src/test/resources/formats/v3/policy-refined.json"));

    @Test
    void itAnswersAsItDidWhenItWasWritten() {
        FirstVersionTest.Answers now = FirstVersionTest.Answers.of(stored);
        assertThat(now.decisions()).containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1);
        assertThat(now.continuationValues().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(new double[] {12.3932429, 9.2412820, 7.9886119}, within(1e-6));
        assertThat(stored.findings().refinement().orElseThrow().rows()).isEqualTo(889);
    }

    @Test
    void aNewKindOfRuleNeedsVersion3AndAnOldOneDoesNot(@TempDir Path folder) {
        Path file = folder.resolve("policy.json");
        PolicyFile.write(stored, file);
        assertThat(file).content().contains("\"format_version\": 3");
        PolicyFile.write(Policy.of(stored.problem(), new ThresholdRule(5)), file);
        assertThat(file).content().doesNotContain("\"format_version\": 3");
    }
}
