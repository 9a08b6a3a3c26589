package org.changediag.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changediag.InvalidInputException;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.internal.CorrelatedGaussian;
import org.changediag.model.Correction;
import org.changediag.model.Filter;
import org.changediag.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFitterTest {
    private static final ModelFitter AUTO = ModelFitter.defaults().withEvidence(EvidenceKind.LAWS);

    static Stream<Arguments> laws() {
        double[][] covariance = {{1, 0.8}, {0.8, 1}};
        return Stream.of(
                Arguments.of("gaussian, with one sd", Laws.gaussian(50, 2), Laws.gaussian(53, 2)),
                Arguments.of("gaussian, with each regime's own sd", Laws.gaussian(0, 1), Laws.gaussian(0, 2)),
                Arguments.of(
                        "gaussian, with one covariance",
                        Laws.gaussian(new double[] {0, 0}, covariance),
                        Laws.gaussian(new double[] {0, 1}, covariance)),
                Arguments.of("poisson", Laws.poisson(3), Laws.poisson(1)),
                Arguments.of("bernoulli", Laws.bernoulli(0.1), Laws.bernoulli(0.4)),
                Arguments.of("exponential", Laws.exponential(1), Laws.exponential(3)),
                Arguments.of("gamma", Laws.gamma(3, 1), Laws.gamma(4, 2)),
                Arguments.of("weibull", Laws.weibull(6, 1), Laws.weibull(2, 2)),
                Arguments.of("beta", Laws.beta(2, 1.2), Laws.beta(1.5, 4)),
                Arguments.of("lognormal", Laws.lognormal(0, 0.7), Laws.lognormal(1, 1)),
                Arguments.of("student-t", Laws.studentT(0, 1, 3), Laws.studentT(2, 1, 3)),
                Arguments.of("categorical", Laws.categorical(0.45, 0.1, 0.45), Laws.categorical(0.1, 0.1, 0.8)),
                Arguments.of(
                        "poisson, gaussian, in independent columns",
                        Laws.independent(Laws.poisson(1), Laws.gaussian(0, 1)),
                        Laws.independent(Laws.poisson(2), Laws.gaussian(1, 1))));
    }

    /** The divergence of a maximum likelihood fit from the truth is about half its parameters over the rows. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("laws")
    void findsTheLawThatMadeTheRows(String name, Law before, Law after) {
        FittedModel fitted =
                AUTO.fit(Recordings.empty().before(draws(before, 2000, 1)).cause("c", draws(after, 2000, 2)), 0.01);
        assertThat(fitted.law()).startsWith(name);
        assertThat(divergence(before, fitted.problem().law(0))).isLessThan(0.005);
        assertThat(divergence(after, fitted.problem().law(1))).isLessThan(0.005);
        assertThat(fitted.problem().correction().lags()).isZero();
        assertThat(fitted.problem().correction().tempering()).isGreaterThan(0.7);
    }

    @Test
    void takesTheLawThatIsAskedForOrSaysWhyNot() {
        Recordings counts = Recordings.empty()
                .before(column(0, 1, 2, 1, 0, 2, 1, 1, 1))
                .cause("c", column(3, 4, 2, 3, 3, 4, 2, 3, 3));
        // Half a success is added, in one more trial.
        assertThat(AUTO.withTrials(11).fit(counts, 0.1).problem().law(0)).isEqualTo(Laws.binomial(0.095, 11));
        Recordings lifetimes = Recordings.empty()
                .before(draws(Laws.weibull(2, 1), 2000, 1))
                .cause("c", draws(Laws.weibull(6, 2), 2000, 2));
        assertThat(divergence(
                        Laws.weibull(6, 2),
                        AUTO.withLaw("weibull").fit(lifetimes, 0.1).problem().law(1)))
                .isLessThan(0.005);
        assertThatThrownBy(() -> AUTO.withLaw("gamma").fit(counts, 0.1))
                .hasMessageContaining("column 1 do not fit a gamma law");
        assertThatThrownBy(() -> AUTO.withTrials(3).fit(counts, 0.1)).hasMessageContaining("binomial");
        assertThatThrownBy(() -> AUTO.withLaw("cauchy")).hasMessageContaining("student-t");
    }

    @Test
    void findsTheAutoregressionAndTheLawOfItsResiduals() {
        Problem problem =
                AUTO.fit(new Plant(1, 0.8, 2).record(5000, new Random(1)), 0.01).problem();
        Correction correction = problem.correction();
        assertThat(correction.lags()).isOne();
        assertThat(correction.coefficient(1, 0)).isCloseTo(0.8, within(0.03));
        assertThat(correction.clip()).isInfinite();
        assertThat(divergence(Laws.gaussian(2 * (1 - 0.8), 0.6), problem.law(1)))
                .isLessThan(0.01);
    }

    @Test
    void countsThatAreHeldForFourRowsWeighAboutAQuarter() {
        IntFunction<double[][]> held = rate -> Arrays.stream(draws(Laws.poisson(rate), 1500, rate))
                .flatMap(row -> Stream.of(row, row, row, row))
                .toArray(double[][]::new);
        FittedModel fitted = AUTO.fit(Recordings.empty().before(held.apply(1)).cause("c", held.apply(2)), 0.01);
        assertThat(fitted.correlationTime()).isBetween(3.5, 6.0);
        assertThat(fitted.problem().correction().tempering()).isBetween(0.15, 0.35);
    }

    @Test
    void constantAndCollinearColumnsChangeLittle() {
        Random random = new Random(1);
        IntFunction<double[][]> rows = shift -> random.doubles(400)
                .mapToObj(ignored -> shift + random.nextGaussian())
                .map(x -> new double[] {x, 7, 3 * x + 1})
                .toArray(double[][]::new);
        FittedModel fitted = AUTO.fit(Recordings.empty().before(rows.apply(0)).cause("c", rows.apply(1)), 0.01);
        Problem problem = fitted.problem();
        assertThat(problem.law(0)).isInstanceOf(CorrelatedGaussian.class);
        assertThat(fitted.warnings()).first().asString().contains("constant", "column 2");
        double[] row = {1, 7, 4};
        // The log ratio of the first column alone is x - 1/2. Three independent columns would give twice that.
        assertThat(problem.law(1).logDensity(row) - problem.law(0).logDensity(row))
                .isCloseTo(0.5, within(0.15));
    }

    @Test
    void saysHowHardTwoRegimesAreToTellApart() {
        FittedModel fitted = AUTO.fit(
                Recordings.empty()
                        .before(draws(Laws.gaussian(0, 1), 4000, 1))
                        .cause("one", draws(Laws.gaussian(1, 1), 4000, 2))
                        .cause("twin", draws(Laws.gaussian(1, 1), 4000, 3)),
                0.01);
        double tempering = fitted.problem().correction().tempering();
        assertThat(fitted.rowsToTellApart(0, 1) * tempering).isCloseTo(Math.log(100) / 0.5, within(1.0));
        assertThat(fitted.rowsToTellApart(1, 2)).isGreaterThan(1000);
    }

    @Test
    void missingValuesAreCountedByColumn() {
        Recordings recordings = Recordings.empty().before(column(1, 2, Double.NaN, 3, 2, 1.5));
        FittedModel fitted = AUTO.fit(recordings.cause("c", column(5, 6, 7, 6, 5)), 0.1);
        assertThat(fitted.rows(0)).isEqualTo(5);
        assertThat(fitted.warnings()).first().asString().contains("column 1 in 1 of 11 rows");
        assertThatThrownBy(() -> AUTO.fit(recordings.cause("short", column(1, 2)), 0.1))
                .hasMessageContaining("cause 'short' has 2 rows with values");
    }

    @Property(seed = "1", tries = 250)
    void anyRecordingsGiveAModelThatWeighsThemOrAClearError(@ForAll long seed) {
        Random random = new Random(seed);
        int[] kinds = random.ints(1 + random.nextInt(4), 0, 10).toArray();
        double unit = List.of(1.0, 1.0, 1e-30, 1e30).get(random.nextInt(4));
        IntFunction<double[][]> rows = regime -> IntStream.range(0, 5 + random.nextInt(100))
                .mapToObj(t -> IntStream.of(kinds)
                        .mapToDouble(kind -> unit * awkward(kind, regime, t, random))
                        .toArray())
                .toArray(double[][]::new);
        double[][] after = rows.apply(1);
        Problem problem;
        try {
            problem = AUTO.fit(Recordings.empty().before(rows.apply(0)).cause("c", after), 0.01)
                    .problem();
        } catch (InvalidInputException e) {
            assertThat(e).hasMessageContaining("rows with values");
            return;
        }
        Filter filter = Filter.of(problem);
        if (problem.outcomes().stream().allMatch(outcome -> outcome.symbols().isEmpty())) {
            Arrays.stream(after).forEach(filter::update);
        }
        assertThat(filter.posterior().probability(0)).isBetween(0.0, 1.0);
    }

    private static double awkward(int kind, int regime, int t, Random random) {
        return switch (kind) {
            case 0 -> regime;
            case 1 -> regime * random.nextGaussian();
            case 2 -> t;
            case 3 -> t % 2;
            case 4 -> 1 / random.nextGaussian();
            case 5 -> random.nextInt(10) == 0 ? Double.NaN : random.nextInt(3);
            case 8 -> regime == 0 ? Double.NaN : random.nextGaussian();
            case 9 -> t % 9 == regime ? random.nextDouble() : Double.NaN;
            case 6 -> 1e9 + random.nextDouble();
            default -> t == 3 ? 5 : 0;
        };
    }

    private static double divergence(Law truth, Law fitted) {
        return Arrays.stream(draws(truth, 5000, 9))
                .mapToDouble(row -> truth.logDensity(row) - fitted.logDensity(row))
                .average()
                .orElseThrow();
    }

    static double[][] draws(Law law, int count, long seed) {
        double[][] rows = new double[count][law.outcomes().size()];
        Arrays.stream(rows).forEach(law.sampler(RandomStream.of(seed, "recording", 0))::sample);
        return rows;
    }

    private static double[][] column(double... values) {
        return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }
}
