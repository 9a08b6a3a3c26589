package org.changediag.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.changediag.Progress;
import org.changediag.grid.internal.Mesh;
import org.changediag.internal.BlockRunner;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.Transitions;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Solves the optimality equation on one mesh, and returns a surface that is below the true C however the iteration
 * ended.
 *
 * <p>Let u be a linear function of the posterior, at least 0, and let g be the delay cost plus the expected fall of u in a
 * step. If a sweep lowers no value by more than eps g, then a sweep lowers no value of (C - eps u) / (1 + eps), which
 * therefore lies below the solution. Here u is in proportion to the mean wait for a state with a delay cost or a free one, which keeps
 * g above 0 wherever C is. In a plain model, u = A pi_0 and g = c (1 - pi_0) + A p pi_0.
 */
final class ValueIteration {
    private static final double TOLERANCE = 1e-6;
    private static final int SWEEPS_A_STEP = 4;
    private static final int MOST_SWEEPS = 4000;

    /** The continuation value at the horizon, which is above any stopping cost. */
    private static final double COST_WITH_NO_STEP_LEFT = 1e250;

    private final boolean faultsEnd;
    private final MeshFunction floor;
    private final Bellman bellman;
    private final Progress progress;

    /** At each node, u and g. */
    private final double[] unchanged;

    private final double[] allowance;

    /** The residual is the last sweep's greatest change, as a share of g. */
    record Approximation(MeshFunction surface, int sweeps, double residual) {
        boolean converged() {
            return residual <= 100 * TOLERANCE;
        }
    }

    /** Works on the mesh of the floor, which must lie below C. */
    ValueIteration(
            CompiledProblem tables,
            List<Bellman.Choice> choices,
            MeshFunction floor,
            BlockRunner runner,
            Progress progress) {
        this.floor = floor;
        faultsEnd = tables.chain.leavesCauses();
        this.progress = progress;
        bellman = new Bellman(tables, choices, floor, runner);
        double[] odds = new double[tables.states];
        odds[0] = 1;
        double[] u = potential(
                tables, Math.max(floor.at(odds), Math.min(tables.delayCost, Bellman.stoppingCost(tables, odds))));
        double[] later = tables.transitions.expected(u, 1);
        unchanged = new double[floor.values().length];
        allowance = new double[unchanged.length];
        for (int node = 0; node < unchanged.length; node++) {
            floor.mesh().node(node, odds);
            for (int i = 0; i < odds.length; i++) {
                unchanged[node] += odds[i] * u[i];
                allowance[node] += odds[i] * (tables.delayCosts[i] + u[i] - later[i]);
            }
            allowance[node] = Math.max(allowance[node], Double.MIN_NORMAL);
        }
    }

    /** The function u by state, whose largest value is about the given risk. */
    private static double[] potential(CompiledProblem tables, double risk) {
        Transitions moves = tables.transitions;
        IntPredicate waits = state -> tables.delayCosts[state] == 0 && tables.free.leadsToCost[state];
        DMatrixRMaj equations = new DMatrixRMaj(tables.states, tables.states);
        DMatrixRMaj steps = new DMatrixRMaj(tables.states, 1);
        for (int state = 0; state < tables.states; state++) {
            equations.set(state, state, waits.test(state) ? moves.leave[state] : 1);
            steps.set(state, waits.test(state) ? 1 : 0);
            for (int move = moves.first[state]; waits.test(state) && move < moves.first[state + 1]; move++) {
                equations.set(state, moves.targets[move], -moves.probabilities[move]);
            }
        }
        DMatrixRMaj wait = steps.createLike();
        if (!CommonOps_DDRM.solve(equations, steps, wait)) {
            wait.zero();
        }
        double[] later = moves.expected(wait.data, 1);
        double scale = risk / Math.max(1, CommonOps_DDRM.elementMax(wait));
        for (int state = 0; state < tables.states; state++) {
            // A costly state that can fall back to a free one must keep half of its own cost in g.
            scale = tables.delayCosts[state] > 0
                    ? Math.min(scale, tables.delayCosts[state] / (2 * later[state]))
                    : scale;
        }
        CommonOps_DDRM.scale(scale, wait);
        return wait.data;
    }

    /** The memory taken beside the moves. */
    static double bytes(double nodes) {
        return nodes * Double.BYTES * (2 * Anderson.MEMORY + 7);
    }

    /** Finds C for the infinite horizon. */
    Approximation endless() {
        Anderson anderson = new Anderson(allowance);
        double[] iterate = floor.values().clone();
        double[] next = new double[iterate.length];
        double[] spare = new double[iterate.length];
        if (faultsEnd) {
            // Started from below, C rises by equal steps for many sweeps, and equal residuals cannot be extrapolated.
            Arrays.fill(spare, COST_WITH_NO_STEP_LEFT);
            bellman.sweep(spare, iterate);
        }
        for (int sweeps = SWEEPS_A_STEP; ; sweeps += SWEEPS_A_STEP) {
            for (int done = 0; done < SWEEPS_A_STEP; done += 2) {
                bellman.sweep(done == 0 ? iterate : next, spare);
                bellman.sweep(spare, next);
            }
            double residual = residual(spare, next);
            if (residual <= TOLERANCE || sweeps >= MOST_SWEEPS) {
                progress.update("value iteration", 1, 1);
                return new Approximation(lowered(spare, residual), sweeps, residual);
            }
            progress.update(
                    "value iteration", (long) (99 * Math.log(Math.min(1, residual)) / Math.log(TOLERANCE)), 100);
            anderson.advance(iterate, next);
        }
    }

    /**
     * Finds C for a horizon of at least 1, a sweep a stage, and ends early if it no longer changes.
     *
     * @param sink is given C for 1, 2, ... steps left, and must not keep it
     */
    Approximation truncated(int horizon, ObjIntConsumer<MeshFunction> sink) {
        Mesh mesh = floor.mesh();
        double[] values = new double[unchanged.length];
        double[] next = new double[unchanged.length];

        Arrays.fill(values, COST_WITH_NO_STEP_LEFT);
        for (int left = 1; ; left++) {
            bellman.sweep(values, next);
            sink.accept(new MeshFunction(mesh, next), left);
            double residual = left == horizon ? 0 : residual(values, next);
            boolean done = residual <= TOLERANCE;
            progress.update("value iteration", done ? horizon : left, horizon);
            if (done) {
                return new Approximation(lowered(next, residual), left, residual);
            }
            double[] old = values;
            values = next;
            next = old;
        }
    }

    /** For each choice, the cost of going on with that one, and then at the cost C. */
    List<MeshFunction> byChoice(MeshFunction continuation) {
        return bellman.byChoice(continuation.values()).stream()
                .map(values -> new MeshFunction(floor.mesh(), values))
                .toList();
    }

    private double residual(double[] values, double[] next) {
        double residual = 0;
        for (int node = 0; node < values.length; node++) {
            double change = Math.abs(next[node] - values[node]);
            if (!(change <= residual * allowance[node])) {
                residual = change / allowance[node];
            }
        }
        return residual;
    }

    private MeshFunction lowered(double[] values, double eps) {
        for (int node = 0; node < values.length; node++) {
            double lower = (values[node] - eps * unchanged[node]) / (1 + eps);
            values[node] = lower > floor.values()[node] ? lower : floor.values()[node];
        }
        return new MeshFunction(floor.mesh(), values);
    }
}
