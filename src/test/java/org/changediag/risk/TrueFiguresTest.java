package org.changediag.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.calibration.Calibrator;
import org.changediag.grid.GridSolver;
import org.changediag.internal.Moments;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Correction;
import org.changediag.model.Filter;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Problems;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.regression.RegressionSolver;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases in which the posterior's own figures would mislead. The expected ones come from runs of a monitor. */
class TrueFiguresTest {
    private static final Execution EXECUTION = Execution.defaults();
    private static final Evaluator EVALUATOR = Evaluator.defaults().withPaths(20_000);

    private static ProblemBuilder shifts(double p, Law before, Law up, Law down) {
        return Problem.builder()
                .change(0, p)
                .before(before)
                .cause("up", up)
                .cause("down", down)
                .delayCost(1)
                .falseAlarmCost(100)
                .misdiagnosisCost(50);
    }

    private static ProblemBuilder shifts(double p, double sd) {
        return shifts(p, Laws.gaussian(0, sd), Laws.gaussian(1, sd), Laws.gaussian(-1, sd));
    }

    /** The mean cost of runs of a monitor on readings with this spread, and its standard error. */
    private static Estimate monitored(Policy policy, double sd, int runs) {
        Random random = new Random(1);
        Moments costs = new Moments(1);
        for (int run = 0; run < runs; run++) {
            Monitor monitor = Monitor.of(policy);
            int regime = 0;
            double delay = 0;
            while (monitor.alarm().isEmpty()) {
                delay += Math.signum(regime);
                regime = regime == 0 && random.nextDouble() < policy.problem().changeProbability()
                        ? 1 + run % 2
                        : regime;
                monitor.observe((regime == 2 ? -1 : regime) + sd * random.nextGaussian());
            }
            costs.add(delay
                    + policy.problem()
                            .cost(regime, monitor.alarm().orElseThrow().cause()));
        }
        return new Estimate(costs.mean(0), costs.standardErrorOf(0));
    }

    private static void assertAgree(Estimate one, Estimate other) {
        assertThat(one.mean())
                .isCloseTo(other.mean(), within(3.5 * Math.hypot(one.standardError(), other.standardError())));
    }

    @Test
    void aTemperedRuleIsSolvedAndQuotedAsItRuns() {
        Problem exact = shifts(0.02, 1).build();
        Problem tempered = exact.toBuilder()
                .correction(Correction.none().withTempering(0.35))
                .build();
        Policy naive = GridSolver.defaults().withPoints(5000).solve(exact).withProblem(tempered);
        Policy policy = RegressionSolver.defaults().withPaths(4000).solve(tempered);
        Certificate certificate =
                Certifier.defaults().withEvaluator(EVALUATOR).withEffort(0.02).certify(policy);

        assertThat(EVALUATOR.evaluate(naive).risk().mean()).isCloseTo(27.0, within(0.6));
        assertAgree(certificate.evaluation().risk(), monitored(policy, 1, 20_000));
        assertThat(certificate.evaluation().risk().mean()).isLessThan(20);
        assertThat(certificate.lowerBound().mean()).isCloseTo(13.1, within(0.2));
    }

    @Test
    void aRuleThatReadsTheStageGetsNoShortCut() {
        Rule rule = (posterior, memory) ->
                posterior.stage() >= 500 || posterior.probability(0) < 0.01 ? posterior.cheapestCause() : Rule.GO_ON;
        Evaluation evaluation = EVALUATOR.evaluate(Policy.of(shifts(0.001, 1).build(), rule));
        assertThat(evaluation.shortCut()).isEmpty();
        assertThat(evaluation.risk().mean()).isCloseTo(68.6, within(0.8));
    }

    /** Its density has sd 1, and its sampler sd 1.5. */
    record Mismatched(double mean) implements Law {
        @Override
        public double logDensity(double[] observation) {
            return -0.5 * Math.pow(observation[0] - mean, 2) - 0.5 * Math.log(2 * Math.PI);
        }

        @Override
        public Sampler sampler(UniformRandomProvider random) {
            Sampler wide = Laws.gaussian(mean, 1.5).sampler(random);
            return wide::sample;
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.001})
    void aSamplerThatBeliesItsDensityIsFoundOut(double p) {
        Policy policy = Policy.of(
                shifts(p, new Mismatched(0), new Mismatched(1), new Mismatched(-1))
                        .build(),
                new ThresholdRule(6));
        Evaluation evaluation = EVALUATOR.evaluate(policy);
        assertThat(evaluation.warnings()).singleElement().asString().contains("sampler matches its density");
        assertAgree(evaluation.risk(), monitored(policy, 1.5, 10_000));
    }

    @Test
    void anotherTruthGivesWhatTheMonitorWouldPay() {
        Policy policy = Policy.of(shifts(0.02, 1).build(), new ThresholdRule(6));
        assertAgree(
                EVALUATOR.withTruth(shifts(0.02, 1.5).build()).evaluate(policy).risk(), monitored(policy, 1.5, 20_000));
        assertThatThrownBy(() -> EVALUATOR.withTruth(Cases.named("fig4a")).evaluate(policy))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void oneCauseIsNeverMisnamed() {
        assertThat(EVALUATOR
                        .evaluate(Policy.of(Cases.named("shiryaev"), new ThresholdRule(0.1)))
                        .misdiagnosis()
                        .mean())
                .isZero();
    }

    /**
     * The first symbol rules the change out, so the posterior depends only on the length of the run of second symbols.
     * A run of k of them, each with probability q, takes (q^-k - 1) / (1 - q) rows on average.
     */
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 11})
    void quietRowsAreTheMeanWaitForARunOfSymbols(int length) {
        Problem problem = Problems.shiryaev(0, 0.001, Laws.categorical(0.75, 0.25), Laws.categorical(0, 1), 1e-6);
        Filter filter = Filter.of(problem);
        IntStream.range(0, length).forEach(k -> filter.update(1));
        Policy policy =
                Policy.of(problem, new ThresholdRule(1.0001 * filter.posterior().stoppingCost()));

        double exact = (Math.pow(4, length) - 1) / 0.75;
        assertThat(Evaluator.defaults()
                        .quietRows(policy, EXECUTION)
                        .orElseThrow()
                        .mean())
                .isCloseTo(exact, within(0.1 * exact));
    }

    /** With no evidence at all, pi_0 = 0.9^n first falls to 0.05 at n = 29. */
    @Test
    void quietRowsAreFewWhereThePriorAloneRaisesTheAlarm() {
        Problem blind = Problems.shiryaev(0, 0.1, Laws.bernoulli(0.5), Laws.bernoulli(0.5), 1e-6);
        for (long seed = 1; seed <= 4; seed++) {
            assertThat(Evaluator.defaults()
                            .quietRows(Policy.of(blind, new ThresholdRule(0.05)), EXECUTION.withSeed(seed))
                            .orElseThrow()
                            .mean())
                    .isCloseTo(29, within(1e-9));
        }
    }

    @Test
    void calibrationKeepsALimitOnQuietRows() {
        Policy policy = Calibrator.defaults()
                .withQuietRows(300)
                .calibrate(shifts(0.02, 1).build())
                .policy();
        Random random = new Random(2);
        double rows = 0;
        for (int run = 0; run < 3000; run++) {
            for (Monitor monitor = Monitor.of(policy); monitor.alarm().isEmpty(); rows++) {
                monitor.observe(random.nextGaussian());
            }
        }
        assertThat(rows / 3000).isBetween(290.0, 375.0);
    }
}
