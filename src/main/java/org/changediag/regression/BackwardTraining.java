package org.changediag.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.regression.internal.LinearFit;
import org.changediag.regression.internal.RegressionRule;
import org.jspecify.annotations.Nullable;

/** One run of {@link BackwardSolver}. Any runner simulates the paths; the regressions run where the paths are held. */
final class BackwardTraining {
    /** The blocks are dealt into at most this many shares, however many threads there are, so that sums have one order. */
    private static final int SHARES = 16;

    /** A stage that no training path reached stops. */
    private static final Fit STOP = new LinearFit(new double[0], 0, new double[0]);

    private final Problem problem;
    private final Recipe recipe;
    private final int horizon;
    private final Execution execution;
    private final List<Cohort> blocks = new ArrayList<>();
    private final Fit[] fits;

    BackwardTraining(Problem problem, Recipe recipe, int horizon, Execution execution) {
        this.problem = problem;
        this.recipe = recipe;
        this.horizon = horizon;
        this.execution = execution;
        fits = new Fit[Math.max(1, horizon)];
        Arrays.fill(fits, STOP);
    }

    Policy run(long paths) {
        simulate(problem, horizon, paths);
        int shareCount = (int) Math.min(SHARES, Math.max(1, blocks.size() / 10));
        List<List<Cohort>> shares = new ArrayList<>();
        for (int k = 0; k < shareCount; k++) {
            shares.add(blocks.subList(k * blocks.size() / shareCount, (k + 1) * blocks.size() / shareCount));
        }
        // A stage takes about a millisecond, too little to start threads for, so one pool serves them all.
        ForkJoinPool pool = new ForkJoinPool(execution.threads());
        try {
            return pool.submit(() -> regress(shares)).join();
        } finally {
            pool.shutdownNow();
        }
    }

    private Policy regress(List<List<Cohort>> shares) {
        TrainingRows fullest = null;
        Fit previous = null;
        for (int stage = horizon - 1; stage >= 0; stage--) {
            int now = stage;
            TrainingRows rows = recipe.newRows(problem);
            shares.parallelStream().map(share -> stepBack(share, now)).forEachOrdered(part -> rows.merge(part, 1));
            if (rows.count() > 0) {
                previous = rows.fit(previous, execution.seed() + stage).fit();
                fits[stage] = previous;
                fullest = fullest == null || rows.count() > fullest.count() ? rows : fullest;
            }
            execution.progress().update("regressing", horizon - stage, horizon);
        }
        return describe(fullest);
    }

    private void simulate(Problem model, int stages, long paths) {
        Blocks.forEach(
                execution,
                "simulating",
                paths,
                StagedPaths.BLOCK,
                (random, count) -> new StagedPaths(model, stages, count, random),
                block -> blocks.add(new Cohort(block)));
    }

    private Policy describe(@Nullable TrainingRows fullest) {
        Policy policy = Policy.of(problem, new RegressionRule(recipe.basis(), Double.MAX_VALUE, List.of(fits)))
                .withHorizon(horizon)
                .withSetting("method", "backward");
        return recipe.judge(recipe.describe(policy), fullest, List.of());
    }

    private TrainingRows stepBack(List<Cohort> share, int stage) {
        TrainingRows rows = recipe.newRows(problem);
        for (Cohort cohort : share) {
            cohort.follow(stage + 1);
            cohort.addRows(stage, rows);
        }
        return rows;
    }

    /** A block of paths, with the features of the stage last regressed, which its fit will need. */
    private final class Cohort {
        private final StagedPaths paths;
        private final PosteriorState posterior = new PosteriorState(problem);
        private final double[] pi = new double[problem.chain().stateCount()];
        private final List<double[]> features = new ArrayList<>();

        Cohort(StagedPaths paths) {
            this.paths = paths;
        }

        /** Stops the paths where the fit of a stage says so. */
        void follow(int stage) {
            StagedPaths.Stage states = paths.stage(stage);
            for (int k = 0; k < states.paths().length; k++) {
                double excess = fits[stage].predict(features.get(k), states.causes()[k]);
                if (excess >= 0 || recipe.target() == Target.FITTED) {
                    paths.totals[states.paths()[k]] = states.totals()[k] + problem.delayCost() * Math.min(0, excess);
                }
            }
        }

        void addRows(int stage, TrainingRows rows) {
            StagedPaths.Stage states = paths.stage(stage);
            for (int k = 0; k < states.paths().length; k++) {
                for (int i = 0; i < pi.length; i++) {
                    pi[i] = states.posteriors()[k * pi.length + i];
                }
                posterior.set(stage, pi);
                if (k == features.size()) {
                    features.add(new double[recipe.basis().size(problem)]);
                }
                recipe.basis().evaluate(posterior, features.get(k), 0);
                double excess = paths.totals[states.paths()[k]] - states.totals()[k];
                rows.add(features.get(k), states.causes()[k], excess / problem.delayCost(), 1);
            }
        }
    }
}
