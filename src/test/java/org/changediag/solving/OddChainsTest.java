package org.changediag.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.changediag.Execution;
import org.changediag.io.ModelFile;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.Certificate;
import org.changediag.risk.Certifier;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.changediag.testing.RandomChains;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains with zeros, cycles, twins, one cause, changes that may never come and faults that cost nothing. */
class OddChainsTest {
    private static final Execution EXECUTION = Execution.defaults();
    private static final Evaluator EVALUATOR = Evaluator.defaults().withPaths(2000);

    private static Problem odd(String name) {
        return ModelFile.read(Path.of("src/test/resources/odd", name + ".yaml"));
    }

    private static Policy solved(String method, Problem problem) {
        return new MethodSpec(method, Map.of("paths", "1000", "grid-points", "12000"))
                .relevant()
                .solver()
                .solve(problem);
    }

    private static double bound(Policy grid) {
        return grid.findings().lowerBound().orElseThrow();
    }

    @net.jqwik.api.Tag("slow")
    @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
    void everySolverTheCertificateAndTheQuietRowsTakeThem(@ForAll long seed) {
        Problem problem = RandomChains.odd(seed);
        double least = bound(solved("grid", problem));
        List<Policy> policies = MethodSpec.methods().stream()
                .map(method -> solved(method, problem))
                .toList();

        Comparison comparison = EVALUATOR.compare(policies, EXECUTION);
        Certificate certificate =
                Certifier.defaults().withEvaluator(EVALUATOR).withEffort(0.01).certify(policies.get(0));

        for (int k = 0; k < policies.size(); k++) {
            Estimate risk = comparison.evaluation(k).risk();
            assertThat(risk.mean() + 4 * risk.standardError() + 1e-4)
                    .as("%s", policies.get(k).settings())
                    .isGreaterThan(least);
            assertThat(certificate.lowerBound().mean()
                            - 4 * certificate.lowerBound().standardError()
                            - 1e-4)
                    .isLessThan(risk.mean() + 4 * risk.standardError());
        }
        Estimate regression = comparison.evaluation(0).risk();
        assertThat(regression.mean() - 4 * regression.standardError()).isLessThan(1.05 * least + 0.05);
        assertThat(EVALUATOR
                        .quietRows(policies.get(0), EXECUTION)
                        .map(Estimate::mean)
                        .orElse(0.0))
                .isNotNegative()
                .isFinite();
        assertThat(EVALUATOR.withPaths(20).byChange(policies.get(0), List.of(1L), EXECUTION))
                .hasSize(problem.causeCount());
    }

    /** The expected figure is from a monitor on rows that alternate strictly. */
    @Test
    void withNoChangeACycleGoesOnTurning() {
        Policy policy = Policy.of(odd("cycle"), new ThresholdRule(60));
        Random random = new Random(1);
        double rows = 0;
        for (int run = 0; run < 2000; run++) {
            Monitor monitor = Monitor.of(policy);
            for (int row = 1; monitor.alarm().isEmpty(); row++, rows++) {
                monitor.observe(2 * (row % 2) + random.nextGaussian());
            }
        }

        assertThat(EVALUATOR.quietRows(policy, EXECUTION).orElseThrow().mean())
                .isCloseTo(rows / 2000, withinPercentage(12));
    }

    @Tag("slow")
    @Test
    void falseAlarmsThatAreTooRareToMeasureAreBounded() {
        Estimate rows = EVALUATOR
                .quietRows(Policy.of(odd("zeros"), new ThresholdRule(1)), EXECUTION)
                .orElseThrow();

        assertThat(rows.onlyBounded()).isTrue();
        assertThat(rows.mean()).isGreaterThan(1e5);
    }

    /** The change is timed at row 1, where this model has none, so some rows are impossible under it. */
    @Test
    void aChangeThatTheModelRulesOutDoesNotBreakTheQuietRows() {
        Policy grid = solved("grid", odd("one-cause"));

        assertThat(EVALUATOR.quietRows(grid, EXECUTION).orElseThrow().mean()).isBetween(100.0, 1000.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"threshold", "regression", "backward", "cusum", "matrix-cusum", "pair-thresholds"})
    void aCheapFalseAlarmIsRaisedAtOnceWithoutWaitingForARareChange(String method) {
        assertThat(EVALUATOR
                        .evaluate(solved(method, odd("cheap-false-alarm")))
                        .risk()
                        .mean())
                .isCloseTo(1, within(1e-9));
    }

    /**
     * The change comes before the start, with probability 0.3, or never, and only it gives the second symbol, half the
     * time. Waiting for that symbol takes 2 rows on average, and is free where there is no change.
     */
    @ParameterizedTest
    @ValueSource(strings = {"grid", "threshold", "regression", "cause-thresholds"})
    void aRuleNeedNotStopWhereTheChangeNeverComes(String method) {
        Problem problem = Problem.builder()
                .change(0.3, 0)
                .before(Laws.categorical(1, 0))
                .cause("fault", Laws.categorical(0.5, 0.5))
                .delayCost(1)
                .falseAlarmCost(50)
                .build();

        Policy policy = solved(method, problem);

        Evaluation evaluation = EVALUATOR.evaluate(policy);
        assertThat(evaluation.risk().mean())
                .isCloseTo(0.3 * 2, within(4 * evaluation.risk().standardError() + 1e-4));
        assertThat(evaluation.falseAlarm().mean()).isZero();
        assertThat(EVALUATOR.quietRows(policy, EXECUTION)).isEmpty();
        // A horizon forces a false alarm wherever there is no change.
        assertThat(EVALUATOR.evaluate(policy.withHorizon(1000)).falseAlarm().mean())
                .isCloseTo(0.7, within(0.04));
    }

    /** Each cause gives itself away half the time, and only the first costs: 1/2 times 1 row of delay on average. */
    @Test
    void aFaultWithNoDelayCostCanWait() {
        ProblemBuilder builder = Problem.builder()
                .change(0, 0.1)
                .before(Laws.categorical(1, 0, 0))
                .cause("harmful", Laws.categorical(0.5, 0.5, 0))
                .cause("harmless", Laws.categorical(0.5, 0, 0.5))
                .delayCost(1)
                .delayCost("harmless", 0)
                .falseAlarmCost(1000)
                .misdiagnosisCost(1000);

        Estimate risk =
                EVALUATOR.evaluate(solved("regression", builder.build())).risk();

        assertThat(bound(solved("grid", builder.build()))).isCloseTo(0.5, within(0.005));
        assertThat(risk.mean()).isCloseTo(0.5, within(4 * risk.standardError() + 1e-4));
        assertThatThrownBy(() -> builder.delayCost("harmful", 0).build())
                .hasMessageContaining("no alarm would ever be due");
    }
}
