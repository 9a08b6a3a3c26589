package org.changediag.cli;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.changediag.model.Problem;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.report.internal.Value;
import org.changediag.risk.ChangeOutcome;
import org.changediag.risk.Estimate;

/** A rule's delay and wrong causes by the row of the change and its cause, and the worst of each. */
record ChangeReport(Problem problem, List<ChangeOutcome> outcomes) {
    private static final int MOST_SHOWN = 30;

    Report report() {
        boolean many = outcomes.size() > MOST_SHOWN;
        Stream<ChangeOutcome> shown = outcomes.stream()
                .filter(outcome -> !many || outcome.paths() > 0)
                .sorted(Comparator.comparingDouble(
                        outcome -> many ? -outcome.delay().mean() : 0))
                .limit(MOST_SHOWN);
        Report report = new Report()
                .data("by_change", Table.of("", outcomes.stream(), this::row))
                .table(Table.of("By the first changed row, given no earlier alarm", shown, this::row));
        if (many) {
            report.sentence("  These have the longest delays (--json lists all).");
        }
        report.paragraph(
                "The worst delay is %s, and the worst P(wrong cause) is %s.",
                Value.of("worst_delay", worst(ChangeOutcome::delay)),
                Value.of("worst_wrong", worst(ChangeOutcome::wrong)));
        if (outcomes.stream().anyMatch(outcome -> outcome.paths() == 0)) {
            report.warn("no path reached some rows of --change-at without an alarm, so they have no figures");
        }
        if (outcomes.stream().anyMatch(outcome -> outcome.delay().onlyBounded())) {
            report.warn(
                    "some paths were cut off with no alarm long after the change, so their delays are lower bounds");
        }
        return report;
    }

    private Estimate worst(Function<ChangeOutcome, Estimate> figure) {
        return ChangeOutcome.worst(outcomes, figure).orElse(Value.NO_ESTIMATE);
    }

    private List<Value> row(ChangeOutcome outcome) {
        return List.of(
                Value.of("at", "row", outcome.at()),
                Value.of("cause", "cause", problem.causeName(outcome.cause())),
                Value.of("delay", "delay", outcome.delay()),
                Value.of("wrong", "P(wrong cause)", outcome.wrong()),
                Value.of("paths", "paths", outcome.paths()));
    }
}
