package org.changediag.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;

/** Random problems with unequal priors and costs, each a function of one seed. */
public final class RandomProblems {
    private RandomProblems() {}

    /** Categorical or Gaussian problems with a number of causes in this range. */
    public static Arbitrary<Problem> any(int fewestCauses, int mostCauses) {
        return Arbitraries.oneOf(categorical(fewestCauses, mostCauses), gaussian(fewestCauses, mostCauses));
    }

    public static Arbitrary<Problem> categorical(int fewestCauses, int mostCauses) {
        return Arbitraries.longs().map(seed -> dice(seed, between(seed, fewestCauses, mostCauses)));
    }

    public static Arbitrary<Problem> gaussian(int fewestCauses, int mostCauses) {
        return Arbitraries.longs().map(seed -> shifts(seed, between(seed, fewestCauses, mostCauses)));
    }

    /** Categorical laws on 2 to 5 symbols. */
    public static Problem dice(long seed, int causes) {
        Random random = random(seed);
        Law[] laws = new Law[causes + 1];
        int symbols = 2 + random.nextInt(4);
        Arrays.setAll(laws, i -> Laws.categorical(simplex(random, symbols)));
        return around(laws, random).name("dice " + seed).build();
    }

    /** Scalar Gaussian laws whose means differ. */
    public static Problem shifts(long seed, int causes) {
        Random random = random(seed);
        Law[] laws = new Law[causes + 1];
        Arrays.setAll(laws, i -> Laws.gaussian(i == 0 ? 0 : (i % 2 * 2 - 1) * random.nextDouble(0.5, 2.5), 1));
        return around(laws, random).name("shifts " + seed).build();
    }

    /** A point of the simplex with no coordinate very near 0. */
    public static double[] simplex(Random random, int size) {
        double[] weights = DoubleStream.generate(() -> 0.05 - Math.log(1 - random.nextDouble()))
                .limit(size)
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private static ProblemBuilder around(Law[] laws, Random random) {
        int causes = laws.length - 1;
        ProblemBuilder builder = Problem.builder()
                .change(random.nextBoolean() ? 0 : random.nextDouble(0.3), random.nextDouble(0.03, 0.2))
                .before(laws[0])
                .delayCost(random.nextDouble(0.5, 2))
                .falseAlarmCost(random.doubles(causes, 10, 60).toArray());
        double[] priors = simplex(random, causes);
        double[][] misdiagnosis = new double[causes][];
        for (int i = 0; i < causes; i++) {
            builder.cause("c" + (i + 1), priors[i], laws[i + 1]);
            misdiagnosis[i] = random.doubles(causes, 3, 40).toArray();
            misdiagnosis[i][i] = 0;
        }
        return builder.misdiagnosisCost(misdiagnosis);
    }

    private static int between(long seed, int least, int most) {
        return least + Math.floorMod(seed, most - least + 1);
    }

    private static Random random(long seed) {
        return new Random(seed * 0x9e3779b97f4a7c15L >>> 8);
    }
}
