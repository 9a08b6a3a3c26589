package org.changediag.regression.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.changediag.basis.internal.GeometricMeans;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.ReadingRule;

/**
 * Reads what has the largest fitted gain, less its cost. A gain is a weighted sum of how far the reading is expected to
 * lower some geometric means of the posterior, which is known without summing over observations.
 *
 * @param weights those of the means, in units of cost
 * @param picks how many of the options make a choice; they are picked one by one, each given those before it
 */
@SuppressWarnings("ArrayRecordComponent")
public record RegressionReading(GeometricMeans means, double[] weights, List<Option> options, int picks)
        implements ReadingRule {
    /**
     * A poor fit could read for ever what no longer helps. So once no change has less than this probability, one step in
     * so many must bear on the largest doubt.
     */
    private static final double CHANGED = 0.01;

    private static final int STEPS_BETWEEN_CHECKS = 8;

    /**
     * A choice, or one column of it.
     *
     * @param terms the means whose expected values it lowers, and {@code shares} the share that it takes from each
     */
    public record Option(int[] columns, double cost, int[] terms, double[] shares) implements Serializable {
        /** Turns the means before this reading into their expected values after it. */
        public void apply(double[] values) {
            for (int k = 0; k < terms.length; k++) {
                values[terms[k]] *= 1 - shares[k];
            }
        }

        /** How far it is expected to lower a weighted sum of the means. */
        public double gain(double[] values, double[] weights) {
            double gain = 0;
            for (int k = 0; k < terms.length; k++) {
                gain += shares[k] * values[terms[k]] * weights[terms[k]];
            }
            return gain;
        }
    }

    @Override
    public int[] read(PosteriorState posterior) {
        double[] predicted = posterior.scratch();
        posterior.tables.transitions.forward(posterior.states, predicted);
        double[] values = posterior.featureBuffer(room());
        means.evaluate(predicted, values);
        return columns(pick(posterior, values));
    }

    /** The length of the array that {@link #pick} needs. */
    public int room() {
        return means.room() + options.size();
    }

    /** The options to take, given the means one step ahead, which it overwrites. */
    public int[] pick(PosteriorState posterior, double[] values) {
        int scores = means.room();
        for (int option = 0; option < options.size(); option++) {
            values[scores + option] = score(option, values);
        }
        int[] picked = new int[picks];
        for (int count = 0; count < picks; count++) {
            int best = count == 0 ? first(posterior, values) : next(values);
            picked[count] = best;
            values[scores + best] = Double.NEGATIVE_INFINITY;
            if (count + 1 < picks) {
                options.get(best).apply(values);
            }
        }
        return picked;
    }

    private double score(int option, double[] values) {
        return options.get(option).gain(values, weights) - options.get(option).cost;
    }

    private int first(PosteriorState posterior, double[] values) {
        if (posterior.pi[0] >= CHANGED || (posterior.stage() + 1) % STEPS_BETWEEN_CHECKS != 0) {
            return bestLeft(values);
        }
        CompiledProblem tables = posterior.tables;
        int declared = posterior.cheapestCause();
        double[] losses = tables.losses.of(declared);
        int leader = largest(tables.states, state -> posterior.states[state]);
        int doubt = largest(
                tables.states, state -> state == leader ? 0 : posterior.states[state] * losses[tables.causeOf[state]]);
        int best = largest(options.size(), option -> {
            int[] lawOf = tables.marginals().of(options.get(option).columns).lawOf();
            return lawOf[leader] == lawOf[doubt] ? Double.NEGATIVE_INFINITY : values[means.room() + option];
        });
        // Two states that look alike may still lead to states that do not, so the options are then tried in turn.
        return best >= 0 ? best : (int) (posterior.stage() / STEPS_BETWEEN_CHECKS % options.size());
    }

    /** The place of the first largest value, or -1 where all are negative infinity. */
    private static int largest(int count, IntToDoubleFunction value) {
        int best = -1;
        double most = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            double own = value.applyAsDouble(k);
            best = own > most ? k : best;
            most = Math.max(most, own);
        }
        return best;
    }

    /** Earlier picks seldom add to a gain, so only the best of the old scores is brought up to date. */
    private int next(double[] values) {
        while (true) {
            int best = bestLeft(values);
            double score = score(best, values);
            if (!(score < values[means.room() + best])) {
                return best;
            }
            values[means.room() + best] = score;
        }
    }

    /** During or after {@link #pick}, the option with the best score of those that it has not taken. */
    public int bestLeft(double[] values) {
        int from = means.room();
        int best = from;
        double most = values[from];
        for (int at = from + 1, end = room(); at < end; at++) {
            if (values[at] > most) {
                most = values[at];
                best = at;
            }
        }
        return best - from;
    }

    /** After {@link #pick}, whether it took an option. */
    public boolean isPicked(int option, double[] values) {
        return values[means.room() + option] == Double.NEGATIVE_INFINITY;
    }

    /** The columns of some options, in rising order. */
    public int[] columns(int[] picked) {
        if (picked.length == 1) {
            return options.get(picked[0]).columns;
        }
        int[] columns = new int[picked.length];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = options.get(picked[k]).columns[0];
        }
        Arrays.sort(columns);
        return columns;
    }

    @Override
    public double work() {
        return 50
                + 12.0 * means.groups()
                + 2.0 * means.size()
                + options.stream()
                        .mapToDouble(option -> 3 + picks + option.terms.length)
                        .sum();
    }
}
