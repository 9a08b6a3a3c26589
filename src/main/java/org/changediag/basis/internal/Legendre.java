package org.changediag.basis.internal;

import java.util.List;
import org.changediag.basis.Basis;
import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;

/** Products of Legendre polynomials of the coordinates, up to a total degree, by rising degree. */
public record Legendre(int degree, Coordinates coordinates) implements Basis {
    public Legendre {
        Checks.between("degree", degree, 0, 30);
    }

    @Override
    public int size(Problem problem) {
        long count = 1;
        for (int d = 1; d <= degree; d++) {
            count = count * (coordinates.count() + d) / d;
        }
        return (int) count;
    }

    @Override
    public int termsByCause(Problem problem) {
        return degree == 0 ? 1 : 1 + Coordinates.MAIN;
    }

    @Override
    public Basis adaptedTo(Problem problem, List<Posterior> sample, long seed) {
        return new Legendre(degree, Coordinates.spanning(sample));
    }

    @Override
    public void evaluate(Posterior posterior, double[] features, int offset) {
        double[] point = coordinates.of(posterior);
        double[][] polynomials = new double[point.length][];
        for (int k = 0; k < point.length; k++) {
            polynomials[k] = polynomials(point[k]);
        }
        int next = offset;
        for (int total = 0; total <= degree; total++) {
            next = products(polynomials, 0, total, 1, features, next);
        }
    }

    /** P_0 to P_degree, by Bonnet's recursion. */
    private double[] polynomials(double x) {
        double[] values = new double[degree + 1];
        values[0] = 1;
        for (int n = 1; n <= degree; n++) {
            values[n] = n == 1 ? x : ((2 * n - 1) * x * values[n - 1] - (n - 1) * values[n - 2]) / n;
        }
        return values;
    }

    /** Writes the factor times each product of this total degree in the coordinates from the first on. */
    private static int products(double[][] polynomials, int first, int total, double factor, double[] out, int at) {
        if (total == 0 || first == polynomials.length - 1) {
            out[at] = factor * polynomials[first][total];
            return at + 1;
        }
        int next = at;
        for (int own = total; own >= 0; own--) {
            next = products(polynomials, first + 1, total - own, factor * polynomials[first][own], out, next);
        }
        return next;
    }

    @Override
    public String toString() {
        return "Legendre[degree=" + degree + "]";
    }
}
