package org.changediag.boundary.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.boundary.PolarCoordinates;
import org.changediag.internal.Checks;

/**
 * The boundary r = g(beta) of one cause's stopping region, in polar coordinates about that cause's corner.
 *
 * <p>The coordinates are those of the posterior after each probability is divided by its scale. That map keeps corners,
 * lines and convexity, and gives a region of any thinness a plain shape.
 *
 * @param scales one for each regime that the posterior can hold, the last cause last
 * @param inner the radius within which every point is in the region, so that the spline is not evaluated
 * @param outer the radius beyond which no point is in the region
 */
public record Boundary(double[] scales, double inner, double outer, Spline radius) implements Serializable {
    public Boundary {
        Arrays.stream(scales).forEach(scale -> Checks.positive("a boundary's scale", scale));
    }

    /** Whether M + 1 probabilities lie within the boundary about this cause's corner. */
    boolean holds(int cause, double[] probabilities) {
        double[] point = scaled(scales, probabilities);
        int corner = cause - (probabilities.length - point.length);
        double distance = PolarCoordinates.radius(corner, point);
        return distance <= inner
                || (distance <= outer && distance <= radius.value(PolarCoordinates.angles(corner, point)));
    }

    /** The last probabilities, one for each scale, divided by their scales and made to sum to 1 again. */
    static double[] scaled(double[] scales, double[] probabilities) {
        double[] point = new double[scales.length];
        double sum = 0;
        for (int i = 0; i < point.length; i++) {
            point[i] = probabilities[probabilities.length - point.length + i] / scales[i];
            sum += point[i];
        }
        for (int i = 0; i < point.length; i++) {
            point[i] /= sum;
        }
        return point;
    }
}
