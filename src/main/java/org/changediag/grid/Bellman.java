package org.changediag.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.internal.BlockRunner;
import org.changediag.model.internal.CompiledProblem;

/**
 * The optimality equation on a mesh: C = c (1 - pi_0) + T min(h, C), with C interpolated and h exact. With sensing,
 * C is the least of that and the cost of reading, over the choices. Every move from every node is located once, so a sweep is
 * only sums of products.
 */
final class Bellman {
    private static final int MOVES_A_SLICE = 1 << 15;

    private final CompiledProblem tables;
    private final List<Choice> choices;
    private final int outcomes;
    private final BlockRunner runner;
    private final int regimes;
    private final List<Slice> slices = new ArrayList<>();

    /**
     * One thing that may be read.
     *
     * @param outcomes a row for each outcome, with its probability under each regime
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Choice(double[][] outcomes, double cost) {}

    /**
     * Locates the moves.
     *
     * @param floor lies below C, on the mesh to be used; a move to where it reaches h is known to stop
     */
    Bellman(CompiledProblem tables, List<Choice> choices, MeshFunction floor, BlockRunner runner) {
        this.tables = tables;
        this.choices = choices;
        outcomes = choices.stream().mapToInt(choice -> choice.outcomes.length).sum();
        this.runner = runner;
        regimes = tables.states;
        int size = floor.values().length;
        int length = Math.max(1, MOVES_A_SLICE / outcomes);
        runner.run(
                (size + length - 1) / length,
                index -> new Slice(floor, index * length, Math.min(length, size - index * length)),
                slices::add);
    }

    /** The memory that the moves can take. */
    static double bytes(double moves, int regimes) {
        return moves * (Double.BYTES + regimes * (Integer.BYTES + Double.BYTES));
    }

    /** The stopping cost h, which grows in proportion to the vector. */
    static double stoppingCost(CompiledProblem tables, double[] vector) {
        double least = Double.POSITIVE_INFINITY;
        for (int cause = 1; cause <= tables.causes; cause++) {
            double[] costs = tables.losses.of(cause);
            double cost = 0;
            for (int i = 0; i < tables.states; i++) {
                cost += vector[i] * costs[tables.causeOf[i]];
            }
            least = cost < least ? cost : least;
        }
        return least;
    }

    /** Sets next to the right-hand side of the equation at these values of C. */
    void sweep(double[] values, double[] next) {
        runner.run(slices.size(), index -> slices.get(index).sweep(values, next, 0, choices.size()), slice -> {});
    }

    /** For each choice, the right-hand side of the equation if that one is taken. */
    List<double[]> byChoice(double[] values) {
        return IntStream.range(0, choices.size())
                .mapToObj(choice -> {
                    double[] next = new double[values.length];
                    slices.forEach(slice -> slice.sweep(values, next, choice, choice + 1));
                    return next;
                })
                .toList();
    }

    /** The moves from a run of nodes. */
    private final class Slice {
        private final int first;

        /** For each node and choice: the cost of the step and the moves known to stop, and where its other moves end. */
        private final double[] known;

        private final int[] ends;

        /** For each of the other moves: h, and M + 1 nodes and weights. */
        private double[] stoppingCosts;

        private int[] nodes;
        private double[] weights;
        private int moves;

        Slice(MeshFunction floor, int first, int count) {
            this.first = first;
            known = new double[count * choices.size()];
            ends = new int[known.length];
            stoppingCosts = new double[count * outcomes];
            nodes = new int[stoppingCosts.length * regimes];
            weights = new double[nodes.length];
            double[] odds = new double[regimes];
            for (int n = 0; n < known.length; n++) {
                floor.mesh().node(first + n / choices.size(), odds);
                known[n] = addMoves(odds, choices.get(n % choices.size()), floor);
                ends[n] = moves;
            }
            stoppingCosts = Arrays.copyOf(stoppingCosts, moves);
            nodes = Arrays.copyOf(nodes, moves * regimes);
            weights = Arrays.copyOf(weights, moves * regimes);
        }

        private double addMoves(double[] odds, Choice choice, MeshFunction floor) {
            double cost = 0;
            for (int i = 0; i < regimes; i++) {
                cost += (tables.delayCosts[i] + choice.cost) * odds[i];
            }
            double[] predicted = new double[regimes];
            tables.transitions.forward(odds, predicted);
            double[] next = new double[regimes];
            int[] around = new int[regimes];
            double[] shares = new double[regimes];
            for (double[] outcome : choice.outcomes) {
                for (int i = 0; i < regimes; i++) {
                    next[i] = predicted[i] * outcome[i];
                }
                double stop = stoppingCost(tables, next);
                if (stop == 0 || stop <= floor.at(next, around, shares)) {
                    cost += stop;
                } else {
                    System.arraycopy(around, 0, nodes, moves * regimes, regimes);
                    System.arraycopy(shares, 0, weights, moves * regimes, regimes);
                    stoppingCosts[moves++] = stop;
                }
            }
            return cost;
        }

        /** Takes the least over a range of the choices. */
        Slice sweep(double[] values, double[] next, int from, int to) {
            for (int node = first, start = 0, count = choices.size(); start < known.length; node++, start += count) {
                double least = sum(values, start + from);
                for (int choice = from + 1; choice < to; choice++) {
                    least = Math.min(least, sum(values, start + choice));
                }
                next[node] = least;
            }
            return this;
        }

        private double sum(double[] values, int n) {
            double sum = known[n];
            for (int move = n == 0 ? 0 : ends[n - 1]; move < ends[n]; move++) {
                double goOn = interpolate(values, move * regimes);
                sum += goOn < stoppingCosts[move] ? goOn : stoppingCosts[move];
            }
            return sum;
        }

        /** The first terms are written out, because a loop this short costs more than its body. */
        private double interpolate(double[] values, int at) {
            double sum = weights[at] * values[nodes[at]] + weights[at + 1] * values[nodes[at + 1]];
            if (regimes > 2) {
                sum += weights[at + 2] * values[nodes[at + 2]];
            }
            if (regimes > 3) {
                sum += weights[at + 3] * values[nodes[at + 3]];
            }
            for (int r = 4; r < regimes; r++) {
                sum += weights[at + r] * values[nodes[at + r]];
            }
            return sum;
        }
    }
}
