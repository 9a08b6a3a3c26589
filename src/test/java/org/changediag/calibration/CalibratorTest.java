package org.changediag.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.grid.GridSolver;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Problems;
import org.changediag.monitor.Alarm;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.changediag.simulation.internal.Recording;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibratorTest {
    private static final Execution OTHER_PATHS = Execution.defaults().withSeed(77);

    @ParameterizedTest
    @CsvSource({"nile,0.001,0.001", "wald,1,0.001", "fig4b,0.05,0.01"})
    void keepsBothLimitsOnOtherPathsAndUsesUpOne(String name, double falseAlarm, double misdiagnosis) {
        assertKeptAndUsedUp(Cases.named(name), falseAlarm, misdiagnosis);
    }

    @Test
    void calibratesARareChangeToATinyLimit() {
        assertKeptAndUsedUp(shifts(1e-5, 2, -2).build(), 1e-8, 1);
    }

    /** By quadrature, Shiryaev's rule at 0.99 has this false alarm probability and a delay of 13.981. */
    @Test
    void findsShiryaevsRule() {
        Calibration result = calibrate(Cases.named("shiryaev"), 0.005616, 1);
        assertThat(result.evaluation().falseAlarm().mean()).isBetween(0.95 * 0.005616, 0.005616);
        assertThat(result.evaluation().delay().mean()).isCloseTo(13.981, withinPercentage(1.5));
    }

    @Test
    void whereBothLimitsBindTheDelayIsLeastAndCountedErrorsAgree() {
        Calibration result = calibrate(Cases.named("gauss-2"), 0.05, 0.1);
        assertThat(result.falseAlarmBinds()).isTrue();
        assertThat(result.misdiagnosisBinds()).isTrue();

        // Weak duality: at any costs, no rule within the limits has less delay than the least risk less the limits'
        // cost. These costs are near those that make the bound highest.
        Problem priced = Cases.named("gauss-2").toBuilder()
                .falseAlarmCost(45)
                .misdiagnosisCost(35)
                .build();
        double leastRisk = (double) GridSolver.defaults()
                .withPoints(3000)
                .solve(priced)
                .diagnostics()
                .get("lower_bound");
        double leastDelay = leastRisk - 0.05 * priced.cost(0, 1) - 0.1 * priced.cost(2, 1);
        assertThat(result.evaluation().delay().mean()).isBetween(leastDelay, 1.04 * leastDelay);

        double[] counted = countErrors(result.policy(), 20_000);
        assertThat(counted[0]).isCloseTo(result.evaluation().falseAlarm().mean(), within(0.005));
        assertThat(counted[1]).isCloseTo(result.evaluation().misdiagnosis().mean(), within(0.007));
    }

    /** Telling these causes apart takes so long that a cheap false alarm would be a way out. */
    @Test
    void aFalseAlarmStaysAboutAsDearAsTheRisk() {
        Calibration result = calibrate(shifts(0.1, 2, 3).build(), 0.05, 0.002);
        assertThat(result.misdiagnosisBinds()).isTrue();
        assertThat(result.policy().problem().cost(0, 1))
                .isGreaterThan(0.9 * result.evaluation().risk().mean());
    }

    /** The test is a gambler's ruin, which errs with probability 1 / (1 + (7/3)^k) at a lead of k: 0.0143, 0.0062. */
    @Test
    void whereTheProbabilitiesJumpItTakesTheQuickestRuleWithinTheLimit() {
        Problem coin = Problems.sequentialTest(1)
                .cause("tails", Laws.bernoulli(0.3))
                .cause("heads", Laws.bernoulli(0.7))
                .misdiagnosisCost(1)
                .build();
        Calibration result = calibrate(coin, 1, 0.01);
        assertThat(result.evaluation().misdiagnosis().mean()).isCloseTo(1 / (1 + Math.pow(7 / 3.0, 6)), within(1e-9));
        assertThat(result.misdiagnosisBinds()).isFalse();
    }

    @Test
    void limitsThatAGuessKeepsGiveNoDelay() {
        Evaluation evaluation = calibrate(Cases.named("wald"), 1, 0.5).evaluation();
        assertThat(evaluation.delay().mean()).isZero();
        assertThat(evaluation.misdiagnosis().mean()).isCloseTo(0.5, within(1e-12));
    }

    /** Of three equally likely causes two share a law, so a third of the 99% true alarms must be wrong. */
    @Test
    void causesWithOneLawSetAFloor() {
        Problem twins = shifts(0.1, 2, 2, -2).build();
        assertThatThrownBy(() -> calibrate(twins, 0.01, 0.3))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("cannot be met", "'c1' and 'c2'", "at least 0.330");
        assertKeptAndUsedUp(twins, 0.01, 0.4);
    }

    @Test
    void causesThatBarelyDifferAreRefused() {
        assertThatThrownBy(() -> calibrate(shifts(0.02, 1, 1.00001).build(), 0.01, 0.01))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("cannot be met", "too alike");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.1, 5, 1e-13, Double.NaN})
    void aLimitMustBeAProbabilityThatCanBeVerified(double limit) {
        assertThatThrownBy(() -> Calibrator.defaults().withMisdiagnosis(limit))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("the misdiagnosis limit is " + limit);
    }

    private static void assertKeptAndUsedUp(Problem problem, double falseAlarm, double misdiagnosis) {
        Policy policy = calibrate(problem, falseAlarm, misdiagnosis).policy();
        Evaluation other = Evaluator.defaults().withPaths(60_000).evaluate(policy, OTHER_PATHS);
        assertThat(Math.max(
                        other.falseAlarm().mean() / falseAlarm,
                        other.misdiagnosis().mean() / misdiagnosis))
                .isBetween(0.9, 1.0);
    }

    private static Calibration calibrate(Problem problem, double falseAlarm, double misdiagnosis) {
        return Calibrator.defaults()
                .withFalseAlarm(falseAlarm)
                .withMisdiagnosis(misdiagnosis)
                .calibrate(problem);
    }

    /** The shares of monitored streams whose alarm was false, and whose alarm was true but named a wrong cause. */
    private static double[] countErrors(Policy policy, int streams) {
        Recording recording = new Recording(policy.problem(), 5);
        double[] shares = new double[2];
        for (int stream = 0; stream < streams; stream++) {
            recording.start(stream);
            Monitor monitor = Monitor.of(policy);
            while (monitor.alarm().isEmpty()) {
                monitor.observe(recording.next());
            }
            Alarm alarm = monitor.alarm().orElseThrow();
            if (alarm.observations() < recording.changeTime()) {
                shares[0] += 1.0 / streams;
            } else if (alarm.cause() != recording.cause()) {
                shares[1] += 1.0 / streams;
            }
        }
        return shares;
    }

    private static ProblemBuilder shifts(double p, double... means) {
        ProblemBuilder builder = Problem.builder().change(0, p).before(Laws.gaussian(0, 1));
        for (int i = 0; i < means.length; i++) {
            builder.cause("c" + (i + 1), Laws.gaussian(means[i], 1));
        }
        return builder.delayCost(1).falseAlarmCost(1).misdiagnosisCost(1);
    }
}
