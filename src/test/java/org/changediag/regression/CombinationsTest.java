package org.changediag.regression;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.changediag.Execution;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.grid.GridSolver;
import org.changediag.io.PolicyFile;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.risk.Comparison;
import org.changediag.risk.Evaluator;
import org.changediag.solving.MethodSpec;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Solvers, bases, regressors and targets together, chosen by the names of the command line. */
class CombinationsTest {
    /** One cause is ten times as dear to wait on as the other, which no threshold on h can see. */
    private static final Problem URGENT = Problem.builder()
            .change(0, 0.16)
            .before(Laws.categorical(0.4, 0.3, 0.3))
            .cause("crack", Laws.categorical(0.2, 0.6, 0.2))
            .cause("leak", Laws.categorical(0.2, 0.1, 0.7))
            .delayCost(1)
            .delayCost("crack", 5)
            .delayCost("leak", 0.5)
            .falseAlarmCost(50)
            .misdiagnosisCost(20)
            .build();

    private static final Policy OPTIMAL =
            GridSolver.defaults().withPoints(20_000).solve(URGENT);
    private static final Policy THRESHOLD = ThresholdSolver.defaults().solve(URGENT);
    private static final List<String> BASES =
            List.of("loss", "polynomial", "legendre", "radial", "random", "polynomial+radial");
    private static final List<String> REGRESSORS = List.of("least-squares", "ridge", "boosting", "forest", "neural");
    private static final Map<String, String> SMALL =
            Map.of("paths", "1000", "sweeps", "2", "horizon", "30", "degree", "2", "features", "5", "trees", "8");

    @TempDir
    private Path folder;

    /** Half of the full product, in which any three choices still meet. */
    static List<MethodSpec> combinations() {
        List<MethodSpec> specs = new ArrayList<>();
        for (int basis = 0; basis < BASES.size(); basis++) {
            for (int regressor = 0; regressor < REGRESSORS.size(); regressor++) {
                boolean even = (basis + regressor) % 2 == 0;
                specs.add(spec("regression", BASES.get(basis), REGRESSORS.get(regressor))
                        .with("target", even ? "realised" : "fitted"));
                specs.add(spec("backward", BASES.get(basis), REGRESSORS.get(regressor))
                        .with("target", even ? "fitted" : "realised"));
            }
        }
        return specs;
    }

    private static MethodSpec spec(String method, String basis, String regressor) {
        return new MethodSpec(method, SMALL)
                .with("basis", basis)
                .with("regressor", regressor)
                .relevant();
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void theRuleSavesMostOfWhatAThresholdLosesAndSurvivesSaving(MethodSpec spec) {
        Policy policy = spec.solver().solve(URGENT);
        Policy loaded = PolicyFile.read(saved(policy, "policy"));
        Comparison comparison = Evaluator.defaults()
                .withPaths(3000)
                .compare(List.of(OPTIMAL, policy, loaded, THRESHOLD), Execution.defaults());

        assertThat(comparison.difference(2)).isEqualTo(comparison.difference(1));
        assertThat(comparison.difference(1).mean() / comparison.difference(3).mean())
                .isBetween(-0.1, 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"boosting", "forest", "neural"})
    void manyCausesGiveTheSameBytesOnAnyThreads(String regressor) {
        Problem problem = Cases.named("dice-30");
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
