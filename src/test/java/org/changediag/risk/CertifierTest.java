package org.changediag.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.baseline.CusumSolver;
import org.changediag.grid.GridSolver;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.regression.RegressionSolver;
import org.changediag.testing.Cases;
import org.changediag.testing.Enumeration;
import org.changediag.testing.RandomProblems;

class CertifierTest {
    private static final Certifier QUICK = Certifier.defaults()
            .withEffort(0.003)
            .withEvaluator(Evaluator.defaults().withPaths(20_000));

    /** Too early, too late, at once, and with the wrong cause. */
    private static final List<Rule> POOR = List.of(
            (posterior, memory) -> posterior.probability(0) < 0.6 ? posterior.cheapestCause() : Rule.GO_ON,
            (posterior, memory) -> posterior.probability(0) < 0.01 ? posterior.cheapestCause() : Rule.GO_ON,
            (posterior, memory) -> posterior.cheapestCause(),
            (posterior, memory) -> posterior.probability(0) < 0.2 ? 1 : Rule.GO_ON);

    @Provide
    Arbitrary<Problem> dice() {
        return RandomProblems.categorical(1, 3);
    }

    private static boolean covers(Certificate certificate, double optimum, double standardErrors) {
        Estimate bound = certificate.lowerBound();
        return bound.mean() - standardErrors * bound.standardError() <= optimum + 1e-9;
    }

    @Property(seed = "1", tries = 12)
    void gapCoversTheExactExcessOfATruncatedRule(@ForAll("dice") Problem problem) {
        double least = Enumeration.leastRisk(problem, 6);
        for (Rule rule : POOR) {
            Policy policy = Policy.of(problem, rule).withHorizon(6);
            Estimate gap = QUICK.withEffort(0.02).certify(policy).gap();
            assertThat(gap.mean() + 4 * gap.standardError() + 2e-3 * least)
                    .isGreaterThanOrEqualTo(Enumeration.risk(policy) - least);
        }
    }

    @Example
    void coversTheGridsOptimumAsOftenAsItClaims() {
        int covered = 0;
        int trials = 0;
        for (int seed = 0; seed < 12; seed++) {
            Problem problem = RandomProblems.dice(seed, 1 + seed % 3);

            Policy grid = GridSolver.defaults().withPoints(20_000).solve(problem);
            double optimum = grid.findings().lowerBound().orElseThrow()
                    + grid.findings().gridError().orElseThrow();
            for (Rule rule : List.of(grid.rule(), POOR.get(seed % 4), POOR.get((seed + 1) % 4))) {
                // Each trial has a seed of its own, or one unlucky set of paths would fail all three rules.
                Execution execution = Execution.defaults().withSeed(trials);
                covered += covers(QUICK.certify(Policy.of(problem, rule), execution), optimum, 2) ? 1 : 0;
                trials++;
            }
        }
        assertThat(covered).isGreaterThanOrEqualTo((int) (0.95 * trials));
    }

    @Example
    void goodRuleGetsATightCertificateAndAPoorOneDoesNot() {
        Problem problem = Cases.named("fig2b");
        Certifier certifier = QUICK.withEffort(0.05);
        Certificate good =
                certifier.certify(RegressionSolver.defaults().withPaths(40_000).solve(problem));
        Certificate poor = certifier.certify(Policy.of(problem, new ThresholdRule(25)));
        assertThat(good.relativeGap()).isLessThan(0.002);
        assertThat(covers(good, 19.880542, 4)).isTrue();
        assertThat(poor.relativeGap()).isGreaterThan(0.05);
        assertThat(covers(poor, 19.880542, 4)).isTrue();
    }

    @Example
    void holdsWherePathsNeverComeNearACorner() {
        // The two causes all but share a law, so h stays near 25 for millions of steps. Were they the same, the least
        // risk would be 25 plus Shiryaev's, whose false alarm costs 125 - 25 and whose risk is then 100 x 0.13321.
        Problem problem = Problem.builder()
                .change(0, 0.01)
                .before(Laws.gaussian(0, 1))
                .cause("a", Laws.gaussian(1, 1))
                .cause("b", Laws.gaussian(1.00001, 1))
                .delayCost(1)
                .falseAlarmCost(125)
                .misdiagnosisCost(50)
                .build();
        Certificate certificate = QUICK.withEffort(0.02).certify(Policy.of(problem, new ThresholdRule(45)));
        assertThat(certificate.evaluation().risk().mean()).isGreaterThan(25 + 13.321 + 3);
        assertThat(covers(certificate, 25 + 13.321, 3)).isTrue();
        assertThat(certificate.lowerBound().mean()).isGreaterThan(30);
    }

    @Example
    void isTightForARareChangeWhereAThresholdIsAllButOptimal() {
        Problem problem = Cases.named("sensors-10").toBuilder().change(0, 1e-5).build();
        Policy policy = RegressionSolver.defaults().withPaths(20_000).solve(problem);
        assertThat(QUICK.withEffort(0.1).certify(policy).relativeGap()).isLessThan(0.002);
    }

    @Example
    void isTightWhereAFaintCauseKeepsPathsLongBeyondTheBoundary() {
        Problem problem = Problem.builder()
                .change(0, 0.02)
                .before(Laws.categorical(0.25, 0.25, 0.25, 0.25))
                .cause("plain", 0.9, Laws.categorical(0.7, 0.1, 0.1, 0.1))
                .cause("faint", 0.1, Laws.categorical(0.24, 0.24, 0.24, 0.28))
                .delayCost(1)
                .falseAlarmCost(150)
                .misdiagnosisCost(80)
                .build();
        Policy policy = RegressionSolver.defaults().withPaths(40_000).solve(problem);
        assertThat(QUICK.withEffort(0.1).certify(policy).relativeGap()).isLessThan(0.01);
    }

    @Example
    void ruleWithMemoryIsRefused() {
        Policy cusum = CusumSolver.defaults().withPaths(500).solve(Cases.named("fig2a"));
        assertThatThrownBy(() -> QUICK.certify(cusum)).isInstanceOf(InvalidInputException.class);
    }
}
