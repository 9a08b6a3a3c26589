package org.changediag.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changediag.law.Law;

/** Causes that share a law. No evidence tells them apart, so some of the loss among them cannot be avoided. */
public final class LawGroups {
    private final Losses losses;
    private final int causes;

    /** By cause, the first cause with its law; and the causes for which that is another. */
    private final int[] leaders;

    private final int[] followers;

    /** The groups for which no declaration is free. */
    private final int[][] costly;

    /** With no laws, as where a cause has several, each cause stands alone. */
    LawGroups(List<Law> laws, Losses losses) {
        this.losses = losses;
        causes = losses.causes;
        leaders = IntStream.rangeClosed(0, causes).toArray();
        Map<Law, List<Integer>> members = new LinkedHashMap<>();
        for (int i = 1; i < laws.size(); i++) {
            List<Integer> group = members.computeIfAbsent(laws.get(i), law -> new ArrayList<>());
            group.add(i);
            leaders[i] = group.get(0);
        }
        followers =
                IntStream.rangeClosed(1, causes).filter(i -> leaders[i] != i).toArray();
        double[] ones = new double[laws.size()];
        Arrays.fill(ones, 1);
        costly = members.values().stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .filter(group -> group.length > 1 && leastLoss(group, ones) > 0)
                .toArray(int[][]::new);
    }

    /** The first cause with the law of this one. */
    public int leader(int cause) {
        return leaders[cause];
    }

    /** Moves each cause's value onto the first cause with the same law. */
    public void lump(double[] values) {
        for (int cause : followers) {
            values[leaders[cause]] += values[cause];
            values[cause] = 0;
        }
    }

    /** Whether some causes cannot be told apart, though it costs to confuse them. */
    public boolean anyCostly() {
        return costly.length > 0;
    }

    /** The loss that would remain if the law in force were revealed: a lower bound on the cost of any rule. */
    double unavoidableLoss(double[] pi) {
        double sum = 0;
        for (int[] group : costly) {
            sum += leastLoss(group, pi);
        }
        return sum;
    }

    private double leastLoss(int[] group, double[] pi) {
        double least = Double.POSITIVE_INFINITY;
        for (int j = 1; j <= causes; j++) {
            double loss = 0;
            for (int i : group) {
                loss += pi[i] * losses.of(j)[i];
            }
            least = Math.min(least, loss);
        }
        return least;
    }
}
