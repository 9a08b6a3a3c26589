package org.changediag.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.io.internal.StoredTypes;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Correction;
import org.changediag.model.Filter;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.ValueRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of version 1 must keep their meaning. Where a test fails, mend the code and leave the files as they are. */
class FirstVersionTest {
    static final Path FOLDER = Path.of("src/test/resources/formats/v1");

    private static final double[] OBSERVATIONS = {0, 1, 0, 0, 2, 0, 0, 1, 0, 0, 1, 0, 0, 0};

    /** What a policy answers at each stage of the observations, until it stops. */
    record Answers(List<Integer> decisions, List<Double> continuationValues) {
        static Answers of(Policy policy) {
            Answers answers = new Answers(new ArrayList<>(), new ArrayList<>());
            Filter filter = Filter.of(policy.problem());
            double[] memory = policy.newMemory();
            for (double observation : OBSERVATIONS) {
                Posterior posterior = filter.posterior();
                int decision = policy.decide(posterior, memory);
                answers.decisions.add(decision);
                if (policy.rule() instanceof ValueRule rule && !Double.isNaN(rule.continuationValue(posterior))) {
                    answers.continuationValues.add(rule.continuationValue(posterior));
                }
                if (decision > 0) {
                    break;
                }
                filter.update(observation);
            }
            return answers;
        }
    }

    static List<Path> policies() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER.resolve("policies"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("policies")
    void aPolicyAnswersAsItDidWhenItWasWritten(Path file) throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode recorded = json.readTree(FOLDER.resolve("policy-answers.json").toFile());
        Answers then = json.treeToValue(recorded.get(file.getFileName().toString()), Answers.class);
        Answers now = Answers.of(PolicyFile.read(file));
        assertThat(now.decisions).isEqualTo(then.decisions);
        assertThat(now.continuationValues)
                .zipSatisfy(
                        then.continuationValues,
                        (value, old) -> assertThat(value).isCloseTo(old, within(1e-6)));
    }

    @Test
    void everyBuiltInTypeHasAFile() throws IOException {
        List<String> types = new ArrayList<>();
        try (Stream<Path> files = Files.walk(FOLDER.getParent())) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".json")).toList()) {
                types.addAll(new ObjectMapper().readTree(file.toFile()).findValuesAsText("type"));
            }
        }
        assertThat(types).containsAll(StoredTypes.BUILT_IN.keySet());
    }

    @Test
    void aModelKeepsItsMeaning() {
        assertThat(ModelFile.read(FOLDER.resolve("model.yaml")))
                .isEqualTo(Problem.builder()
                        .name("press")
                        .change(0.01, 0.005)
                        .columns(List.of("force", "rejects", "lamp"))
                        .correction(Correction.none()
                                .withAutoregression(
                                        new double[] {40, 0, 0}, new double[] {0.5, 0, 0}, new double[] {-0.25, 0, 0})
                                .withTempering(0.8)
                                .withClip(6))
                        .before(press(40, 0.5, 0.25))
                        .cause("wear", 0.75, press(43, 0.5, 0.25))
                        .cause("jam", 0.25, press(40, 2, 0.5))
                        .delayCost(2)
                        .falseAlarmCost(100, 300)
                        .misdiagnosisCost(new double[][] {{0, 30}, {60, 0}})
                        .build());
    }

    private static Law press(double force, double rejects, double red) {
        return Laws.independent(
                Laws.studentT(force, 2, 5),
                Laws.poisson(rejects),
                Laws.categorical(List.of("green", "red"), 1 - red, red));
    }

    @Test
    void aModelOfComponentsKeepsItsMeaning() {
        Problem problem = ModelFile.read(FOLDER.resolve("model-components.yaml"));
        assertThat(problem.name()).isEqualTo("model-components");
        assertThat(problem.causeName(2)).isEqualTo("c2");
        assertThat(problem.changeProbability()).isCloseTo(0.75, within(1e-15));
        assertThat(problem.prior(1)).isCloseTo(0.5 / 0.75, within(1e-15));
        assertThat(problem.law(1)).isEqualTo(Laws.gaussian(new double[] {3, 0}, new double[][] {{1, 0.5}, {0.5, 2}}));
        assertThat(problem.law(2)).isEqualTo(Laws.gaussian(new double[] {0, 0}, new double[] {4, 4}));
    }
}
