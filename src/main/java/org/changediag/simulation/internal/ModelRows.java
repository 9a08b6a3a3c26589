package org.changediag.simulation.internal;

import org.changediag.InvalidInputException;
import org.changediag.internal.RandomStream;
import org.changediag.law.internal.LikelihoodKernel;
import org.changediag.law.internal.Marginals;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.PosteriorFilter;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.Prices;
import org.jspecify.annotations.Nullable;

/**
 * Rows drawn from a model's chain and laws, beside their exact posterior. Where the filter would weigh them just as the
 * model does, only their likelihoods are drawn, which is several times as fast as drawing and weighing observations.
 */
final class ModelRows implements PathSource {
    final HiddenPath states;

    /** The exact posterior. It is the filter's own where the filter's problem is the model, and exact. */
    final PosteriorState truth;

    private final RandomStream random;

    /** With a choice of what to read, the states have random numbers of their own, so all rules meet the same states. */
    private final @Nullable RandomStream stateRandom;

    private final LikelihoodKernel.@Nullable Sampler likelihoods;
    private @Nullable ObservationSampler observations;
    private Marginals.@Nullable Sampler marginals;
    private RareChangeShortcut cut = RareChangeShortcut.NONE;
    private boolean hurried;

    /** Takes a sampler of the model's likelihoods, or null where the filter must see the observations. */
    ModelRows(PosteriorState truth, LikelihoodKernel.@Nullable Sampler likelihoods, RandomStream random) {
        this.truth = truth;
        this.likelihoods = likelihoods;
        this.random = random;
        Choices choices = truth.tables.choices;
        stateRandom = choices == null || choices.size == 1 ? null : RandomStream.of(0, "hidden states", 0);
        states = new HiddenPath(truth.tables, stateRandom == null ? random : stateRandom);
    }

    /** A source for a further path at the same time, on the same thread and random stream. */
    ModelRows sibling(PosteriorState ownTruth) {
        return new ModelRows(ownTruth, likelihoods, random);
    }

    @Override
    public void begin(PosteriorFilter filter) {
        if (likelihoods == null) {
            filter.restart();
            observations().begin();
        } else {
            filter.posterior().set(0, filter.posterior().tables.start);
        }
        resume(0, truth.tables.start, HiddenPath.stateAt(random.nextDouble(), truth.tables.start));
    }

    /** Goes on from an exact posterior, with this state in force. */
    void resume(long stage, double[] probabilities, int state) {
        truth.set(stage, probabilities);
        if (stateRandom != null) {
            stateRandom.restart(random.nextLong());
        }
        states.begin(stage, state);
        cut = RareChangeShortcut.NONE;
        hurried = false;
    }

    /** Brings this path's change forward to the short cut's longest wait. */
    void apply(RareChangeShortcut shortCut) {
        cut = shortCut;
        hurried = cut.used() && states.hurry(cut.longestWait());
    }

    boolean underShortCut() {
        return cut.used();
    }

    boolean wasHurried() {
        return hurried;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void feed(PosteriorFilter filter, Action action) {
        int state = states.step();
        double[] drawn;
        if (likelihoods == null) {
            observe(filter, action.seen(observations().draw(state)));
            drawn = observations().likelihoods(state, action);
        } else {
            drawn = action.columns() == null
                    ? likelihoods.draw(state)
                    : marginals().draw(state, action.columns());
            if (filter.posterior() != truth) {
                filter.posterior().update(drawn);
                if (Double.isNaN(filter.posterior().states[0])) {
                    throw new InvalidInputException("the true model gives rows that are impossible under the policy's"
                            + " model: give the policy's model the moves that allow them");
                }
            }
        }
        truth.update(drawn);
    }

    private Marginals.Sampler marginals() {
        if (marginals == null) {
            marginals = truth.tables.marginals().sampler(random);
        }
        return marginals;
    }

    private static void observe(PosteriorFilter filter, double[] observation) {
        try {
            filter.update(observation);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "the true model gives values that the policy's model cannot take: " + e.getMessage(), e);
        }
    }

    private ObservationSampler observations() {
        if (observations == null) {
            observations = new ObservationSampler(truth.problem(), random);
        }
        return observations;
    }

    @Override
    public boolean ended() {
        return truth.tables.free.any && truth.tables.free.hasSettled(truth);
    }

    /** A path ends with no alarm only where waiting is free. */
    @Override
    public double missCost(Prices prices) {
        return 0;
    }

    @Override
    public int regime() {
        return states.regime();
    }

    @Override
    public double delayCost(Prices prices) {
        return truth.tables.delayCosts[states.state()];
    }
}
