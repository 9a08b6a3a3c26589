package org.changediag.basis.internal;

import org.changediag.basis.Basis;
import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;

/** All monomials of pi_1 to pi_M, or of the probabilities of all hidden states but the first, up to a total degree, by rising degree. */
public record Monomials(int degree) implements Basis {
    public Monomials {
        Checks.between("degree", degree, 0, 30);
    }

    /** The count, or the largest int where it is larger. */
    @Override
    public int size(Problem problem) {
        double count = 1;
        for (int d = 1; d <= degree; d++) {
            count = count * (problem.chain().stateCount() - 1 + d) / d;
        }
        return (int) count;
    }

    @Override
    public void evaluate(Posterior posterior, double[] features, int offset) {
        PosteriorState state = PosteriorState.of(posterior);
        features[offset] = 1;
        int lower = offset;
        int next = offset + 1;
        for (int d = 1; d <= degree; d++) {
            // Within a degree, monomials come by their last variable: pi_i times the first few of the degree below.
            int start = next;
            int few = 1;
            for (int i = 1; i < state.tables.states; i++) {
                double factor = state.states[i];
                for (int k = 0; k < few; k++) {
                    features[next + k] = factor * features[lower + k];
                }
                next += few;
                few = d <= 2 ? few + d - 1 : (int) ((long) few * (i + d - 1) / i);
            }
            lower = start;
        }
    }
}
