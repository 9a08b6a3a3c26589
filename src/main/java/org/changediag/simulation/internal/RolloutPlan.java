package org.changediag.simulation.internal;

import java.io.Serializable;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.NormalEquations;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;

/**
 * What a {@link Rollout} needs to know. The coefficients change its variance only, never its mean.
 *
 * @param risk the cost still to come for a path that falls back to waiting, under the short cut
 * @param level a typical h at which the rule stops
 * @param coefficients of the control variates
 * @param spread the standard deviation of the cost of going on from where the rule stops, after the controls
 */
public record RolloutPlan(
        Problem problem, RareChangeShortcut cut, double risk, double level, double[] coefficients, double spread)
        implements Serializable {
    /** Roughly the nanoseconds that controls and a rule's features add to a step. */
    public static final double WORK_A_STEP = 80;

    private static final int BLOCK = 25, LEVEL_PATHS = 100;
    private static final int DRAWS_A_STOP = 16;
    private static final double WHOLE_PATH_WEIGHT = 0.1;

    /** Fits the controls to paths that go on from where the policy stops. An inexact posterior has none. */
    public static RolloutPlan fit(Policy policy, RareChangeShortcut cut, double risk, long stops, Execution execution) {
        Problem problem = policy.problem();
        if (!problem.isExact()) {
            return new RolloutPlan(problem, cut, risk, 0, new double[0], 0);
        }
        int size = Controls.size(CompiledProblem.of(problem));
        PathFactory.Measure height =
                path -> new double[] {firstStop(path, policy).stoppingCost() * (path.ended() ? 0 : 1)};
        double level = PathFactory.of(problem)
                .measure(execution, "finding the stopping level", LEVEL_PATHS, BLOCK, cut, height)
                .mean(0);
        RolloutPlan plain = new RolloutPlan(problem, cut, risk, level, new double[size], 0);
        Blocks.Paths<NormalEquations> block = (random, count) -> {
            NormalEquations equations = new NormalEquations(size, 0, 0);
            PosteriorPath path = PosteriorPath.of(problem, random);
            Rollout rollout = new Rollout(plain, random);
            PosteriorState start = new PosteriorState(problem);
            for (int number = 0; number < count; number++) {
                path.start(number, cut);
                PosteriorState stop = firstStop(path, policy);
                // Whole paths keep the fit sound at states that no path reaches from a stop.
                double whole =
                        rollout.costOfGoingOn(start, policy, HiddenPath.stateAt(random.nextDouble(), start.states));
                equations.add(rollout.controlSums, 0, (whole - risk) / problem.delayCost(), WHOLE_PATH_WEIGHT);
                double[] tilted = tilted(stop);
                for (int draw = 0; draw < DRAWS_A_STOP && !path.ended(); draw++) {
                    int state = HiddenPath.stateAt(random.nextDouble(), tilted);
                    double excess = rollout.costOfGoingOn(stop, policy, state) - stop.stoppingCost();
                    equations.add(
                            rollout.controlSums, 0, excess / problem.delayCost(), stop.states[state] / tilted[state]);
                }
            }
            return equations.finished();
        };
        NormalEquations equations =
                Blocks.reduce(execution, "fitting control variates", stops, BLOCK, block, NormalEquations::merge);
        NormalEquations.Solution fit = Controls.solve(equations, size, risk / problem.delayCost());
        return new RolloutPlan(problem, cut, risk, level, fit.shared(), fit.residual() * problem.delayCost());
    }

    /**
     * The posterior, with half its mass moved to where the stopping cost comes from. The controls are large in those
     * regimes, however rare, and a fit that had not seen them would add variance.
     */
    private static double[] tilted(PosteriorState stop) {
        double cost = stop.stoppingCost();
        double[] losses = stop.tables.losses.of(stop.cheapestCause());
        int[] causeOf = stop.tables.causeOf;
        return stop.tables.byState(i -> stop.states[i] * (cost > 0 ? (1 + losses[causeOf[i]] / cost) / 2 : 1));
    }

    private static PosteriorState firstStop(PosteriorPath path, Policy policy) {
        path.follow(policy);
        return path.posterior();
    }
}
