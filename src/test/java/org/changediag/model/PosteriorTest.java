package org.changediag.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.changediag.law.Laws;
import org.changediag.model.internal.PosteriorState;
import org.changediag.testing.Cases;
import org.changediag.testing.RandomProblems;

class PosteriorTest {
    @Property(seed = "1", tries = 300)
    void stoppingCostIsTheLeastOfAllDeclarations(
            @ForAll @IntRange(min = 1, max = 60) int causes, @ForAll long seed, @ForAll boolean uniform) {
        Problem unequal = RandomProblems.dice(seed, causes);
        Problem problem = uniform
                ? unequal.toBuilder().falseAlarmCost(30).misdiagnosisCost(7).build()
                : unequal;
        Random random = new Random(seed);
        double sharpness = random.nextDouble(12);
        double[] weights =
                random.doubles(causes + 1).map(u -> Math.pow(u, sharpness)).toArray();
        double[] pi = Arrays.stream(weights)
                .map(w -> w / Arrays.stream(weights).sum())
                .toArray();
        double least = IntStream.rangeClosed(1, causes)
                .mapToDouble(j -> IntStream.rangeClosed(0, causes)
                        .mapToDouble(i -> pi[i] * problem.cost(i, j))
                        .sum())
                .min()
                .orElseThrow();
        PosteriorState belief = PosteriorState.of(Posterior.of(problem, 0, pi));
        assertThat(belief.stoppingCostAtMost(least * 0.999)).isFalse();
        assertThat(belief.stoppingCostAtMost(least * 1.001)).isTrue();
        assertThat(belief.stoppingCost()).isCloseTo(least, within(1e-12));
        assertThat(belief.stoppingCost(belief.cheapestCause())).isEqualTo(belief.stoppingCost());
    }

    @Example
    void sureSetsByHand() {
        // In fig2b, h_1 = 50 pi_0 + 3 pi_2, c = 1, and a blind step saves 0.05 (50 - 1.5) pi_0 = 2.425 pi_0.
        Problem problem = Cases.named("fig2b");
        assertThat(Posterior.of(problem, 0, 0.019, 0.981, 0).sureToStop()).isTrue();
        assertThat(Posterior.of(problem, 0, 0.020, 0.980, 0).sureToStop()).isFalse();
        assertThat(Posterior.of(problem, 0, 0.293, 0.707, 0).sureToGoOn()).isTrue();
        assertThat(Posterior.of(problem, 0, 0.291, 0.709, 0).sureToGoOn()).isFalse();
    }

    @Example
    void lossThatNoEvidenceCanRemoveDoesNotHoldUpTheStop() {
        Problem twins = Cases.named("shiryaev").toBuilder()
                .cause("twin", 0, Laws.gaussian(1, 1))
                .falseAlarmCost(100)
                .misdiagnosisCost(new double[][] {{0, 50}, {50, 0}})
                .delayCost(1)
                .build();
        assertThat(Posterior.of(twins, 0, 0.009, 0.5, 0.491).sureToStop()).isTrue();
        assertThat(Posterior.of(twins, 0, 0.011, 0.5, 0.489).sureToStop()).isFalse();
    }
}
