package org.changediag.grid;

import java.util.Arrays;
import org.changediag.grid.internal.Mesh;
import org.changediag.model.Chain;
import org.changediag.model.Problem;

/**
 * Places the levels of a mesh. Evidence multiplies odds, so levels are even in log(odds + offset), where the offset is
 * the size below which the odds of that regime hardly matter.
 */
final class Grading {
    /** An offset is this many steps' worth of inflow to a cause, or of delay. */
    private static final double OFFSET_STEPS = 4;

    /** A mesh with a wider spacing is too coarse to be of use. */
    private static final double WIDEST_SPACING = 0.5;

    private static final double LEAST_OFFSET = 1e-9;
    private static final double OFFSET_WITHOUT_INFLOW = 1e-4;

    /** The length of axis i of cube k, in log(odds + offset); 0 where the axis is not needed. */
    private final double[][] lengths;

    /** The dimension of the part of the simplex that is covered. */
    final int dimension;

    Grading(Problem problem) {
        int regimes = problem.chain().stateCount();
        // In a sequential test, pi_0 is 0 from the start.
        int first = problem.chain().isStar() && problem.initialProbability() == 1 && problem.changeProbability() == 0
                ? 1
                : 0;
        dimension = Math.max(1, regimes - 1 - first);
        lengths = new double[regimes][regimes];
        for (int cube = first; cube < regimes; cube++) {
            for (int i = first; i < regimes; i++) {
                if (i != cube) {
                    double offset = Math.min(1, Math.max(LEAST_OFFSET, offset(problem, cube, i)));
                    lengths[cube][i] = StrictMath.log1p(1 / offset);
                }
            }
        }
    }

    private static double offset(Problem problem, int cube, int state) {
        Chain chain = problem.chain();
        int cause = chain.cause(state);
        int declared = chain.cause(cube);
        if (declared > 0 && cause != declared) {
            double delay = chain.delayCost(cube) > 0 ? chain.delayCost(cube) : problem.delayCost(declared);
            return OFFSET_STEPS * Math.max(delay, 0.1 * problem.delayCost()) / problem.cost(cause, declared);
        } else if (cause == declared) {
            // Two states of one regime differ in what follows, which matters only at fair odds.
            return cause == 0 ? Math.min(0.3, Math.max(0.03, OFFSET_STEPS * chain.transition(cube, state))) : 0.3;
        }
        if (problem.changeProbability() == 0 && problem.initialProbability() < 1) {
            return OFFSET_WITHOUT_INFLOW;
        }
        double share = Math.max(problem.prior(cause) * chain.share(state), 0.1 / (chain.stateCount() - 1));
        return OFFSET_STEPS * Math.max(problem.changeProbability() * share, chain.transition(cube, state));
    }

    /** The size of the coarsest mesh that is of use. */
    double fewestNodes() {
        return size(WIDEST_SPACING);
    }

    /** The number of nodes when levels are at most this far apart. */
    private double size(double spacing) {
        return Arrays.stream(lengths)
                .mapToDouble(cube -> Arrays.stream(cube)
                        .map(length -> Math.ceil(length / spacing) + 1)
                        .reduce(1, (a, b) -> a * b))
                .sum();
    }

    /** The finest mesh with at most this many nodes, or else the coarsest mesh of all. */
    Mesh mesh(double nodes) {
        double fine = 1e-7;
        double coarse = 100;
        for (int halving = 0; halving < 50; halving++) {
            double middle = Math.sqrt(fine * coarse);
            if (size(middle) > nodes) {
                fine = middle;
            } else {
                coarse = middle;
            }
        }
        double[][][] levels = new double[lengths.length][lengths.length][];
        for (int cube = 0; cube < lengths.length; cube++) {
            for (int i = 0; i < lengths.length; i++) {
                levels[cube][i] = i == cube ? new double[] {1} : axis(lengths[cube][i], coarse);
            }
        }
        return new Mesh(levels);
    }

    private static double[] axis(double length, double spacing) {
        int boxes = (int) Math.ceil(length / spacing);
        double[] levels = new double[boxes + 1];
        for (int j = 1; j <= boxes; j++) {
            levels[j] = StrictMath.expm1((double) j / boxes * length) / StrictMath.expm1(length);
        }
        return levels;
    }
}
