package org.changediag.benchmark;

import java.util.List;
import org.changediag.Execution;
import org.changediag.internal.Moments;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.ValueRule;
import org.changediag.regression.RegressionSolver;
import org.changediag.regression.internal.RefinedRule;
import org.changediag.risk.Evaluator;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;
import org.changediag.simulation.internal.Rollout;
import org.changediag.simulation.internal.RolloutPlan;

/**
 * Where the default rule errs, without its second fit and with it. At the states near the boundary that paths visit, the
 * cost of going on is measured twice. The mean product of the fit's two errors is its squared error, free of their noise.
 */
final class GapMap {
    private static final int PATHS = 12_000, BRANCHES = 16;
    private static final List<String> KINDS = List.of("not the likeliest", "the likeliest, below 0.65", "above 0.65");

    private GapMap() {}

    static void run() {
        Table table = new Table(
                "Model | The cheapest cause is | Share of states | Error of the first fit | With the second",
                "%s | %s | %.0f%% | %.2f | %.2f");
        Problem problem = Models.named("dice-30");
        Moments[] errors = errors(RegressionSolver.defaults().solve(problem));
        double states = errors[0].count() + errors[1].count() + errors[2].count();
        for (int kind = 0; kind < errors.length; kind++) {
            table.row(
                    "dice-30",
                    KINDS.get(kind),
                    100 * errors[kind].count() / states,
                    Math.sqrt(errors[kind].mean(0)),
                    Math.sqrt(Math.max(0, errors[kind].mean(1))));
        }
    }

    private static Moments[] errors(Policy policy) {
        Problem problem = policy.problem();
        RefinedRule refined = (RefinedRule) policy.rule();
        double risk = Evaluator.defaults().evaluate(policy).risk().mean();
        RandomStream random = RandomStream.of(1, "mapping the gap", 0);
        Rollout branches =
                new Rollout(RolloutPlan.fit(policy, RareChangeShortcut.NONE, risk, 1000, Execution.defaults()), random);
        PosteriorPath path = PosteriorPath.of(problem, random);
        PosteriorState state = path.posterior();
        Moments[] errors = {new Moments(2), new Moments(2), new Moments(2)};
        for (int number = 0; number < PATHS; number++) {
            path.start(number);
            do {
                if (Math.abs(refined.continuationValue(state) - state.stoppingCost()) < problem.delayCost() / 2) {
                    double a = branches.meanCostOfGoingOn(state, policy, BRANCHES);
                    double b = branches.meanCostOfGoingOn(state, policy, BRANCHES);
                    int cheapest = state.cheapestCause();
                    int kind = cheapest != state.likeliestCause() ? 0 : state.pi[cheapest] < 0.65 ? 1 : 2;
                    errors[kind].add(product(refined.first(), state, a, b), product(refined, state, a, b));
                }
            } while (policy.decide(state, new double[0]) == Rule.GO_ON && path.step());
        }
        return errors;
    }

    private static double product(ValueRule rule, PosteriorState state, double a, double b) {
        double value = rule.continuationValue(state);
        return (a - value) * (b - value);
    }
}
