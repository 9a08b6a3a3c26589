package org.changediag.basis;

import java.util.List;
import org.changediag.basis.internal.Combined;
import org.changediag.basis.internal.Coordinates;
import org.changediag.basis.internal.Legendre;
import org.changediag.basis.internal.LossBasis;
import org.changediag.basis.internal.Monomials;
import org.changediag.basis.internal.Radial;
import org.changediag.basis.internal.RandomFeatures;

/** The built-in bases. */
public final class Bases {
    private Bases() {}

    /** Features of the expected loss and of where it comes from. Their number does not grow with M. */
    public static Basis loss() {
        return new LossBasis();
    }

    /** All monomials of pi_1 to pi_M up to a total degree: (M + degree choose degree) features. */
    public static Basis polynomial(int degree) {
        return new Monomials(degree);
    }

    /**
     * Products of Legendre polynomials up to a total degree. Like the radial and random bases, it takes at most seven
     * summaries of the posterior as its inputs, so its size does not grow with M.
     */
    public static Basis legendre(int degree) {
        return new Legendre(degree, Coordinates.plain());
    }

    /** A linear part, and Gaussian bumps about this many k-means centres of the states visited. */
    public static Basis radial(int centres) {
        return Radial.of(centres);
    }

    /** A linear part, and this many random Fourier features, drawn from the solver's seed. */
    public static Basis random(int features) {
        return RandomFeatures.of(features);
    }

    /** The features of all these bases. Only the first has terms by cause. */
    public static Basis combined(Basis... parts) {
        return parts.length == 1 ? parts[0] : new Combined(List.of(parts));
    }
}
