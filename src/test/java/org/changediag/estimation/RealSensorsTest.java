package org.changediag.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.estimation.internal.Regimes;
import org.changediag.estimation.internal.laws.LawFit;
import org.changediag.estimation.internal.laws.LawFitter;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Filter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Laws fitted to sensors that spike, stick, round their readings or leave gaps. */
class RealSensorsTest {
    private static final double NONE = Double.NaN;

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"3, 4", "3, 1000", "20, 6"})
    void spikesNeitherWidenTheLawsNorRaiseAnAlarm(int spikes, double height) {
        double[][] normal = rows(600, t -> noise(20, 0.5) + (t % 29 == 7 && t < 29 * spikes ? height : 0));
        LawFit fit = fit(normal, rows(400, t -> noise(19, 0.5)));

        assertThat(parameter(fit, 0, 0, "sd")).isCloseTo(0.5, within(0.04));
        assertThat(fit.warnings()).singleElement().asString().contains("spikes", "'a'");
        assertThat(changeAfter(fit, rows(1, t -> -1000))).isLessThan(0.5);
        for (double size : new double[] {1, 4, 32, 1e4}) {
            assertThat(changeAfter(fit, rows(20, t -> noise(20 - size, 0.5)))).isGreaterThan(0.999);
        }
    }

    @Test
    void aFaultThatConsistsOfSpikesKeepsThem() {
        LawFit fit = fit(rows(1000, t -> noise(0, 1)), rows(1000, t -> noise(0, t % 25 == 0 ? 30 : 1)));

        assertThat(changeAfter(fit, rows(100, t -> noise(0, t % 25 == 0 ? 30 : 1))))
                .isGreaterThan(0.99);
    }

    static Stream<Arguments> narrowerFaults() {
        double[][] wide = {{1, 0.8}, {0.8, 1}};
        double[][] narrow = {{0.08, 0.05}, {0.05, 0.08}};
        return Stream.of(
                Arguments.of(Laws.gaussian(0, 1), Laws.gaussian(2, 0.6), new double[] {30}),
                Arguments.of(Laws.studentT(0, 1, 2), Laws.studentT(3, 1, 30), new double[] {20}),
                Arguments.of(Laws.weibull(2, 1), Laws.weibull(6, 2), new double[] {10}),
                Arguments.of(Laws.lognormal(0, 1), Laws.lognormal(2, 0.5), new double[] {1e4}),
                Arguments.of(
                        Laws.gaussian(new double[2], wide),
                        Laws.gaussian(new double[] {1, -1}, narrow),
                        new double[] {30, -30}));
    }

    @ParameterizedTest
    @MethodSource("narrowerFaults")
    void aFarLargerFaultDoesNotGoToNormalRunning(Law normal, Law fault, double[] far) {
        LawFit fit = fit(ModelFitterTest.draws(normal, 1500, 1), ModelFitterTest.draws(fault, 1500, 2));

        assertThat(normal.logDensity(far)).isGreaterThan(fault.logDensity(far));
        assertThat(fit.laws().get(1).logDensity(far))
                .isGreaterThan(fit.laws().get(0).logDensity(far));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("widened") && warning.contains("'a'"));
    }

    /** Under a right law of normal running, the likelihood ratio has mean 1. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "gaussian"})
    void coarseReadingsKeepASpreadThatFitsTheirSteps(String law) {
        DoubleUnaryOperator reading = level -> Math.rint(2 * noise(level, 0.18)) / 2;
        LawFit fit = new LawFitter(law, 0)
                .fit(
                        regimes(recordings(
                                rows(600, t -> reading.applyAsDouble(20.05)),
                                rows(400, t -> reading.applyAsDouble(20.5)))),
                        0.002);

        assertThat(parameter(fit, 0, 0, "sd")).isBetween(0.18, 0.3);
        assertThat(Arrays.stream(rows(5000, t -> reading.applyAsDouble(20.05)))
                        .mapToDouble(row -> Math.exp(fit.laws().get(1).logDensity(row)
                                - fit.laws().get(0).logDensity(row)))
                        .average()
                        .orElseThrow())
                .isBetween(0.7, 1.4);
    }

    @Test
    void aStuckSensorLeavesTheOtherRegimesAsTheyAre() {
        Recordings recordings = recordings(rows(600, t -> noise(20, 0.5)), rows(400, t -> noise(21, 0.5)))
                .cause("stuck", rows(300, t -> 20.31));
        LawFit fit = new LawFitter("auto", 0).fit(regimes(recordings), 0.002);

        assertThat(parameter(fit, 0, 0, "sd")).isCloseTo(0.5, within(0.04));
        assertThat(parameter(fit, 1, 0, "mean")).isCloseTo(21, within(0.1));
        assertThat(parameter(fit, 2, 0, "sd")).isLessThan(0.05);
        assertThat(fit.correction().tempering()).isGreaterThan(0.8);
    }

    @ParameterizedTest
    @CsvSource({"20, 0.6", "2, 0.5", "-3, 1"})
    void aSensorOfWholeNumbersMayGiveANewOne(int level, double sd) {
        IntFunction<double[][]> twoModes =
                shift -> rows(3000, t -> Math.rint(noise(level + shift + 3 * random.nextInt(2), sd)));
        LawFit fit = fit(twoModes.apply(0), twoModes.apply(1));

        assertThat(fit.laws().get(0).outcomes().get(0).symbols()).isEmpty();
        assertThat(changeAfter(fit, rows(20, t -> level + 15))).isGreaterThan(0.99);
    }

    @Test
    void sensorsThatAreNeverReadTogetherAreEachFitted() {
        IntFunction<double[][]> turns = shift -> IntStream.range(0, 1000)
                .mapToObj(t -> t % 5 == 0 ? new double[] {NONE, noise(7 + shift, 2)} : new double[] {noise(3, 1), NONE})
                .toArray(double[][]::new);
        LawFit fit = fit(turns.apply(0), turns.apply(4));

        assertThat(parameter(fit, 1, 0, "mean")).isCloseTo(3, within(0.15));
        assertThat(parameter(fit, 1, 1, "mean")).isCloseTo(11, within(0.5));
        assertThat(parameter(fit, 0, 1, "sd")).isCloseTo(2, within(0.25));
        assertThat(fit.rows()).containsExactly(1000, 1000);
        assertThat(fit.warnings()).singleElement().asString().contains("'a' in 400 of 2000", "'b' in 1600 of 2000");
    }

    @Test
    void aSensorThatACauseLacksSaysNothingOfIt() {
        LawFit fit = fit(pairs(0, true), pairs(1, false));

        assertThat(Laws.describe(fit.laws().get(1)).get(1))
                .isEqualTo(Laws.describe(fit.laws().get(0)).get(1));
        assertThat(fit.warnings()).singleElement().asString().contains("cause 'c'", "'b'");
        assertThat(fit(pairs(0, false), pairs(1, true)).warnings())
                .singleElement()
                .asString()
                .contains("normal running", "'b'");
    }

    @Test
    void aSensorThatOneRecordingLacksIsNoSignOfDependence() {
        LawFit fit = new LawFitter("auto", 0)
                .fit(regimes(recordings(pairs(0, true), pairs(1, true)).before(pairs(0, false))), 0.002);

        assertThat(fit.correlationTime()).isOne();
        assertThat(parameter(fit, 1, 1, "mean")).isCloseTo(51, within(0.2));
    }

    @Test
    void aCauseThatDriftsDoesNotSlowTheOthers() {
        Recordings recordings = recordings(rows(600, t -> noise(20, 0.3)), rows(400, t -> noise(18.5, 0.3)))
                .cause("drift", rows(400, t -> noise(20 + 0.01 * t, 0.3)));

        assertThat(changeAfter(new LawFitter("auto", 0).fit(regimes(recordings), 0.002), rows(5, t -> 18.5)))
                .isGreaterThan(0.999);
    }

    /** The plain means of 100 idle columns would be 100 (2 / 500) = 0.4 apart, in squared distance. */
    @Test
    void idleColumnsAddLittleNoise() {
        LawFit fit = new LawFitter("auto", 0).fit(regimes(new Plant(101, 0, 1).record(500, random)), 0.002);

        IntToDoubleFunction shift = k -> parameter(fit, 1, k, "mean") - parameter(fit, 0, k, "mean");
        assertThat(shift.applyAsDouble(0)).isCloseTo(1, within(0.2));
        assertThat(IntStream.rangeClosed(1, 100)
                        .mapToDouble(shift)
                        .map(x -> x * x)
                        .sum())
                .isLessThan(0.15);
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void aFewLowSpikesLeaveTheLawsGaussian() {
        LawFit fit = fit(rows(600, t -> t % 100 == 7 ? 5 : noise(0, 1)), rows(400, t -> noise(2, 1)));

        assertThat(changeAfter(fit, rows(3, t -> 64))).isGreaterThan(0.999);
    }

    @Test
    void aLongRecordingIsFittedFromStretchesOfAllOfIt() {
        LawFit fit = fit(
                rows(100_000, t -> t % 7 == 0 ? noise(0, 1) : NONE), rows(100_000, t -> noise(t < 50_000 ? 2 : 4, 1)));

        assertThat(parameter(fit, 0, 0, "mean")).isCloseTo(0, within(0.03));
        assertThat(parameter(fit, 1, 0, "mean")).isCloseTo(3, within(0.05));
    }

    @Test
    void aPartIsFittedInTheSameFormOrKeepsTheLaws() {
        LawFit fit = fit(rows(500, t -> noise(0, 1)), rows(500, t -> noise(1, 1)));

        LawFit part = fit.refit(regimes(recordings(rows(400, t -> noise(0, 1)), rows(400, t -> noise(2, 1)))));
        assertThat(parameter(part, 1, 0, "mean")).isCloseTo(2, within(0.15));
        assertThat(part.correction()).isEqualTo(fit.correction());
        assertThat(fit.refit(regimes(recordings(rows(400, t -> t), rows(1, t -> t))))
                        .laws())
                .isEqualTo(fit.laws());
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, -1, 0.5})
    void aValueThatIsNoSymbolIsRefusedByItsColumn(double value) {
        Recordings recordings = recordings(rows(50, t -> t % 2), rows(50, t -> t == 9 ? value : 1))
                .symbols(0, List.of("off", "on"));

        assertThatThrownBy(() -> new LawFitter("auto", 0).fit(regimes(recordings), 0.002))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("'a'", "from 0 to 1");
    }

    private double noise(double mean, double sd) {
        return mean + sd * random.nextGaussian();
    }

    private double[][] pairs(double shift, boolean both) {
        return Stream.generate(() -> new double[] {noise(shift, 1), both ? noise(50 + shift, 1) : NONE})
                .limit(500)
                .toArray(double[][]::new);
    }

    private static double[][] rows(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .mapToObj(t -> new double[] {value.applyAsDouble(t)})
                .toArray(double[][]::new);
    }

    private static Recordings recordings(double[][] normal, double[][] fault) {
        return Recordings.empty()
                .columns(List.of("a", "b").subList(0, normal[0].length))
                .before(normal)
                .cause("c", fault);
    }

    private static Regimes regimes(Recordings recordings) {
        return new Regimes(recordings.runs());
    }

    private static LawFit fit(double[][] normal, double[][] fault) {
        return new LawFitter("auto", 0).fit(regimes(recordings(normal, fault)), 0.002);
    }

    private static double parameter(LawFit fit, int regime, int column, String name) {
        return Laws.describe(fit.laws().get(regime)).get(column).parameters().get(name);
    }

    /** The probability of the first cause after these rows. */
    private static double changeAfter(LawFit fit, double[][] rows) {
        Filter filter = Filter.of(Plant.problem(fit.laws(), fit.correction(), 0.002));
        Arrays.stream(rows).forEach(filter::update);
        return filter.posterior().probability(1);
    }
}
