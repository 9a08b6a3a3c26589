package org.changediag.law.internal;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.changediag.internal.Checks;

/** Heavy tails: z = (x - location) / scale has density proportional to (1 + z^2 / df)^(-(df + 1) / 2). */
final class StudentT extends ScalarLaw {
    private static final long serialVersionUID = 1L;

    private final double location;
    private final double scale;
    private final double df;
    private final double logScale;

    StudentT(double location, double scale, double df) {
        super(Family.STUDENT_T, location, scale, df);
        this.location = Checks.finite("location", location);
        this.scale = Checks.positive("scale", scale);
        this.df = shape("df", df);
        logScale = LogBeta.value(df / 2, 0.5) + 0.5 * Math.log(df) + Math.log(scale);
    }

    @Override
    double logDensity(double x) {
        double z = (x - location) / scale;
        return -0.5 * (df + 1) * Math.log1p(Math.min(z * z, LARGEST_TERM) / df) - logScale;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        ContinuousSampler t = TSampler.of(random, df);
        return observation ->
                observation[0] = location + scale * Math.max(-Gaussian.WILDEST, Math.min(t.sample(), Gaussian.WILDEST));
    }
}
