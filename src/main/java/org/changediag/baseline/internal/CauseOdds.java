package org.changediag.baseline.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.changediag.baseline.RuleStatistics;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;

/**
 * After Dayanik, Powell and Yamazaki (2013): declares j once pi_j passes its own threshold.
 *
 * @param odds for each cause from 1 on, its threshold on pi_j / (1 - pi_j)
 */
@SuppressWarnings("ArrayRecordComponent")
public record CauseOdds(double[] odds) implements OddsTable {
    /** Starts from thresholds in proportion to the mean cost of declaring each cause wrongly. */
    @Override
    public List<RuleStatistics> formsFor(Problem problem) {
        int causes = problem.causeCount();
        return List.of(new CauseOdds(IntStream.rangeClosed(1, causes)
                .mapToDouble(j -> problem.cost(0, j)
                        + IntStream.rangeClosed(1, causes)
                                .mapToDouble(i -> problem.prior(i) * problem.cost(i, j))
                                .sum())
                .map(cost -> 1 + cost / problem.delayCost())
                .toArray()));
    }

    @Override
    public OddsTable even(Problem problem) {
        return new CauseOdds(
                DoubleStream.generate(() -> 1).limit(problem.causeCount()).toArray());
    }

    @Override
    public void offer(PosteriorState posterior, Candidates candidates) {
        OddsTable.checkCauses(odds.length, posterior);
        double least = Math.exp(candidates.leastDetection());
        for (int j = 1; j <= odds.length; j++) {
            double own = posterior.pi[j];
            double needed = odds[j - 1] * Math.max(0, 1 - own);
            if (own >= least * needed && own > 0) {
                candidates.offer(j, Math.log(own / needed), Double.POSITIVE_INFINITY, own);
            }
        }
    }

    @Override
    public boolean isolates() {
        return false;
    }

    @Override
    public int size() {
        return odds.length;
    }

    @Override
    public int binding(PosteriorState posterior, int cause) {
        return cause - 1;
    }

    @Override
    public boolean isForIsolation(int threshold) {
        return false;
    }

    @Override
    public List<IntUnaryOperator> groupings() {
        return List.of(threshold -> 0, threshold -> threshold);
    }

    @Override
    public OddsTable raised(IntToDoubleFunction amount) {
        return new CauseOdds(IntStream.range(0, odds.length)
                .mapToDouble(k -> odds[k] * StrictMath.exp(amount.applyAsDouble(k)))
                .toArray());
    }
}
