package org.changediag.risk;

import java.io.Serializable;
import java.util.Optional;
import org.changediag.Execution;
import org.changediag.internal.Moments;
import org.changediag.model.Problem;
import org.changediag.model.internal.FreeStates;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.PosteriorRule;
import org.changediag.simulation.internal.Budget;
import org.changediag.simulation.internal.Exposure;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * The mean number of rows to an alarm if no change ever comes.
 *
 * <p>A short mean is simulated as it stands. A long one is found by importance sampling: the change is made to come at a
 * rate q, and an alarm at stage n then counts for pi_0 / (1 - q)^n, where pi_0 is the exact posterior under that rate.
 * That gives the chance of an alarm at each early stage, and the constant rate of alarms once the start is forgotten.
 * Where too few alarms come within the allowed work, the result is a lower bound.
 *
 * @param truth the model whose normal running is simulated
 * @param stepsASecond about how many steps one core simulates in a second, by formula
 */
record QuietRows(Policy policy, Problem truth, double stepsASecond) implements Serializable {
    private static final int BLOCK = 125;
    private static final int PILOT_PATHS = 250;

    /** The standard error that is worth a few seconds, as a share of the mean. */
    private static final double ACCEPTED_ERROR = 0.03, SECONDS_FOR_ACCEPTED = 2;

    /** A rule with statistics of its own is known by its run length, so a finer figure is sought for it. */
    private static final double CLASSICAL_ERROR = 0.006, SECONDS_FOR_CLASSICAL = 1.5;

    /** With a larger standard error than this share of the rate of alarms, only a bound is given. */
    private static final double LARGEST_ERROR = 0.33;

    /** A path whose weight has fallen this low no longer matters. */
    private static final double NEGLIGIBLE = 1e-40;

    /** After so many mean waits for the change, all but exp(-20) of the weight has been seen. */
    private static final int MOST_WAITS = 20;

    /** Rules whose rate of alarms may change late are simulated as they stand up to this mean. */
    private static final int AFFORDABLE = 20_000;

    /** The places in the tally of a plain path, and of a sampled one. */
    private static final int ALARM = 0, LENGTH = 1, LATE = 0, UNCHANGED = 1, EARLY = 2, EARLINESS = 3;

    static Optional<Estimate> of(Policy policy, PathFactory factory, Execution execution) {
        Problem truth = factory.truth();
        if (truth == null || truth.initialProbability() == 1 || policy.problem().initialProbability() == 1) {
            return Optional.empty();
        }
        boolean steady = factory.isOwnModel() && policy.rule().isStationary();
        QuietRows rows = new QuietRows(policy, truth, 1e9 / Budget.work(factory, policy.newMemory().length));
        return rows.mayNeverAlarm(execution) ? Optional.empty() : Optional.of(rows.estimate(steady, execution));
    }

    /** A false alarm has the probability W / (W + rows) in a geometric wait with the mean W. */
    static Optional<Estimate> ofRecordings(Policy policy, Evaluation evaluation) {
        Estimate share = evaluation.falseAlarm();
        double wait = Exposure.of(policy.problem()).meanWait();
        double rows = Math.min(wait * (1 - share.mean()) / share.mean(), horizon(policy));
        return Optional.of(new Estimate(rows, wait * share.standardError() / (share.mean() * share.mean())))
                .filter(estimate -> Double.isFinite(rows) && policy.problem().initialProbability() < 1);
    }

    private static double horizon(Policy policy) {
        return policy.horizon().isPresent() ? policy.horizon().getAsInt() : Double.POSITIVE_INFINITY;
    }

    /** Where the rule's model has a change that may never come, a rule of the posterior can come to rest for good. */
    private boolean mayNeverAlarm(Execution execution) {
        return FreeStates.of(policy.problem()).mayNeverChange
                && !PosteriorRule.alarmsInTheEnd(policy)
                && measure(0, 32, "waiting for ever", plain(AFFORDABLE), execution)
                                .mean(ALARM)
                        < 1;
    }

    private Estimate estimate(boolean steady, Execution execution) {
        // The pilot paths of each kind must fit in the allowed work.
        double longest = Math.max(100, SECONDS_FOR_ACCEPTED * stepsASecond / PILOT_PATHS);
        double delay = measure(1, 50, "timing alarms", plain(Math.min(AFFORDABLE, longest)), execution)
                .mean(LENGTH);
        Problem problem = policy.problem();
        double mixing = problem.chain().statesOf(0).length > 1 ? 3 * problem.meanWait() : 0;
        long settled = (long) Math.min(longest, 10 + 3 * delay + Math.min(mixing, AFFORDABLE));
        double horizon = horizon(policy);
        double reach = Math.max(4.0 * settled, steady ? 0 : Math.min(AFFORDABLE, longest));
        // Where most paths alarm early, the weights cannot tell whether any survive.
        if (horizon > reach
                && measure(0, 32, "waiting", plain(reach), execution).mean(ALARM) < 0.6) {
            Estimate rare = sampled(settled, (long) delay, execution);
            if (rare.mean() > reach) {
                double kept = Double.isFinite(horizon) ? -Math.expm1(-horizon / rare.mean()) : 1;
                return new Estimate(Math.min(horizon, kept * rare.mean()), kept * rare.standardError());
            }
        }
        return simulated(Math.min(10 * reach, Math.max(reach, 2 * longest)), execution);
    }

    /** Paths that are still quiet at the limit are taken to go on at the same rate of alarms. */
    private Estimate simulated(double limit, Execution execution) {
        Moments moments = measure(0, PILOT_PATHS, "waiting for false alarms", plain(limit), execution);
        long more = morePaths(ratioError(moments, ALARM, LENGTH), moments.mean(LENGTH));
        if (more > 0) {
            moments.merge(measure(0, more, "waiting for more false alarms", plain(limit), execution));
        }
        double error = ratioError(moments, ALARM, LENGTH);
        double rows = moments.mean(LENGTH) / moments.mean(ALARM);
        return error <= LARGEST_ERROR
                ? new Estimate(rows, error * rows)
                : Estimate.atLeast(moments.mean(LENGTH) / upperLimit(moments, ALARM));
    }

    /** Tallies whether a path ends in an alarm by a stage, and its length. */
    private PathFactory.Measure plain(double limit) {
        return path -> {
            double[] memory = policy.newMemory();
            boolean alarm = alarms(path, memory);
            while (!alarm && path.posterior().stage() < limit) {
                alarm = !ConstantHazard.step(path, policy, memory) || alarms(path, memory);
            }
            return new double[] {alarm ? 1 : 0, (double) path.posterior().stage()};
        };
    }

    private boolean alarms(PosteriorPath path, double[] memory) {
        return policy.decide(path.posterior(), memory) != Rule.GO_ON;
    }

    /**
     * A late alarm mostly follows a change that came after the stage settled - delay. The chance of such a change is
     * known, so its share of the paths serves as a control variate.
     */
    private Estimate sampled(long settled, long delay, Execution execution) {
        double rate = 1.0 / settled;
        long mark = Math.max(0, settled - delay);
        PathFactory.Measure measure = path -> weighed(path, settled, mark);
        Moments moments = measure(rate, 2 * PILOT_PATHS, "sampling false alarms", measure, execution);
        long more = morePaths(Math.sqrt(2) * ratioError(moments, LATE, UNCHANGED), (double) (settled + delay));
        if (more > 0) {
            moments.merge(measure(rate, more, "sampling more false alarms", measure, execution));
        }
        double error = ratioError(moments, LATE, UNCHANGED);
        double weight = error <= LARGEST_ERROR
                ? moments.mean(LATE) / moments.mean(UNCHANGED) * Math.pow(1 - rate, (double) mark)
                : upperLimit(moments, LATE);
        double survivors = Math.max(0, 1 - moments.mean(EARLY));
        double late = weight / (survivors * Math.pow(1 - rate, (double) settled));
        double tail = late < 1 ? survivors * (1 - rate) * (1 - late) / (late * rate) : 0;
        double rows = settled - moments.mean(EARLINESS) + tail;
        double spread = Math.hypot(error, moments.standardErrorOf(EARLY) / survivors * (2 - late)) / (1 - late);
        return error <= LARGEST_ERROR ? new Estimate(rows, tail * spread) : Estimate.atLeast(rows);
    }

    private double[] weighed(PosteriorPath path, long settled, long mark) {
        double[] truePi = path.truth().pi;
        double[] memory = policy.newMemory();
        long normalRows = 0;
        boolean alarm = alarms(path, memory);
        while (!alarm && truePi[0] > NEGLIGIBLE && path.posterior().stage() < MOST_WAITS * settled) {
            boolean possible = ConstantHazard.step(path, policy, memory);
            normalRows += path.regime() == 0 ? 1 : 0;
            alarm = !possible || alarms(path, memory);
        }
        double stay = 1 - 1.0 / settled;
        double weight = alarm && truePi[0] > 0 ? truePi[0] : 0;
        long stage = path.posterior().stage();
        double early = stage <= settled ? weight / Math.pow(stay, (double) stage) : 0;
        double unchanged = normalRows >= mark ? 1 : path.regime() == 0 ? Math.pow(stay, (double) (mark - stage)) : 0;
        return new double[] {stage > settled ? weight : 0, unchanged, early, early * (double) (settled - stage)};
    }

    private Moments measure(double rate, long paths, String purpose, PathFactory.Measure measure, Execution execution) {
        return new PathFactory(policy.problem(), ConstantHazard.of(truth, rate), null)
                .measure(execution, purpose, paths, BLOCK, RareChangeShortcut.NONE, measure);
    }

    /** The further paths of this mean length that are wanted and affordable, given a pilot's relative error. */
    private long morePaths(double error, double steps) {
        double variance = Double.isNaN(error) ? Double.MAX_VALUE : PILOT_PATHS * error * error;
        double paths = Math.min(variance / Math.pow(ACCEPTED_ERROR, 2), SECONDS_FOR_ACCEPTED * stepsASecond / steps);
        if (policy.newMemory().length > 0) {
            double fine = variance / Math.pow(CLASSICAL_ERROR, 2);
            paths = Math.max(paths, Math.min(fine, SECONDS_FOR_CLASSICAL * stepsASecond / (steps + 5)));
        }
        return (long) paths - PILOT_PATHS;
    }

    /** The relative standard error of the ratio of the first two means; NaN where the first is 0. */
    private static double ratioError(Moments moments, int over, int under) {
        return moments.mean(under) == 0 ? 0 : moments.standardError(1 / moments.mean(over), -1 / moments.mean(under));
    }

    /** With about 95% confidence, the most that the mean of a quantity from 0 to 1 can be, even if it was never seen. */
    private static double upperLimit(Moments moments, int quantity) {
        return moments.mean(quantity) + 2 * moments.standardErrorOf(quantity) + 3.0 / moments.count();
    }
}
