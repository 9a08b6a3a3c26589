package org.changediag.basis.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Weighted geometric means of the states' probabilities, such as pi_0^(3/8) pi_2^(5/8). Like the least cost, each grows in
 * proportion to the posterior. So its expected value after an observation is its value before, times the integral of the
 * same mean of the states' densities: a constant, known as Chernoff's coefficient.
 *
 * @param groupOf by state, its group; the states of a group have one law, and their probabilities are added
 * @param factors {@link #FACTORS} for each mean, where 9 g + k stands for the probability of group g to the power k / 8
 */
@SuppressWarnings("ArrayRecordComponent")
public record GeometricMeans(int groups, int[] groupOf, int[] factors) implements Serializable {
    /** Powers are multiples of 1 over this. */
    public static final int DEGREE = 8;

    /** The most groups in one mean. */
    public static final int FACTORS = 4;

    private static final int POWERS = DEGREE + 1;

    public static int factor(int group, int power) {
        return POWERS * group + power;
    }

    public int size() {
        return factors.length / FACTORS;
    }

    /** The length of the array that {@link #evaluate} needs. */
    public int room() {
        return size() + POWERS * groups;
    }

    /** Writes the means at the start of an array, and uses the rest of its room. */
    public void evaluate(double[] states, double[] out) {
        int size = size();
        for (int group = 0; group < groups; group++) {
            out[size + factor(group, DEGREE)] = 0;
        }
        for (int state = 0; state < groupOf.length; state++) {
            out[size + factor(groupOf[state], DEGREE)] += states[state];
        }
        for (int at = size; at < size + POWERS * groups; at += POWERS) {
            double half = Math.sqrt(out[at + DEGREE]);
            double quarter = Math.sqrt(half);
            double eighth = Math.sqrt(quarter);
            out[at] = 1;
            out[at + 1] = eighth;
            out[at + 2] = quarter;
            out[at + 3] = quarter * eighth;
            out[at + 4] = half;
            out[at + 5] = half * eighth;
            out[at + 6] = half * quarter;
            out[at + 7] = half * quarter * eighth;
        }
        for (int mean = 0, at = 0; mean < size; mean++, at += FACTORS) {
            out[mean] = out[size + factors[at]]
                    * out[size + factors[at + 1]]
                    * (out[size + factors[at + 2]] * out[size + factors[at + 3]]);
        }
    }

    /** By group, its power in a mean, in eighths. */
    public Map<Integer, Integer> powers(int mean) {
        Map<Integer, Integer> powers = new TreeMap<>();
        for (int at = FACTORS * mean; at < FACTORS * (mean + 1) && factors[at] % POWERS > 0; at++) {
            powers.put(factors[at] / POWERS, factors[at] % POWERS);
        }
        return powers;
    }

    /** Whether the groups of a mean have more than one label, such as their law. */
    public boolean isMixed(int mean, int[] labels) {
        boolean mixed = false;
        for (int at = FACTORS * mean + 1; at < FACTORS * (mean + 1) && factors[at] % POWERS > 0; at++) {
            mixed |= labels[factors[at] / POWERS] != labels[factors[at - 1] / POWERS];
        }
        return mixed;
    }

    /** The factors of a mean after each group is replaced by another, such as its law. Equal groups are merged. */
    public List<Integer> factorsOf(int mean, int[] replacement) {
        Map<Integer, Integer> powers = new TreeMap<>();
        powers(mean).forEach((group, power) -> powers.merge(replacement[group], power, Integer::sum));
        return powers.entrySet().stream()
                .map(power -> factor(power.getKey(), power.getValue()))
                .toList();
    }

    /** The means with these factors. */
    public static GeometricMeans of(int[] groupOf, Collection<List<Integer>> means) {
        int[] factors = means.stream()
                .flatMapToInt(mean -> IntStream.range(0, FACTORS).map(k -> k < mean.size() ? mean.get(k) : 0))
                .toArray();
        return new GeometricMeans(Arrays.stream(groupOf).max().orElseThrow() + 1, groupOf, factors);
    }
}
