package org.changediag.benchmark;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.regression.RegressionSolver;
import org.changediag.simulation.internal.PosteriorPath;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One simulated step of sensors-100, beside what no simulation of it can avoid. */
@State(Scope.Thread)
public class StepBenchmark {
    private static final double[] NO_MEMORY = {};

    private final Problem problem = Models.named("sensors-100");
    private final Policy policy = RegressionSolver.defaults().withPaths(2000).solve(problem);
    private final RandomStream random = RandomStream.of(1, "benchmark", 0);
    private final PosteriorPath path = PosteriorPath.of(problem, random);
    private final ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    private final double[] values = new double[100];
    private long number;

    /** Draws an observation, updates the posterior, and asks a regression rule whether to start a new path. */
    @Benchmark
    public void step() {
        if (number == 0 || policy.decide(path.posterior(), NO_MEMORY) != Rule.GO_ON) {
            path.start(number++);
        }
        path.step();
    }

    /** 100 normal variates and their exponentials, by our vector kernel. */
    @Benchmark
    public double[] floor() {
        for (int k = 0; k < values.length; k++) {
            values[k] = normal.sample();
        }
        Kernels.BEST.exp(values, 0, values);
        return values;
    }

    @Benchmark
    public double[] floorWithMathExp() {
        for (int k = 0; k < values.length; k++) {
            values[k] = Math.exp(normal.sample());
        }
        return values;
    }
}
