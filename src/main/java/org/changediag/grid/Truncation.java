package org.changediag.grid;

import java.util.stream.IntStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The paper's bound on what a horizon can cost. */
final class Truncation {
    private Truncation() {}

    /** V^N - V is at most (|h|^2 / c + |h| / p) / N. The wait 1 / p for the change falls away where p0 is 1. */
    static double bound(Problem problem, int horizon) {
        double norm = greatestStoppingCost(problem);
        double wait = problem.meanWait();
        return norm * (norm / problem.delayCost() + wait) / horizon;
    }

    /** |h| is the value of a matrix game, reached where as many causes tie as regimes are possible. */
    private static double greatestStoppingCost(Problem problem) {
        int causes = problem.causeCount();
        CompiledProblem tables = CompiledProblem.of(problem);
        double greatest = 0;
        for (int possible = 1; possible < 2 << causes; possible++) {
            for (int tied = 2; tied < 2 << causes; tied += 2) {
                if (Integer.bitCount(possible) == Integer.bitCount(tied)) {
                    double cost = Bellman.stoppingCost(tables, tie(problem, members(possible), members(tied)));
                    greatest = Math.max(greatest, cost);
                }
            }
        }
        return greatest;
    }

    /** The posterior on these regimes at which these causes cost the same, or zeros if there is none. */
    private static double[] tie(Problem problem, int[] regimes, int[] causes) {
        DMatrixRMaj equations = new DMatrixRMaj(regimes.length, regimes.length);
        for (int row = 0; row < causes.length; row++) {
            for (int k = 0; k < regimes.length; k++) {
                double excess = problem.cost(regimes[k], causes[row]) - problem.cost(regimes[k], causes[0]);
                equations.set(row, k, row == 0 ? 1 : excess);
            }
        }
        DMatrixRMaj totals = new DMatrixRMaj(regimes.length, 1);
        totals.set(0, 1);
        DMatrixRMaj solution = new DMatrixRMaj(regimes.length, 1);
        double[] pi = new double[problem.causeCount() + 1];
        if (CommonOps_DDRM.solve(equations, totals, solution) && CommonOps_DDRM.elementSumAbs(solution) < 1 + 1e-9) {
            for (int k = 0; k < regimes.length; k++) {
                pi[regimes[k]] = solution.get(k);
            }
        }
        return pi;
    }

    private static int[] members(int set) {
        return IntStream.range(0, Integer.SIZE).filter(k -> (set >> k & 1) == 1).toArray();
    }
}
