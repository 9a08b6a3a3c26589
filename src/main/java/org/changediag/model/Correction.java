package org.changediag.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;

/**
 * How real observations are treated before they move the posterior, where they are not independent draws from the
 * problem's laws. Filters, monitors, solvers and evaluators all apply it. Immutable.
 */
public final class Correction implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_LAGS = 100;
    private static final Correction NONE = new Correction(new double[0], new double[0][], 1, Double.POSITIVE_INFINITY);

    private final double[] centre;
    private final double[][] coefficients;
    private final double tempering;
    private final double clip;

    private Correction(double[] centre, double[][] coefficients, double tempering, double clip) {
        this.centre = centre;
        this.coefficients = coefficients;
        this.tempering = tempering;
        this.clip = clip;
    }

    /** Observations count as they are. */
    public static Correction none() {
        return NONE;
    }

    /**
     * Makes the laws describe residuals: each column's x(t) less the sum over lags l of a_l (x(t - l) - centre). A
     * residual that needs a missing value, or one from before the start, is missing.
     *
     * @param centre one number a column, usually its mean before the change
     * @param coefficients a row for each lag from 1, with one number a_l a column
     */
    public Correction withAutoregression(double[] centre, double[]... coefficients) {
        Checks.between("correction.autoregression: the number of lags", coefficients.length, 1, MOST_LAGS);
        for (double[] row : coefficients) {
            if (row.length != centre.length) {
                throw new InvalidInputException("correction.autoregression has a lag with " + row.length
                        + " coefficients, but a centre with " + centre.length + " values: give one of each a column");
            }
        }
        return new Correction(
                finite(centre),
                Arrays.stream(coefficients).map(Correction::finite).toArray(double[][]::new),
                tempering,
                clip);
    }

    private static double[] finite(double[] values) {
        return Arrays.stream(values)
                .map(value -> Checks.finite("correction.autoregression", value))
                .toArray();
    }

    /** Multiplies every log likelihood by a weight above 0 and at most 1. */
    public Correction withTempering(double weight) {
        if (!(weight > 0 && weight <= 1)) {
            throw new InvalidInputException("correction.tempering is " + weight + ": give a number above 0, at most 1");
        }
        return new Correction(centre, coefficients, weight, clip);
    }

    /** Raises an observation's log likelihoods, before tempering, to at most this far below the largest. */
    public Correction withClip(double nats) {
        return new Correction(centre, coefficients, tempering, Checks.positive("correction.clip", nats));
    }

    /** The number of lags of the autoregression, or 0 where there is none. */
    public int lags() {
        return coefficients.length;
    }

    /** The number of columns of the autoregression, or 0 where there is none. */
    public int columns() {
        return centre.length;
    }

    /** The centre of a column from 0. */
    public double centre(int column) {
        return centre[column];
    }

    /** The coefficient at a lag from 1 of a column from 0. */
    public double coefficient(int lag, int column) {
        return coefficients[lag - 1][column];
    }

    /** The weight of log likelihoods: 1 where there is no tempering. */
    public double tempering() {
        return tempering;
    }

    /** The largest gap between an observation's log likelihoods: infinite where there is no clip. */
    public double clip() {
        return clip;
    }

    /** Whether evidence is tempered or clipped. */
    public boolean softens() {
        return tempering < 1 || clip < Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Correction that
                && Arrays.equals(centre, that.centre)
                && Arrays.deepEquals(coefficients, that.coefficients)
                && tempering == that.tempering
                && clip == that.clip;
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.deepHashCode(coefficients), tempering, clip);
    }
}
