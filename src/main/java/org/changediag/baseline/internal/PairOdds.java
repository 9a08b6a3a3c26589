package org.changediag.baseline.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.changediag.baseline.RuleStatistics;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.LawGroups;
import org.changediag.model.internal.PosteriorState;

/**
 * After Dayanik, Powell and Yamazaki (2013): declares j once pi_j / pi_k passes its own threshold for every other k. The
 * odds against k = 0 detect, and those against the other causes isolate.
 *
 * @param odds a row for each cause j from 1 on, with its threshold against each regime k from 0 on; 0 is none
 */
@SuppressWarnings("ArrayRecordComponent")
public record PairOdds(double[][] odds) implements OddsTable {
    public PairOdds {
        for (double[] row : odds) {
            Checks.between("the number of a cause's thresholds", row.length, odds.length + 1, odds.length + 1);
        }
    }

    /** Starts from thresholds in proportion to the costs of the errors that they guard against. */
    @Override
    public List<RuleStatistics> formsFor(Problem problem) {
        return List.of(table(problem, (j, k) -> (k == 0 ? 1 : 0) + problem.cost(k, j) / problem.delayCost()));
    }

    @Override
    public OddsTable even(Problem problem) {
        return table(problem, (j, k) -> 1);
    }

    /** There is no threshold between causes that share a law, since their odds never move. */
    private static PairOdds table(Problem problem, ToDoubleBiFunction<Integer, Integer> threshold) {
        int causes = problem.causeCount();
        Hypotheses.checkPairs(causes);
        LawGroups groups = CompiledProblem.of(problem).groups;
        return new PairOdds(IntStream.rangeClosed(1, causes)
                .mapToObj(j -> IntStream.rangeClosed(0, causes)
                        .mapToDouble(k -> groups.leader(k) == groups.leader(j) ? 0 : threshold.applyAsDouble(j, k))
                        .toArray())
                .toArray(double[][]::new));
    }

    @Override
    public void offer(PosteriorState posterior, Candidates candidates) {
        OddsTable.checkCauses(odds.length, posterior);
        double[] pi = posterior.pi;
        double unchanged = Math.exp(candidates.leastDetection()) * pi[0];
        int likeliest = posterior.likeliestCause();
        double leader = Math.exp(candidates.leastIsolation()) * pi[likeliest];
        for (int j = 1; j <= odds.length; j++) {
            double[] row = odds[j - 1];
            if (pi[j] > 0 && pi[j] >= row[0] * unchanged && pi[j] >= row[likeliest] * leader) {
                int rival = nearestRival(row, pi);
                candidates.offer(
                        j, Math.log(pi[j] / (row[0] * pi[0])), Math.log(pi[j] / (row[rival] * pi[rival])), pi[j]);
            }
        }
    }

    private static int nearestRival(double[] row, double[] pi) {
        int rival = 1;
        for (int k = 2; k < row.length; k++) {
            rival = row[k] * pi[k] > row[rival] * pi[rival] ? k : rival;
        }
        return rival;
    }

    @Override
    public int size() {
        return odds.length * width();
    }

    private int width() {
        return odds.length + 1;
    }

    @Override
    public int binding(PosteriorState posterior, int cause) {
        double[] row = odds[cause - 1];
        int rival = nearestRival(row, posterior.pi);
        return (cause - 1) * width() + (row[rival] * posterior.pi[rival] > row[0] * posterior.pi[0] ? rival : 0);
    }

    @Override
    public boolean isForIsolation(int threshold) {
        return threshold % width() > 0;
    }

    /** By kind, by the declared cause and the kind, by the rival, and alone. */
    @Override
    public List<IntUnaryOperator> groupings() {
        IntUnaryOperator kind = threshold -> isForIsolation(threshold) ? 1 : 0;
        return List.of(
                kind,
                threshold -> threshold / width() * width() + kind.applyAsInt(threshold),
                threshold -> threshold % width(),
                threshold -> threshold);
    }

    @Override
    public OddsTable raised(IntToDoubleFunction amount) {
        return new PairOdds(IntStream.range(0, odds.length)
                .mapToObj(j -> IntStream.range(0, width())
                        .mapToDouble(k -> odds[j][k] * StrictMath.exp(amount.applyAsDouble(j * width() + k)))
                        .toArray())
                .toArray(double[][]::new));
    }
}
