package org.changediag.risk;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.changediag.internal.Checks;
import org.changediag.internal.Kernels;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.LongRun;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * The risk of a policy and its parts, from fresh paths or from held-out runs. On a model's own paths, the risk of any
 * policy bounds the least risk from above.
 *
 * <p>With episodes, each figure is a mean a row: the {@link #risk}, the raises on normal rows ({@link #falseAlarm}) and
 * under another cause ({@link #misdiagnosis}), the episodes in which nothing was shown ({@link #missed}), and the faulty
 * rows whose cause was not shown ({@link #delay}). The figures by cause are then over all its episodes, each judged by
 * the first cause that was shown in it.
 */
public final class Evaluation {
    private final RiskTally tally;
    private final RareChangeShortcut cut;
    private final PathFactory factory;
    private final List<String> warnings;

    Evaluation(RiskTally tally, RareChangeShortcut cut, PathFactory factory, List<String> warnings) {
        this.tally = tally;
        this.cut = cut;
        this.factory = factory;
        this.warnings = List.copyOf(warnings);
    }

    /** The expected total cost. */
    public Estimate risk() {
        Estimate risk = tally.estimate(RiskTally.COST);
        if (!onRecordings() || factory.problem().hasEpisodes()) {
            return risk;
        }
        Problem problem = factory.problem();
        double errors = Math.hypot(
                problem.cost(0, 1) * falseAlarm().standardError(),
                problem.cost(problem.causeCount(), 1) * misdiagnosis().standardError());
        double dearest = Math.max(problem.cost(0, 1), problem.cost(problem.causeCount(), 1));
        double allowance = dearest * unseenError();
        return new Estimate(risk.mean() + allowance, Math.hypot(Math.max(risk.standardError(), errors), allowance));
    }

    /**
     * On held-out runs, the chance of an error of a kind that they were too few to show, as new runs differ from them. It
     * is part of the risk and of its standard error, and of no other figure. On a model's paths it is 0.
     */
    public double unseenError() {
        double right = 1 - falseAlarm().mean() - misdiagnosis().mean() - missed().mean();
        return onRecordings()
                ? Math.max(0, right)
                        * factory.problem().recorded().orElseThrow().unseen()
                : 0;
    }

    /** The probability of an alarm before the change. */
    public Estimate falseAlarm() {
        return probability(RiskTally.FALSE_ALARM);
    }

    /** The probability that the alarm follows the change and names a wrong cause. */
    public Estimate misdiagnosis() {
        return probability(RiskTally.MISDIAGNOSIS);
    }

    /** The probability that a run ends after the change with no alarm. On a model's paths, only a fault with no delay cost can be missed. */
    public Estimate missed() {
        return probability(RiskTally.MISSED);
    }

    /** Runs on which an error never came say no more of its probability than a binomial count would. */
    private Estimate probability(int quantity) {
        Estimate estimate = tally.estimate(quantity);
        double mean = Math.min(1, estimate.mean());
        double binomial =
                onRecordings() && !factory.problem().hasEpisodes() ? Math.sqrt(mean * (1 - mean) / paths()) : 0;
        return new Estimate(mean, Math.max(estimate.standardError(), binomial));
    }

    /** The expected steps from the change to the alarm, a false alarm counting 0. */
    public Estimate delay() {
        return tally.estimate(RiskTally.DELAY);
    }

    /** With sensing, the part of the risk that is paid for reading; otherwise 0. */
    public Estimate readingCost() {
        return factory.problem().sensing().isEmpty()
                ? new Estimate(0, 0)
                : new Estimate(tally.reading.mean(0), tally.reading.standardErrorOf(0));
    }

    /** The number of paths, or of held-out runs. With episodes, a path is a mean time from one onset to the next. */
    public long paths() {
        boolean cycles = factory.problem().hasEpisodes() && factory.truth() != null;
        return tally.paths() * (cycles ? EpisodeEvaluation.CYCLES : 1);
    }

    /** The number of rows that were scored. */
    public long rows() {
        return Math.round(tally.steps);
    }

    /** With episodes, the risk of never raising, and otherwise NaN. It is exact where a model's episodes recur. */
    public double silentRisk() {
        Problem truth = factory.truth();
        if (!factory.problem().hasEpisodes()) {
            return Double.NaN;
        } else if (truth == null || !LongRun.of(truth).recurs()) {
            return tally.silentCost / tally.steps;
        }
        double[] delayCosts = CompiledProblem.of(truth).delayCosts;
        return Kernels.BEST.dot(LongRun.of(truth).states(), delayCosts, delayCosts.length);
    }

    /**
     * With episodes, the mean number of normal rows between false alarms, where there are any. For a single alarm it is
     * empty, and {@link Evaluator#quietRows} measures it.
     */
    public Optional<Estimate> quietRows() {
        Estimate rate = falseAlarm();
        double rows = tally.normalRows / tally.steps / rate.mean();
        return Optional.of(new Estimate(rows, rows * rate.standardError() / rate.mean()))
                .filter(estimate -> Double.isFinite(rows) && factory.problem().hasEpisodes());
    }

    /** The number of paths on which this cause, from 1 to M, came before any alarm. They include those that missed it. */
    public long paths(int cause) {
        return (long) Math.ceil(tally.detected[checked(cause)] + tally.missed[cause] - 1e-9);
    }

    /** The share of those paths on which an alarm named it; NaN where there were none. */
    public double rightlyNamed(int cause) {
        return tally.right[checked(cause)] / (tally.detected[cause] + tally.missed[cause]);
    }

    /** The mean delay on those of them that had an alarm; NaN where there were none. */
    public double meanDelay(int cause) {
        return tally.delays[checked(cause)] / tally.detected[cause];
    }

    private int checked(int cause) {
        Checks.between("the cause", cause, 1, tally.detected.length - 1);
        return cause;
    }

    /** The steps to which the wait for a rare change was cut, where that approximation was used. */
    public OptionalLong shortCut() {
        return cut.used() ? OptionalLong.of(cut.longestWait()) : OptionalLong.empty();
    }

    /** Whether the figures come from the held-out runs of a fitted model. */
    public boolean onRecordings() {
        return factory.isRecorded();
    }

    /** Reasons to doubt the figures or the model, such as what the recordings are too short to show. */
    public List<String> warnings() {
        return warnings;
    }

    RareChangeShortcut cut() {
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
