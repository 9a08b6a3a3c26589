package org.changediag.boundary;

import java.util.Arrays;
import java.util.Optional;
import org.changediag.internal.Checks;

/**
 * Local polar coordinates about a corner of the simplex, for any M. The simplex is taken as regular and of height 1, so
 * that each probability is the distance to the face opposite its corner.
 * About the corner of regime i, a posterior has one
 * radius and M - 1 angles, with i - k taken modulo M + 1:
 *
 * <pre>
 * r_i^2   = M / (M + 1) * ((1 - pi_i)^2 + the sum of pi_k^2 over the other k)
 * beta_ik = arcsin(pi_(i-k) / r_i),   k = 1, ..., M - 1
 * </pre>
 */
public final class PolarCoordinates {
    private PolarCoordinates() {}

    /** The distance r_i of M + 1 probabilities from the corner of a regime from 0 to M. */
    public static double radius(int corner, double[] probabilities) {
        int causes = probabilities.length - 1;
        Checks.between("corner", corner, 0, causes);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i <= causes; i++) {
            if (i != corner) {
                sum += probabilities[i];
                squares += probabilities[i] * probabilities[i];
            }
        }
        // The paper's formula with c_M = 2M / (M + 1), in a form that does not cancel near the corner.
        return Math.sqrt((squares + sum * sum) * causes / (causes + 1));
    }

    /**
     * The M - 1 angles beta = arcsin(pi_k / r_i) in radians, for k = i - 1, i - 2, ... modulo M + 1. At the corner
     * itself they are 0.
     */
    public static double[] angles(int corner, double[] probabilities) {
        double radius = radius(corner, probabilities);
        double[] angles = new double[Math.max(0, probabilities.length - 2)];
        for (int k = 0; k < angles.length && radius > 0; k++) {
            angles[k] = StrictMath.asin(probabilities[regime(corner, k, probabilities.length)] / radius);
        }
        return angles;
    }

    /** Where the ray from a corner at these M - 1 angles meets the opposite face, unless it misses the simplex. */
    public static Optional<double[]> direction(int corner, double... angles) {
        int regimes = angles.length + 2;
        Checks.between("corner", corner, 0, regimes - 1);
        double[] point = new double[regimes];
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < angles.length; k++) {
            double sine = StrictMath.sin(angles[k]);
            point[regime(corner, k, regimes)] = sine;
            sum += sine;
            squares += sine * sine;
        }
        // The last probability is the one that puts the point at radius 1.
        double last = (Math.sqrt(2.0 * regimes / (regimes - 1) - 2 * squares - sum * sum) - sum) / 2;
        if (!(last > -1e-12) || Arrays.stream(point).anyMatch(sine -> sine < 0)) {
            return Optional.empty();
        }
        point[regime(corner, angles.length, regimes)] = Math.max(0, last);
        double total = sum + Math.max(0, last);
        return Optional.of(Arrays.stream(point).map(share -> share / total).toArray());
    }

    private static int regime(int corner, int angle, int regimes) {
        return Math.floorMod(corner - 1 - angle, regimes);
    }
}
