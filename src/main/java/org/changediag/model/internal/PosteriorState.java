package org.changediag.model.internal;

import java.util.Arrays;
import org.changediag.internal.Checks;
import org.changediag.internal.Kernels;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;

/** The one implementation of {@link Posterior}: mutable, for one thread, and working out h only when asked. */
public final class PosteriorState implements Posterior {
    private static final double[] NONE = {};

    /** The padded probabilities of the regimes. Read them freely; change them through this class. */
    public final double[] pi;

    /** Those of the states. In a plain problem this is the same array. */
    public final double[] states;

    public final CompiledProblem tables;

    private final Problem problem;
    private final Declarations declarations;
    private final double[] scratch;
    private double[] features = NONE;
    private double[] evidence = NONE;
    private boolean evidenceInLogs;
    private double chainDelayCost;
    private long stage;

    /** The likeliest cause, or 0 until it is asked for. */
    private int likeliest;

    /** The posterior at stage 0. */
    public PosteriorState(Problem problem) {
        this(problem, CompiledProblem.of(problem));
    }

    /** Another posterior of the same problem, at stage 0. */
    public PosteriorState sibling() {
        return new PosteriorState(problem, tables);
    }

    private PosteriorState(Problem problem, CompiledProblem tables) {
        this.problem = problem;
        this.tables = tables;
        states = tables.start.clone();
        pi = tables.oneStateEach ? states : new double[tables.width];
        scratch = new double[tables.stateWidth];
        declarations = new Declarations(tables.losses, pi);
        moved();
    }

    public static PosteriorState of(Posterior posterior) {
        return (PosteriorState) posterior;
    }

    /** Moves to a stage and the states' probabilities, with no latest observation. */
    public void set(long stage, double[] probabilities) {
        if (probabilities != states) {
            System.arraycopy(probabilities, 0, states, 0, tables.states);
        }
        this.stage = stage;
        evidence = NONE;
        moved();
    }

    /** As {@link #set(long, double[])}, with the log likelihoods of the latest observation, which are not copied. */
    public void set(long stage, double[] probabilities, double[] logLikelihoods) {
        set(stage, probabilities);
        evidence = logLikelihoods;
        evidenceInLogs = true;
    }

    /** Takes in one simulated observation, given its padded likelihoods. Real data needs a filter that works in logs. */
    public void update(double[] likelihoods) {
        if (!tables.star) {
            tables.transitions.forward(states, scratch);
            System.arraycopy(scratch, 0, states, 0, tables.states);
        }
        Kernels.BEST.bayes(states, tables.inflow, likelihoods);
        evidence = likelihoods;
        evidenceInLogs = false;
        stage++;
        moved();
    }

    private void moved() {
        declarations.forget();
        likeliest = 0;
        if (!tables.oneStateEach) {
            sumByRegime();
        }
        if (!tables.plain) {
            chainDelayCost = Kernels.BEST.dot(states, tables.delayCosts, states.length);
        }
    }

    private void sumByRegime() {
        Arrays.fill(pi, 0);
        int[] causeOf = tables.causeOf;
        for (int state = 0; state < causeOf.length; ) {
            int cause = causeOf[state];
            double sum = 0;
            do {
                sum += states[state++];
            } while (state < causeOf.length && causeOf[state] == cause);
            pi[cause] += sum;
        }
    }

    /** A buffer of at least this length, in which a rule may compute its features. */
    public double[] featureBuffer(int length) {
        if (features.length < length) {
            features = new double[length];
        }
        return features;
    }

    /** A padded buffer, with one place a state, for whoever moves this posterior. */
    public double[] scratch() {
        return scratch;
    }

    /** The probability of all the causes but one. */
    public double otherCauses(int declared) {
        double sum = 0;
        for (int cause = 1; cause <= tables.causes; cause++) {
            sum += cause == declared ? 0 : pi[cause];
        }
        return sum;
    }

    /** The likeliest of the causes 1 to M. */
    public int likeliestCause() {
        if (likeliest == 0) {
            int best = 1;
            for (int cause = 2; cause <= tables.causes; cause++) {
                best = pi[cause] > pi[best] ? cause : best;
            }
            likeliest = best;
        }
        return likeliest;
    }

    /** With episodes, the expected cost of the latest row under a display, where 0 is normal. */
    public double rowCost(int display) {
        return display == 0 ? delayCost() : delayCost() + extraRowCost(display);
    }

    /** With episodes, how much more the latest row is expected to cost under the display of a cause than under none. */
    public double extraRowCost(int cause) {
        return pi[0] * tables.prices.row(0, cause) - delayCostIn(0) - delayCostIn(cause);
    }

    /** The part of the expected delay cost that comes from the states of a regime. */
    public double delayCostIn(int regime) {
        double sum = 0;
        for (int state : tables.statesOf[regime]) {
            sum += states[state] * tables.delayCosts[state];
        }
        return sum;
    }

    /** With episodes, the expected cost of changing the display to a cause. */
    public double raiseCost(int cause) {
        return tables.prices.alarm() + declarations.cost(cause);
    }

    /** The posterior mean of a padded array with one value a state. */
    public double mean(double[] byState) {
        return Kernels.BEST.dot(states, byState, states.length);
    }

    /** A cause that is cheapest or nearly so, for less work than {@link #cheapestCause}. */
    public int cheapCause() {
        return declarations.cheap();
    }

    /** Whether h is at most the level. Before the change this is mostly settled without finding h. */
    public boolean stoppingCostAtMost(double level) {
        return pi[0] * tables.losses.leastFalseAlarm <= level && declarations.leastCostAtMost(level);
    }

    /** Whether going on is sure to be optimal whichever cause is cheapest, which is known without finding h. */
    public boolean isWaiting() {
        return !tables.episodes && overLeavingStates(tables.losses.leastGains) > leastStepCost();
    }

    private double leastStepCost() {
        return tables.choices == null ? delayCost() : delayCost() + tables.choices.leastCost;
    }

    /** How much h_j is expected to fall in the next step. */
    public double gain(int cause) {
        return overLeavingStates(tables.losses.gains[cause]);
    }

    /** How much a regime's probability is expected to rise in the next step. */
    public double drift(int regime) {
        double sum = 0;
        for (int k = 0; k < tables.leavingStates.length; k++) {
            sum += states[tables.leavingStates[k]] * tables.losses.exits[k][regime];
        }
        return sum;
    }

    private double overLeavingStates(double[] values) {
        if (tables.star) {
            return states[0] * values[0];
        }
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            sum += states[tables.leavingStates[k]] * values[k];
        }
        return sum;
    }

    /** The log likelihood of the latest observation in a state, up to a common constant; 0 at stage 0. */
    public double stateLogLikelihood(int state) {
        if (evidence.length == 0) {
            return 0;
        }
        return evidenceInLogs ? evidence[state] : Math.log(evidence[state]);
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public long stage() {
        return stage;
    }

    @Override
    public double probability(int regime) {
        return pi[checked("the regime", regime, 0, tables.causes)];
    }

    @Override
    public double[] probabilities() {
        return Arrays.copyOf(pi, tables.causes + 1);
    }

    @Override
    public double[] stateProbabilities() {
        return Arrays.copyOf(states, tables.states);
    }

    /** A regime's states are mixed as they stood before the observation, which Bayes' rule gives back. */
    @Override
    public double logLikelihood(int regime) {
        checked("the regime", regime, 0, tables.causes);
        if (tables.plain) {
            return stateLogLikelihood(regime);
        }
        int[] own = tables.statesOf[regime];
        double most = Double.NEGATIVE_INFINITY;
        for (int state : own) {
            most = Math.max(most, stateLogLikelihood(state));
        }
        double before = 0;
        for (int state : own) {
            before += states[state] > 0 ? states[state] * Math.exp(most - stateLogLikelihood(state)) : 0;
        }
        return before > 0 ? most + Math.log(pi[regime] / before) : most;
    }

    @Override
    public double delayCost() {
        return tables.plain ? tables.delayCost * (1 - pi[0]) : chainDelayCost;
    }

    @Override
    public double stoppingCost() {
        return declarations.cost(declarations.cheapest());
    }

    @Override
    public double stoppingCost(int cause) {
        return declarations.cost(checked("the cause", cause, 1, tables.causes));
    }

    @Override
    public int cheapestCause() {
        return declarations.cheapest();
    }

    @Override
    public boolean sureToStop() {
        return !tables.episodes && stoppingCostAtMost(delayCost() + tables.unavoidable.at(states));
    }

    @Override
    public boolean sureToGoOn() {
        return isWaiting() || (!tables.episodes && gain(cheapestCause()) > leastStepCost());
    }

    private static int checked(String what, int index, int least, int most) {
        if (index < least || index > most) {
            Checks.between(what, index, least, most);
        }
        return index;
    }
}
