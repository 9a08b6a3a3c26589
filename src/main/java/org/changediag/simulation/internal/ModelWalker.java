package org.changediag.simulation.internal;

import org.changediag.internal.RandomStream;
import org.changediag.law.internal.LikelihoodKernel;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.jspecify.annotations.Nullable;

/** Paths of a model, scored by its exact posterior. It draws likelihoods alone, and never the observations. */
public class ModelWalker extends Walker {
    /** The exact posterior. It is the rule's own where the problem is the model, and exact. */
    final PosteriorState truth;

    private final HiddenPath path;
    private final LikelihoodKernel.Sampler likelihoods;
    private RareChangeShortcut cut = RareChangeShortcut.NONE;
    private boolean hurried;
    private long drawnDelay;
    private double drawnSpent;

    /** A walker whose rule sees the exact posterior of the problem's laws. */
    public ModelWalker(Problem problem, RandomStream random) {
        this(problem, problem, random);
    }

    ModelWalker(Problem problem, Problem model, RandomStream random) {
        this(new PosteriorState(problem), problem.equals(model) ? null : new PosteriorState(model), random);
    }

    /** With no truth of its own, the rule's posterior is the exact one. */
    ModelWalker(PosteriorState belief, @Nullable PosteriorState truth, RandomStream random) {
        this(
                belief,
                truth == null ? belief : truth,
                random,
                (truth == null ? belief : truth).tables.regimes.source(random));
    }

    private ModelWalker(
            PosteriorState belief, PosteriorState truth, RandomStream random, LikelihoodKernel.Sampler likelihoods) {
        super(belief, random);
        this.truth = truth;
        this.likelihoods = likelihoods;
        path = new HiddenPath(truth.tables, random);
    }

    /** A walker for a further exact path at the same time, on the same thread and random stream. */
    public ModelWalker sibling() {
        PosteriorState own = belief.sibling();
        return new ModelWalker(own, own, random, likelihoods);
    }

    /** The state that holds this quantile of some probabilities. */
    public static int stateAt(double quantile, double[] probabilities) {
        return HiddenPath.stateAt(quantile, probabilities);
    }

    @Override
    public void begin() {
        belief.set(0, belief.tables.start);
        resume(0, truth.tables.start);
    }

    @Override
    public final void start(long number, RareChangeShortcut shortCut) {
        start(number);
        cut = shortCut;
        hurried = cut.used() && path.hurry(cut.longestWait());
    }

    /** Goes on from an exact posterior, in a state drawn from it. */
    public final void resume(long stage, double[] states) {
        resume(stage, states, stateAt(random.nextDouble(), states));
    }

    /** Goes on from an exact posterior, with this state in force. */
    final void resume(long stage, double[] states, int state) {
        super.begin();
        truth.set(stage, states);
        path.begin(stage, state);
        cut = RareChangeShortcut.NONE;
        hurried = false;
        drawnDelay = 0;
        drawnSpent = 0;
    }

    @Override
    final void advance() {
        delay += 1 - truth.pi[0];
        spent += truth.delayCost();
        drawnDelay += path.regime() > 0 ? 1 : 0;
        drawnSpent += truth.tables.delayCosts[path.state()];
        observe(path.step());
    }

    @SuppressWarnings("ReferenceEquality")
    void observe(int state) {
        double[] drawn = likelihoods.draw(state);
        truth.update(drawn);
        if (belief != truth) {
            belief.update(drawn);
        }
    }

    /** The exact probability that no change has come. */
    public final double unchanged() {
        return truth.pi[0];
    }

    @Override
    public final int regime() {
        return path.regime();
    }

    /** The change time theta of this path, whether or not it has come. */
    public final long changeTime() {
        return path.changeTime();
    }

    /** The cause of this path, from 1 to M, whether or not the change has come. */
    public final int cause() {
        return path.cause();
    }

    @Override
    public final boolean wasCut() {
        return hurried;
    }

    @Override
    public final double errorCost(int declared) {
        return truth.stoppingCost(declared);
    }

    /** Under the short cut the delay is the drawn one, since the sum of 1 - pi_0 would miss the steps cut away. */
    @Override
    public final Score score(int declared) {
        double weight = !cut.used() ? 1 : regime() == 0 ? 0 : 1 / (1 - truth.pi[0]);
        double wrong = 0;
        for (int cause = 1; cause <= truth.tables.causes; cause++) {
            wrong += cause == declared ? 0 : truth.pi[cause];
        }
        return new Score(
                weight,
                weight * errorCost(declared) + (cut.used() ? drawnSpent : spent),
                weight * truth.pi[0],
                weight * wrong,
                0,
                cut.used() ? drawnDelay : delay);
    }

    @Override
    public final Score realised(int declared) {
        int regime = regime();
        double cost = truth.problem().cost(regime, declared) + drawnSpent;
        return new Score(1, cost, regime == 0 ? 1 : 0, regime > 0 && regime != declared ? 1 : 0, 0, drawnDelay);
    }
}
