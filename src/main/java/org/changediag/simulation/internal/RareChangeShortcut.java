package org.changediag.simulation.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.model.Correction;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;

/**
 * The short cut for rare changes: no path waits longer than it takes the posterior to forget its start.
 *
 * <p>Paths that alarm after the change are weighted by 1 / (1 - pi_0) at the alarm, which restores the false alarms,
 * and the others are dropped. The cut paths then share whatever probability the uncut ones leave.
 */
public record RareChangeShortcut(long longestWait) implements Serializable {
    public static final RareChangeShortcut NONE = new RareChangeShortcut(Long.MAX_VALUE);

    /** The most paths that may alarm in the second half of the wait; beyond it, false alarms are not rare events. */
    public static final double MOST_LATE_ALARMS = 0.015;

    /** The start's influence fades at least as fast as exp(-steps x distance); this is the exponent asked for. */
    private static final double FORGETTING = 8;

    /** The cut that the model allows, or {@link #NONE} where it would save little. */
    public static RareChangeShortcut of(Problem problem) {
        double p = problem.changeProbability();
        double p0 = problem.initialProbability();
        CompiledProblem tables = CompiledProblem.of(problem);
        boolean ownLaws = !problem.hasOwnEvidence()
                && problem.recorded().isEmpty()
                && problem.sensing().isEmpty();
        if (p > 0.0025 || p0 == 1 || !ownLaws || !tables.star || tables.delayCosts[0] > 0) {
            return NONE;
        }
        Correction correction = problem.correction();
        double nearest =
                Arrays.stream(tables.regimes.distancesFrom(0)).skip(1).min().orElseThrow();
        if (correction.softens()) {
            // A clip can leave little of evidence that comes in rare, large pieces.
            nearest = correction.tempering() * Math.min(1, nearest) * -Math.expm1(-correction.clip() / 4);
        }
        double wait = 20 + correction.lags() + (FORGETTING + Math.log1p(p0 / p)) / nearest;
        return wait * p <= 0.25 ? new RareChangeShortcut((long) Math.ceil(wait)) : NONE;
    }

    public boolean used() {
        return longestWait != NONE.longestWait;
    }

    /** Whether an alarm now is a false one in the second half of the wait. */
    public boolean isLateAlarm(PosteriorPath path) {
        return path.regime() == 0 && path.posterior().stage() > longestWait / 2;
    }

    /** The level of 1 - pi_0 below which the posterior is as good as back at its start; 0 without a cut. */
    public double rest(Problem problem) {
        return used() ? Math.max(1e-4, problem.changeProbability() * longestWait / 8) : 0;
    }

    /** The mean of a quantity, from the means of it and of the weights over uncut paths and over cut ones. */
    public static double mean(double uncut, double uncutWeight, double cut, double cutWeight) {
        return cutWeight == 0 ? uncut / uncutWeight : uncut + (1 - uncutWeight) * cut / cutWeight;
    }
}
