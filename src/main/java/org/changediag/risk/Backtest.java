package org.changediag.risk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.data.internal.labels.Alignment;
import org.changediag.internal.Moments;
import org.changediag.internal.ThreadRunner;
import org.changediag.model.Problem;
import org.changediag.monitor.Alarm;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/**
 * What a policy does on labelled runs. Each run gets a new {@link org.changediag.monitor.Monitor}, and is scored by its
 * first alarm. A policy with episodes has an {@link EpisodeBacktest} instead. Immutable.
 *
 * <p>A run costs its delay, plus the policy's cost of a false alarm or of a wrong cause. A missed change costs the delay
 * to the run's last row, plus the dearest error for its cause. A cause that the policy does not know cannot be named
 * rightly, and costs as much as the dearest delay and error that the policy does know.
 */
public final class Backtest {
    private final Policy policy;
    private final Runs runs;
    private final List<Result> results;

    /** How a run ended. */
    public enum Verdict {
        /** The alarm came at the onset or after it, and named the true cause. */
        RIGHT,
        /** The alarm came on a normal row. */
        FALSE_ALARM,
        /** The alarm came at the onset or after it, and named another cause. */
        WRONG,
        /** The run had a fault, and no alarm. */
        MISSED,
        /** The run had no fault, and no alarm. */
        QUIET
    }

    /**
     * The outcome of one run.
     *
     * @param delay the rows from the first faulty one to the alarm, or to the last row of a missed change
     */
    public record Result(Run run, @Nullable Alarm alarm, Verdict verdict, int delay, double cost) {}

    /**
     * A cell of the confusion table.
     *
     * @param truth the cause that held at the alarm, or at the end of a run with none; null for normal running
     * @param declared the cause that the alarm named, or null for no alarm
     */
    public record Confusion(
            @Nullable String truth, @Nullable String declared, int runs) {}

    private Backtest(Policy policy, Runs runs, List<Result> results) {
        this.policy = policy;
        this.runs = runs;
        this.results = List.copyOf(results);
    }

    /** Runs the policy on all cores. */
    public static Backtest of(Policy policy, Runs runs) {
        return of(policy, runs, Execution.defaults());
    }

    /**
     * Runs the policy on the execution's threads. Columns are matched with the policy's by name where the runs have all
     * of its names, and otherwise by position. Symbols and causes are matched by name.
     */
    public static Backtest of(Policy policy, Runs runs, Execution execution) {
        if (policy.problem().hasEpisodes()) {
            throw new InvalidInputException("the policy raises and clears many alarms: score it with EpisodeBacktest");
        }
        Runs aligned = aligned(runs, policy.problem());
        List<Run> list = aligned.list();
        List<Result> results = new ArrayList<>();
        new ThreadRunner(execution.threads())
                .run(
                        list.size(),
                        index -> BacktestScore.of(policy, list.get(index), aligned.causeOf(list.get(index))),
                        (Result result) -> {
                            results.add(result);
                            execution.progress().update("back-test", results.size(), list.size());
                        });
        return new Backtest(policy, aligned, results);
    }

    static Runs aligned(Runs runs, Problem problem) {
        if (runs.list().isEmpty()) {
            throw new InvalidInputException("there are no runs to back-test: give at least one");
        }
        List<String> causes = IntStream.rangeClosed(1, problem.causeCount())
                .mapToObj(problem::causeName)
                .toList();
        return Alignment.of(runs, problem.columns(), problem.outcomes(), causes);
    }

    public Policy policy() {
        return policy;
    }

    /** The runs, with the policy's columns. Their causes are the policy's, and then any that it does not know. */
    public Runs runs() {
        return runs;
    }

    /** The outcome of each run, in the order of the runs. */
    public List<Result> results() {
        return results;
    }

    /** The number of runs that ended in this way. */
    public int count(Verdict verdict) {
        return (int)
                results.stream().filter(result -> result.verdict == verdict).count();
    }

    /** The mean cost of a run. Its standard error takes the runs to be independent, and is NaN for a single run. */
    public Estimate risk() {
        Moments costs = new Moments(1);
        results.forEach(result -> costs.add(result.cost));
        return new Estimate(costs.mean(0), results.size() > 1 ? costs.standardErrorOf(0) : Double.NaN);
    }

    /** The median delay of the runs that were named rightly, in rows. */
    public OptionalDouble medianDelay() {
        return median(rightDelays());
    }

    static OptionalDouble median(IntStream values) {
        int[] delays = values.sorted().toArray();
        return delays.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(delays[delays.length / 2] / 2.0 + delays[(delays.length - 1) / 2] / 2.0);
    }

    /** The longest delay of the runs that were named rightly, in rows. */
    public OptionalInt longestDelay() {
        return rightDelays().max();
    }

    private IntStream rightDelays() {
        return results.stream()
                .filter(result -> result.verdict == Verdict.RIGHT)
                .mapToInt(Result::delay);
    }

    /** The back-test of each cause's runs alone, for the causes that have any, in the order of the runs' causes. */
    public Map<String, Backtest> byCause() {
        Map<String, List<Result>> groups = results.stream()
                .filter(result -> result.run.hasFault())
                .collect(Collectors.groupingBy(result -> Objects.requireNonNull(result.run.cause())));
        Map<String, Backtest> parts = new LinkedHashMap<>();
        for (String cause : runs.causes()) {
            List<Result> own = groups.get(cause);
            if (own != null) {
                parts.put(
                        cause,
                        new Backtest(
                                policy, runs.with(own.stream().map(Result::run).toList()), own));
            }
        }
        return parts;
    }

    /** The cells of the confusion table that hold any run, row by row. A false alarm is in the row of normal running. */
    public List<Confusion> confusion() {
        Comparator<Confusion> order = Comparator.<Confusion>comparingInt(cell -> place(cell.truth))
                .thenComparingInt(cell -> place(cell.declared));
        return results.stream()
                .map(result -> new Confusion(
                        result.verdict == Verdict.FALSE_ALARM ? null : result.run.cause(),
                        result.alarm == null ? null : result.alarm.causeName(),
                        1))
                .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()))
                .entrySet()
                .stream()
                .map(cell -> new Confusion(
                        cell.getKey().truth,
                        cell.getKey().declared,
                        cell.getValue().intValue()))
                .sorted(order)
                .toList();
    }

    private int place(@Nullable String cause) {
        return cause == null ? -1 : runs.causes().indexOf(cause);
    }

    /** The causes in the runs that the policy cannot declare. */
    public List<String> unknownCauses() {
        List<String> known = runs.causes().subList(0, policy.problem().causeCount());
        return byCause().keySet().stream()
                .filter(cause -> !known.contains(cause))
                .toList();
    }
}
