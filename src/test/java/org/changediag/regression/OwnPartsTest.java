package org.changediag.regression;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.basis.Basis;
import org.changediag.grid.GridSolver;
import org.changediag.io.PolicyFile;
import org.changediag.law.Law;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.Problems;
import org.changediag.policy.Policy;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A law, a basis and a regressor as a user would write them, with the public API alone. docs/bases.md points here. */
public class OwnPartsTest {
    /** The density exp(-abs(x - centre)) / 2. */
    public record Laplace(double centre) implements Law {
        @Override
        public double logDensity(double[] observation) {
            return -Math.abs(observation[0] - centre) - Math.log(2);
        }

        @Override
        public Sampler sampler(UniformRandomProvider random) {
            return out -> out[0] = centre + Math.log((1 - random.nextDouble()) / (1 - random.nextDouble()));
        }
    }

    /** 1, h, h^2 and so on. */
    public record PowersOfLoss(int degree) implements Basis {
        @Override
        public int size(Problem problem) {
            return degree + 1;
        }

        @Override
        public void evaluate(Posterior posterior, double[] features, int offset) {
            for (int k = 0; k <= degree; k++) {
                features[offset + k] = Math.pow(posterior.stoppingCost(), k);
            }
        }
    }

    /** Means of the target in bins of feature 1. */
    public record Bins(double width, double[] means) implements Regressor, Fit {
        @Override
        public Fit fit(double[][] features, double[] targets, double[] weights, long seed) {
            double[] fitted = new double[means.length];
            double[] totals = new double[means.length];
            for (int row = 0; row < targets.length; row++) {
                int bin = bin(features[row]);
                totals[bin] += weights[row];
                fitted[bin] += weights[row] / totals[bin] * (targets[row] - fitted[bin]);
            }
            return new Bins(width, fitted);
        }

        @Override
        public double predict(double[] features, int cheapestCause) {
            return means[bin(features)];
        }

        private int bin(double[] features) {
            return Math.min(means.length - 1, (int) (features[1] / width));
        }
    }

    @Test
    void theySolveSaveAndLoad(@TempDir Path folder) {
        Problem problem = Problems.shiryaev(0, 0.05, new Laplace(0), new Laplace(1), 0.02);
        Policy policy = RegressionSolver.defaults()
                .withBasis(new PowersOfLoss(2))
                .withRegressor(new Bins(0.005, new double[50]))
                .withPaths(8000)
                .solve(problem);
        PolicyFile.write(policy, folder.resolve("policy.json"));
        Policy loaded = PolicyFile.read(folder.resolve("policy.json"));

        assertThat(loaded.problem()).isEqualTo(problem);
        assertThat(loaded.rule()).usingRecursiveComparison().isEqualTo(policy.rule());
        assertThat(folder.resolve("policy.json")).content().contains("PowersOfLoss", "Bins", "Laplace");
        Estimate risk = Evaluator.defaults().withPaths(20_000).evaluate(loaded).risk();
        double least = (Double) GridSolver.defaults()
                .withPoints(500)
                .solve(problem)
                .diagnostics()
                .get("lower_bound");
        assertThat(risk.mean()).isBetween(least - 4 * risk.standardError(), 1.01 * least + 4 * risk.standardError());
    }
}
