package org.changediag.risk;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * How a rule does when one cause begins at a given row, given that it raised no alarm before. The figures are NaN where
 * it always did.
 *
 * @param at the first changed row, from 1 on
 * @param delay the rows from that one to the alarm, so that an alarm on it has delay 0
 * @param wrong the probability that the alarm names another cause
 * @param paths the paths that reached that row with no alarm
 */
public record ChangeOutcome(long at, int cause, Estimate delay, Estimate wrong, long paths) {
    /** The largest of one figure, such as {@code ChangeOutcome::delay}, over the outcomes that have it. */
    public static Optional<Estimate> worst(List<ChangeOutcome> outcomes, Function<ChangeOutcome, Estimate> figure) {
        return outcomes.stream()
                .filter(outcome -> outcome.paths > 0)
                .map(figure)
                .max(Comparator.comparingDouble(Estimate::mean));
    }
}
