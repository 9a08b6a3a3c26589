package org.changediag.estimation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.internal.Numbers;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.CostThresholds;
import org.changediag.unknown.internal.FaultModels;
import org.changediag.unknown.internal.NormalLearner;
import org.changediag.unknown.internal.NormalRunning;

/** A problem fitted to recordings of normal running alone, whose causes are each column's faults. */
public record NormalFit(Problem problem, List<String> warnings) {
    /** The chance of a fault at each row where none is given, which normal running cannot show. */
    public static final double USUAL_ONSET = 1e-3;

    /** With this many rows, the last third is checked against a model of the rest. */
    private static final int FEWEST_TO_CHECK = 150;

    /** Adds the causes and their evidence to a problem that has its change and its starting costs. */
    public static NormalFit of(ProblemBuilder builder, Runs runs, boolean episodes) {
        FaultModels.checkWidth(runs.width());
        List<double[][]> rows =
                numbers(runs, runs.list().stream().map(Run::rows).toList());
        NormalRunning model = NormalLearner.forNewStreams(rows);
        Problem problem = FaultModels.addCauses(
                        builder, runs.columns(), runs.outcomes(), FaultModels.visible(model), episodes)
                .evidence(model)
                .build();
        List<String> warnings = new ArrayList<>();
        List<String> unwatched = IntStream.range(0, runs.width())
                .filter(column -> !model.isWatched(column))
                .mapToObj(column -> FaultModels.columnName(runs.columns(), column))
                .toList();
        if (!unwatched.isEmpty()) {
            warnings.add("these columns hold symbols, or too few numbers to learn from, and are not watched: "
                    + String.join(", ", unwatched));
        }
        if (runs.rowCount() >= FEWEST_TO_CHECK) {
            warnings.addAll(heldOutAlarms(problem, rows, runs.rowCount() * 2 / 3));
        }
        return new NormalFit(problem, warnings);
    }

    /** The tables, with the columns of symbols missing. */
    static List<double[][]> numbers(Runs runs, List<double[][]> tables) {
        int[] symbolic = IntStream.range(0, runs.width())
                .filter(column -> !runs.outcomes().get(column).symbols().isEmpty())
                .toArray();
        if (symbolic.length == 0) {
            return tables;
        }
        return tables.stream()
                .map(table -> Arrays.stream(table)
                        .map(row -> {
                            double[] copy = row.clone();
                            Arrays.stream(symbolic).forEach(column -> copy[column] = Double.NaN);
                            return copy;
                        })
                        .toArray(double[][]::new))
                .toList();
    }

    /** Warns of the first alarm that a model of so many first rows raises on the others. */
    private static List<String> heldOutAlarms(Problem problem, List<double[][]> runs, long first) {
        List<double[][]> earlier = new ArrayList<>();
        List<double[][]> later = new ArrayList<>();
        long left = first;
        for (double[][] run : runs) {
            int split = (int) Math.min(left, run.length);
            left -= split;
            earlier.add(Arrays.copyOfRange(run, 0, split));
            later.add(Arrays.copyOfRange(run, split, run.length));
        }
        Policy policy = CostThresholds.policy(problem.toBuilder()
                .evidence(NormalLearner.forNewStreams(earlier))
                .build());
        long row = first;
        for (double[][] run : later) {
            Monitor monitor = Monitor.of(policy);
            for (double[] observation : run) {
                row++;
                if (monitor.observe(observation).isPresent()) {
                    return List.of(Numbers.format(
                            "a model of the first %,d rows raised '%s' at row %,d, so normal running is not steady, and false alarms"
                                    + " may come more often than is quoted: record for longer, or leave out any faulty rows",
                            first, monitor.alarm().orElseThrow().causeName(), row));
                }
            }
        }
        return List.of();
    }
}
