package org.changediag.grid;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.law.internal.Quadrature;
import org.changediag.law.internal.Quadrature.Method;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/** The finite set of outcomes over which the grid sums, and what it costs in accuracy. */
final class OutcomeTable {
    /** Discrete laws with up to this many outcomes are never shrunk. */
    private static final int ALWAYS_EXACT = 256;

    private static final int MOST_FOR_ONE_COLUMN = 500;
    private static final int MOST_FOR_SEVERAL = 2000;

    /** A row for each outcome, with its probability under each regime. */
    final double[][] outcomes;

    private final Quadrature quadrature;
    private final @Nullable OutcomeReduction spread;

    /**
     * Both are changes in the least risk.
     *
     * @param spreading about how far the spread lowers it, at most
     * @param integration how far the quadrature's own error may move it either way
     */
    record Errors(double spreading, double integration) {}

    OutcomeTable(Quadrature quadrature, double nodes, int dimension) {
        this.quadrature = quadrature;
        int size = size(quadrature, nodes, dimension);
        spread = size == exactSize(quadrature) ? null : new OutcomeReduction(quadrature.tables(), size);
        outcomes = spread == null ? quadrature.tables().get(0) : spread.spread();
    }

    /** The number of outcomes at which their error about matches that of a mesh of this size. */
    static int size(Quadrature quadrature, double nodes, int dimension) {
        int columns = Math.min(quadrature.columns(), dimension);
        double matching = columns == 1
                ? Math.min(MOST_FOR_ONE_COLUMN * dimension, 2.8 * Math.pow(nodes, 1.0 / dimension))
                : Math.min(MOST_FOR_SEVERAL, 0.5 * Math.pow(nodes, (double) columns / dimension));
        int size = (int) Math.max(8 * dimension, matching);
        return exactSize(quadrature) <= Math.max(size, ALWAYS_EXACT) ? exactSize(quadrature) : size;
    }

    private static int exactSize(Quadrature quadrature) {
        return quadrature.method() == Method.EXACT ? quadrature.tables().get(0).length : Integer.MAX_VALUE;
    }

    /** One of exact, quadrature and sampling. */
    String method() {
        Method method = spread != null && quadrature.method() == Method.EXACT ? Method.QUADRATURE : quadrature.method();
        return method.name().toLowerCase(Locale.ROOT);
    }

    /** Adds these outcomes and their errors to a policy's findings. */
    Policy describe(Policy policy, Errors errors) {
        return policy.withDiagnostic("outcomes", (long) outcomes.length)
                .withDiagnostic("integration", method())
                .withDiagnostic("quadrature_error", errors.spreading + errors.integration);
    }

    /** Measures the errors, given a quick way to find the least risk under any outcomes. */
    Errors errors(ToDoubleFunction<double[][]> leastRisk) {
        OutcomeReduction used = spread;
        if (used == null) {
            return new Errors(0, 0);
        }
        DoubleSummaryStatistics risks = IntStream.range(0, quadrature.tables().size())
                .mapToDouble(table -> leastRisk.applyAsDouble(used.spread(table, table + 1)))
                .summaryStatistics();
        return new Errors(
                Math.max(0, leastRisk.applyAsDouble(used.binned()) - risks.getAverage()),
                risks.getMax() - risks.getMin());
    }
}
