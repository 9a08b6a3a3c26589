package org.changediag.basis;

import java.io.Serializable;
import java.util.List;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;

/**
 * Features of the posterior. A basis is immutable, and supplies its own constant term. Write your own as a public
 * record of plain data, and a policy that uses it can be saved and loaded.
 */
public interface Basis extends Serializable {
    /** The number of features. */
    int size(Problem problem);

    /** Writes the features into the array, from the offset on. */
    void evaluate(Posterior posterior, double[] features, int offset);

    /**
     * How many of the leading features also get, in a linear fit, a coefficient for each cause that may be declared.
     * Those coefficients are shrunk towards 0.
     */
    default int termsByCause(Problem problem) {
        return 0;
    }

    /** The basis to use on states like these. One that places centres or scales its inputs returns a fitted copy. */
    default Basis adaptedTo(Problem problem, List<Posterior> sample, long seed) {
        return this;
    }
}
