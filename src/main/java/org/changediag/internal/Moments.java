package org.changediag.internal;

import java.io.Serializable;

/** The mean and covariance of a short vector, by Welford's update. Two tallies merge. */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] mean;
    private final double[] comoments;
    private final double[] deviation;
    private long count;

    public Moments(int size) {
        mean = new double[size];
        comoments = new double[size * size];
        deviation = new double[size];
    }

    public void add(double... values) {
        include(values, 1);
    }

    /** Adds the other tally to this one, and returns this one. */
    public Moments merge(Moments other) {
        if (other.count > 0) {
            Kernels.BEST.addScaled(1, other.comoments, comoments, 0, comoments.length);
            include(other.mean, other.count);
        }
        return this;
    }

    private void include(double[] values, long weight) {
        double share = (double) weight / (count + weight);
        int size = mean.length;
        for (int i = 0; i < size; i++) {
            deviation[i] = values[i] - mean[i];
            mean[i] += share * deviation[i];
        }
        for (int i = 0; i < size; i++) {
            if (deviation[i] != 0) {
                Kernels.BEST.addScaled(count * share * deviation[i], deviation, comoments, i * size, size);
            }
        }
        count += weight;
    }

    public long count() {
        return count;
    }

    public double mean(int index) {
        return mean[index];
    }

    public double standardErrorOf(int index) {
        return Math.sqrt(comoments[index * mean.length + index] / Math.max(1, count - 1) / count);
    }

    /** The standard error of the sum of the leading means, each times its coefficient. */
    public double standardError(double... coefficients) {
        double sum = 0;
        for (int i = 0; i < coefficients.length; i++) {
            for (int j = 0; j < coefficients.length; j++) {
                sum += coefficients[i] * coefficients[j] * comoments[i * mean.length + j];
            }
        }
        return Math.sqrt(Math.max(0, sum) / Math.max(1, count - 1) / count);
    }
}
