package org.changediag.estimation;

/**
 * How one kind of evidence did in the race.
 *
 * @param kind its name in reports, such as "laws" or "trees"
 * @param learnt whether it is learnt evidence, and not the model's laws
 * @param risk its mean cost on held-out runs, at its best weight and threshold, averaged over the settings near those
 * @param standardError that of its cost less the winner's, over the runs
 * @param weight the factor on its log likelihoods that the held-out runs chose
 * @deprecated It describes how the fitter works today, which may change. Evaluate the fitted problem for its risk.
 */
@Deprecated(since = "0.3.0")
public record Entrant(String kind, boolean learnt, double risk, double standardError, double weight, boolean won) {}
