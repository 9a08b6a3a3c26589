package org.changediag.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.testing.Cases;
import org.changediag.testing.RandomProblems;

class LossBasisTest {
    @Provide
    Arbitrary<Problem> problems() {
        return RandomProblems.any(1, 20);
    }

    @Property(seed = "1", tries = 60)
    void featuresIgnoreLabelsUnitsAndCopies(@ForAll("problems") Problem problem, @ForAll long seed) {
        int causes = problem.causeCount();
        double[] pi = RandomProblems.simplex(new Random(seed), causes + 1);
        double[] expected = features(Bases.loss(), problem, i -> pi[i]);
        assertThat(features(Bases.loss(), Cases.scaled(problem, 1000), i -> pi[i]))
                .containsExactly(expected, within(1e-6));
        assertThat(features(Bases.loss(), Cases.reversed(problem), i -> pi[i == 0 ? 0 : causes + 1 - i]))
                .containsExactly(expected, within(1e-6));
        assertThat(features(Bases.loss(), Cases.split(problem, 3), i -> i == 0 ? pi[0] : pi[(i + 2) / 3] / 3))
                .containsExactly(expected, within(1e-6));
    }

    @Example
    void monomialsAreEachProductOnce() {
        // With pi_1, pi_2, pi_3 in the ratio of three primes, distinct monomials have distinct values.
        double[] pi = {0.9, 0.02, 0.03, 0.05};
        double[] expected = {
            1, 2e-2, 3e-2, 5e-2, 4e-4, 6e-4, 9e-4, 10e-4, 15e-4, 25e-4, 8e-6, 12e-6, 18e-6, 27e-6, 20e-6, 30e-6, 45e-6,
            50e-6, 75e-6, 125e-6
        };
        assertThat(features(Bases.polynomial(3), Cases.named("fig5"), i -> pi[i]))
                .containsExactly(expected, within(1e-16));
        assertThat(Bases.polynomial(2).size(Cases.named("dice-100"))).isEqualTo(5151);
    }

    private static double[] features(Basis basis, Problem problem, IntToDoubleFunction probability) {
        double[] pi = new double[problem.causeCount() + 1];
        Arrays.setAll(pi, probability);
        double[] features = new double[basis.size(problem) + 2];
        Arrays.fill(features, Double.NaN);
        basis.evaluate(Posterior.of(problem, 0, pi), features, 2);
        assertThat(Arrays.stream(features).filter(Double::isFinite)).hasSize(basis.size(problem));
        return Arrays.copyOfRange(features, 2, features.length);
    }
}
