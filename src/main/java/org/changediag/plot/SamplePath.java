package org.changediag.plot;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.LongStream;
import org.changediag.internal.Checks;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.plot.internal.Track;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.simulation.internal.PosteriorPath;

/** One simulated run of a policy, from stage 0 to its alarm. Of a long run it keeps the last 2,000 stages. */
public final class SamplePath {
    private static final int MOST_STAGES = 2000;

    private final Problem problem;
    private final double[][] posteriors;
    private final long changeTime;
    private final int cause;
    private final long alarmTime;
    private final int declared;

    private SamplePath(PosteriorPath path, double[][] posteriors, int declared) {
        problem = path.posterior().problem();
        this.posteriors = posteriors;
        changeTime = path.states().changeTime();
        cause = path.states().cause();
        alarmTime = path.posterior().stage();
        this.declared = declared;
    }

    /** The path with this number, from 1 on, among those of a seed. Its observations come from the laws, and do not depend on the rule. A fitted model's laws also weigh them. */
    public static SamplePath simulate(Policy policy, long seed, long number) {
        Checks.between("path", number, 1, Integer.MAX_VALUE);
        Problem problem =
                policy.problem().recorded().isPresent() ? policy.problem().lawsAlone() : policy.problem();
        PosteriorPath path = PosteriorPath.of(problem, RandomStream.of(seed, "sample path", 0));
        path.start(number);
        double[] memory = policy.newMemory();
        Deque<double[]> kept = new ArrayDeque<>();
        while (true) {
            kept.add(path.posterior().probabilities());
            int decision = policy.decide(path.posterior(), memory);
            if (decision != Rule.GO_ON) {
                return new SamplePath(path, kept.toArray(double[][]::new), decision);
            }
            if (kept.size() == MOST_STAGES) {
                kept.remove();
            }
            path.step();
        }
    }

    /** The change time theta, which lies after the alarm if that was false. */
    public long changeTime() {
        return changeTime;
    }

    /** The true cause mu, from 1 to M. */
    public int cause() {
        return cause;
    }

    /** The stage at which the rule stopped. */
    public long alarmTime() {
        return alarmTime;
    }

    /** The cause that the rule declared, from 1 to M. */
    public int declared() {
        return declared;
    }

    /** The posterior of this path against time. */
    public PosteriorPlot posteriorPlot() {
        double[] stages = LongStream.rangeClosed(alarmTime - posteriors.length + 1, alarmTime)
                .asDoubleStream()
                .toArray();
        PosteriorPlot plot = PosteriorPlot.of(problem, stages, posteriors).withAlarm((double) alarmTime, declared);
        return changeTime >= stages[0] && changeTime <= alarmTime ? plot.withChange((double) changeTime, cause) : plot;
    }

    Problem problem() {
        return problem;
    }

    Track track() {
        return new Track(List.of(posteriors), changeTime, cause, alarmTime, declared);
    }
}
