package org.changediag.evidence.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.internal.ArrayRecords;
import org.changediag.internal.Kernels;

/**
 * A classifier with one hidden layer of rectified units. The last weight of each row is its constant.
 *
 * @param hidden by unit, its weights on the features
 * @param output by class, its weights on the units
 */
public record ClassifierNetwork(double[][] hidden, double[][] output) implements Serializable {
    boolean fits(int features, int classes) {
        return output.length == classes
                && Arrays.stream(hidden).allMatch(row -> row.length == features + 1)
                && Arrays.stream(output).allMatch(row -> row.length == hidden.length + 1);
    }

    /** The probability of each class, given the features and then a 1. */
    public double[] probabilities(double[] inputs) {
        double[] units = new double[hidden.length + 1];
        Arrays.setAll(units, unit -> unit == hidden.length ? 1 : activation(unit, inputs));
        return softmax(units);
    }

    public double activation(int unit, double[] inputs) {
        return Math.max(0, Kernels.BEST.dot(hidden[unit], inputs, inputs.length));
    }

    /** The probability of each class, given the units and then a 1. */
    public double[] softmax(double[] units) {
        double[] values = new double[Kernels.padded(output.length)];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        for (int label = 0; label < output.length; label++) {
            values[label] = Kernels.BEST.dot(output[label], units, units.length);
        }
        Kernels.BEST.exp(values, Kernels.BEST.max(values), values);
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        for (int label = 0; label < output.length; label++) {
            values[label] /= sum;
        }
        return values;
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
