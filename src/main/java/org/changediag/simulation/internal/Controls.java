package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.internal.Kernels;
import org.changediag.internal.NormalEquations;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.StateForecasts;
import org.jspecify.annotations.Nullable;

/**
 * Control variates for the cost of a path. Any linear function of an exact posterior has a known mean one step ahead, so
 * its surprise, times any function of the posterior before the step, has mean 0. Three such functions are used: the two
 * parts of h_j, and pi_j, for a cheap cause j. A plain problem adds {@link CauseControls}, and a chain adds the delay cost, and the chance that the change comes soon.
 */
public final class Controls {
    private static final int SHAPES = 6;
    private static final int WAITING = 2;

    private final PosteriorState belief;
    private final double level;
    private final double[][] functions;
    private final double[][] expectations;
    private final double[] expected;
    private final @Nullable CauseControls causes;
    private final double[] surprises = new double[CauseControls.SIZE];

    /** Zero while the path waits, when finding the cheapest cause would not pay. */
    private int cause;

    private double height;
    private double share;
    private double expectedUnchanged;
    private double expectedCause;
    private double expectedCost;

    /** The further linear functions of a chain's states, and their means one step later. */
    @SuppressWarnings("ArrayRecordComponent")
    private record ChainFunctions(double[][] values, double[][] expectations) {
        static ChainFunctions of(CompiledProblem tables) {
            StateForecasts forecasts = StateForecasts.of(tables);
            double[][] values = tables.plain
                    ? new double[0][]
                    : new double[][] {forecasts.cost(), forecasts.laterCost(), forecasts.hazard(), forecasts.clarity()};
            return new ChainFunctions(
                    values,
                    Arrays.stream(values)
                            .map(value -> tables.transitions.expected(value, 1))
                            .toArray(double[][]::new));
        }
    }

    /** Takes a typical h at which the rule stops. */
    public Controls(PosteriorState belief, double level) {
        this.belief = belief;
        this.level = level;
        ChainFunctions chain = belief.tables.derived(ChainFunctions.class, ChainFunctions::of);
        functions = chain.values;
        expectations = chain.expectations;
        expected = new double[functions.length];
        causes = belief.tables.plain ? new CauseControls(belief) : null;
    }

    public static int size(CompiledProblem tables) {
        int further = tables.derived(ChainFunctions.class, ChainFunctions::of).values.length;
        return WAITING + SHAPES * (3 + (tables.plain ? CauseControls.SIZE : further));
    }

    /**
     * Solves for the coefficients, given the risk in units of the delay cost. A control that was tiny on all the paths
     * of the fit may be large on another, so imaginary rows keep each coefficient to the size of the risk.
     */
    public static NormalEquations.Solution solve(NormalEquations equations, int size, double risk) {
        for (int k = 0; k < size; k++) {
            double[] row = new double[size];
            row[k] = 10 / (risk + 1);
            equations.add(row, 0, 0, 1);
        }
        return equations.solve(1e-5, 0);
    }

    public void beforeStep() {
        double[] pi = belief.pi;
        expectedUnchanged = pi[0] + belief.drift(0);
        if (belief.isWaiting()) {
            cause = 0;
            return;
        }
        cause = belief.cheapCause();
        double cost = belief.stoppingCost(cause);
        expectedCause = pi[cause] + belief.drift(cause);
        expectedCost = cost - belief.gain(cause);
        height = cost > 0 ? cost / (cost + 2 * level) : 0;
        share = cost > 0 ? pi[0] * belief.tables.losses.of(cause)[0] / cost : 0;
        for (int k = 0; k < expected.length; k++) {
            expected[k] = Kernels.BEST.dot(belief.states, expectations[k], belief.states.length);
        }
        if (causes != null) {
            causes.beforeStep();
        }
    }

    /** Adds the controls of the step, in units of the delay cost, to their sums. */
    public void afterStep(double[] sums) {
        double unchanged = belief.pi[0] - expectedUnchanged;
        if (cause == 0) {
            sums[0] += unchanged;
            sums[1] += unchanged * expectedUnchanged;
            return;
        }
        if (!belief.isWaiting()) {
            // The rule is about to ask for h, and h_j is then mostly known already.
            belief.cheapCause();
        }
        // Far above the boundary the value grows as log h, so the weight of h's surprise must fall as 1 / h.
        double unit = (1 - height) / belief.tables.delayCost;
        double falseAlarm = unchanged * belief.tables.losses.of(cause)[0];
        add(sums, 0, falseAlarm * unit);
        add(sums, 1, (belief.stoppingCost(cause) - expectedCost - falseAlarm) * unit);
        add(sums, 2, belief.pi[cause] - expectedCause + unchanged);
        for (int k = 0; k < expected.length; k++) {
            add(sums, 3 + k, Kernels.BEST.dot(belief.states, functions[k], belief.states.length) - expected[k]);
        }
        if (causes != null) {
            causes.afterStep(unchanged, surprises);
            for (int k = 0; k < surprises.length; k++) {
                add(sums, 3 + k, surprises[k]);
            }
        }
    }

    private void add(double[] sums, int function, double surprise) {
        // Rounding noise must not pass for a control, which a fit would then magnify.
        double clean = Math.abs(surprise) < 1e-10 ? 0 : surprise;
        int at = WAITING + SHAPES * function;
        sums[at] += clean;
        sums[at + 1] += clean * height;
        sums[at + 2] += clean * height * height;
        sums[at + 3] += clean * height * height * height;
        sums[at + 4] += clean * share;
        sums[at + 5] += clean * share * height;
    }
}
