package org.changediag.grid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.changediag.Progress;
import org.changediag.grid.internal.Mesh;
import org.changediag.internal.Block;
import org.changediag.internal.BlockRunner;
import org.changediag.internal.Kernels;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.jspecify.annotations.Nullable;

/**
 * Relative value iteration for episodes, on one mesh: W(pi, d) = r(pi, d) + E V(pi', d) - g, where V(pi, d) is the least
 * of W(pi, d), W(pi, 0) and K(pi, j) + W(pi, j).
 *
 * <p>Each W is concave, and so is interpolated from below. Hence, whatever the values, the least that one sweep adds to
 * any of them is never above the least cost g of a row.
 */
final class SwitchingIteration {
    private static final double TOLERANCE = 2e-5;
    private static final int SWEEPS_A_STEP = 4;
    private static final int MOST_SWEEPS = 2000;
    private static final int MOVES_A_SLICE = 1 << 14;

    private final Mesh mesh;
    private final BlockRunner runner;
    private final int states;
    private final int displays;
    private final int outcomes;
    private final double unit;

    /** By node and display, the sum of the node's odds, and the cost r of a row. */
    private final double[] masses;

    private final double[] rowCosts;

    /** By move from a node: the nodes around where it ends, their weights, and the cost K of raising each cause there. */
    private final int[] nodes;

    private final double[] weights;
    private final double[] raiseCosts;

    /**
     * The outcome of the iteration.
     *
     * @param values W by node and display, up to a constant
     * @param least the least that the last sweep added, and {@code most} the most; the mesh's own g lies between them
     */
    record Solution(Mesh mesh, double[] values, double least, double most, int sweeps) {
        /** The values of one display. */
        MeshFunction surface(int display) {
            int displays = values.length / mesh.size();
            return new MeshFunction(
                    mesh,
                    IntStream.range(0, mesh.size())
                            .mapToDouble(node -> values[node * displays + display])
                            .toArray());
        }
    }

    /** Locates every move. The table has a row for each outcome, with its probability in each state. */
    SwitchingIteration(Problem problem, double[][] table, Mesh mesh, BlockRunner runner) {
        this.mesh = mesh;
        this.runner = runner;
        states = problem.chain().stateCount();
        displays = problem.causeCount() + 1;
        outcomes = table.length;
        unit = problem.delayCost();
        masses = new double[mesh.size() * displays];
        rowCosts = new double[masses.length];
        nodes = new int[mesh.size() * outcomes * states];
        weights = new double[nodes.length];
        raiseCosts = new double[mesh.size() * outcomes * displays];
        inSlices((from, to) -> {
            PosteriorState posterior = new PosteriorState(problem);
            for (int node = from; node < to; node++) {
                locateMoves(node, table, posterior);
            }
        });
    }

    /** The memory that one node takes. */
    static double bytes(int outcomes, int states, int displays) {
        return Bellman.bytes(outcomes, states) + Double.BYTES * displays * (outcomes + 2.0 * Anderson.MEMORY + 8);
    }

    private interface Slice {
        void run(int from, int to);
    }

    private void inSlices(Slice slice) {
        int size = mesh.size();
        int length = Math.max(1, MOVES_A_SLICE / outcomes);
        Block<Integer> block = index -> {
            slice.run(index * length, Math.min(size, (index + 1) * length));
            return index;
        };
        runner.run((size + length - 1) / length, block, index -> {});
    }

    private void locateMoves(int node, double[][] table, PosteriorState posterior) {
        CompiledProblem tables = posterior.tables;
        double[] odds = new double[states];
        mesh.node(node, odds);
        posterior.set(0, odds);
        for (int display = 0; display < displays; display++) {
            masses[node * displays + display] = Arrays.stream(odds).sum();

            rowCosts[node * displays + display] = posterior.rowCost(display);
        }
        double[] predicted = new double[states];
        tables.transitions.forward(odds, predicted);
        double[] next = new double[states];
        int[] around = new int[states];
        double[] shares = new double[states];
        for (int outcome = 0, move = node * outcomes; outcome < outcomes; outcome++, move++) {
            double mass = 0;
            for (int state = 0; state < states; state++) {
                next[state] = predicted[state] * table[outcome][state];
                mass += next[state];
                for (int cause = 1; cause < displays; cause++) {
                    raiseCosts[move * displays + cause] +=
                            next[state] * tables.prices.raise(tables.causeOf[state], cause);
                }
            }
            if (mass > 0) {
                mesh.locate(next, around, shares);
                System.arraycopy(around, 0, nodes, move * states, states);
                System.arraycopy(shares, 0, weights, move * states, states);
            }
        }
    }

    private void sweep(double[] values, double[] next) {
        inSlices((from, to) -> {
            double[] kept = new double[displays];
            System.arraycopy(rowCosts, from * displays, next, from * displays, (to - from) * displays);
            for (int move = from * outcomes; move < to * outcomes; move++) {
                double changed = Double.POSITIVE_INFINITY;
                for (int display = 0; display < displays; display++) {
                    double sum = 0;
                    for (int at = move * states; at < (move + 1) * states; at++) {
                        sum += weights[at] * values[nodes[at] * displays + display];
                    }
                    kept[display] = sum;
                    sum += raiseCosts[move * displays + display];
                    changed = sum < changed ? sum : changed;
                }
                for (int display = 0, at = move / outcomes * displays; display < displays; display++) {
                    next[at + display] += kept[display] < changed ? kept[display] : changed;
                }
            }
        });
    }

    /** Iterates from the solution on another mesh, or from 0. */
    Solution solve(@Nullable Solution coarser, Progress progress) {
        double[] iterate = new double[masses.length];
        for (int display = 0; coarser != null && display < displays; display++) {
            double[] own = coarser.surface(display).on(mesh).values();
            for (int node = 0; node < own.length; node++) {
                iterate[node * displays + display] = own[node];
            }
        }
        Anderson anderson = new Anderson(masses);
        double[] next = new double[iterate.length];
        double[] spare = new double[iterate.length];
        Solution best = null;
        for (int sweeps = SWEEPS_A_STEP; ; sweeps += SWEEPS_A_STEP) {
            for (int done = 0; done < SWEEPS_A_STEP; done += 2) {
                sweep(done == 0 ? iterate : next, spare);
                sweep(spare, next);
            }
            DoubleSummaryStatistics added = IntStream.range(0, next.length)
                    .mapToDouble(at -> (next[at] - spare[at]) / masses[at])
                    .summaryStatistics();
            if (best == null || added.getMax() - added.getMin() < best.most - best.least) {
                best = new Solution(mesh, next.clone(), added.getMin(), added.getMax(), sweeps);
            }
            double spread = (best.most - best.least) / Math.max(best.most, 1e-3 * unit);
            if (spread <= TOLERANCE || sweeps >= MOST_SWEEPS) {
                progress.update("value iteration", 1, 1);
                return best;
            }
            progress.update("value iteration", (long) (99 * Math.log(Math.min(1, spread)) / Math.log(TOLERANCE)), 100);
            Kernels.BEST.addScaled(-next[0] / masses[0], masses, next, 0, next.length);
            anderson.advance(iterate, next);
        }
    }
}
