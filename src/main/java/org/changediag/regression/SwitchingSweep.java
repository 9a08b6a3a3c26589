package org.changediag.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.changediag.Execution;
import org.changediag.basis.Basis;
import org.changediag.basis.internal.SwitchingBasis;
import org.changediag.internal.Blocks;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.LongRun;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.internal.SwitchingRule;
import org.changediag.regression.internal.RegressionSwitchingRule;
import org.changediag.simulation.internal.PosteriorPath;

/**
 * One Longstaff-Schwartz sweep for episodes, with all rows pooled. The display does not change the posterior, so one
 * stream serves every display. It is read backward, and each row learns how much more the rest of the stream cost under
 * the current rule with a cause shown than with none. The two agree again at the next raise or clear.
 *
 * @param rows the length of a stream
 */
record SwitchingSweep(Problem problem, Recipe recipe, SwitchingRule rule, int rows) implements Serializable {
    /** Rows lighter than this are thinned at random, and the survivors given this weight. Neighbours say much the same. */
    private static final double LIGHTEST = 2;

    /** A row counts for half where a decision is this many delay costs from changing. */
    private static final double REACH = 1.5;

    TrainingRows run(long streams, String purpose, Execution execution) {
        Blocks.Paths<TrainingRows> block = (random, count) -> {
            Pass pass = new Pass(this, random);
            for (int number = 0; number < count; number++) {
                pass.forward(number);
                pass.backward();
            }
            return pass.harvest;
        };
        int size = (int) Math.max(1, (streams + 7) / 8);
        return Blocks.reduce(execution, purpose, streams, size, block, (one, other) -> one.merge(other, 1));
    }

    /** No rows yet. Any basis but the default gets all its coefficients for each cause. */
    static TrainingRows newRows(Problem problem, Recipe recipe) {
        Basis basis = recipe.basis();
        int size = basis.size(problem);
        int terms = basis instanceof SwitchingBasis ? basis.termsByCause(problem) : size;
        return TrainingRows.of(recipe.regressor(), size, terms, problem.causeCount(), Recipe.SHRINKAGE);
    }

    /** One cause at one row. */
    private static final class Visit {
        int row;
        int cause;

        /** The rule's estimate of the excess of showing the cause, and its own cost of raising it. */
        double excess;

        double ownRaiseCost;

        /** What the path charges for showing the cause at this row, beyond showing none, and for raising it. */
        double extraRowCost;

        double raiseCost;
        boolean kept;
        boolean raised;
        double weight;
        double[] features = {};
    }

    /** The working state of one block. */
    private static final class Pass {
        final TrainingRows harvest;

        private final SwitchingSweep sweep;
        private final RandomStream random;
        private final PosteriorPath path;
        private final PosteriorState posterior;
        private final LongRun longRun;
        private final double unit;
        private final List<Visit> visits = new ArrayList<>();
        private int count;

        Pass(SwitchingSweep sweep, RandomStream random) {
            this.sweep = sweep;
            this.random = random;
            harvest = newRows(sweep.problem, sweep.recipe);
            path = PosteriorPath.of(sweep.problem, random);
            posterior = path.posterior();
            longRun = LongRun.of(sweep.problem);
            unit = sweep.problem.delayCost();
        }

        void forward(int number) {
            count = 0;
            path.start(number, longRun);
            for (int row = 0; row < sweep.rows && path.step(); row++) {
                int first = count;
                for (int cause = 1; cause <= posterior.tables.causes; cause++) {
                    if (sweep.rule.considers(posterior, cause)) {
                        visit(row, cause);
                    }
                }
                decide(first);
            }
        }

        private void visit(int row, int cause) {
            if (count == visits.size()) {
                visits.add(new Visit());
            }
            Visit visit = visits.get(count++);
            visit.row = row;
            visit.cause = cause;
            visit.excess = sweep.rule.excess(posterior, cause);
            visit.ownRaiseCost = posterior.raiseCost(cause);
            visit.extraRowCost = path.scoring().rowCost(cause) - path.scoring().rowCost(0);
            visit.raiseCost = path.scoring().raiseCost(cause);
        }

        /** Notes what the rule does at the latest row under each display, and how near each decision is to changing. */
        private void decide(int first) {
            double least = 0;

            int raised = -1;
            for (int k = first; k < count; k++) {
                Visit visit = visits.get(k);
                raised = visit.ownRaiseCost + visit.excess < least ? k : raised;
                least = Math.min(least, visit.ownRaiseCost + visit.excess);
            }
            for (int k = first; k < count; k++) {
                Visit visit = visits.get(k);
                visit.raised = k == raised;
                visit.kept = visit.excess <= least;
                double toRaise = Math.abs(visit.ownRaiseCost + visit.excess);
                weigh(visit, Math.min(toRaise, Math.abs(visit.excess - least)) / (REACH * unit));
            }
        }

        private void weigh(Visit visit, double distance) {
            double weight = 1 / (1 + distance * distance);
            // Most rows are quiet ones, on which nothing is in doubt.
            weight *= Math.min(1, 0.03 + 10 * posterior.pi[visit.cause]);
            visit.weight = random.nextDouble() * LIGHTEST < weight ? LIGHTEST : 0;
            if (visit.weight > 0) {
                if (visit.features.length == 0) {
                    visit.features = new double[sweep.recipe.basis().size(sweep.problem)];
                }
                RegressionSwitchingRule.evaluate(sweep.recipe.basis(), posterior, visit.cause, visit.features);
            }
        }

        void backward() {
            // By cause, the excess from a row on, before that row's decision. It is 0 wherever the rule clears.
            double[] later = new double[posterior.tables.causes + 1];
            int[] laterRow = new int[later.length];
            for (int end = count; end > 0; ) {
                int row = visits.get(end - 1).row;
                boolean last = row == sweep.rows - 1;
                int first = end;
                double gainOfRaising = 0;
                for (; first > 0 && visits.get(first - 1).row == row; first--) {
                    Visit visit = visits.get(first - 1);
                    double target = laterRow[visit.cause] == row + 1 ? later[visit.cause] : 0;
                    if (visit.weight > 0 && !last) {
                        harvest.add(visit.features, visit.cause, target / unit, visit.weight);
                    }
                    boolean fitted = last || sweep.recipe.target() == Target.FITTED;
                    later[visit.cause] = fitted ? visit.excess : visit.extraRowCost + target;
                    gainOfRaising += visit.raised ? -(visit.raiseCost + later[visit.cause]) : 0;
                }
                for (int k = first; k < end; k++) {
                    Visit visit = visits.get(k);
                    later[visit.cause] = visit.kept ? later[visit.cause] + gainOfRaising : 0;
                    laterRow[visit.cause] = row;
                }
                end = first;
            }
        }
    }
}
