package org.changediag.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.changediag.model.Filter;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The samples of version 3 with episodes keep their meaning. */
class StoredEpisodesTest {
    private static final Path FOLDER = Path.of("src/test/resources/formats/v3");

    @Test
    void theModelKeepsItsKeys() {
        Problem problem = ModelFile.read(FOLDER.resolve("model-episodes.yaml"));

        assertThat(problem.hasEpisodes()).isTrue();
        assertThat(problem.chain().transition(2, 0)).isEqualTo(0.03);
        assertThat(List.of(problem.alarmCost(), problem.staleCost())).containsExactly(8.0, 0.7);
    }

    /** The rows are those at which each policy changed its display when it was written. */
    @ParameterizedTest
    @CsvSource({"regression, 7:1 29:0", "grid, 10:1 26:0", "thresholds, 10:1 29:0 41:2"})
    void aPolicyRaisesAndClearsAtTheSameRows(String kind, String changes) {
        Policy policy = PolicyFile.read(FOLDER.resolve("policy-episodes-" + kind + ".json"));
        Filter filter = Filter.of(policy.problem());
        List<String> found = new ArrayList<>();
        int display = 0;
        for (int row = 1; row <= 100; row++) {
            int next = policy.decide(filter.update(row <= 20 ? 0 : row % 3 + 1), display, policy.newMemory());
            if (next != display) {
                found.add(row + ":" + next);
            }
            display = next;
        }

        assertThat(String.join(" ", found)).isEqualTo(changes);
    }
}
