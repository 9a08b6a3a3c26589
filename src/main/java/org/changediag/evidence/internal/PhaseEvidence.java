package org.changediag.evidence.internal;

import java.util.Arrays;
import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.internal.ArrayRecords;
import org.changediag.internal.Kernels;
import org.changediag.internal.Series;
import org.changediag.model.Evidence;

/**
 * Evidence for episodes, from trees and networks that vote on a row's {@link Phase}. A state's log likelihood is w log(v +
 * floor). Here v is half its own share of the votes and half that of its regime, and the floor allows for wrong votes.
 * The memory holds the features' statistics, and then each cause's recent votes.
 *
 * @param voteFactors by state, the factor on its votes, which undoes part of the balancing of the training rows
 * @param recentRate one over the rows for which votes are averaged, to say whether a fault stands
 */
public record PhaseEvidence(
        LogFeatures features,
        List<Tree> trees,
        List<ClassifierNetwork> networks,
        double[] voteFactors,
        double weight,
        double recentRate)
        implements Evidence {
    private static final double FLOOR = 0.03;
    private static final double NETWORK_SHARE = 0.4;

    public PhaseEvidence {
        trees = List.copyOf(trees);
        networks = List.copyOf(networks);
        int count = features.chosen().length;
        if (trees.isEmpty()
                || networks.isEmpty()
                || voteFactors.length != Phase.states(voteFactors.length / 3)
                || !Arrays.stream(voteFactors).allMatch(factor -> factor > 0)
                || !trees.stream().allMatch(tree -> tree.fits(count, voteFactors.length))
                || !networks.stream().allMatch(network -> network.fits(count, voteFactors.length))) {
            throw new InvalidInputException("the trees and networks do not fit together: fit the model again");
        }
    }

    /** With another weight, and the votes for normal running multiplied by a factor. */
    public PhaseEvidence with(double newWeight, double normalFactor) {
        double[] factors = voteFactors.clone();
        Arrays.setAll(
                factors, state -> Series.round(factors[state] * (Phase.regime(state) == 0 ? normalFactor : 1), 4));
        return new PhaseEvidence(features, trees, networks, factors, newWeight, recentRate);
    }

    @Override
    public double[] newMemory() {
        return new double[features.statistics().size() + voteFactors.length / 3];
    }

    @Override
    public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
        observe(observation, memory);
        if (Series.hasValue(observation)) {
            logLikelihoods(vote(memory, 1), logLikelihoods);
        } else {
            Arrays.fill(logLikelihoods, 0, voteFactors.length, 0);
        }
    }

    /** Takes in a row without voting on it. */
    public void observe(double[] observation, double[] memory) {
        boolean faultStands = false;
        for (int at = features.statistics().size(); at < memory.length; at++) {
            faultStands |= memory[at] > 0.5;
        }
        features.statistics().observe(observation, faultStands, memory);
    }

    /** Each state's share of the votes on the latest row, which is remembered as standing for so many rows. */
    public double[] vote(double[] memory, int rows) {
        double[] votes = votes(features.standardised(memory));
        for (int cause = 1, at = features.statistics().size(); at < memory.length; cause++, at++) {
            memory[at] += Math.min(1, rows * recentRate) * (support(votes, cause) - memory[at]);
        }
        return votes;
    }

    private static double support(double[] votes, int cause) {
        return votes[Phase.ONSET.of(cause)] + votes[Phase.LATER.of(cause)];
    }

    private double[] votes(float[] described) {
        double[] votes = new double[voteFactors.length];
        for (Tree tree : trees) {
            tree.vote(described, votes);
        }
        Arrays.setAll(votes, state -> votes[state] * (1 - NETWORK_SHARE) / trees.size());
        double[] inputs = new double[described.length + 1];
        Arrays.setAll(inputs, k -> k < described.length ? described[k] : 1);
        for (ClassifierNetwork network : networks) {
            Kernels.BEST.addScaled(
                    NETWORK_SHARE / networks.size(), network.probabilities(inputs), votes, 0, votes.length);
        }
        return votes;
    }

    public void logLikelihoods(double[] votes, double[] out) {
        double[] byRegime = new double[1 + voteFactors.length / 3];
        double total = 0;
        for (int state = 0; state < voteFactors.length; state++) {
            byRegime[Phase.regime(state)] += voteFactors[state] * votes[state];
            total += voteFactors[state] * votes[state];
        }
        for (int state = 0; state < voteFactors.length; state++) {
            double share = (voteFactors[state] * votes[state] + byRegime[Phase.regime(state)]) / 2 / total;
            out[state] = weight * StrictMath.log(share + FLOOR);
        }
    }

    /** What each column's features add to the votes for the state's cause, alone and beside the others'. */
    @Override
    public double[] blame(double[] memory, int state) {
        float[] now = features.standardised(memory);
        int cause = Math.max(1, Phase.cause(state));
        double rest = support(votes(now), cause) - support(votes(new float[now.length]), cause);
        double[] blame = new double[features.statistics().scales().width()];
        Arrays.stream(features.chosen())
                .map(place -> place / LogFeatures.FEATURES)
                .distinct()
                .forEach(column -> {
                    float[] alone = new float[now.length];
                    float[] without = now.clone();
                    for (int k = 0; k < now.length; k++) {
                        if (features.chosen()[k] / LogFeatures.FEATURES == column) {
                            alone[k] = now[k];
                            without[k] = 0;
                        }
                    }
                    blame[column] = rest + support(votes(alone), cause) - support(votes(without), cause);
                });
        return blame;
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
