package org.changediag.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.changediag.Execution;
import org.changediag.basis.internal.LossBasis;
import org.changediag.basis.internal.SwitchingBasis;
import org.changediag.internal.Checks;
import org.changediag.internal.Numbers;
import org.changediag.internal.RandomStream;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.LongRun;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.policy.internal.SwitchingRule;
import org.changediag.regression.internal.RegressionSwitchingRule;
import org.changediag.risk.Estimate;
import org.changediag.risk.internal.TrainingComparison;
import org.changediag.risk.internal.TunedHysteresis;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.PosteriorPath;

/** One run of {@link RegressionSolver} with episodes: two thresholds, sweeps from them, and a choice on further paths. */
final class SwitchingTraining {
    private static final int SWEEPS = 8;
    private static final int CYCLES_A_STREAM = 5;
    private static final int LONGEST_STREAM = 100_000;

    /** The seconds of one core that the sweeps take, and roughly the nanoseconds that a considered cause adds to a row. */
    private static final double SECONDS = 3, WORK_A_CAUSE = 400, WORK_A_STATE = 6;

    private static final int FEW_CAUSES = 8;
    private static final double UNLIKELY = 0.01;

    private final Problem problem;
    private final Execution execution;
    private final TunedHysteresis tuned;
    private final HysteresisRule start;
    private final Recipe recipe;
    private final boolean fallsBack;
    private final double leastProbability;
    private final long cycles;

    /** Two thresholds in the form of a switching rule, from which the sweeps can begin. */
    private record Start(HysteresisRule thresholds, double leastProbability) implements SwitchingRule {
        @Override
        public double laterExcess(PosteriorState posterior, int cause) {
            double way = (posterior.pi[cause] - thresholds.clear()) / (thresholds.raise() - thresholds.clear());
            return -way * posterior.raiseCost(cause) - posterior.extraRowCost(cause);
        }
    }

    SwitchingTraining(Problem problem, Recipe asked, long paths, double effort, Execution execution) {
        this.problem = problem;
        this.execution = execution;
        tuned = TunedHysteresis.of(
                problem, paths == RegressionSolver.AUTOMATIC ? 0 : Math.max(50, paths / 8), execution);
        double raise = tuned.rule().raise() < 1 ? Math.min(tuned.rule().raise(), 1 - 1e-9) : 0.9;
        start = new HysteresisRule(
                raise, Math.max(1e-3 * raise, Math.min(tuned.rule().clear(), 0.6 * raise)));
        fallsBack = asked.equals(RegressionSolver.DEFAULT_RECIPE);
        recipe = asked.with(
                asked.basis() instanceof LossBasis
                        ? SwitchingBasis.around(start.clear(), start.raise())
                        : asked.basis().adaptedTo(problem, sample(), execution.seed()));
        double size = recipe.basis().size(problem);
        double bytes = 8 * size * size * problem.causeCount() * (execution.threads() + 3);
        Checks.fitsInHeap(
                "a basis with its own coefficients for each of " + problem.causeCount() + " causes",
                recipe.basis() instanceof SwitchingBasis || !recipe.isLinear() ? 0 : bytes,
                "use the default basis");
        // A cause far below the threshold that clears it needs no fit, which makes quiet rows quick.
        leastProbability = problem.causeCount() > FEW_CAUSES ? UNLIKELY : Math.min(UNLIKELY, start.clear() / 6);
        double busy = leastProbability < 1e-3
                ? 1
                : Math.min(1, 0.1 + 1.2 * LongRun.of(problem).faulty());
        double aCause = WORK_A_CAUSE + WORK_A_STATE * problem.chain().stateCount();
        double work = PathFactory.of(problem).work() + aCause * busy * Math.min(problem.causeCount(), 3);
        long usual = LongRun.of(problem).cycles(recipe.isLinear() ? SECONDS : SECONDS / 10, work, 60_000);
        cycles = (long) Math.ceil(effort * (paths == RegressionSolver.AUTOMATIC ? usual : paths));
    }

    /** Posteriors along a stream, for a basis to adapt to. */
    private List<Posterior> sample() {
        PosteriorPath path = PosteriorPath.of(problem, RandomStream.of(execution.seed(), "adapting the basis", 0));
        LongRun longRun = LongRun.of(problem);
        List<Posterior> sample = new ArrayList<>(List.of(path.posterior().sibling()));
        path.start(0, longRun);
        for (int row = 1; row <= 40_000 && path.step(); row++) {
            if (row % 20 == 0) {
                PosteriorState copy = path.posterior().sibling();
                copy.set(row, path.posterior().states);
                sample.add(copy);
            }
        }
        return sample;
    }

    Policy run(int askedSweeps) {
        int sweeps = askedSweeps != RegressionSolver.AUTOMATIC
                ? askedSweeps
                : recipe.target() == Target.FITTED ? 4 * SWEEPS : SWEEPS;
        double cycle = LongRun.of(problem).cycle();
        int length = (int) Math.min(LONGEST_STREAM, CYCLES_A_STREAM * cycle);
        List<Map<String, Object>> progress = new ArrayList<>();
        SwitchingRule rule = new Start(start, leastProbability);
        TrainingRows rows = null;
        Fit fit = null;
        for (int sweep = 1; sweep <= sweeps; sweep++) {
            // Early sweeps only find the way, so the paths of a sweep grow with its number.
            long count = Math.max(1, 2 * cycles * sweep / ((long) sweeps * (sweeps + 1)));
            long streams = (long) Math.ceil(count * cycle / length);
            TrainingRows fresh =
                    new SwitchingSweep(problem, recipe, rule, length).run(streams, "sweep " + sweep, execution);
            long added = fresh.count();
            // The rows of the first, poor rules are soon forgotten, and later ones are averaged.
            double carry = Math.min(recipe.target() == Target.FITTED ? 0.3 : 1, (sweep - 1.0) / (sweep + 2));
            rows = rows == null ? fresh : fresh.merge(rows, carry);
            if (rows.count() > 0) {
                var fitted = rows.fit(fit, execution.seed() + sweep);
                fit = fitted.fit();
                rule = new RegressionSwitchingRule(recipe.basis(), fit, leastProbability);
                progress.add(new TreeMap<>(
                        Map.of("paths", count, "rows", added, "residual", fitted.residual() * problem.delayCost())));
            }
        }
        List<String> warnings = new ArrayList<>();
        boolean wins = fit != null && isKept(rule, warnings);
        Policy policy = Policy.of(problem, wins ? rule : tuned.rule()).withSetting("method", "regression");
        policy = tuned.describe(recipe.describe(policy))
                .withSetting("seed", execution.seed())
                .withSetting("paths", cycles)
                .withDiagnostic("sweeps", progress)
                .withDiagnostic("chosen_sweep", wins ? progress.size() : 0);
        return recipe.judge(policy, null, warnings);
    }

    /** With the default recipe, the fitted rule is kept only where it beats the thresholds on further paths. */
    private boolean isKept(Rule rule, List<String> warnings) {
        List<Rule> rules = List.of(tuned.rule(), rule);
        Estimate excess = TrainingComparison.of(problem, rules, cycles / 5, "selecting", execution)
                .difference(1);
        // Where the sign is in doubt and the wrong choice could cost over 0.1%, more paths decide.
        if (Math.abs(excess.mean()) < 2 * excess.standardError() && excess.standardError() > 7e-4 * tuned.risk()) {
            excess = TrainingComparison.of(problem, rules, cycles, "selecting again", execution)
                    .difference(1);
        }
        if (excess.mean() > 3 * excess.standardError() && excess.mean() > 0.005 * tuned.risk()) {
            warnings.add(Numbers.format(
                    "the fit is poor: its rule costs %.2f%% more than the best two thresholds%s",
                    100 * excess.mean() / tuned.risk(),
                    fallsBack ? ", which are returned in its place" : "; try more paths or the default basis"));
        }
        return !fallsBack || excess.mean() < 0;
    }
}
