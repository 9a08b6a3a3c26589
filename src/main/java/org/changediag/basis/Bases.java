package org.changediag.basis;

import org.changediag.basis.internal.LossBasis;
import org.changediag.basis.internal.Monomials;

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
}
