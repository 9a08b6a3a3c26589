package org.changediag.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.ThreadRunner;
import org.changediag.model.Problem;
import org.changediag.model.internal.Belief;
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
    private final Design design;
    private final int horizon;
    private final Execution execution;
    private final List<StagedPaths> blocks = new ArrayList<>();
    private final Fit[] fits;

    BackwardTraining(Problem problem, Design design, int horizon, Execution execution) {
        this.problem = problem;
        this.design = design;
        this.horizon = horizon;
        this.execution = execution;
        fits = new Fit[Math.max(1, horizon)];
        Arrays.fill(fits, STOP);
    }

    Policy run(long paths) {
        simulate(problem, horizon, paths);
        int shareCount = (int) Math.min(SHARES, Math.max(1, blocks.size() / 5));
        List<Share> shares = new ArrayList<>();
        for (int k = 0; k < shareCount; k++) {
            shares.add(new Share(blocks.subList(k * blocks.size() / shareCount, (k + 1) * blocks.size() / shareCount)));
        }
        ThreadRunner threads = new ThreadRunner(execution.threads());
        TrainingRows fullest = null;
        for (int stage = horizon - 1; stage >= 0; stage--) {
            int now = stage;
            TrainingRows rows = design.newRows(problem);
            threads.run(shareCount, k -> shares.get(k).stepBack(now), part -> rows.merge(part, 1));
            if (rows.count() > 0) {
                fits[stage] = rows.fit(execution.seed() + stage).fit();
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
                blocks::add);
    }

    private Policy describe(@Nullable TrainingRows fullest) {
        Policy policy = Policy.of(problem, new RegressionRule(design.basis(), Double.MAX_VALUE, List.of(fits)))
                .withHorizon(horizon)
                .withSetting("method", "backward");
        return design.judge(design.describe(policy), fullest, List.of());
    }

    /** Some of the blocks, with the features of the stage last regressed, which its fit will need. */
    private final class Share {
        private final List<StagedPaths> owned;
        private final Belief belief = new Belief(problem);
        private final double[] pi = new double[problem.causeCount() + 1];
        private final List<Row> pending = new ArrayList<>();
        private int count;

        Share(List<StagedPaths> owned) {
            this.owned = owned;
        }

        /** Applies the fit of the stage after this one, and returns this stage's rows. */
        TrainingRows stepBack(int stage) {
            double unit = problem.delayCost();
            for (Row row : pending.subList(0, count)) {
                double excess = fits[stage + 1].predict(row.features, row.cause);
                if (excess >= 0 || design.target() == Target.FITTED) {
                    row.totals[row.path] = row.total + unit * Math.min(0, excess);
                }
            }
            count = 0;
            TrainingRows rows = design.newRows(problem);
            for (StagedPaths block : owned) {
                for (int k = 0;
                        stage < block.stages.size()
                                && k < block.stages.get(stage).paths().length;
                        k++) {
                    Row row = load(block, stage, k);
                    rows.add(row.features, row.cause, (row.totals[row.path] - row.total) / unit, 1);
                }
            }
            return rows;
        }

        private Row load(StagedPaths block, int stage, int index) {
            StagedPaths.Stage states = block.stages.get(stage);
            for (int i = 0; i < pi.length; i++) {
                pi[i] = states.posteriors()[index * pi.length + i];
            }
            belief.set(stage, pi);
            if (count == pending.size()) {
                pending.add(new Row(design.basis().size(problem)));
            }
            Row row = pending.get(count++);
            design.basis().evaluate(belief, row.features, 0);
            row.cause = belief.cheapestCause();
            row.total = states.spent()[index] + belief.stoppingCost();
            row.totals = block.totals;
            row.path = states.paths()[index];
            return row;
        }
    }

    /** A state in the band. Its total is its path's cost had it stopped there. */
    private static final class Row {
        final double[] features;
        int cause;
        double total;
        double[] totals = {};
        int path;

        Row(int size) {
            features = new double[size];
        }
    }
}
