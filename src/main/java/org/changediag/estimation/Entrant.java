package org.changediag.estimation;

/**
 * How one kind of evidence did in the race.
 *
 * @param kind "laws", "tempered laws", "autoregression" or "trees"
 * @param risk its mean cost on held-out runs, at its best weight and threshold, averaged over the settings near those
 * @param standardError that of its cost less the winner's, over the runs
 * @param weight the factor on its log likelihoods
 */
public record Entrant(String kind, double risk, double standardError, double weight, boolean won) {
    /** Whether it is learnt evidence, and not the model's laws. */
    public boolean isLearnt() {
        return kind.equals(TreeLearner.KIND) || kind.equals(ResidualLearner.KIND);
    }
}
