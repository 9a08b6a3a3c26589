package org.changediag.model.internal;

import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.Kernels;

/**
 * The posterior recursion on log likelihoods of any size.
 *
 * <p>In a star, while no change is still plausible, each step feeds every cause far more than rounding to 0 can have
 * taken from it, so plain probabilities lose nothing. Otherwise the recursion runs in logs, from which a state can come
 * back however unlikely it has become. With episodes every state is soon fed again, so probabilities serve, and a floor
 * under each keeps a stream going whatever it has shown.
 */
public final class PosteriorRecursion {
    /** Probabilities serve while the inflow to each cause stays above this. */
    private static final double LEAST_INFLOW = 1e-50;

    /** A term whose log is this far below another's does not change their sum. */
    private static final double NEGLIGIBLE_LOG_RATIO = 40;

    /** A likelihood whose log is scaled to at most this is moderate. */
    private static final double LARGEST_SCALED_LOG = 20;

    /** With episodes, the least probability that a state is given before an observation. */
    private static final double LEAST_PROBABILITY = 1e-100;

    private static final double[] NO_LOGS = {};

    private final PosteriorState posterior;
    private final CompiledProblem tables;
    private final Moves moves;
    private final int count;

    /** The log posterior, or empty while the posterior's probabilities are the state. */
    private double[] logs = NO_LOGS;

    /**
     * All that the recursion knows.
     *
     * @param values the states' probabilities, or their logs
     */
    public record State(long stage, boolean inLogs, double[] values) {}

    private static final class Moves {
        final double[] logStay;
        final double[] logs;
        final double[] inverseInflow;

        /** The least inflow to a state of a star, and 0 in any other chain. */
        final double leastInflow;

        Moves(CompiledProblem tables) {
            logStay = Arrays.stream(tables.transitions.leave)
                    .map(leave -> StrictMath.log1p(-leave))
                    .toArray();
            logs = Arrays.stream(tables.transitions.probabilities)
                    .map(StrictMath::log)
                    .toArray();
            inverseInflow =
                    Arrays.stream(tables.inflow).map(x -> x > 0 ? 1 / x : 0).toArray();
            leastInflow = Arrays.stream(tables.inflow).filter(x -> x > 0).min().orElse(0);
        }
    }

    public PosteriorRecursion(PosteriorState posterior) {
        this.posterior = posterior;
        tables = posterior.tables;
        moves = tables.derived(Moves.class, Moves::new);
        count = tables.states;
    }

    public PosteriorState posterior() {
        return posterior;
    }

    /** Goes back to stage 0. */
    public void restart() {
        logs = NO_LOGS;
        posterior.set(0, tables.start);
    }

    /** Forgets what the stream has shown: the posterior becomes the mean of the priors until every state is reached. */
    public void forget() {
        double[] prior = tables.start.clone();
        double[] mean = new double[count];
        int steps = 0;
        for (boolean reaching = true; reaching; steps++) {
            reaching = false;
            for (int state = 0; state < count; state++) {
                reaching |= mean[state] == 0 && prior[state] > 0;
                mean[state] += prior[state];
            }
            tables.transitions.forward(prior.clone(), prior);
        }
        double total = steps;
        Arrays.setAll(mean, state -> mean[state] / total);
        restore(new State(posterior.stage(), false, mean));
    }

    /**
     * Takes one step, given log likelihoods padded with negative infinity, which the posterior keeps. A refused step
     * changes nothing.
     */
    public void update(double[] logLikelihoods) {
        double[] next = posterior.scratch();
        if (logs.length == 0
                && (tables.episodes ? predictWithFloor(logLikelihoods, next) : staysPlausible(logLikelihoods, next))) {
            Kernels.BEST.bayes(posterior.states, tables.inflow, next);
            next = posterior.states;
        } else {
            stepInLogs(logLikelihoods, next);
        }
        posterior.set(posterior.stage() + 1, next, logLikelihoods);
    }

    /** Finds the likelihoods, scaled to be moderate, and from them a rough lower bound on the next inflow to each cause. */
    private boolean staysPlausible(double[] logLikelihoods, double[] likelihoods) {
        double most = Kernels.BEST.max(logLikelihoods);
        // Any shift near the largest will do, and the processor can use the first without waiting for the largest.
        Kernels.BEST.exp(
                logLikelihoods, most - logLikelihoods[0] < LARGEST_SCALED_LOG ? logLikelihoods[0] : most, likelihoods);
        return Double.isFinite(most)
                && posterior.states[0] * (1 + tables.inflow[0]) * likelihoods[0] * moves.leastInflow > LEAST_INFLOW;
    }

    /** Moves the probabilities on by one step and finds the scaled likelihoods, unless the largest is not finite. */
    private boolean predictWithFloor(double[] logLikelihoods, double[] likelihoods) {
        double most = Kernels.BEST.max(logLikelihoods);
        if (!Double.isFinite(most)) {
            return false;
        }
        tables.transitions.forward(posterior.states, likelihoods);
        for (int state = 0; state < count; state++) {
            posterior.states[state] = Math.max(likelihoods[state], LEAST_PROBABILITY);
        }
        Kernels.BEST.exp(logLikelihoods, most, likelihoods);
        return true;
    }

    private double[] logPosterior() {
        return logs.length > 0
                ? logs
                : Arrays.stream(posterior.states, 0, count).map(StrictMath::log).toArray();
    }

    private void predict(double[] now, double[] next) {
        Transitions transitions = tables.transitions;
        Arrays.fill(next, Double.NEGATIVE_INFINITY);
        for (int state = 0; state < count; state++) {
            next[state] = now[state] + moves.logStay[state];
        }
        for (int move = 0; move < moves.logs.length; move++) {
            int target = transitions.targets[move];
            next[target] = logSum(next[target], now[transitions.sources[move]] + moves.logs[move]);
        }
    }

    private void stepInLogs(double[] logLikelihoods, double[] next) {
        double[] old = logPosterior();
        predict(old, next);
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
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
        for (int i = 0; i < count; i++) {
            old[i] = next[i] - most;
        }
        exponentiate(old, next);
        logs = tables.episodes || next[0] * moves.leastInflow > LEAST_INFLOW ? NO_LOGS : old;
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
        return Math.max(a, b) + (gap < NEGLIGIBLE_LOG_RATIO ? Math.log1p(StrictMath.exp(-gap)) : 0);
    }

    private RuntimeException refusal(double[] logLikelihoods, double best) {
        if (Double.isNaN(best)) {
            return new IllegalStateException("a law or the evidence gave NaN as a log likelihood");
        }
        boolean never = Arrays.stream(logLikelihoods, 0, count).allMatch(x -> x == Double.NEGATIVE_INFINITY);
        return new InvalidInputException("the observation is impossible under every regime"
                + (never ? "" : " that is not already ruled out")
                + ": correct it, mark it as missing, or use laws that allow it");
    }

    /**
     * For each faulty state of a star, the odds that the change came before the next step, against its coming at it.
     * No later observation alters these, so they fix the posterior of the change time.
     */
    public float[] onsetOdds() {
        float[] odds = new float[count - 1];
        if (logs.length > 0) {
            for (int i = 1; i < count; i++) {
                double logOdds = logs[i] - logs[0] - StrictMath.log(tables.inflow[i]);
                odds[i - 1] = logOdds < NEGLIGIBLE_LOG_RATIO ? (float) StrictMath.exp(logOdds) : Float.MAX_VALUE;
            }
            return odds;
        }
        double[] pi = posterior.states;
        double scale = 1 / pi[0];
        for (int i = 0; i < odds.length; i++) {
            odds[i] = (float) (pi[i + 1] * moves.inverseInflow[i + 1] * scale);
        }
        return odds;
    }

    /**
     * Given the state after the next step, the probability of how it was reached: first of having stayed, by state, and
     * then of each move. No later observation alters these either.
     */
    public float[] origins() {
        Transitions transitions = tables.transitions;
        boolean inLogs = !tables.episodes;
        double[] now = inLogs ? logPosterior() : posterior.states;
        double[] next = new double[count];
        if (inLogs) {
            predict(now, next);
        } else {
            transitions.forward(now, next);
        }
        float[] origins = new float[count + moves.logs.length];
        for (int state = 0; state < count; state++) {
            origins[state] = inLogs
                    ? shareInLogs(now[state] + moves.logStay[state], next[state])
                    : share(now[state] * transitions.stay[state], next[state]);
        }
        for (int move = 0; move < moves.logs.length; move++) {
            double from = now[transitions.sources[move]];
            double all = next[transitions.targets[move]];
            origins[count + move] = inLogs
                    ? shareInLogs(from + moves.logs[move], all)
                    : share(from * transitions.probabilities[move], all);
        }
        return origins;
    }

    private static float share(double part, double whole) {
        return part > Math.ulp(whole) ? (float) (part / whole) : 0;
    }

    private static float shareInLogs(double logPart, double logWhole) {
        return logPart - logWhole > -NEGLIGIBLE_LOG_RATIO ? (float) StrictMath.exp(logPart - logWhole) : 0;
    }

    public State state() {
        return new State(
                posterior.stage(), logs.length > 0, logs.length > 0 ? logs.clone() : posterior.stateProbabilities());
    }

    public void restore(State state) {
        Checks.between("the posterior's length", state.values.length, count, count);
        logs = state.inLogs ? state.values.clone() : NO_LOGS;
        if (state.inLogs) {
            exponentiate(logs, posterior.scratch());
        }
        posterior.set(state.stage, state.inLogs ? posterior.scratch() : state.values);
    }
}
