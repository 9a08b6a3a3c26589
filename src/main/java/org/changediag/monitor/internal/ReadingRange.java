package org.changediag.monitor.internal;

import java.util.Arrays;
import org.changediag.evidence.internal.NoveltyCheck;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.Outcome;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;

/** For each column, the least and the greatest reading that is not wild. Both are NaN where the problem cannot say. */
final class ReadingRange {
    /** A reading is wild if it lies outside the range of the usual readings by this many times that range. */
    static final double MARGIN = 2;

    private static final int MOST_DRAWS = 1000;

    /** The values drawn from the first state's law, and from those of all the others together. */
    private static final int MOST_VALUES = 200_000;

    final double[] floor;
    final double[] ceiling;

    private ReadingRange(int columns) {
        floor = new double[columns];
        Arrays.fill(floor, Double.NaN);
        ceiling = floor.clone();
    }

    /** From the recordings, or else from draws of the laws where these describe the readings themselves. */
    static ReadingRange of(Problem problem) {
        return CompiledProblem.of(problem).derived(ReadingRange.class, tables -> {
            ReadingRange range = new ReadingRange(problem.outcomes().size());
            NoveltyCheck novelty = NoveltyCheck.of(problem).orElse(null);
            if (novelty != null) {
                Arrays.setAll(range.floor, novelty::floor);
                Arrays.setAll(range.ceiling, novelty::ceiling);
            } else if (problem.outcomes().stream().allMatch(outcome -> outcome.kind() == Outcome.Kind.SYMBOL)) {
                Arrays.fill(range.floor, Double.NEGATIVE_INFINITY);
                Arrays.fill(range.ceiling, Double.POSITIVE_INFINITY);
            } else if (!problem.hasOwnEvidence() && problem.correction().lags() == 0) {
                range.draw(problem);
            }
            return range;
        });
    }

    private void draw(Problem problem) {
        int states = problem.chain().stateCount();
        double[] row = new double[floor.length];
        Arrays.fill(floor, Double.POSITIVE_INFINITY);
        Arrays.fill(ceiling, Double.NEGATIVE_INFINITY);
        for (int state = 0; state < states; state++) {
            Law.Sampler sampler = problem.chain().law(state).sampler(RandomStream.of(0, "range", state));
            int draws = Math.min(MOST_DRAWS, 1 + MOST_VALUES / row.length / (state == 0 ? 1 : states));
            for (int draw = 0; draw < draws; draw++) {
                sampler.sample(row);
                for (int k = 0; k < row.length; k++) {
                    floor[k] = Math.min(floor[k], row[k]);
                    ceiling[k] = Math.max(ceiling[k], row[k]);
                }
            }
        }
        for (int k = 0; k < row.length; k++) {
            boolean symbol = problem.outcomes().get(k).kind() == Outcome.Kind.SYMBOL;
            double margin = symbol || floor[k] == ceiling[k] ? Double.MAX_VALUE : MARGIN * (ceiling[k] - floor[k]);
            floor[k] -= margin;
            ceiling[k] += margin;
        }
    }
}
