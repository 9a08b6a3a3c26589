package org.changediag.unknown;

import java.util.Collections;
import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Outcome;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.unknown.internal.Adaptation;
import org.changediag.unknown.internal.FaultModels;
import org.changediag.unknown.internal.FirstRows;
import org.changediag.unknown.internal.NormalLearner;

/**
 * Makes a policy that needs no model and no solving. A monitor that runs it learns normal running from each stream's
 * first rows, and then raises and clears {@code COLUMN high}, {@code low}, {@code noisy} and {@code stuck}, and {@code
 * unknown} for all else. Immutable.
 *
 * <pre>{@code
 * Policy policy = Watch.learning(500).policy(List.of("flow", "pressure"));
 * Monitor monitor = Monitor.of(policy, event -> System.out.println(event));
 * monitor.observe(30.1, 4.2);
 * }</pre>
 */
public final class Watch {
    private static final long DEFAULT_QUIET_ROWS = 10_000;
    private static final long FEWEST_QUIET_ROWS = 100, MOST_QUIET_ROWS = 1_000_000_000_000L;

    /** A cause is raised at these odds, and cleared below this probability. */
    private static final double RAISE_ODDS = 9, CLEAR = 0.03;

    /**
     * With true likelihoods, false alarms are at least the odds over p rows apart. They are at least this many times
     * further in practice, as the evidence overshoots the threshold, is tempered, and is spread over many causes.
     */
    private static final double SLACK = 10;

    /** With a greater chance of a fault at each row, the prior alone would raise alarms. */
    private static final double MOST_ONSET = 0.02;

    private final int rows;
    private final long quietRows;
    private final Adaptation adaptation;

    private Watch(int rows, long quietRows, Adaptation adaptation) {
        this.rows = rows;
        this.quietRows = quietRows;
        this.adaptation = adaptation;
    }

    /**
     * Learns from so many rows of each stream. It allows a false alarm in 10,000 normal rows. In a column that has
     * bursts it also raises any that passes all before it, which is not within that allowance.
     */
    public static Watch learning(int rows) {
        if (rows < NormalLearner.FEWEST_ROWS) {
            throw new InvalidInputException(
                    rows + " rows are too few to learn normal running from: give `Watch.learning` at least "
                            + NormalLearner.FEWEST_ROWS + ", and some hundreds if you can");
        }
        return new Watch(rows, DEFAULT_QUIET_ROWS, Adaptation.BASELINE_AND_RANGE);
    }

    /**
     * Sets the mean number of normal rows between a stream's false alarms. No rate can be promised for a record burst, so
     * one is then raised only if it lasts, like any other fault.
     */
    public Watch withQuietRows(long quietRows) {
        Checks.between("`Watch.withQuietRows`", quietRows, FEWEST_QUIET_ROWS, MOST_QUIET_ROWS);
        return new Watch(rows, quietRows, Adaptation.BASELINE);
    }

    /** The policy for streams with these columns of numbers. Any number of monitors may share it. */
    public Policy policy(List<String> columns) {
        Checks.between("the number of columns", columns.size(), 1, Integer.MAX_VALUE);
        FaultModels.checkWidth(columns.size());
        double onset = Math.min(SLACK * RAISE_ODDS / quietRows, MOST_ONSET);
        double odds = Math.max(1, onset * quietRows / SLACK);
        Problem problem = FaultModels.addCauses(
                        Problem.builder().name("watch").change(0, onset),
                        columns,
                        Collections.nCopies(columns.size(), Outcome.REAL),
                        FaultModels.all(columns.size()),
                        true)
                .evidence(new FirstRows(rows, adaptation))
                .build();
        return Policy.of(problem, new HysteresisRule(odds / (1 + odds), CLEAR))
                .withSetting("method", "watch")
                .withSetting("quiet_rows", quietRows);
    }
}
