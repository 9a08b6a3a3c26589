package org.changediag.monitor.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.changediag.internal.Series;
import org.changediag.model.Problem;
import org.changediag.model.Recorded;
import org.changediag.model.Recorded.Trace;
import org.changediag.model.internal.PosteriorRecursion;
import org.changediag.model.internal.PosteriorState;
import org.changediag.monitor.Moment;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.jspecify.annotations.Nullable;
import smile.stat.distribution.TDistribution;

/**
 * How late the likeliest change time is on held-out onsets, in rows. Learnt evidence rests on averages, which show a
 * change only some rows after it, so the posterior of the change time is both late and too sure.
 *
 * @param least the lower end of a 95% prediction interval for a further onset, and {@code most} its upper end
 * @param longestDelay that of any held-out alarm
 */
@SuppressWarnings("deprecation")
public record OnsetErrors(int least, int median, int most, int longestDelay) {
    private static final int SPANS = 64;

    static @Nullable OnsetErrors of(Problem problem) {
        return problem.recorded()
                .map(Recorded::onsetErrors)
                .map(rows -> new OnsetErrors(rows.get(0), rows.get(1), rows.get(2), rows.get(3)))
                .orElse(null);
    }

    /** The problem with the errors at the right alarms of a rule on its held-out runs, if there are two or more. */
    public static Problem calibrated(Problem problem, Rule rule) {
        Recorded old = problem.recorded().orElseThrow();
        Policy policy = Policy.of(problem, rule);
        List<long[]> alarms = old.traces().stream()
                .flatMap(trace -> replay(policy, trace).stream())
                .toList();
        int count = alarms.size();
        if (count < 2) {
            return problem;
        }
        double[] errors = alarms.stream().mapToDouble(alarm -> alarm[0]).toArray();
        // Few onsets cannot show the tails, so the interval is at least Student's for a normal sample.
        double reach = new TDistribution(count - 1).quantile(0.975)
                * Math.sqrt(Series.variance(errors) * (count + 1) / (count - 1));
        double mean = Series.mean(errors);
        List<Integer> rows = List.of(
                (int) Math.floor(Math.min(Series.quantile(errors, 0.02), mean - reach)) - 1,
                (int) Series.quantile(errors, 0.5),
                (int) Math.ceil(Math.max(Series.quantile(errors, 0.98), mean + reach)) + 1,
                (int) alarms.stream().mapToLong(alarm -> alarm[1]).max().orElseThrow());
        return problem.toBuilder()
                .recorded(new Recorded(
                        old.traces(), old.normalRows(), old.doubt(), old.unseen(), old.familiarity(), rows))
                .build();
    }

    /** For the first right alarm after each onset, the error of its likeliest change time, and its delay. */
    private static List<long[]> replay(Policy policy, Trace trace) {
        PosteriorState posterior = new PosteriorState(policy.problem());
        PosteriorRecursion recursion = new PosteriorRecursion(posterior);
        ChangeTimes times = new ChangeTimes(policy.problem(), List.of());
        double[] logLikelihoods = new double[posterior.tables.stateWidth];
        Arrays.fill(logLikelihoods, Double.NEGATIVE_INFINITY);
        double[] memory = policy.newMemory();
        int[] regimes = trace.regimes();
        List<long[]> alarms = new ArrayList<>();
        int display = 0;
        int onset = 0;
        for (int row = 0;
                row < regimes.length && (display == 0 || policy.problem().hasEpisodes());
                row++) {
            onset = row > 0 && regimes[row] != regimes[row - 1] ? row + 1 : onset;
            float[] before = times.before(recursion);
            trace.logLikelihoods(trace.stored(row, regimes.length), logLikelihoods);
            recursion.update(logLikelihoods);
            times.add(new Moment(row + 1, null), before);
            times.fit(SPANS, posterior);
            int shown = display;
            display = policy.decide(posterior, shown, memory);
            if (onset > 0 && display != shown && display > 0 && display == regimes[row]) {
                long likeliest = Objects.requireNonNull(times.estimate(posterior, display))
                        .likeliest()
                        .n();
                alarms.add(new long[] {likeliest - onset, row + 1 - onset});
                onset = 0;
            }
        }
        return alarms;
    }

    /** How many of the latest rows an interval may well reach into. */
    long reach() {
        return 2L * longestDelay + most;
    }
}
