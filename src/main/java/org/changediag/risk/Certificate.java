package org.changediag.risk;

import java.util.Locale;

/**
 * How far a policy can be from optimal: the least risk is at least the policy's risk less the duality gap. Both are
 * estimated by simulation, so this is a confidence bound, not a proof.
 */
public final class Certificate {
    private final Evaluation evaluation;
    private final Estimate gap;
    private final Estimate lowerBound;
    private final long outerPaths;
    private final long innerPaths;

    Certificate(Evaluation evaluation, Estimate gap, Estimate lowerBound, long outerPaths, long innerPaths) {
        this.lowerBound = lowerBound;
        this.evaluation = evaluation;
        this.gap = gap;
        this.outerPaths = outerPaths;
        this.innerPaths = innerPaths;
    }

    /** The policy's risk and its parts. */
    public Evaluation evaluation() {
        return evaluation;
    }

    /** The duality gap, in units of risk. It is biased high, by the noise of the inner paths. */
    public Estimate gap() {
        return gap;
    }

    /** The risk less the gap: an estimate, biased low, of the least risk of any rule. */
    public Estimate lowerBound() {
        return lowerBound;
    }

    /** The share of the risk that a better rule could save, at 95% confidence: the gap plus 2 standard errors, over risk. */
    public double relativeGap() {
        double risk = evaluation.risk().mean();
        return risk > 0 ? Math.min(1, (gap.mean() + 2 * gap.standardError()) / risk) : 0;
    }

    public long outerPaths() {
        return outerPaths;
    }

    public long innerPaths() {
        return innerPaths;
    }

    /** The claim in words, rounded up. */
    @Override
    public String toString() {
        double percent = Math.ceil(1e5 * relativeGap()) / 1e3;
        return String.format(Locale.ROOT, "within %.3f%% of optimal, at 95%% confidence", percent);
    }
}
