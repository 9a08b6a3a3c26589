package org.changediag.model.internal;

import java.util.Arrays;
import java.util.Objects;
import org.changediag.internal.Kernels;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;

/** The one implementation of {@link Posterior}: mutable, for one thread, and working out h only when asked. */
public final class Belief implements Posterior {
    private static final double[] NONE = {};

    /** The padded probabilities. Read them freely; change them through this class. */
    public final double[] pi;

    public final Tables tables;

    private final Problem problem;
    private final Declarations declarations;
    private final double[] scratch;
    private double[][] workspaces = {};
    private double[] features = NONE;
    private double[] evidence = NONE;
    private boolean evidenceInLogs;
    private long stage;

    /** The posterior at stage 0. */
    public Belief(Problem problem) {
        this(problem, Tables.of(problem));
    }

    /** Another posterior of the same problem, at stage 0. */
    public Belief sibling() {
        return new Belief(problem, tables);
    }

    private Belief(Problem problem, Tables tables) {
        this.problem = problem;
        this.tables = tables;
        pi = tables.start.clone();
        scratch = new double[tables.width];
        declarations = new Declarations(tables.losses, pi);
    }

    public static Belief of(Posterior posterior) {
        return (Belief) posterior;
    }

    /** Moves to a stage and M + 1 probabilities, with no latest observation. */
    public void set(long stage, double[] probabilities) {
        if (probabilities != pi) {
            System.arraycopy(probabilities, 0, pi, 0, tables.causes + 1);
        }
        this.stage = stage;
        evidence = NONE;
        declarations.forget();
    }

    /** As {@link #set(long, double[])}, with the log likelihoods of the latest observation, which are not copied. */
    public void set(long stage, double[] probabilities, double[] logLikelihoods) {
        set(stage, probabilities);
        evidence = logLikelihoods;
        evidenceInLogs = true;
    }

    /** Takes in one simulated observation, given its padded likelihoods. Real data needs a filter that works in logs. */
    public void update(double[] likelihoods) {
        Kernels.BEST.bayes(pi, tables.inflow, likelihoods);
        evidence = likelihoods;
        evidenceInLogs = false;
        stage++;
        declarations.forget();
    }

    /** A buffer of at least this length, in which a rule may compute its features. */
    public double[] featureBuffer(int length) {
        if (features.length < length) {
            features = new double[length];
        }
        return features;
    }

    /** One of three padded buffers that belong to the loss basis. */
    public double[] workspace(int index) {
        if (workspaces.length == 0) {
            workspaces = new double[3][pi.length];
        }
        return workspaces[index];
    }

    /** A padded buffer for whoever moves this posterior. */
    public double[] scratch() {
        return scratch;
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
        return pi[0] * tables.losses.leastGain > delayCost();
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
        return pi[Objects.checkIndex(regime, tables.causes + 1)];
    }

    @Override
    public double[] probabilities() {
        return Arrays.copyOf(pi, tables.causes + 1);
    }

    @Override
    public double logLikelihood(int regime) {
        if (evidence.length == 0) {
            return 0;
        }
        return evidenceInLogs ? evidence[regime] : Math.log(evidence[regime]);
    }

    @Override
    public double delayCost() {
        return tables.delayCost * (1 - pi[0]);
    }

    @Override
    public double stoppingCost() {
        return declarations.cost(declarations.cheapest());
    }

    @Override
    public double stoppingCost(int cause) {
        return declarations.cost(cause);
    }

    @Override
    public int cheapestCause() {
        return declarations.cheapest();
    }

    @Override
    public boolean sureToStop() {
        return stoppingCostAtMost(delayCost() + (tables.groups.anyCostly() ? tables.groups.unavoidableLoss(pi) : 0));
    }

    @Override
    public boolean sureToGoOn() {
        return isWaiting() || pi[0] * tables.losses.gain(cheapestCause()) > delayCost();
    }
}
