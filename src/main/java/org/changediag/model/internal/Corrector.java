package org.changediag.model.internal;

import java.util.Arrays;
import org.changediag.model.Correction;

/**
 * Applies a correction. The past of a stream is an array with the deviations from the centre of its latest
 * observations, the latest first, and NaN for those not seen.
 */
public record Corrector(Correction correction) {
    /** Deviations are cut to this size, so that no sum of them overflows. */
    private static final double LARGEST_VALUE = 1e150;

    /** The past of a stream that has seen nothing. */
    public double[] newPast() {
        double[] past = new double[correction.lags() * correction.columns()];
        Arrays.fill(past, Double.NaN);
        return past;
    }

    /** What the laws describe of an observation. One of the wrong length is passed on, for the laws to refuse. */
    public double[] residuals(double[] observation, double[] past) {
        if (past.length == 0 || observation.length != correction.columns()) {
            return observation;
        }
        double[] residuals = new double[observation.length];
        Arrays.setAll(residuals, column -> observation[column] - predicted(column, past));
        return residuals;
    }

    /** Turns residuals, in place, into the observation that has them, and moves the past on. */
    public void colour(double[] residuals, double[] past) {
        for (int column = 0; column < correction.columns(); column++) {
            residuals[column] += predicted(column, past);
        }
        remember(residuals, past);
    }

    private double predicted(int column, double[] past) {
        double sum = 0;
        for (int lag = 1; lag <= correction.lags(); lag++) {
            double coefficient = correction.coefficient(lag, column);
            sum += coefficient == 0 ? 0 : coefficient * past[(lag - 1) * correction.columns() + column];
        }
        return sum;
    }

    /** Moves the past on by one observation. */
    public void remember(double[] observation, double[] past) {
        if (correction.lags() == 0) {
            return;
        }
        int columns = correction.columns();
        System.arraycopy(past, 0, past, columns, (correction.lags() - 1) * columns);
        for (int column = 0; column < columns; column++) {
            past[column] =
                    Math.max(-LARGEST_VALUE, Math.min(observation[column] - correction.centre(column), LARGEST_VALUE));
        }
    }

    /** Clips and tempers the first {@code count} log likelihoods, in place. */
    public void soften(double[] logLikelihoods, int count) {
        if (!correction.softens()) {
            return;
        }
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            most = Math.max(most, logLikelihoods[i]);
        }
        for (int i = 0; i < count && Double.isFinite(most); i++) {
            logLikelihoods[i] = correction.tempering() * Math.max(logLikelihoods[i] - most, -correction.clip());
        }
    }
}
