package org.changediag.model.internal;

import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.Kernels;
import org.changediag.model.Problem;

/**
 * The posterior recursion on log likelihoods of any size.
 *
 * <p>While no change is still plausible, each step feeds every cause far more than rounding to 0 can have taken from
 * it, so plain probabilities lose nothing. Otherwise the recursion runs in logs, from which a regime can come back
 * however unlikely it has become.
 */
public final class Recursion {
    /** Probabilities serve while the inflow to each cause stays above this. */
    private static final double PLAUSIBLE = 1e-50;

    /** A term this many nats below another does not change their sum. */
    private static final double DWARFED = 40;

    /** A likelihood scaled to at most this many nats is moderate. */
    private static final double NEAR = 20;

    private static final double[] NO_LOGS = {};

    private final Belief belief;
    private final Tables tables;
    private final Inflow inflow;
    private final int count;

    /** The log posterior, or empty while the belief's probabilities are the state. */
    private double[] logs = NO_LOGS;

    /**
     * All that the recursion knows.
     *
     * @param values the M + 1 probabilities, or their logs
     */
    public record State(long stage, boolean inLogs, double[] values) {}

    private static final class Inflow {
        final double[] logs;
        final double[] inverses;
        final double least;

        Inflow(Tables tables) {
            logs = Arrays.stream(tables.inflow).map(StrictMath::log).toArray();
            logs[0] = Math.log1p(tables.inflow[0]);
            inverses = Arrays.stream(tables.inflow).map(x -> x > 0 ? 1 / x : 0).toArray();
            least = Arrays.stream(tables.inflow).filter(x -> x > 0).min().orElse(0);
        }
    }

    public Recursion(Problem problem) {
        belief = new Belief(problem);
        tables = belief.tables;
        inflow = tables.derived(Inflow.class, Inflow::new);
        count = tables.causes + 1;
    }

    public Belief belief() {
        return belief;
    }

    /**
     * Takes one step, given log likelihoods padded with negative infinity, which the belief keeps. A refused step changes
     * no probability.
     *
     * @return for each cause, the odds that the change came before this step, against its coming at it. No observation
     *     from this one on alters these, so they fix the posterior of the change time.
     */
    public float[] update(double[] logLikelihoods) {
        double[] next = belief.scratch();
        boolean plausible = logs.length == 0 && staysPlausible(logLikelihoods, next);
        float[] odds = onsetOdds();
        if (plausible) {
            Kernels.BEST.bayes(belief.pi, tables.inflow, next);
            next = belief.pi;
        } else {
            stepInLogs(logLikelihoods, next);
        }
        belief.set(belief.stage() + 1, next, logLikelihoods);
        return odds;
    }

    /** Finds the likelihoods, scaled to be moderate, and from them a rough lower bound on the next inflow to each cause. */
    private boolean staysPlausible(double[] logLikelihoods, double[] likelihoods) {
        double most = Kernels.BEST.max(logLikelihoods);
        // Any shift near the largest will do, and the processor can use the first without waiting for the largest.
        Kernels.BEST.exp(logLikelihoods, most - logLikelihoods[0] < NEAR ? logLikelihoods[0] : most, likelihoods);
        return Double.isFinite(most)
                && belief.pi[0] * (1 + tables.inflow[0]) * likelihoods[0] * inflow.least > PLAUSIBLE;
    }

    private void stepInLogs(double[] logLikelihoods, double[] next) {
        double[] old = logs.length > 0
                ? logs
                : Arrays.stream(belief.pi, 0, count).map(StrictMath::log).toArray();
        Arrays.fill(next, Double.NEGATIVE_INFINITY);
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            next[i] = i == 0 ? old[0] + inflow.logs[0] : logSum(old[i], old[0] + inflow.logs[i]);
            best = next[i] == Double.NEGATIVE_INFINITY ? best : Math.max(best, logLikelihoods[i]);
        }
        if (!(best > Double.NEGATIVE_INFINITY)) {
            throw refusal(logLikelihoods, best);
        }
        for (int i = 0; i < count; i++) {
            // Ratios to the best keep the prior's digits beside huge logs, and let infinite densities tie.
            double ratio = logLikelihoods[i] == best ? 0 : logLikelihoods[i] - best;
            next[i] += next[i] == Double.NEGATIVE_INFINITY ? 0 : ratio;
        }
        double most = Kernels.BEST.max(next);
        Arrays.setAll(old, i -> next[i] - most);
        exponentiate(old, next);
        logs = next[0] * inflow.least > PLAUSIBLE ? NO_LOGS : old;
    }

    /** Turns logs whose largest is 0 into padded probabilities. */
    private void exponentiate(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, count);
        Arrays.fill(to, count, to.length, Double.NEGATIVE_INFINITY);
        Kernels.BEST.exp(to, 0, to);
        double total = 0;
        for (double weight : to) {
            total += weight;
        }
        for (int i = 0; i < count; i++) {
            to[i] /= total;
        }
    }

    private static double logSum(double a, double b) {
        double gap = Math.abs(a - b);
        return Math.max(a, b) + (gap < DWARFED ? Math.log1p(StrictMath.exp(-gap)) : 0);
    }

    private RuntimeException refusal(double[] logLikelihoods, double best) {
        if (Double.isNaN(best)) {
            return new IllegalStateException("a law gave NaN as a log density");
        }
        boolean never = Arrays.stream(logLikelihoods, 0, count).allMatch(x -> x == Double.NEGATIVE_INFINITY);
        return new InvalidInputException("the observation is impossible under every regime"
                + (never ? "" : " that is not already ruled out")
                + ": correct it, mark it as missing, or use laws that allow it");
    }

    private float[] onsetOdds() {
        float[] odds = new float[count - 1];
        if (logs.length > 0) {
            for (int i = 1; i < count; i++) {
                double logOdds = logs[i] - logs[0] - inflow.logs[i];
                odds[i - 1] = logOdds < DWARFED ? (float) StrictMath.exp(logOdds) : Float.MAX_VALUE;
            }
            return odds;
        }
        double[] pi = belief.pi;
        double scale = 1 / pi[0];
        for (int i = 0; i < odds.length; i++) {
            odds[i] = (float) (pi[i + 1] * inflow.inverses[i + 1] * scale);
        }
        return odds;
    }

    public State state() {
        return new State(belief.stage(), logs.length > 0, logs.length > 0 ? logs.clone() : belief.probabilities());
    }

    public void restore(State state) {
        Checks.between("the posterior's length", state.values.length, count, count);
        logs = state.inLogs ? state.values.clone() : NO_LOGS;
        if (state.inLogs) {
            exponentiate(logs, belief.scratch());
        }
        belief.set(state.stage, state.inLogs ? belief.scratch() : state.values);
    }
}
