package org.changediag.regression;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.changediag.Execution;
import org.changediag.Progress;
import org.changediag.basis.Basis;
import org.changediag.basis.internal.LookaheadBasis;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.regression.internal.RefinedRule;
import org.changediag.regression.internal.RegressionRule;
import org.changediag.risk.Estimate;
import org.changediag.risk.internal.TunedThreshold;
import org.changediag.simulation.internal.Budget;
import org.changediag.simulation.internal.RareChangeShortcut;
import org.changediag.simulation.internal.RolloutPlan;
import org.jspecify.annotations.Nullable;

/** One run of {@link RegressionSolver}: threshold, sweeps, refinement, selection. */
final class PooledTraining {
    /** Each cause has coefficients of its own, so more causes get more time. Hidden states get the most. */
    private static final double SECONDS = 1, SECONDS_A_CAUSE = 0.025, MOST_SECONDS = 3.5;

    /** A fit has settled once two sweeps in a row move it by less than this share of the risk. */
    private static final double SETTLED = 0.002;

    private static final int FEWEST_SWEEPS = 8;
    private static final int SWEEPS = 16;

    /** Fitted values carry news back one step a sweep, so they need more sweeps; trees are slow to fit. */
    private static final int FITTED_SWEEPS = 24, NONLINEAR_SWEEPS = 8;

    /** The first ceiling, as a multiple of the threshold, and the room kept above the highest stop. */
    private static final double FIRST_CEILING = 2, HEADROOM = 1.2;

    private static final int CANDIDATES = 3;

    /** Sweeps that will be refined take this share of the default paths. */
    private static final double SHARE_BEFORE_REFINING = 0.25;

    /** Where the paths are set, the refinement takes a further one for so many of them. */
    private static final int PATHS_A_REFINING_PATH = 4;

    /** The refinement's features look ahead for as many rows as cost this multiple of the threshold. */
    private static final double LOOKAHEAD = 2;

    private final Problem problem;
    private final Execution execution;
    private final TunedThreshold tuned;
    private final Policy threshold;
    private final long paths;
    private final boolean automatic;
    private final double effort;

    /** The change of fit below which sweeps may end early: 0 where all must run. */
    private final double settled;

    private final List<RegressionRule> rules = new ArrayList<>();
    private final List<Map<String, Object>> progress = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private Recipe recipe;
    private long usedPaths;
    private int settledSweeps;
    private double ceiling;
    private @Nullable TrainingRows rows;

    PooledTraining(Problem problem, Recipe recipe, long paths, double effort, Execution execution) {
        this.problem = problem;
        this.recipe = recipe;
        this.execution = execution;
        long tuning = paths == RegressionSolver.AUTOMATIC ? TunedThreshold.BRIEF : Math.max(1000, paths / 8);
        tuned = TunedThreshold.of(problem, TunedThreshold.ENDLESS, RareChangeShortcut.of(problem), tuning, execution);
        threshold = Policy.of(problem, new ThresholdRule(tuned.threshold()));
        boolean plain = problem.chain().isPlain();
        double seconds =
                plain ? Math.min(MOST_SECONDS, SECONDS + SECONDS_A_CAUSE * problem.causeCount()) : MOST_SECONDS;
        double share = recipe.refines(problem) ? SHARE_BEFORE_REFINING : 1;
        double usual = recipe.isLinear()
                ? share * Budget.paths(problem, seconds, tuned.steps() + 30, 16_000, 80_000)
                : Budget.paths(problem, MOST_SECONDS / 10, tuned.steps() + 30, 8_000, 32_000)
                        * recipe.rowBudget(problem);
        automatic = paths == RegressionSolver.AUTOMATIC;
        this.effort = effort;
        settled = automatic && recipe.target() == Target.REALISED && problem.isExact() && plain
                ? SETTLED * tuned.risk() / Math.sqrt(effort * share)
                : 0;
        this.paths = (long) Math.ceil(effort * (automatic ? usual : paths));
        usedPaths = this.paths;
        ceiling = FIRST_CEILING * tuned.threshold();
        if (problem.recorded().isPresent()) {
            // The best threshold on so few runs says little about where other rules might stop.
            ceiling = Math.max(ceiling, new PosteriorState(problem).stoppingCost() / 10);
        }
        if (tuned.cut().used()) {
            // Cut paths begin at the ceiling, so it must lie below the h of waiting.
            ceiling = Math.min(ceiling, (tuned.threshold() + highestCeiling()) / 2);
        }
    }

    private double highestCeiling() {
        return tuned.cut().used()
                ? (tuned.threshold() + 3 * new PosteriorState(problem).stoppingCost()) / 4
                : Double.MAX_VALUE;
    }

    /** The best threshold, as the regression's result. */
    Policy threshold() {
        return describe(threshold, 0);
    }

    /** The best of the last sweeps on further paths. With the default recipe, the threshold where that is no worse. */
    Policy run(int askedSweeps) {
        if (new PosteriorState(problem).sureToStop()) {
            return threshold();
        } else if (tuned.givesUpOn(problem)) {
            warnings.add("no threshold beats stopping at once, and the change is too rare to look for another rule:"
                    + " raise the cost of a false alarm");
            return threshold();
        }
        RolloutPlan plan = sweepAll(askedSweeps);
        execution.progress().update("training", paths, paths);
        return rules.isEmpty() ? threshold() : select(plan, recipe.equals(RegressionSolver.DEFAULT_RECIPE));
    }

    /** The rule of the last sweep, however good it is. */
    Policy lastSweep(int sweeps) {
        sweepAll(sweeps);
        return rules.isEmpty() ? threshold() : describe(Policy.of(problem, rules.get(rules.size() - 1)), rules.size());
    }

    private RolloutPlan sweepAll(int askedSweeps) {
        int usualSweeps =
                recipe.target() == Target.FITTED ? FITTED_SWEEPS : recipe.isLinear() ? SWEEPS : NONLINEAR_SWEEPS;
        int sweeps = askedSweeps == RegressionSolver.AUTOMATIC ? usualSweeps : askedSweeps;
        recipe = recipe.adaptedTo(problem, tuned.cut(), ceiling, execution);
        RolloutPlan plan =
                RolloutPlan.fit(threshold, tuned.cut(), tuned.risk(), Math.min(4000, 200 + paths / 100), execution);
        Fit fit = null;
        usedPaths = 0;
        for (int sweep = 1; sweep <= sweeps; sweep++) {
            if (askedSweeps == RegressionSolver.AUTOMATIC && sweep > FEWEST_SWEEPS && settledSweeps >= 2) {
                return plan;
            }
            // Early sweeps only find the way, so the paths of a sweep grow with its number.
            long count = Math.max(1, 2 * paths * sweep / ((long) sweeps * (sweeps + 1)));
            fit = sweep(sweep, count, new Sweep(plan, recipe, tuned.threshold(), ceiling, fit));
            usedPaths += count;
        }
        usedPaths = paths;
        return plan;
    }

    private @Nullable Fit sweep(int number, long count, Sweep sweep) {
        // All sweeps share one phase, so that its progress tells how long the training will take.
        Progress overall = (phase, done, total) ->
                execution.progress().update("training", usedPaths + count * done / total, paths);
        Sweep.Sample sample = sweep.run(count, "sweep " + number, execution.withProgress(overall));
        long fresh = sample.rows().count();
        TrainingRows all = rows == null ? sample.rows() : sample.rows().merge(rows, carry(number));
        if (all.count() == 0) {
            return null;
        }
        rows = all;
        TrainingRows.Fitted result = all.fit(sweep.fit(), execution.seed() + number);
        rules.add(new RegressionRule(recipe.basis(), ceiling, List.of(result.fit())));
        Map<String, Object> line = new LinkedHashMap<>();
        line.put("paths", count);
        line.put("rows", fresh);
        line.put("residual", result.residual() * problem.delayCost());
        double change = sample.change(result.fit()) * problem.delayCost();
        settledSweeps = change < settled ? settledSweeps + 1 : 0;
        line.put("change", change);
        progress.add(line);
        ceiling = Math.max(ceiling, Math.min(highestCeiling(), HEADROOM * sample.confirmedStop(result.fit())));
        return result.fit();
    }

    /**
     * The weight that a sweep gives to the rows before it. Undamped, the sweeps can cycle. The rows of the first, poor
     * rules are soon forgotten, and later ones are averaged, unless each sweep must move on from the last one's values.
     */
    private double carry(int sweep) {
        return Math.min(recipe.target() == Target.FITTED ? 0.6 : 1, (sweep - 1.0) / (sweep + 2));
    }

    private Optional<FittedRule> refine(RolloutPlan plan) {
        if (!recipe.refines(problem)) {
            return Optional.empty();
        }
        Basis further = new LookaheadBasis(LOOKAHEAD * tuned.threshold() / problem.delayCost());
        Refinement refinement = new Refinement(plan, rules.get(rules.size() - 1), further, recipe.regressor());
        return refinement.run(
                automatic ? (long) (effort * refinement.usualPaths(execution)) : paths / PATHS_A_REFINING_PATH,
                execution);
    }

    private Policy select(RolloutPlan plan, boolean fallsBack) {
        Optional<FittedRule> refined = refine(plan);
        int first = Math.max(0, rules.size() - (refined.isPresent() ? 1 : CANDIDATES));
        List<FittedRule> candidates = new ArrayList<>(List.of(new FittedRule(threshold.rule(), Map.of())));
        for (int sweep = first; sweep < rules.size(); sweep++) {
            candidates.add(new FittedRule(rules.get(sweep), progress.get(sweep)));
        }
        refined.ifPresent(candidates::add);
        List<Rule> rivals = candidates.stream().map(FittedRule::rule).toList();
        // An exact model's paths branch where the rules disagree, so fewer are needed.
        long count = Math.max(2000, usedPaths / 6) / (problem.isExact() ? 2 : 1);
        List<Estimate> excess = RuleSelection.excessCosts(rivals, plan, ceiling, count, execution);
        if (isInDoubt(excess.get(excess.size() - 1))) {
            excess = RuleSelection.excessCosts(rivals, plan, ceiling, 3 * count, execution);
        }
        int best = candidates.size() - 1;
        for (int k = best; k >= 1; k--) {
            Estimate own = excess.get(k);
            candidates.get(k).findings().put("excess_over_threshold", own.mean());
            candidates.get(k).findings().put("excess_over_threshold_se", own.standardError());
            // The last rule has seen the most paths, so an earlier one must win by a margin.
            best = own.mean() < excess.get(best).mean() - own.standardError() ? k : best;
        }
        Estimate chosen = excess.get(best);
        if (chosen.mean() > 3 * chosen.standardError() && chosen.mean() > 0.001 * tuned.risk()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the fit is poor: its rule costs %.2f%% more than the best threshold%s",
                    100 * chosen.mean() / tuned.risk(),
                    fallsBack ? ", which is returned in its place" : "; try more paths or the loss basis"));
        }
        // A refined rule has seen far more paths near the boundary than the threshold, which must also win by a margin.
        if (fallsBack && chosen.mean() >= (refined.isPresent() ? chosen.standardError() : 0)) {
            return describe(threshold, 0);
        }
        Policy policy = describe(Policy.of(problem, rivals.get(best)), Math.min(rules.size(), first + best));
        return rivals.get(best) instanceof RefinedRule
                ? policy.withDiagnostic("refinement", candidates.get(best).findings())
                : policy;
    }

    /** Whether the sign of an excess cost is unclear, while the wrong choice could cost a few hundredths of a percent. */
    private boolean isInDoubt(Estimate excess) {
        return Math.abs(excess.mean()) < 2 * excess.standardError() && excess.standardError() > 2e-4 * tuned.risk();
    }

    /** Adds the settings and findings. Sweep 0 is the threshold. */
    private Policy describe(Policy policy, int chosenSweep) {
        Policy described = recipe.describe(policy.withSetting("method", "regression"))
                .withSetting("seed", execution.seed())
                .withSetting("paths", usedPaths)
                .withDiagnostic("threshold", tuned.threshold())
                .withDiagnostic("sweeps", progress)
                .withDiagnostic("chosen_sweep", chosenSweep);
        if (tuned.cut().used()) {
            described = described.withDiagnostic("short_cut", tuned.cut().longestWait());
        }
        return recipe.judge(described, rows, warnings);
    }
}
