package org.changediag.regression.internal;

import org.changediag.InvalidInputException;
import org.changediag.internal.Kernels;
import org.changediag.regression.Fit;

/**
 * A linear fit, plus a network with one hidden layer. Unit 0 passes its input on, and the others are rectified: they
 * pass on its positive part.
 *
 * @param weights for each feature in turn, its weight in each unit
 * @param biases of the units, whose number is padded with idle ones to a multiple of 4
 * @param outputs the weight of each unit in the result
 */
@SuppressWarnings("ArrayRecordComponent")
public record NetworkFit(LinearFit linear, double[] weights, double[] biases, double[] outputs) implements Fit {
    public NetworkFit {
        if (biases.length == 0
                || biases.length != Kernels.padded(outputs.length)
                || biases.length != outputs.length
                || weights.length != linear.coefficients().length * biases.length) {
            throw new InvalidInputException("the network's weights do not fit together: solve again");
        }
    }

    @Override
    public double predict(double[] features, int cheapestCause) {
        return linear.predict(features, cheapestCause) + network(features);
    }

    /** The network's part of the result. */
    double network(double[] features) {
        double[] inputs = new double[biases.length];
        Kernels.BEST.combine(features, linear.coefficients().length, weights, inputs);
        double sum = outputs[0] * (inputs[0] + biases[0]);
        for (int unit = 1; unit < inputs.length; unit++) {
            sum += outputs[unit] * positivePart(inputs[unit] + biases[unit]);
        }
        return sum;
    }

    /** It has no branch, which the processor could not predict. */
    static double positivePart(double x) {
        return (x + Math.abs(x)) / 2;
    }
}
