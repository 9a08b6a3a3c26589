package org.changediag.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.changediag.InvalidInputException;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Evaluator;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest {
    private static final Problem PROBLEM = Cases.named("fig4a");

    @Test
    void diagnosticsCannotBeChangedAtAnyDepth() {
        double[] numbers = {1, 2};
        Map<String, Object> line = new HashMap<>(Map.of("numbers", numbers));
        List<Object> lines = new ArrayList<>(List.of(line));
        Policy policy = Policy.of(PROBLEM, (posterior, memory) -> 1).withDiagnostic("lines", lines);
        numbers[0] = 7;
        line.put("more", 3);
        lines.add("more");

        assertThat(policy.diagnostics()).isEqualTo(Map.of("lines", List.of(Map.of("numbers", List.of(1.0, 2.0)))));
        List<?> kept = (List<?>) policy.diagnostics().getOrDefault("lines", List.of());
        assertThatThrownBy(kept::clear).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(((Map<?, ?>) kept.get(0))::clear).isInstanceOf(UnsupportedOperationException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 3})
    void aDecisionThatIsNoCauseIsRefusedWithTheRemedy(int decision) {
        Policy policy = Policy.of(PROBLEM, (posterior, memory) -> decision);

        assertThatThrownBy(() -> Evaluator.defaults().evaluate(policy))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("decided " + decision, "a cause from 1 to 2");
    }

    @Test
    void findingsSurviveSaving(@TempDir Path folder) {
        Policy policy =
                RegressionSolver.defaults().withPaths(3000).withSweeps(2).solve(PROBLEM);
        PolicyFile.write(policy, folder.resolve("policy.json"));
        Findings loaded = PolicyFile.read(folder.resolve("policy.json")).findings();

        assertThat(loaded.sweeps()).isEqualTo(policy.findings().sweeps());
        assertThat(loaded.sweeps()).extracting(Findings.SweepSummary::paths).containsExactly(1000L, 2000L);
        assertThat(loaded.threshold()).isPresent().isEqualTo(policy.findings().threshold());
        assertThat(loaded.lowerBound()).isEmpty();
    }
}
