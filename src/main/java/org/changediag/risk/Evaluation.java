package org.changediag.risk;

import java.util.OptionalLong;
import org.changediag.simulation.internal.WaitCut;

/** The risk of a policy and its parts, from fresh paths. The risk of any policy bounds the least risk from above. */
public final class Evaluation {
    private final RiskTally tally;
    private final WaitCut cut;

    Evaluation(RiskTally tally, WaitCut cut) {
        this.tally = tally;
        this.cut = cut;
    }

    /** The expected total cost. */
    public Estimate risk() {
        return tally.estimate(RiskTally.COST);
    }

    /** The probability of an alarm before the change. */
    public Estimate falseAlarm() {
        return tally.estimate(RiskTally.FALSE_ALARM);
    }

    /** The probability that the alarm follows the change and names a wrong cause. */
    public Estimate misdiagnosis() {
        return tally.estimate(RiskTally.MISDIAGNOSIS);
    }

    /** The expected steps from the change to the alarm, a false alarm counting 0. */
    public Estimate delay() {
        return tally.estimate(RiskTally.DELAY);
    }

    public long paths() {
        return tally.paths();
    }

    /** The number of paths on which this cause, from 1 to M, came before the alarm. */
    public long paths(int cause) {
        return (long) tally.detected[cause];
    }

    /** The share of those paths on which the alarm named it; NaN where there were none. */
    public double rightlyNamed(int cause) {
        return tally.right[cause] / tally.detected[cause];
    }

    /** The mean delay on those paths; NaN where there were none. */
    public double meanDelay(int cause) {
        return tally.delays[cause] / tally.detected[cause];
    }

    /** The steps to which the wait for a rare change was cut, where that approximation was used. */
    public OptionalLong shortCut() {
        return cut.used() ? OptionalLong.of(cut.longestWait()) : OptionalLong.empty();
    }

    /** The risk scored by the drawn change times and causes. Without the short cut it has the mean of {@link #risk}. */
    Estimate drawnRisk() {
        return tally.estimate(RiskTally.DRAWN_COST);
    }

    WaitCut cut() {
        return cut;
    }

    /** The mean length of a path. */
    double steps() {
        return tally.steps / paths();
    }

    Estimate excessOverReference() {
        return tally.excessOverReference();
    }

    @Override
    public String toString() {
        return "risk " + risk() + ", false alarm " + falseAlarm() + ", misdiagnosis " + misdiagnosis() + ", delay "
                + delay();
    }
}
