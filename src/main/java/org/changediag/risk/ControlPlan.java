package org.changediag.risk;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Kernels;
import org.changediag.internal.NormalEquations;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.simulation.internal.Controls;
import org.changediag.simulation.internal.PosteriorPath;

/**
 * Control variates for the cost of a whole path of an exact problem. Their coefficients are fitted on paths of their
 * own, so they change the variance of an evaluation and never its mean.
 *
 * <p>In a plain problem each cause adds one at the path's end: pi_i less its prior share of 1 - pi_0. That has mean 0 at
 * any stopping time, and takes out what is due to some causes being dearer than others.
 */
@SuppressWarnings("ArrayRecordComponent")
record ControlPlan(double level, double[] coefficients) implements Serializable {
    private static final int BLOCK = 250;

    /** The causes' controls are used where the fit has this many paths for each. */
    private static final int PATHS_A_CAUSE = 15;

    /** Fits the controls to a policy with about this risk, whose stops cost about this much. */
    static ControlPlan fit(Policy policy, double risk, double level, long paths, Execution execution) {
        Problem problem = policy.problem();
        CompiledProblem tables = CompiledProblem.of(problem);
        boolean byCause = tables.plain && paths >= (long) PATHS_A_CAUSE * tables.causes;
        int size = Controls.size(tables) + (byCause ? tables.causes : 0);
        ControlPlan plain = new ControlPlan(level, new double[size]);
        Blocks.Paths<NormalEquations> block = (random, count) -> {
            NormalEquations equations = new NormalEquations(size, 0, 0);
            PosteriorPath path = PosteriorPath.of(problem, random);
            Sums controls = plain.on(path);
            for (int number = 0; number < count; number++) {
                path.start(number);
                controls.clear();
                double[] memory = policy.newMemory();
                int decision;
                while ((decision = policy.decide(path.posterior(), memory)) == Rule.GO_ON && !path.ended()) {
                    controls.step(policy, memory);
                }
                equations.add(controls.sums(), 0, (path.score(decision).cost() - risk) / problem.delayCost(), 1);
            }
            return equations.finished();
        };
        NormalEquations equations =
                Blocks.reduce(execution, "preparing to evaluate", paths, BLOCK, block, NormalEquations::merge);
        return new ControlPlan(
                level,
                Controls.solve(equations, size, risk / problem.delayCost()).shared());
    }

    Sums on(PosteriorPath path) {
        return new Sums(this, path);
    }

    /** The controls along the paths of one block. */
    static final class Sums {
        private final ControlPlan plan;
        private final PosteriorPath path;
        private final Controls controls;
        private final double[] sums;
        private final int stepControls;

        private Sums(ControlPlan plan, PosteriorPath path) {
            this.plan = plan;
            this.path = path;
            controls = new Controls(path.posterior(), plan.level);
            stepControls = Controls.size(path.posterior().tables);
            sums = new double[plan.coefficients.length];
        }

        void clear() {
            Arrays.fill(sums, 0);
        }

        void step(Policy policy, double[] memory) {
            controls.beforeStep();
            path.step(policy, memory);
            controls.afterStep(sums);
        }

        /** The controls of the path if it ends now. */
        private double[] sums() {
            PosteriorState posterior = path.posterior();
            for (int cause = 1, at = stepControls; at < sums.length; cause++, at++) {
                sums[at] = posterior.pi[cause] - posterior.problem().prior(cause) * (1 - posterior.pi[0]);
            }
            return sums;
        }

        /** In units of cost. */
        double value() {
            return path.posterior().tables.delayCost * Kernels.BEST.dot(plan.coefficients, sums(), sums.length);
        }
    }
}
