package org.changediag.baseline;

import static org.changediag.risk.internal.TunedThreshold.AUTOMATIC;
import static org.changediag.risk.internal.TunedThreshold.ENDLESS;

import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.baseline.internal.CusumRule;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.risk.internal.RiskCurve;
import org.changediag.risk.internal.TunedThreshold;
import org.changediag.simulation.internal.Budget;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * Tunes Nikiforov's recursive detection-and-isolation CUSUM, the usual rival. It keeps g_j = max(0, g_j + log f_j(x) /
 * f_0(x)) for each cause, and declares j once g_j reaches a detection threshold and leads every other g by an isolation
 * threshold. The two thresholds are those with the least risk on training paths.
 */
public final class CusumSolver implements Solver {
    /** The rounds that narrow the search: their paths, and how far above the least risk a rule may be and stay in. */
    private static final int[] RANGING_PATHS = {200, 1500};

    private static final double[] SLACK = {0.15, 0.01};

    /** A path is given up when its delay has cost this many times a good rule's risk. */
    private static final double HOPELESS = 30;

    private final long paths;
    private final long horizon;

    private CusumSolver(long paths, long horizon) {
        this.paths = paths;
        this.horizon = horizon;
    }

    public static CusumSolver defaults() {
        return new CusumSolver(AUTOMATIC, ENDLESS);
    }

    /** Sets the number of training paths. */
    public CusumSolver withPaths(long paths) {
        Checks.between("paths", paths, 1, Integer.MAX_VALUE);
        return new CusumSolver(paths, horizon);
    }

    /** Solves the problem that must stop after this many observations, and then declares the cheapest cause. */
    public CusumSolver withHorizon(int horizon) {
        Checks.between("horizon", horizon, 0, Integer.MAX_VALUE);
        return new CusumSolver(paths, horizon);
    }

    @Override
    public Policy solve(Problem problem, Execution execution) {
        // The threshold on h gives the scale of the risk, and finds whether the short cut for rare changes holds.
        RareChangeShortcut offered = horizon == ENDLESS ? RareChangeShortcut.of(problem) : RareChangeShortcut.NONE;
        TunedThreshold scale = TunedThreshold.of(problem, horizon, offered, paths, execution);
        CusumGrid grid = widest(problem, HOPELESS * scale.risk());
        double steps = 0;
        for (int round = 0; round < SLACK.length; round++) {
            RiskCurve curve = RiskCurve.of(
                    problem,
                    scale.cut(),
                    CusumGrid.RULES,
                    grid,
                    RANGING_PATHS[round],
                    "ranging CUSUM " + (round + 1),
                    execution);
            double least = curve.risk(curve.best());
            double bar = least + SLACK[round] * Math.abs(least);
            int[] good = IntStream.range(0, CusumGrid.RULES)
                    .filter(rule -> curve.risk(rule) <= bar)
                    .toArray();
            steps = curve.steps(good[good.length - 1]);
            grid = grid.around(good);
        }
        long count = paths == AUTOMATIC ? Budget.paths(problem, 0.2, steps, 2000, 50_000) : paths;
        CusumRule rule =
                grid.rule(RiskCurve.of(problem, scale.cut(), CusumGrid.RULES, grid, count, "tuning CUSUM", execution)
                        .best());
        Policy policy = Policy.of(problem, rule)
                .withSetting("method", "cusum")
                .withSetting("seed", execution.seed())
                .withSetting("paths", count)
                .withDiagnostic("detection", rule.detection())
                .withDiagnostic("isolation", rule.isolation())
                .withDiagnostic("threshold", scale.threshold());
        return horizon == ENDLESS ? policy : policy.withHorizon((int) horizon);
    }

    /** Errors fall as exp(-threshold), so no threshold is worth much more than the log of the odds against a cause. */
    private CusumGrid widest(Problem problem, double hopeless) {
        int causes = problem.causeCount();
        double dearest = IntStream.range(0, (causes + 1) * causes)
                .mapToDouble(k -> problem.cost(k / causes, k % causes + 1))
                .max()
                .orElseThrow();
        double isolation = 4 + StrictMath.log1p(causes * dearest / problem.delayCost());
        double rarity = problem.initialProbability() == 1 ? 0 : -StrictMath.log(problem.changeProbability());
        return CusumGrid.upTo(isolation + rarity, isolation, horizon, hopeless);
    }
}
