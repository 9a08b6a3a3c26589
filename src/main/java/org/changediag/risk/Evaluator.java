package org.changediag.risk;

import java.util.List;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.simulation.internal.Budget;
import org.changediag.simulation.internal.WaitCut;

/** Estimates risks on paths that no solver has seen. A path depends on the problem, the seed and its number alone. */
public final class Evaluator {
    private static final long AUTOMATIC = 0;
    private static final long MOST_PATHS = 100_000_000_000L;
    private static final int PILOT_PATHS = 1000;
    private static final double RELATIVE_ERROR = 0.0005;
    private static final double SECONDS = 2;

    private final long paths;
    private final boolean bruteForce;

    private Evaluator(long paths, boolean bruteForce) {
        this.paths = paths;
        this.bruteForce = bruteForce;
    }

    /** Takes enough paths for a standard error of 0.05% of the risk, or as many as a few seconds allow. */
    public static Evaluator defaults() {
        return new Evaluator(AUTOMATIC, false);
    }

    public Evaluator withPaths(long paths) {
        Checks.between("paths", paths, 2, MOST_PATHS);
        return new Evaluator(paths, bruteForce);
    }

    /**
     * Simulates the whole wait for a rare change, in a time that grows with 1 / p. A rule with no horizon that looks at
     * the stage needs this.
     */
    public Evaluator withoutShortCut() {
        return new Evaluator(paths, true);
    }

    /** Evaluates with the default seed, on all cores. */
    public Evaluation evaluate(Policy policy) {
        return evaluate(policy, Execution.defaults());
    }

    public Evaluation evaluate(Policy policy, Execution execution) {
        return compare(List.of(policy), execution).evaluation(0);
    }

    /** Evaluates policies for one problem on the same paths. */
    public Comparison compare(List<Policy> policies, Execution execution) {
        if (policies.stream().map(Policy::problem).distinct().count() != 1) {
            throw new InvalidInputException("the policies are not for one model: compare policies of the same model");
        }
        WaitCut cut = shortCut(policies, execution);
        long count = paths == AUTOMATIC ? enoughPaths(policies, cut, execution) : paths;
        return new Comparison(Race.run(policies, cut, count, "evaluating", execution).stream()
                .map(tally -> new Evaluation(tally, cut))
                .toList());
    }

    private WaitCut shortCut(List<Policy> policies, Execution execution) {
        if (bruteForce || policies.stream().anyMatch(policy -> policy.horizon().isPresent())) {
            return WaitCut.NONE;
        }
        WaitCut cut = WaitCut.of(policies.get(0).problem());
        boolean holds = cut.used()
                && Race.run(policies, cut, 2 * PILOT_PATHS, "checking the short cut", execution).stream()
                        .allMatch(RiskTally::suitsCut);
        return holds ? cut : WaitCut.NONE;
    }

    private static long enoughPaths(List<Policy> policies, WaitCut cut, Execution execution) {
        Problem problem = policies.get(0).problem();
        RiskTally pilot = Race.run(policies.subList(0, 1), cut, PILOT_PATHS, "sizing", execution)
                .get(0);
        Estimate risk = pilot.estimate(RiskTally.COST);
        double excess = risk.mean() == 0 ? 0 : risk.standardError() / risk.mean() / RELATIVE_ERROR;
        long wanted = (long) Math.max(20_000, PILOT_PATHS * excess * excess);
        return Budget.paths(problem, SECONDS, pilot.steps / PILOT_PATHS, 20_000, wanted);
    }
}
