package org.changediag.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.internal.NormalEquations;
import org.changediag.regression.internal.LeastSquares;
import org.changediag.regression.internal.LinearFit;

/** The rows of one regression: summed into normal equations for least squares, and kept for any other regressor. */
interface TrainingRows extends Serializable {
    void add(double[] features, int cause, double target, double weight);

    /** Adds rows of the same kind, their weights times a factor. Returns this. */
    TrainingRows merge(TrainingRows other, double factor);

    long count();

    /** Fits at least one row. */
    Result fit(long seed);

    /** The condition number of the design, or NaN where the regressor is not linear. */
    double condition();

    /** A fit, and the weighted root mean square of its residuals. */
    record Result(Fit fit, double residual) {}

    /** Rows for least squares. */
    record Summed(LeastSquares regressor, int terms, NormalEquations equations) implements TrainingRows {
        /** A cause's own terms count for half once its rows weigh this much. */
        private static final double SHRINKAGE = 100;

        @Override
        public void add(double[] features, int cause, double target, double weight) {
            equations.add(features, cause - 1, target, weight);
        }

        @Override
        public TrainingRows merge(TrainingRows other, double factor) {
            equations.merge(((Summed) other).equations, factor);
            return this;
        }

        @Override
        public long count() {
            return equations.rows();
        }

        @Override
        public Result fit(long seed) {
            NormalEquations.Solution solution = equations.solve(regressor.penalty(), SHRINKAGE);
            return new Result(new LinearFit(solution.shared(), terms, solution.byGroup()), solution.residual());
        }

        @Override
        public double condition() {
            return equations.condition();
        }
    }

    /** Rows for any regressor. Paths are independent, so keeping only the first rows loses precision and no more. */
    final class Kept implements TrainingRows {
        static final int MOST_ROWS = 100_000;
        private static final long serialVersionUID = 1L;

        private final Regressor regressor;
        private final int size;
        private final List<Row> rows = new ArrayList<>();

        private record Row(double[] features, int cause, double target, double weight) implements Serializable {}

        Kept(Regressor regressor, int size) {
            this.regressor = regressor;
            this.size = size;
        }

        @Override
        public void add(double[] features, int cause, double target, double weight) {
            if (rows.size() < MOST_ROWS) {
                rows.add(new Row(Arrays.copyOf(features, size), cause, target, weight));
            }
        }

        @Override
        public TrainingRows merge(TrainingRows other, double factor) {
            ((Kept) other).rows.forEach(row -> add(row.features, row.cause, row.target, factor * row.weight));
            return this;
        }

        @Override
        public long count() {
            return rows.size();
        }

        @Override
        public Result fit(long seed) {
            double[] weights = rows.stream().mapToDouble(Row::weight).toArray();
            Fit fit = regressor.fit(
                    rows.stream().map(Row::features).toArray(double[][]::new),
                    rows.stream().mapToDouble(Row::target).toArray(),
                    weights,
                    seed);
            double squares = 0;
            for (Row row : rows) {
                double error = row.target - fit.predict(row.features, row.cause);
                squares += row.weight * error * error;
            }
            return new Result(fit, Math.sqrt(squares / Arrays.stream(weights).sum()));
        }

        @Override
        public double condition() {
            return Double.NaN;
        }
    }
}
