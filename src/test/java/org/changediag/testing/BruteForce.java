package org.changediag.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.model.Problem;

/** Bayes' formula written out over every change time and cause, with no recursion. */
public final class BruteForce {
    private BruteForce() {}

    /** Draws stretches of observations, each given as its regime and then its length. */
    public static double[][] observations(Problem problem, long seed, int... stretches) {
        RandomStream random = RandomStream.of(seed, "test data", 0);
        List<double[]> data = new ArrayList<>();
        for (int s = 0; s < stretches.length; s += 2) {
            Law.Sampler sampler = problem.law(stretches[s]).sampler(random);
            for (int n = 0; n < stretches[s + 1]; n++) {
                data.add(new double[problem.outcomes().size()]);
                sampler.sample(data.get(data.size() - 1));
            }
        }
        return data.toArray(double[][]::new);
    }

    public static double[] posterior(Problem problem, double[][] data) {
        return Arrays.stream(joint(problem, data))
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
    }

    /** Entry [i][k] is P(cause i, change at k | data) for k up to n. Entry [0][0] is P(no change yet | data). */
    public static double[][] joint(Problem problem, double[][] data) {
        double p0 = problem.initialProbability();
        double p = problem.changeProbability();
        double[][] logs = new double[problem.causeCount() + 1][data.length + 1];
        logs[0] = new double[] {Math.log(1 - p0) + data.length * Math.log(1 - p)};
        for (int i = 1; i < logs.length; i++) {
            double ratio = 0;
            for (int k = data.length; k >= 1; k--) {
                ratio += problem.law(i).logDensity(data[k - 1]) - problem.law(0).logDensity(data[k - 1]);
                logs[i][k] = Math.log(problem.prior(i) * (1 - p0) * p) + (k - 1) * Math.log(1 - p) + ratio;
            }
            logs[i][0] = Math.log(problem.prior(i) * p0) + ratio;
        }
        double most = Arrays.stream(logs).flatMapToDouble(Arrays::stream).max().orElseThrow();
        double total = Arrays.stream(logs)
                .flatMapToDouble(Arrays::stream)
                .map(x -> Math.exp(x - most))
                .sum();
        return Arrays.stream(logs)
                .map(row ->
                        Arrays.stream(row).map(x -> Math.exp(x - most) / total).toArray())
                .toArray(double[][]::new);
    }
}
