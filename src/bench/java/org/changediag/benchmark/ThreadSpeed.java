package org.changediag.benchmark;

import java.util.Arrays;
import java.util.List;
import org.changediag.Execution;
import org.changediag.model.Problem;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Evaluator;

/** A default solve and evaluation, warm, on one thread and on two in turn. */
final class ThreadSpeed {
    private static final int RUNS = 3;

    private ThreadSpeed() {}

    static void run() {
        Table table = new Table("Model | One thread, s | Two, s | Speed-up", "%s | %.2f | %.2f | %.2f");
        for (String name : List.of("sensors-100", "dice-30")) {
            Problem problem = Models.named(name);
            seconds(problem, 2);
            double[] one = new double[RUNS];
            double[] two = new double[RUNS];
            for (int run = 0; run < RUNS; run++) {
                one[run] = seconds(problem, 1);
                two[run] = seconds(problem, 2);
            }
            Arrays.sort(one);
            Arrays.sort(two);
            table.row(name, one[RUNS / 2], two[RUNS / 2], one[RUNS / 2] / two[RUNS / 2]);
        }
    }

    private static double seconds(Problem problem, int threads) {
        Execution execution = Execution.defaults().withThreads(threads);
        long start = System.nanoTime();
        Evaluator.defaults().evaluate(RegressionSolver.defaults().solve(problem, execution), execution);
        return Timed.secondsSince(start);
    }
}
