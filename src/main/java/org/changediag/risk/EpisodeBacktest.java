package org.changediag.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.data.Runs;
import org.changediag.data.internal.labels.Log;
import org.changediag.internal.ThreadRunner;
import org.changediag.monitor.Alarm;
import org.changediag.policy.Policy;
import org.changediag.risk.Backtest.Verdict;

/**
 * What a policy with episodes does on labelled logs. Each log runs uncut through a new {@link
 * org.changediag.monitor.Monitor}, and each row and raise is charged the problem's costs. Rows are numbered from 0, and
 * a stretch ends before its {@code end}. Immutable.
 */
public final class EpisodeBacktest {
    private static final double SECONDS_A_DAY = 86_400;

    private final Policy policy;
    private final Runs runs;
    private final List<Result> logs;

    /**
     * A stretch of rows with one true cause.
     *
     * @param verdict RIGHT, WRONG or MISSED, by the first cause that was shown in it
     * @param delay the rows from the onset until that cause was shown, or all the rows of a missed episode
     * @param clearDelay the rows from its end until the alarm that then stood was cleared or replaced; -1 where none
     *     stood, where another fault followed at once, or where the log ended with it
     */
    public record Episode(int onset, int end, String cause, Verdict verdict, int delay, int clearDelay) {}

    /**
     * A stretch of rows in which one alarm stood.
     *
     * @param verdict RIGHT, WRONG or FALSE_ALARM, by the truth at its first row
     * @param repeat whether it was raised in an episode that had already had a raise
     */
    public record Raise(int row, int end, Alarm alarm, Verdict verdict, boolean repeat) {}

    /**
     * The outcome of one log. Nobody may change its arrays.
     *
     * @param regimes for each row, 0 for normal running, or its cause among those of {@link #runs()} from 1
     * @param cost that of all its rows and raises, and {@code silentCost} that of never raising
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Result(
            String name,
            double[][] rows,
            int[] regimes,
            List<Episode> episodes,
            List<Raise> raises,
            double cost,
            double silentCost) {}

    private EpisodeBacktest(Policy policy, Runs runs, List<Result> logs) {
        this.policy = policy;
        this.runs = runs;
        this.logs = List.copyOf(logs);
    }

    /** Runs the policy on all cores. */
    public static EpisodeBacktest of(Policy policy, Runs runs) {
        return of(policy, runs, Execution.defaults());
    }

    /** Joins the runs that were cut from one log, and matches their columns and causes as {@link Backtest} does. */
    public static EpisodeBacktest of(Policy policy, Runs runs, Execution execution) {
        if (!policy.problem().hasEpisodes()) {
            throw new InvalidInputException("the policy raises a single alarm: score it with Backtest");
        }
        Runs aligned = Backtest.aligned(runs, policy.problem());
        List<Log> logs = Log.of(aligned);
        List<Result> results = new ArrayList<>();
        new ThreadRunner(execution.threads())
                .run(logs.size(), index -> LogScore.of(policy, logs.get(index), aligned.causes()), (Result result) -> {
                    results.add(result);
                    execution.progress().update("back-test", results.size(), logs.size());
                });
        return new EpisodeBacktest(policy, aligned, results);
    }

    public Policy policy() {
        return policy;
    }

    /** The runs, with the policy's columns. Their causes are the policy's, and then any that it does not know. */
    public Runs runs() {
        return runs;
    }

    public List<Result> logs() {
        return logs;
    }

    public long rows() {
        return runs.rowCount();
    }

    /** The episodes of all logs, in order. */
    public List<Episode> episodes() {
        return logs.stream().flatMap(log -> log.episodes.stream()).toList();
    }

    /** The number of episodes that were named rightly, named wrongly or missed. */
    public int count(Verdict verdict) {
        return (int) episodes().stream()
                .filter(episode -> episode.verdict == verdict)
                .count();
    }

    /** The number of all raises. */
    public int alarms() {
        return (int) raises().count();
    }

    /** The number of raises on normal rows. */
    public int falseAlarms() {
        return (int)
                raises().filter(raise -> raise.verdict == Verdict.FALSE_ALARM).count();
    }

    /** The number of raises after the first of an episode. */
    public int repeats() {
        return (int) raises().filter(Raise::repeat).count();
    }

    private Stream<Raise> raises() {
        return logs.stream().flatMap(log -> log.raises.stream());
    }

    /** False alarms in a day of the logs' rows, at their usual time step. Empty where they have no dates or times of day. */
    public OptionalDouble falseAlarmsPerDay() {
        return runs.timeInSeconds()
                ? OptionalDouble.of(falseAlarms() * SECONDS_A_DAY / (rows() * runs.timeStep()))
                : OptionalDouble.empty();
    }

    /** The median delay of the episodes that were named rightly, in rows. */
    public OptionalDouble medianDelay() {
        return Backtest.median(
                episodes().stream().filter(own -> own.verdict == Verdict.RIGHT).mapToInt(Episode::delay));
    }

    /** The median of the episodes' delays in clearing, in rows. */
    public OptionalDouble medianClearDelay() {
        IntStream delays = episodes().stream().mapToInt(Episode::clearDelay);
        return Backtest.median(delays.filter(delay -> delay >= 0));
    }

    /** The mean cost of a row. Its standard error takes the logs to be independent, and is NaN for a single log. */
    public Estimate risk() {
        double mean = perRow(Result::cost);
        double squares = logs.stream()
                .mapToDouble(log -> Math.pow(log.cost - mean * log.rows.length, 2))
                .sum();
        return new Estimate(
                mean, logs.size() > 1 ? Math.sqrt(squares * logs.size() / (logs.size() - 1)) / rows() : Double.NaN);
    }

    /** The mean cost of a row if no alarm is ever raised. */
    public double silentRisk() {
        return perRow(Result::silentCost);
    }

    private double perRow(ToDoubleFunction<Result> cost) {
        return logs.stream().mapToDouble(cost).sum() / rows();
    }

    /** The causes in the logs that the policy cannot raise. */
    public List<String> unknownCauses() {
        List<String> known = runs.causes().subList(0, policy.problem().causeCount());
        return episodes().stream()
                .map(Episode::cause)
                .distinct()
                .filter(cause -> !known.contains(cause))
                .toList();
    }
}
