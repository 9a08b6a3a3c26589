package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.StreamFilter;

/** Paths of a model whose observations the rule sees as a monitor does, through a filter that need not be exact. */
final class FilteredWalker extends ModelWalker {
    private final StreamFilter filter;
    private final Observer observer;
    private final double[] likelihoods;

    FilteredWalker(Problem problem, Problem model, RandomStream random) {
        this(new StreamFilter(problem), model, random);
    }

    private FilteredWalker(StreamFilter filter, Problem model, RandomStream random) {
        super(filter.belief(), new PosteriorState(model), random);
        this.filter = filter;
        observer = new Observer(model, random);
        likelihoods = new double[truth.tables.stateWidth];
    }

    @Override
    public void begin() {
        super.begin();
        filter.restart();
        observer.begin();
    }

    @Override
    void observe(int state) {
        try {
            filter.update(observer.draw(state));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "the true model gives values that the policy's model cannot take: " + e.getMessage(), e);
        }
        truth.tables.regimes.logLikelihoods(observer.residuals, likelihoods);
        Arrays.fill(likelihoods, truth.tables.states, likelihoods.length, Double.NEGATIVE_INFINITY);
        double own = likelihoods[state];
        for (int i = 0; !Double.isFinite(own) && i < truth.tables.states; i++) {
            // A draw at a singular point speaks for the states with the same density there.
            likelihoods[i] = likelihoods[i] == own ? 0 : Double.NEGATIVE_INFINITY;
        }
        Kernels.BEST.exp(likelihoods, Kernels.BEST.max(likelihoods), likelihoods);
        truth.update(likelihoods);
    }
}
