package org.changediag.evidence.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.internal.ArrayRecords;
import org.changediag.internal.Kernels;
import org.changediag.model.Evidence;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Evidence from the residuals of a vector autoregression of normal running. Each regime has a multivariate Student t law
 * for them. The memory holds the latest standardised rows, in which a missing value is its forecast, and then the recent
 * mean square of each column's residual.
 *
 * @param forecast for each column, a constant and then the coefficients of the latest rows, the latest first
 * @param clip how far below the largest a row's log likelihoods may be
 */
public record ResidualEvidence(Scales scales, double[][] forecast, List<Shape> shapes, double freedom, double clip)
        implements Evidence {
    private static final double RECENT = 1.0 / 16;

    /**
     * One regime's law.
     *
     * @param whitening the rows of a lower triangular matrix that takes deviations from the mean to unit scale
     */
    public record Shape(double[] mean, double[][] whitening, double logScale) implements Serializable {
        double distance(double[] residuals) {
            double[] deviation = new double[mean.length];
            Arrays.setAll(deviation, k -> residuals[k] - mean[k]);
            double sum = 0;
            for (double[] row : whitening) {
                double white = Kernels.BEST.dot(row, deviation, row.length);
                sum += white * white;
            }
            return sum;
        }

        @Override
        public boolean equals(Object other) {
            return ArrayRecords.equal(this, other);
        }

        @Override
        public int hashCode() {
            return ArrayRecords.hash(this);
        }
    }

    public ResidualEvidence {
        shapes = List.copyOf(shapes);

        int width = scales.width();
        if (forecast.length != width
                || Arrays.stream(forecast).anyMatch(row -> row.length != forecast[0].length || row.length <= width)
                || shapes.stream()
                        .anyMatch(shape -> shape.mean.length != width
                                || Arrays.stream(shape.whitening).anyMatch(row -> row.length > width))) {
            throw new InvalidInputException("the parts of the autoregression do not fit together: fit the model again");
        }
    }

    /** The first number is the constant 1, and the last counts the rows. */
    @Override
    public double[] newMemory() {
        double[] memory = new double[forecast[0].length + scales.width() + 1];
        memory[0] = 1;
        return memory;
    }

    /** Moves the memory on. There are no residuals until it is full, or where the row has no value. */
    public double @Nullable [] residuals(double[] observation, double[] memory) {
        int width = scales.width();
        int terms = forecast[0].length;
        double[] values = new double[width];
        double[] residuals = new double[width];
        boolean any = false;
        for (int k = 0; k < width; k++) {
            double expected = Kernels.BEST.dot(forecast[k], memory, terms);
            double value = scales.standardised(k, observation[k]);
            any |= !Double.isNaN(value);
            // A forecast that stands in for readings must not feed on itself without bound.
            values[k] = Double.isNaN(value) ? Math.max(-1e6, Math.min(expected, 1e6)) : value;
            residuals[k] = Double.isNaN(value) ? 0 : value - expected;
        }
        System.arraycopy(memory, 1, memory, 1 + width, terms - 1 - width);
        System.arraycopy(values, 0, memory, 1, width);
        boolean full = memory[memory.length - 1]++ >= (terms - 1.0) / width;
        return full && any ? residuals : null;
    }

    @Override
    public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
        double[] residuals = residuals(observation, memory);
        Arrays.fill(logLikelihoods, 0, shapes.size(), 0);
        if (residuals == null) {
            return;
        }
        double most = Double.NEGATIVE_INFINITY;
        for (int regime = 0; regime < shapes.size(); regime++) {
            Shape shape = shapes.get(regime);
            logLikelihoods[regime] = shape.logScale
                    - (freedom + residuals.length) / 2 * StrictMath.log1p(shape.distance(residuals) / freedom);
            most = Math.max(most, logLikelihoods[regime]);
        }
        for (int regime = 0; regime < shapes.size(); regime++) {
            logLikelihoods[regime] = Math.max(-clip, logLikelihoods[regime] - most);
        }
        for (int k = 0, at = forecast[0].length; k < residuals.length; k++, at++) {
            memory[at] += RECENT * (residuals[k] * residuals[k] - memory[at]);
        }
    }

    /** How far each column's recent residuals exceed those of normal running. */
    @Override
    public double[] blame(double[] memory, int state) {
        double[][] whitening = shapes.get(0).whitening;
        DMatrixRMaj colouring = new DMatrixRMaj(whitening.length, whitening.length);
        for (int k = 0; k < whitening.length; k++) {
            System.arraycopy(whitening[k], 0, colouring.data, k * whitening.length, whitening[k].length);
        }
        TriangularSolver_DDRM.invertLower(colouring.data, whitening.length);
        double[] blame = new double[whitening.length];
        for (int k = 0; k < blame.length; k++) {
            double[] row = Arrays.copyOfRange(colouring.data, k * blame.length, (k + 1) * blame.length);
            blame[k] = memory[forecast[0].length + k] / Kernels.BEST.dot(row, row, row.length) - 1;
        }
        return blame;
    }

    @Override
    public boolean equals(Object other) {
        return ArrayRecords.equal(this, other);
    }

    @Override
    public int hashCode() {
        return ArrayRecords.hash(this);
    }
}
