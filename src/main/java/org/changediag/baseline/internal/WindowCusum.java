package org.changediag.baseline.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.changediag.baseline.RuleStatistics;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;

/**
 * After Nikiforov (1995) and Lai (2000): over some stretch of the last rows that ends now, the sum of l_j detects, and
 * its lead over every other sum isolates.
 *
 * @param window the most rows of a stretch; 0 asks for the best of a few that suit the problem
 */
public record WindowCusum(int window) implements ClassicalStatistics {
    private static final int SHORTEST_DEFAULT = 20, LONGEST_DEFAULT = 250, LONGEST = 100_000;

    /** A log likelihood ratio grows by about four times the Bhattacharyya distance a row, so this allows a sum of 24. */
    private static final double WINDOW_TIMES_DISTANCE = 6;

    public WindowCusum {
        Checks.between("window", window, 0, LONGEST);
    }

    @Override
    public List<RuleStatistics> formsFor(Problem problem) {
        if (window > 0) {
            return List.of(this);
        }
        double rows = WINDOW_TIMES_DISTANCE / Hypotheses.of(problem).leastDistance(CompiledProblem.of(problem));
        return DoubleStream.of(1, 0.5, 0.25, 2)
                .mapToInt(factor -> (int) Math.min(LONGEST_DEFAULT, factor * Math.max(SHORTEST_DEFAULT, rows)))
                .distinct()
                .<RuleStatistics>mapToObj(WindowCusum::new)
                .toList();
    }

    /** The memory is a ring, with the sums of one stretch in each place. */
    @Override
    public void update(Hypotheses hypotheses, long stage, double[] logRatios, double[] memory, Candidates candidates) {
        int count = hypotheses.count;
        int newest = (int) ((stage - 1) % window) * count;
        Arrays.fill(memory, newest, newest + count, 0);
        double least = candidates.leastDetection();
        int end = (int) Math.min(stage, window) * count;
        for (int from = 0; from < end; from += count) {
            boolean detects = false;
            for (int k = 0; k < count; k++) {
                memory[from + k] += logRatios[k];
                detects |= memory[from + k] >= least;
            }
            if (detects) {
                hypotheses.offerLeader(memory, from, candidates);
            }
        }
    }

    @Override
    public int memorySize(int hypotheses) {
        Checks.between("window", window, 1, Math.min(LONGEST, 10_000_000 / hypotheses));
        return window * hypotheses;
    }
}
