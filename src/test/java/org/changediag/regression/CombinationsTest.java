package org.changediag.regression;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.changediag.Execution;
import org.changediag.experiment.internal.MethodSpec;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every solver, basis, regressor and target together, chosen by the names of the command line. */
class CombinationsTest {
    private static final Problem FIG4A = ModelFile.read(Path.of("experiments/models/fig4a.yaml"));

    /** From independent code. Stopping at once costs 13.8, and waiting for the sure-stop set 8% more than the least. */
    private static final double LEAST_RISK = 11.2775;

    @TempDir
    private Path folder;

    static List<MethodSpec> combinations() {
        List<MethodSpec> specs = new ArrayList<>();
        for (String basis : List.of("loss", "polynomial", "legendre", "radial", "random", "polynomial+radial")) {
            for (String regressor : List.of("least-squares", "ridge", "boosting", "forest")) {
                for (String target : List.of("realised", "fitted")) {
                    specs.add(spec("regression", basis, regressor).with("target", target));
                    specs.add(spec("backward", basis, regressor).with("target", target));
                }
            }
        }
        return specs;
    }

    private static MethodSpec spec(String method, String basis, String regressor) {
        Map<String, String> small =
                Map.of("paths", "1000", "sweeps", "2", "horizon", "20", "degree", "2", "features", "5", "trees", "8");
        return new MethodSpec(method, small)
                .with("basis", basis)
                .with("regressor", regressor)
                .relevant();
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void theRuleIsSensibleAndSurvivesSaving(MethodSpec spec) {
        Policy policy = spec.solver().solve(FIG4A);
        Policy loaded = PolicyFile.read(saved(policy, "policy"));
        Comparison comparison =
                Evaluator.defaults().withPaths(3000).compare(List.of(policy, loaded), Execution.defaults());

        assertThat(comparison.difference(1).mean()).isZero();
        Estimate risk = comparison.evaluation(0).risk();
        assertThat(risk.mean()).isBetween(LEAST_RISK - 4 * risk.standardError(), 1.04 * LEAST_RISK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"boosting", "forest"})
    void manyCausesGiveTheSameBytesOnAnyThreads(String regressor) {
        Problem problem = ModelFile.read(Path.of("experiments/models/dice-30.yaml"));
        MethodSpec spec = spec("regression", "legendre+radial+random", regressor);
        Policy policy = spec.solver().solve(problem, Execution.defaults().withThreads(1));

        assertThat(saved(spec.solver().solve(problem, Execution.defaults().withThreads(3)), "three"))
                .hasSameBinaryContentAs(saved(policy, "one"));
        assertThat(Evaluator.defaults().withPaths(4000).evaluate(policy).risk().mean())
                .as("near the best known risk")
                .isBetween(0.96 * 41.074, 1.06 * 41.074);
    }

    private Path saved(Policy policy, String name) {
        PolicyFile.write(policy, folder.resolve(name));
        return folder.resolve(name);
    }
}
