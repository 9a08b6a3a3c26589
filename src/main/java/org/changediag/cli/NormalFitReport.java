package org.changediag.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.changediag.estimation.FittedModel;
import org.changediag.internal.Numbers;
import org.changediag.model.Problem;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Value;
import org.changediag.unknown.internal.FaultModels;
import org.changediag.unknown.internal.NormalRunning;

/** What was learnt from normal running alone. */
record NormalFitReport(FittedModel fitted, NormalRunning model) {
    static final Map<String, String> COMMENTS = Map.of(
            "format_version", "Fitted to normal running alone. The laws say only what the columns hold.",
            "causes", "Edit the priors freely. Like p and the costs, they need no new fit.",
            "evidence", "The model of normal running, which weighs the observations. Do not edit it.",
            "costs", "STARTING COSTS, not fitted: a dearer false alarm gives fewer, and later alarms.");

    private static final int MOST_SHOWN = 5;

    Report report() {
        Problem problem = fitted.problem();
        List<String> causes = IntStream.rangeClosed(1, problem.causeCount())
                .mapToObj(problem::causeName)
                .toList();
        int columns = model.columns().size();
        Report report = new Report();
        fitted.warnings().forEach(report::warn);
        return report.paragraph(
                        "Fitted normal running to %s, in %s. The %s are each column high, low, noisy and stuck, and unknown.",
                        Value.of("rows", List.of(fitted.rows(0))).shownAs(Numbers.counted(fitted.rows(0), "row")),
                        Value.of("columns", columns).shownAs(Numbers.counted(columns, "column")),
                        Value.of("causes", causes).shownAs(Numbers.counted(causes.size(), "cause")))
                .data("evidence", "learnt")
                .value(list(
                        "cycles",
                        IntStream.range(0, columns)
                                .filter(k -> model.columns().get(k).cycle() != null)
                                .mapToObj(k -> Numbers.format(
                                        "%s (%.1f rows)",
                                        name(k),
                                        Objects.requireNonNull(
                                                        model.columns().get(k).cycle())
                                                .period()))
                                .toList()))
                .value(list(
                        "modes",
                        IntStream.range(0, columns)
                                .filter(k -> model.columns().get(k).modes() != null)
                                .mapToObj(k -> Numbers.format(
                                        "%s (%d levels)",
                                        name(k),
                                        Objects.requireNonNull(
                                                        model.columns().get(k).modes())
                                                .levels()
                                                .length))
                                .toList()))
                .value(list(
                        "relations",
                        model.relations().stream()
                                .map(relation -> String.join(
                                        " with ",
                                        Arrays.stream(relation.columns())
                                                .mapToObj(this::name)
                                                .toList()))
                                .toList()))
                .paragraph(
                        "These rows cannot show what normal running does more seldom than once in %,d rows.",
                        fitted.rows(0));
    }

    private String name(int column) {
        return FaultModels.columnName(fitted.problem().columns(), column);
    }

    private static Value list(String key, List<String> items) {
        String shown = String.join(", ", items.subList(0, Math.min(items.size(), MOST_SHOWN)));
        return Value.of(key, key, items)
                .shownAs(
                        items.isEmpty()
                                ? "none found"
                                : shown
                                        + (items.size() > MOST_SHOWN
                                                ? ", and " + (items.size() - MOST_SHOWN) + " more"
                                                : ""));
    }
}
