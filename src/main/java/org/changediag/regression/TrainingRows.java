package org.changediag.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.internal.NormalEquations;
import org.changediag.regression.internal.LeastSquares;
import org.changediag.regression.internal.LinearFit;
import org.jspecify.annotations.Nullable;

/** The rows of one regression: summed into normal equations for least squares, and kept for any other regressor. */
interface TrainingRows extends Serializable {
    /**
     * No rows yet, for so many features.
     *
     * @param terms how many leading features have a linear coefficient for each cause
     * @param shrinkage the weight of a cause's rows at which those coefficients count for half
     */
    static TrainingRows of(Regressor regressor, int size, int terms, int causes, double shrinkage) {
        return regressor instanceof LeastSquares linear
                ? new Summed(linear, terms, shrinkage, 0, new NormalEquations(size, terms, causes))
                : new Kept(regressor, size);
    }

    void add(double[] features, int cause, double target, double weight);

    /** Adds rows of the same kind, their weights times a factor. Returns this. */
    TrainingRows merge(TrainingRows other, double factor);

    long count();

    /**
     * These rows, for features that are known to be in units of the delay cost. A linear fit then keeps its coefficients
     * moderate, so that it stays sound at states that the model makes rare and real data may not.
     */
    default TrainingRows inDelayCosts() {
        return this;
    }

    /** Fits at least one row. The previous fit, if any, was of the same features. */
    Fitted fit(@Nullable Fit previous, long seed);

    /** The condition number of the design, or NaN where the regressor is not linear. */
    double condition();

    /** A fit, and the weighted root mean square of its residuals. */
    record Fitted(Fit fit, double residual) {}

    /** Rows for least squares. */
    record Summed(LeastSquares regressor, int terms, double shrinkage, double penalty, NormalEquations equations)
            implements TrainingRows {
        /** A prior standard deviation of about 5 for each coefficient, where a row's noise is about 2. */
        private static final double PENALTY = 0.2;

        @Override
        public TrainingRows inDelayCosts() {
            return new Summed(regressor, terms, shrinkage, PENALTY, equations);
        }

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
        public Fitted fit(@Nullable Fit previous, long seed) {
            NormalEquations.Solution solution = equations.solve(regressor.penalty(), shrinkage, penalty);
            return new Fitted(LinearFit.of(solution, terms), solution.residual());
        }

        @Override
        public double condition() {
            return equations.condition();
        }
    }

    /** Rows for any regressor. Paths are independent, so keeping only the first rows loses precision and no more. */
    final class Kept implements TrainingRows {
        private static final long serialVersionUID = 1L;

        private final Regressor regressor;
        private final int size;
        private final int mostRows;
        private final List<Row> rows = new ArrayList<>();

        @SuppressWarnings("ArrayRecordComponent")
        private record Row(double[] features, int cause, double target, double weight) implements Serializable {}

        Kept(Regressor regressor, int size) {
            this.regressor = regressor;
            this.size = size;
            mostRows = Recipe.mostRows(regressor, size);
        }

        @Override
        public void add(double[] features, int cause, double target, double weight) {
            if (rows.size() < mostRows) {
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
        public Fitted fit(@Nullable Fit previous, long seed) {
            double[] weights = rows.stream().mapToDouble(Row::weight).toArray();
            Fit fit = regressor.fit(
                    rows.stream().map(Row::features).toArray(double[][]::new),
                    rows.stream().mapToInt(Row::cause).toArray(),
                    rows.stream().mapToDouble(Row::target).toArray(),
                    weights,
                    previous,
                    seed);
            double squares = 0;
            for (Row row : rows) {
                double error = row.target - fit.predict(row.features, row.cause);
                squares += row.weight * error * error;
            }
            return new Fitted(fit, Math.sqrt(squares / Arrays.stream(weights).sum()));
        }

        @Override
        public double condition() {
            return Double.NaN;
        }
    }
}
