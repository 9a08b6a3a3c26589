package org.changediag.boundary.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;

/**
 * A natural cubic spline of one angle, or a thin-plate spline of two: a plane plus one radial term a knot. With no angle
 * it is a constant.
 *
 * @param plane the constant, then one slope an angle
 */
public record Spline(double[] plane, double[][] knots, double[] weights) implements Serializable {
    public Spline {
        int angles = plane.length - 1;
        Checks.between("the number of a spline's angles", angles, 0, 2);
        if (weights.length != knots.length || Arrays.stream(knots).anyMatch(knot -> knot.length != angles)) {
            throw new InvalidInputException("the spline's knots do not fit its coefficients: compress the rule again");
        }
    }

    double value(double[] angles) {
        double sum = plane[0];
        for (int i = 0; i < angles.length; i++) {
            sum += plane[i + 1] * angles[i];
        }
        for (int k = 0; k < knots.length; k++) {
            sum += weights[k] * kernel(angles, knots[k]);
        }
        return sum;
    }

    /** The radial term that minimises the integral of squared second derivatives: d^3 on a line, d^2 log d on a plane. */
    static double kernel(double[] point, double[] knot) {
        double square = 0;
        for (int i = 0; i < point.length; i++) {
            square += (point[i] - knot[i]) * (point[i] - knot[i]);
        }
        return square == 0 ? 0 : square * (point.length == 1 ? Math.sqrt(square) : StrictMath.log(square) / 2);
    }
}
