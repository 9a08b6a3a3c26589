package org.changediag.law.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Law;
import org.changediag.law.Outcome;
import org.changediag.law.internal.Statistic.Kind;

/** Independent normal columns. */
public final class Gaussian implements Product {
    static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    /** Deviations are cut to this many standard deviations, so that a wild value has a finite density. */
    static final double LARGEST_DEVIATE = 1e100;

    private static final long serialVersionUID = 1L;

    private final double[] mean;
    private final double[] sd;
    private final double logScale;

    public Gaussian(double[] mean, double[] sd) {
        if (mean.length == 0 || mean.length != sd.length) {
            throw new InvalidInputException(
                    "mean has " + mean.length + " values and sd has " + sd.length + ": give one of each a column");
        }
        this.mean = mean.clone();
        this.sd = sd.clone();
        double sum = 0;
        for (int k = 0; k < mean.length; k++) {
            Checks.finite("mean", mean[k]);
            sum += LOG_ROOT_TWO_PI + Math.log(Checks.positive("sd", sd[k]));
        }
        logScale = sum;
    }

    public double[] mean() {
        return mean.clone();
    }

    public double[] sd() {
        return sd.clone();
    }

    Gaussian marginal(int[] columns) {
        return new Gaussian(
                Arrays.stream(columns).mapToDouble(k -> mean[k]).toArray(),
                Arrays.stream(columns).mapToDouble(k -> sd[k]).toArray());
    }

    @Override
    public List<Outcome> outcomes() {
        return Collections.nCopies(mean.length, Outcome.REAL);
    }

    @Override
    public List<Law> parts() {
        return IntStream.range(0, mean.length)
                .<Law>mapToObj(k -> new Gaussian(new double[] {mean[k]}, new double[] {sd[k]}))
                .toList();
    }

    @Override
    public double logDensity(double[] observation) {
        double sum = 0;
        for (int k = 0; k < mean.length; k++) {
            sum += squaredDeviation(k, observation[k]);
        }
        return -0.5 * sum - logScale;
    }

    @Override
    public double logMarginalDensity(double[] observation) {
        double sum = 0;
        for (int k = 0; k < mean.length; k++) {
            if (!Double.isNaN(observation[k])) {
                sum -= 0.5 * squaredDeviation(k, observation[k]) + LOG_ROOT_TWO_PI + Math.log(sd[k]);
            }
        }
        return sum;
    }

    /** That of the first column. */
    Optional<Expansion> expansion(double typical) {
        double offset = mean[0] - typical;
        double precision = 1 / (sd[0] * sd[0]);
        double reach = Math.min(Expansion.REACH * sd[0], Expansion.REACH);
        return Expansion.of(
                mean[0] - reach,
                mean[0] + reach,
                -0.5 * precision * offset * offset - LOG_ROOT_TWO_PI - Math.log(sd[0]),
                Kind.LINEAR.term(precision * offset, typical, 1),
                Kind.SQUARE.term(-0.5 * precision, typical, 1));
    }

    static double[] fit(double[] sample) {
        return new double[] {ScalarLaw.mean(sample), Math.sqrt(ScalarLaw.variance(sample))};
    }

    /** A deviation, cut to {@link #LARGEST_DEVIATE}. */
    static double clipped(double deviation) {
        return Math.abs(deviation) > LARGEST_DEVIATE ? Math.copySign(LARGEST_DEVIATE, deviation) : deviation;
    }

    private double squaredDeviation(int column, double value) {
        double z = (value - mean[column]) / sd[column];
        return Math.min(z * z, LARGEST_DEVIATE * LARGEST_DEVIATE);
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        return observation -> {
            for (int k = 0; k < mean.length; k++) {
                observation[k] = mean[k] + sd[k] * normal.sample();
            }
        };
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Gaussian that && Arrays.equals(mean, that.mean) && Arrays.equals(sd, that.sd);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(mean) + Arrays.hashCode(sd);
    }
}
