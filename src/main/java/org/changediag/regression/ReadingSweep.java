package org.changediag.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Kernels;
import org.changediag.internal.Moments;
import org.changediag.internal.NormalEquations;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.PosteriorState;
import org.changediag.regression.internal.RegressionReading;
import org.changediag.regression.internal.RegressionReading.Option;
import org.changediag.risk.Estimate;
import org.changediag.simulation.internal.Action;
import org.changediag.simulation.internal.PosteriorPath;

/**
 * One sweep of policy iteration on what to read. At each step the rule's choice meets an alternative, and one of the two is
 * drawn, the more evenly the closer they are. Each path gives rows for two regressions: the equations V = cost + E V of
 * the value of this rule, and how much more the alternative gains.
 *
 * <p>The expected value of the fitted V after any reading is known. So the noise of a path enters a gain only through the
 * errors of that fit at later steps, which are small.
 *
 * @param value the weights of the terms in V; all 0 before the first fit
 * @param exploration from 1 down to 0, how readily alternatives are drawn
 * @param focus from 0 up to 1, how far the rows of gains are weighted toward ties, where alone their fit matters
 */
@SuppressWarnings("ArrayRecordComponent")
record ReadingSweep(
        Problem problem,
        ReadingFeatures features,
        RegressionReading rule,
        double[] value,
        double exploration,
        double focus)
        implements Serializable {
    private static final int BLOCKS = 8;

    /** An error of V counts for this much less at each step back, which trades a little bias for much noise. */
    private static final double TRACE_DECAY = 0.88;

    /** At full exploration: the gap, as a share of the gains, that halves an alternative's chance; and its least chance. */
    private static final double TIE = 0.15, LEAST_CHANCE = 0.02;

    /** Smaller chances are thinned at random, and the survivors given this one. */
    private static final double THINNED_CHANCE = 0.1;

    /** The share of alternatives that are drawn from all options, and are not the runner-up. */
    private static final double RANDOM_ALTERNATIVES = 0.3;

    /** The least share of the equations of V that is kept, while the path waits for the change. */
    private static final double LEAST_KEPT = 0.05;

    /** After the change, a path ends at a stop with this chance. It goes on otherwise, to show what lies beyond. */
    private static final double END_AT_A_STOP = 0.3;

    /** Before V has a fit, a path stops where h is at most so many delay costs. */
    private static final double FIRST_THRESHOLD = 4;

    /** A longer path is read backward in parts of this length. */
    private static final int MOST_VISITS = 4096;

    /**
     * What a sweep saw.
     *
     * @param values each row holds the features, and then their expected fall in the step
     * @param paths the cost and the length of each path
     */
    record Rows(NormalEquations values, NormalEquations gains, Moments paths) implements Serializable {
        Rows merge(Rows other) {
            return new Rows(values.merge(other.values), gains.merge(other.gains), paths.merge(other.paths));
        }

        Estimate risk() {
            return new Estimate(paths.mean(0), paths.standardErrorOf(0));
        }

        double steps() {
            return paths.mean(1);
        }
    }

    Rows run(long paths, String purpose, Execution execution) {
        Blocks.Paths<Rows> block = (random, count) -> {
            Pass pass = new Pass(this, random);
            for (int number = 0; number < count; number++) {
                pass.follow(number);
            }
            return new Rows(pass.values.finished(), pass.gains.finished(), pass.paths);
        };
        return Blocks.reduce(execution, purpose, paths, (int) Math.min(2000, paths / BLOCKS + 1), block, Rows::merge);
    }

    /** One step of a path. */
    private static final class Visit {
        /** The features of the alternative's gain, less those of the rule's own choice. */
        final double[] features;

        /** The chance with which the alternative was drawn, or 0 where there is no row; and whether it was. */
        double chance;

        boolean swapped;
        double weight;

        /** How much more the alternative gains by the fitted V. */
        double gain;

        /** The cost of the step and the V expected after it, or h at a stop, less V now. */
        double error;

        boolean stops;

        Visit(int size) {
            features = new double[size];
        }
    }

    /** The working state of one block. */
    private static final class Pass {
        final NormalEquations values;
        final NormalEquations gains;
        final Moments paths = new Moments(2);

        private final ReadingFeatures features;
        private final RegressionReading rule;
        private final double exploration;
        private final double focus;
        private final double[] weights;
        private final double[] linear;
        private final boolean fitted;
        private final RandomStream random;
        private final PosteriorPath path;
        private final PosteriorState posterior;

        /** The means now, and the means and the probabilities that are expected after the step. */
        private final double[] now;

        private final double[] later;
        private final double[] predicted;
        private final double[] scores;
        private final double[] row;
        private final List<Visit> visits = new ArrayList<>();

        Pass(ReadingSweep sweep, RandomStream random) {
            this.random = random;
            features = sweep.features;
            rule = sweep.rule;
            exploration = sweep.exploration;
            focus = sweep.focus;
            weights = sweep.value;
            linear = Arrays.copyOfRange(weights, rule.means().size(), weights.length);
            fitted = Arrays.stream(weights).anyMatch(weight -> weight != 0);
            row = new double[2 * features.size()];
            values = new NormalEquations(row.length, 0, 0);
            gains = new NormalEquations(features.size(), 0, 0);
            path = PosteriorPath.of(sweep.problem, random);
            posterior = path.posterior();
            now = new double[rule.room()];
            later = new double[rule.room()];
            scores = new double[rule.room()];
            predicted = new double[posterior.states.length];
        }

        /** A path must stop once it has waited, all but sure of the change, for longer than a stop at its start would cost. */
        void follow(int number) {
            path.start(number);
            double patience = posterior.stoppingCost();
            double cost = valueNow();
            boolean stopped = false;
            for (int count = 1; ; count++) {
                if (count > visits.size()) {
                    visits.add(new Visit(features.size()));
                }
                Visit visit = visits.get(count - 1);
                patience -= posterior.pi[0] < 0.01 ? posterior.delayCost() : 0;
                boolean forced = patience < 0 || posterior.sureToStop();
                Action action = choose(visit, forced);
                cost += stopped ? 0 : visit.error;
                stopped |= visit.stops;
                if (forced || (visit.stops && posterior.pi[0] < 0.5 && random.nextDouble() < END_AT_A_STOP)) {
                    visit.chance = 0;
                    backward(count);
                    paths.add(cost, (double) posterior.stage());
                    return;
                } else if (count == MOST_VISITS) {
                    backward(count);
                    count = 0;
                }
                path.step(action);
            }
        }

        private double valueNow() {
            rule.means().evaluate(posterior.states, now);
            return valueOf(now, posterior.states);
        }

        private double valueOf(double[] means, double[] states) {
            return Kernels.BEST.dot(weights, means, rule.means().size())
                    + Kernels.BEST.dot(linear, states, linear.length);
        }

        /** Decides whether to stop and what to read, and notes both. The alternative differs in one of the picks. */
        private Action choose(Visit visit, boolean forced) {
            posterior.tables.transitions.forward(posterior.states, predicted);
            rule.means().evaluate(predicted, later);
            System.arraycopy(later, 0, scores, 0, rule.means().size());
            int[] picked = rule.pick(posterior, scores);
            int slot = picked.length - 1;
            int other = rule.bestLeft(scores);
            if (random.nextDouble() < RANDOM_ALTERNATIVES) {
                slot = random.nextInt(picked.length);
                int drawn = random.nextInt(rule.options().size());
                other = rule.isPicked(drawn, scores) ? other : drawn;
            }
            double cost = posterior.delayCost();
            for (int k = 0; k < picked.length; k++) {
                if (k != slot) {
                    cost += take(picked[k]);
                }
            }
            Option own = rule.options().get(picked[slot]);
            double ownGain = own.gain(later, weights);
            double goOn = fitted
                    ? cost + own.cost() + valueOf(later, predicted) - ownGain
                    : FIRST_THRESHOLD * posterior.tables.delayCost;
            visit.stops = forced || (!posterior.sureToGoOn() && posterior.stoppingCost() <= goOn);
            draw(visit, own, ownGain, rule.options().get(other));
            picked[slot] = visit.swapped ? other : picked[slot];
            cost += take(picked[slot]);
            visit.error = (visit.stops ? posterior.stoppingCost() : cost + valueOf(later, predicted)) - valueNow();
            addEquation(visit.stops ? posterior.stoppingCost() : cost, visit.stops);
            return Action.of(Choices.of(posterior.tables), rule.columns(picked));
        }

        /** Returns its cost. */
        private double take(int option) {
            rule.options().get(option).apply(later);
            return rule.options().get(option).cost();
        }

        /** Draws between the rule's own option and the alternative. */
        private void draw(Visit visit, Option own, double ownGain, Option alternative) {
            double otherGain = alternative.gain(later, weights);
            double ownScore = own.gain(later, rule.weights());
            double otherScore = alternative.gain(later, rule.weights());
            double premium = alternative.cost() - own.cost();
            double scale = Math.abs(premium)
                    + (fitted ? Math.abs(ownGain) + Math.abs(otherGain) : Math.abs(ownScore) + Math.abs(otherScore));
            double gap = (ownScore - otherScore + premium) / (exploration * TIE * scale + Double.MIN_NORMAL);
            double chance = Math.max(exploration * exploration * LEAST_CHANCE, 0.5 / (1 + gap * gap));
            visit.chance = random.nextDouble() * THINNED_CHANCE < chance ? Math.max(chance, THINNED_CHANCE) : 0;
            visit.swapped = random.nextDouble() < visit.chance;
            visit.gain = otherGain - ownGain;
            if (visit.chance > 0) {
                visit.weight = visit.chance
                        * (1 - visit.chance)
                        * Math.pow(0.5 / chance / (1 + gap * gap) / (1 + gap * gap), focus);
                Arrays.fill(visit.features, 0);
                addGain(alternative, 1, visit.features);
                addGain(own, -1, visit.features);
            }
        }

        private void addGain(Option option, double sign, double[] sums) {
            for (int k = 0; k < option.terms().length; k++) {
                features.add(option.terms()[k], sign * option.shares()[k] * later[option.terms()[k]], sums, 0);
            }
        }

        /** Adds V - E V = cost, or V = cost at a stop. */
        private void addEquation(double cost, boolean stops) {
            double kept = Math.max(LEAST_KEPT, 1 - posterior.pi[0]);
            if (random.nextDouble() < kept) {
                Arrays.fill(row, 0);
                int size = rule.means().size();
                for (int term = 0; term < weights.length; term++) {
                    double value = term < size ? now[term] : posterior.states[term - size];
                    double next = stops ? 0 : term < size ? later[term] : predicted[term - size];
                    features.add(term, value, row, 0);
                    features.add(term, value - next, row, features.size());
                }
                values.add(row, 0, cost, 1 / kept);
            }
        }

        /** The errors that followed a draw, over its chance, estimate what the fitted V misses of the gain. */
        private void backward(int count) {
            double errors = 0;
            for (int k = count - 1; k >= 0; k--) {
                Visit visit = visits.get(k);
                if (visit.chance > 0) {
                    double missed = visit.swapped ? -errors / visit.chance : errors / (1 - visit.chance);
                    gains.add(visit.features, 0, visit.gain + missed, visit.weight);
                }
                errors = visit.error + (visit.stops ? 0 : TRACE_DECAY * errors);
            }
        }
    }
}
