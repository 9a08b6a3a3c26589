package org.changediag.model.internal;

import java.util.Arrays;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.internal.LikelihoodKernel;
import org.changediag.model.Evidence;
import org.changediag.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a problem's laws, with their correction, say of a real observation. Unlike a simulated one, it may be wild or
 * lack some columns. The memory holds the past of any autoregression, and then each column's recent mean and variance, over a short and a long span, from which blame is found.
 */
public final class LawEvidence implements Evidence {
    private static final long serialVersionUID = 1L;

    /** The weights of the latest row in the two recent means. */
    private static final double QUICK = 1.0 / 3, SLOW = 1.0 / 24;

    private static final double LARGEST_VALUE = 1e100;
    private static final int DRAWS = 1000;

    private final Problem problem;
    private final int columns;
    private final int past;
    private transient @Nullable LikelihoodKernel regimes;

    public LawEvidence(Problem problem) {
        this.problem = problem;
        columns = problem.outcomes().size();
        past = problem.correction().lags() * problem.correction().columns();
    }

    @Override
    public double[] newMemory() {
        double[] memory = new double[past + (columns > 1 ? 4 * columns : 0)];
        Arrays.fill(memory, Double.NaN);
        return memory;
    }

    @Override
    public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
        Corrector corrector = new Corrector(problem.correction());
        double[] residuals = past == 0 ? observation : corrector.residuals(observation, memory);
        weighResiduals(residuals, logLikelihoods);
        corrector.soften(logLikelihoods, problem.chain().stateCount());
        corrector.remember(observation, memory);
        for (int k = 0, at = past; at < memory.length; k++, at += 4) {
            if (Math.abs(residuals[k]) < LARGEST_VALUE) {
                follow(residuals[k], QUICK, memory, at);
                follow(residuals[k], SLOW, memory, at + 2);
            }
        }
    }

    private static void follow(double value, double weight, double[] memory, int at) {
        boolean first = Double.isNaN(memory[at]);
        double gap = first ? 0 : value - memory[at];
        memory[at] = first ? value : memory[at] + weight * gap;
        memory[at + 1] = first ? 0 : (1 - weight) * (memory[at + 1] + weight * gap * gap);
    }

    private void weighResiduals(double[] residuals, double[] out) {
        int missing = 0;
        boolean infinite = false;
        for (double value : residuals) {
            missing += Double.isNaN(value) ? 1 : 0;
            infinite |= Double.isInfinite(value);
        }
        double[] values = infinite ? finite(residuals) : residuals;
        if (missing == 0) {
            regimes().logLikelihoods(values, out);
        } else if (missing == columns || !weighMarginals(values, out)) {
            Arrays.fill(out, 0, problem.chain().stateCount(), 0);
        }
    }

    private LikelihoodKernel regimes() {
        if (regimes == null) {
            regimes = CompiledProblem.of(problem).regimes;
        }
        return regimes;
    }

    private static double[] finite(double[] observation) {
        return Arrays.stream(observation)
                .map(value -> Math.max(-Double.MAX_VALUE, Math.min(value, Double.MAX_VALUE)))
                .toArray();
    }

    /** Fails where a law does not know its marginals. */
    private boolean weighMarginals(double[] observation, double[] out) {
        for (int state = 0; state < problem.chain().stateCount(); state++) {
            out[state] = problem.chain().law(state).logMarginalDensity(observation);
            if (Double.isNaN(out[state])) {
                return false;
            }
        }
        return true;
    }

    /** Each column's recent log likelihood ratio, between Gaussians with the moments of the state and of normal running. */
    @Override
    public double[] blame(double[] memory, int state) {
        if (columns == 1) {
            return new double[] {1};
        }
        int[] normal = problem.chain().statesOf(0);
        double[][] before = moments(problem.chain().law(normal.length > 0 ? normal[0] : 0));
        double[][] after = moments(problem.chain().law(state));
        double[] blame = new double[columns];
        for (int k = 0; k < columns; k++) {
            double ratio = Math.max(
                    ratio(memory, past + 4 * k, k, before, after) / QUICK,
                    ratio(memory, past + 4 * k + 2, k, before, after) / SLOW);
            blame[k] = Double.isNaN(ratio) ? 0 : ratio;
        }
        return blame;
    }

    private static double ratio(double[] memory, int at, int column, double[][] before, double[][] after) {
        double floor = 1e-3 * (before[1][column] + after[1][column]) + 1e-200;
        return misfit(memory, at, before[0][column], before[1][column] + floor)
                - misfit(memory, at, after[0][column], after[1][column] + floor);
    }

    private static double misfit(double[] memory, int at, double mean, double variance) {
        return ((memory[at] - mean) * (memory[at] - mean) + memory[at + 1]) / variance + Math.log(variance);
    }

    /** The means and the variances of a fixed sample, whose draws all laws share. */
    private double[][] moments(Law law) {
        RandomStream random = RandomStream.of(0, "blame", 0);
        Law.Sampler sampler = law.sampler(random);
        double[][] moments = new double[2][columns];
        double[] row = new double[columns];
        for (int n = 1; n <= DRAWS; n++) {
            random.restart(n);
            sampler.sample(row);
            for (int k = 0; k < columns; k++) {
                double gap = row[k] - moments[0][k];
                moments[0][k] += gap / n;
                moments[1][k] += gap * (row[k] - moments[0][k]) / DRAWS;
            }
        }
        return moments;
    }
}
