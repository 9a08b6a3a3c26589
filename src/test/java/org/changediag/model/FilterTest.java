package org.changediag.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.changediag.InvalidInputException;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.internal.PosteriorState;
import org.changediag.testing.BruteForce;
import org.changediag.testing.RandomProblems;

class FilterTest {
    private static final double[] WILD = {
        0, 1, -40, 1e4, -1e154, 1e200, Double.MAX_VALUE, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, Double.NaN
    };

    @Provide
    Arbitrary<Problem> problems() {
        return RandomProblems.any(1, 12);
    }

    @Provide
    Arbitrary<Problem> dice() {
        return RandomProblems.categorical(1, 6);
    }

    @Provide
    Arbitrary<Problem> shifts() {
        return RandomProblems.gaussian(1, 6);
    }

    @Property(seed = "1", tries = 100)
    void equalsBayesFormulaSummedOverChangeTimes(@ForAll("problems") Problem problem, @ForAll long seed) {
        // Long enough for the recursion to pass into logs, and the return to regime 0 brings it back out.
        double[][] data = BruteForce.observations(problem, seed, 0, 10, 1, 150, 0, 300);
        Filter filter = Filter.of(problem);
        for (int n = 1; n <= data.length; n++) {
            filter.update(data[n - 1]);
            if (n < 15 || n % 20 == 0) {
                assertThat(filter.posterior().probabilities())
                        .containsExactly(BruteForce.posterior(problem, Arrays.copyOf(data, n)), within(1e-9));
            }
        }
    }

    @Property(seed = "2", tries = 100)
    void agreesWithTheSimulatorsUpdate(@ForAll("problems") Problem problem, @ForAll long seed) {
        Filter filter = Filter.of(problem);
        PosteriorState belief = new PosteriorState(problem);
        for (double[] observation : BruteForce.observations(problem, seed, 0, 10, 1, 10)) {
            double[] likelihoods = new double[belief.pi.length];
            for (int i = 0; i <= problem.causeCount(); i++) {
                likelihoods[i] = Math.exp(problem.law(i).logDensity(observation));
            }
            belief.update(likelihoods);
            assertThat(filter.update(observation).probabilities())
                    .containsExactly(belief.probabilities(), within(1e-11));
        }
    }

    /** Proposition 3.2: pi_0 is a supermartingale with mean (1 - p) pi_0, and pi_i gains p nu_i pi_0 on average. */
    @Property(seed = "3", tries = 100)
    void keepsTheMartingaleIdentities(@ForAll("dice") Problem problem, @ForAll long seed) {
        double[][] past = BruteForce.observations(problem, seed, 0, 4, 1, 3);
        double[] pi = after(problem, past).posterior().probabilities();
        double[] expected = new double[pi.length];
        double p = problem.changeProbability();
        Arrays.setAll(expected, i -> i == 0 ? (1 - p) * pi[0] : pi[i] + p * problem.prior(i) * pi[0]);
        double[] mean = new double[pi.length];
        for (int symbol = 0; symbol < problem.outcomes().get(0).symbols().size(); symbol++) {
            double chance = 0;
            for (int i = 0; i < pi.length; i++) {
                chance += expected[i] * Math.exp(problem.law(i).logDensity(new double[] {symbol}));
            }
            Posterior next = after(problem, past).update(symbol);
            for (int i = 0; i < pi.length; i++) {
                mean[i] += chance * next.probability(i);
            }
        }
        assertThat(mean).containsExactly(expected, within(1e-12));
        assertThat(after(problem, past).update(Double.NaN).probabilities()).containsExactly(expected, within(1e-12));
    }

    @Property(seed = "4", tries = 100)
    void staysOnTheSimplexAmongWildValues(@ForAll("shifts") Problem shifts, @ForAll long seed) {
        Random random = new Random(seed);
        Law correlated = Laws.gaussian(new double[] {0, 0}, new double[][] {{1, 0.5}, {0.5, 1}});
        Law narrow = Laws.gaussian(new double[] {1, 0}, new double[] {1e-3, 2});
        Law moved = Laws.gaussian(new double[] {1, 2}, new double[][] {{1, 0.5}, {0.5, 1}});
        for (Problem problem :
                new Problem[] {shifts, problem(0, correlated, narrow, moved), problem(0, correlated, moved, moved)}) {
            Filter filter = Filter.of(problem);
            for (int n = 0; n < 30; n++) {
                double[] pi = filter.update(random.ints(problem.outcomes().size(), 0, WILD.length)
                                .mapToDouble(k -> WILD[k])
                                .toArray())
                        .probabilities();
                assertThat(Arrays.stream(pi).min().orElseThrow()).isNotNegative();
                assertThat(Arrays.stream(pi).sum()).isCloseTo(1, within(1e-12));
            }
        }
    }

    @Example
    void aCauseComesBackFromFarBelowTheLeastDouble() {
        Filter filter = Filter.of(problem(1, Laws.gaussian(0, 1), Laws.gaussian(-1, 1), Laws.gaussian(1, 1)));
        // Each value x adds 2x to the log odds, and every density underflows.
        assertThat(filter.update(5000).probabilities()).containsExactly(0, 0, 1);
        assertThat(filter.update(-5000.5).probability(1)).isCloseTo(1 / (1 + Math.exp(-1)), within(1e-11));
    }

    @Example
    void theColumnsThatArePresentStillCount() {
        double[] sd = {1, 1};
        Problem both = problem(
                0,
                Laws.gaussian(new double[] {0, 0}, sd),
                Laws.gaussian(new double[] {3, 1}, sd),
                Laws.gaussian(new double[] {5, -1}, sd));
        Problem second = problem(0, Laws.gaussian(0, 1), Laws.gaussian(1, 1), Laws.gaussian(-1, 1));
        assertThat(Filter.of(both).update(Double.NaN, 2).probabilities())
                .containsExactly(BruteForce.posterior(second, new double[][] {{2}}), within(1e-12));
    }

    @Example
    void anImpossibleObservationIsRefusedAndChangesNothing() {
        Filter filter = Filter.of(problem(
                0, Laws.categorical(0.5, 0.5, 0, 0), Laws.categorical(0.5, 0, 0.5, 0), Laws.categorical(1, 0, 0, 0)));
        assertThatThrownBy(() -> filter.update(3))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("impossible under every regime:");
        assertThat(filter.update(2).probabilities()).containsExactly(0, 1, 0);
        assertThatThrownBy(() -> filter.update(1)).hasMessageContaining("not already ruled out");
        assertThat(filter.posterior().stage()).isEqualTo(1);
        assertThat(filter.update(0).probabilities()).containsExactly(0, 1, 0);
    }

    private static Filter after(Problem problem, double[][] observations) {
        Filter filter = Filter.of(problem);
        Arrays.stream(observations).forEach(filter::update);
        return filter;
    }

    private static Problem problem(double p0, Law before, Law first, Law second) {
        return Problem.builder()
                .change(p0, 0.1)
                .before(before)
                .cause("first", first)
                .cause("second", second)
                .delayCost(1)
                .falseAlarmCost(10)
                .misdiagnosisCost(5)
                .build();
    }
}
