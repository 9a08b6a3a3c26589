package org.changediag.simulation.internal;

import java.util.function.Function;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.LongRun;
import org.changediag.model.internal.PosteriorFilter;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.SensingSpec;
import org.changediag.model.internal.StreamFilter;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.simulation.SimulatedPath;
import org.changediag.simulation.Source;

/**
 * Paths of the posterior, one after another, on one thread. A source gives rows with their truth, the filter turns them
 * into the posterior that a rule sees, and a scoring says what the rule pays. {@link PathFactory} picks the three.
 */
public final class PosteriorPath implements SimulatedPath {
    private static final long LONGEST_PATH = 100_000_000;

    private final RandomStream random;
    private final PathSource source;
    private final PosteriorFilter filter;
    private final PosteriorState posterior;
    private final Scoring scoring;
    private final RealisedScoring realised;
    private double readingCost;

    /** The scoring is made from the realised one, which every path keeps too. */
    PosteriorPath(
            RandomStream random,
            PathSource source,
            PosteriorFilter filter,
            Function<RealisedScoring, Scoring> scoring) {
        this.random = random;
        this.source = source;
        this.filter = filter;
        posterior = filter.posterior();
        realised = new RealisedScoring(source, posterior.tables.prices);
        this.scoring = scoring.apply(realised);
    }

    /** The problem's own paths: those of its laws, or its held-out runs. */
    public static PosteriorPath of(Problem problem, RandomStream random) {
        return PathFactory.of(problem).open(random);
    }

    /** The held-out runs of a fitted problem, each to be begun by {@link #replay}. */
    public static PosteriorPath ofHeldOutRuns(Problem problem) {
        return of(problem, RandomStream.of(0, "replaying", 0));
    }

    /** One labelled stream, at its start. Its regime may be a cause that the filter's problem does not have. */
    public static PosteriorPath of(Source.Observations stream, PosteriorFilter filter) {
        PathSource source = new ObservedRows(() -> stream, Integer.MAX_VALUE);
        PosteriorPath path = new PosteriorPath(RandomStream.of(0, "replaying", 0), source, filter, own -> own);
        path.begin();
        return path;
    }

    static PosteriorPath of(ModelRows source, PosteriorFilter filter, RandomStream random) {
        return new PosteriorPath(random, source, filter, realised -> new ExpectedScoring(source, realised));
    }

    /** A further path of an exact problem, to run at the same time on the same thread and random stream. */
    public PosteriorPath sibling() {
        StreamFilter own = new StreamFilter(posterior.problem());
        return of(model().sibling(own.posterior()), own, random);
    }

    /** Begins a path with the next random numbers. */
    public void begin() {
        source.begin(filter);
        clear();
    }

    /** Begins the block's path with this number, which is the same path whatever came before. */
    public void start(long number) {
        random.restart(number);
        begin();
    }

    /** As {@link #start(long)}, but the change comes no later than the short cut's longest wait. */
    public void start(long number, RareChangeShortcut cut) {
        start(number);
        if (cut.used()) {
            model().apply(cut);
        }
    }

    /** As {@link #start(long)}, but a model's chain begins with its probabilities in the long run. */
    public void start(long number, LongRun longRun) {
        start(number);
        if (source instanceof ModelRows model) {
            model.resume(0, longRun.states(), HiddenPath.stateAt(random.nextDouble(), longRun.states()));
        }
    }

    /** Goes on from an exact posterior, in a state drawn from it. */
    public void resume(PosteriorState from) {
        resume(from, HiddenPath.stateAt(random.nextDouble(), from.states));
    }

    /** Goes on from an exact posterior, with this state in force. */
    public void resume(PosteriorState from, int state) {
        model().resume(from.stage(), from.states, state);
        clear();
    }

    /** Begins the held-out trace with this number, with its log likelihoods multiplied by a factor. */
    public void replay(int trace, double factor) {
        ((HeldOutRows) source).replay(trace, factor);
        clear();
    }

    private void clear() {
        scoring.clear();
        readingCost = 0;
    }

    @Override
    public boolean step() {
        Choices choices = posterior.tables.choices;
        if (choices == null) {
            return step(Action.READ_ALL);
        } else if (choices.fixed == null && choices.size > 1) {
            SensingSpec.refuse(posterior.problem(), "this method");
        }
        return step(Action.of(choices, choices.fixed == null ? choices.all()[0] : choices.fixed.read(posterior)));
    }

    /** Takes a step in which a policy that has decided to go on chooses what to read, where there is a choice. */
    public boolean step(Policy policy, double[] memory) {
        Choices choices = posterior.tables.choices;
        return (choices == null || choices.fixed != null)
                ? step()
                : step(Action.of(choices, policy.read(posterior, memory)));
    }

    /** Pays for waiting and for the action, and takes in what it sees of the next row. False where there is none. */
    public boolean step(Action action) {
        if (source.ended()) {
            return false;
        } else if (posterior.stage() >= LONGEST_PATH) {
            throw new InvalidInputException("a simulated path has not ended after " + LONGEST_PATH
                    + " steps: raise p or the delay cost, set a horizon, or use a rule that stops");
        }
        scoring.payDelay();
        readingCost += action.cost();
        source.feed(filter, action);
        return true;
    }

    /** Steps until the policy stops, and returns the cause, or {@link Rule#GO_ON} where the rows run out first. */
    public int follow(Policy policy) {
        double[] memory = policy.newMemory();
        int decision;
        do {
            decision = policy.decide(posterior, memory);
        } while (decision == Rule.GO_ON && step(policy, memory));
        return decision;
    }

    /** What has been paid for reading so far. */
    public double readingCost() {
        return readingCost;
    }

    /**
     * What a rule that has not stopped declares where a path is followed no further. Where the rows have run out, that is
     * nothing. A model's path ends where it has settled in free states, and there only some rules stop in the end.
     */
    public int lastDecision(boolean alarmsInTheEnd) {
        // A rule for a model with no free states does not know that it may wait for ever.
        boolean alarms = source instanceof ModelRows && (alarmsInTheEnd || !posterior.tables.free.any);
        return alarms || !ended() ? posterior.cheapestCause() : Rule.GO_ON;
    }

    /** Whether there is no further row. */
    public boolean ended() {
        return source.ended();
    }

    @Override
    public PosteriorState posterior() {
        return posterior;
    }

    @Override
    public int regime() {
        return source.regime();
    }

    /** The cost of the delay and the actions so far. */
    @Override
    public double delayCost() {
        return scoring.spent() + readingCost;
    }

    @Override
    public double stoppingCost(int cause) {
        Checks.between("the cause", cause, 1, posterior.tables.causes);
        return scoring.errorCost(cause);
    }

    /**
     * For a solver, the cost still to pay if the path stops now, or ends with {@link Rule#GO_ON}. Where paths have
     * weights, it is the effect on the risk to first order, about a rule with the given risk.
     */
    public double finalCost(int declared, double risk) {
        return scoring.finalCost(declared, risk);
    }

    /** The score of the path if it stops now, or ends with {@link Rule#GO_ON}. */
    public Score score(int declared) {
        return scoring.score(declared).plusCost(readingCost);
    }

    /** As {@link #score}, by the true regimes alone. */
    public Score realised(int declared) {
        return realised.score(declared).plusCost(readingCost);
    }

    /** What a display costs on this path, with episodes. */
    public Scoring scoring() {
        return scoring;
    }

    /** Whether the short cut brought this path's change forward. */
    public boolean wasCut() {
        return source instanceof ModelRows model && model.wasHurried();
    }

    /** On a model's path, the exact posterior. */
    public PosteriorState truth() {
        return model().truth;
    }

    /** On a model's path, the true states. */
    public HiddenPath states() {
        return model().states;
    }

    private ModelRows model() {
        return (ModelRows) source;
    }
}
