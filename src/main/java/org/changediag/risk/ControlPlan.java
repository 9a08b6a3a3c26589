package org.changediag.risk;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Kernels;
import org.changediag.internal.NormalEquations;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.simulation.internal.Controls;
import org.changediag.simulation.internal.PosteriorPath;

/**
 * Control variates for the cost of a whole path of an exact problem. Their coefficients are fitted on paths of their
 * own, so they change the variance of an evaluation and never its mean.
 */
record ControlPlan(double level, double[] coefficients) implements Serializable {
    private static final int BLOCK = 250;

    /** Fits the controls to a policy with about this risk, whose stops cost about this much. */
    static ControlPlan fit(Policy policy, double risk, double level, long paths, Execution execution) {
        Problem problem = policy.problem();
        int size = Controls.size(CompiledProblem.of(problem));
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
                while ((decision = policy.decide(path.posterior(), memory)) == Rule.GO_ON) {
                    controls.step();
                }
                equations.add(controls.sums, 0, (path.score(decision).cost() - risk) / problem.delayCost(), 1);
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

    /** The controls along one path's paths. */
    static final class Sums {
        private final ControlPlan plan;
        private final PosteriorPath path;
        private final Controls controls;
        private final double[] sums;

        private Sums(ControlPlan plan, PosteriorPath path) {
            this.plan = plan;
            this.path = path;
            controls = new Controls(path.posterior(), plan.level);
            sums = new double[plan.coefficients.length];
        }

        void clear() {
            Arrays.fill(sums, 0);
        }

        void step() {
            controls.beforeStep();
            path.step();
            controls.afterStep(sums);
        }

        /** In units of cost. */
        double value() {
            return path.posterior().tables.delayCost * Kernels.BEST.dot(plan.coefficients, sums, sums.length);
        }
    }
}
