package org.changediag.evidence.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.internal.ArrayRecords;
import org.changediag.model.Evidence;

/**
 * Evidence from trees that classify a row by its {@link RunningFeatures}. A regime's log likelihood is
 * log(vote + floor), where the floor allows for the trees' being wrong.
 *
 * @param usual the features of a usual normal row
 */
public record TreeEvidence(Scales scales, int regimes, float[] usual, List<Tree> trees) implements Evidence {
    private static final double FLOOR = 0.02;

    public TreeEvidence {
        trees = List.copyOf(trees);

        int features = RunningFeatures.FEATURES * scales.width();
        if (trees.isEmpty()
                || usual.length != features
                || !trees.stream().allMatch(tree -> tree.fits(features, regimes))) {
            throw new InvalidInputException("the trees do not fit together: fit the model again");
        }
    }

    @Override
    public double[] newMemory() {
        return RunningFeatures.newMemory(scales);
    }

    @Override
    public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
        RunningFeatures.observe(scales, observation, memory);
        boolean empty = Arrays.stream(observation).allMatch(Double::isNaN);
        double[] votes = empty ? new double[regimes] : votes(RunningFeatures.features(memory));
        for (int regime = 0; regime < regimes; regime++) {
            logLikelihoods[regime] = StrictMath.log(votes[regime] / trees.size() + FLOOR);
        }
    }

    private double[] votes(float[] features) {
        double[] votes = new double[regimes];
        for (Tree tree : trees) {
            tree.vote(features, votes);
        }
        return votes;
    }

    /** What a column adds to the state's vote in a row that is otherwise usual, and what the vote loses without it. */
    @Override
    public double[] blame(double[] memory, int state) {
        float[] now = RunningFeatures.features(memory);
        double rest = votes(now)[state] - votes(usual)[state];
        return IntStream.range(0, scales.width())
                .mapToDouble(column ->
                        rest + votes(with(usual, now, column))[state] - votes(with(now, usual, column))[state])
                .toArray();
    }

    private static float[] with(float[] base, float[] other, int column) {
        float[] mixed = base.clone();
        System.arraycopy(
                other,
                RunningFeatures.FEATURES * column,
                mixed,
                RunningFeatures.FEATURES * column,
                RunningFeatures.FEATURES);
        return mixed;
    }

    @Override
    public boolean equals(Object other) {
        return ArrayRecords.equal(this, other);
    }

    @Override
    public int hashCode() {
        return ArrayRecords.hash(this);
    }
}
