package org.changediag.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.policy.Policy;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.report.internal.Text;
import org.changediag.report.internal.Value;
import org.changediag.risk.Agreement;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;

/**
 * Several methods on one model, as rows of a Markdown table and as JSON.
 *
 * @param methods as they were asked for; on recordings the regression may return the threshold
 * @param policies the reference first
 * @param agreements of each policy with the reference, where that is the grid
 */
record CompareReport(
        List<String> methods,
        List<Policy> policies,
        Comparison comparison,
        List<Optional<Estimate>> quietRows,
        List<Optional<Agreement>> agreements) {
    static CompareReport of(List<String> methods, List<Policy> policies, Evaluator evaluator, Execution execution) {
        Policy reference = policies.get(0);
        List<Optional<Agreement>> agreements = IntStream.range(0, policies.size())
                .mapToObj(k -> k > 0 && hasValues(reference)
                        ? Optional.of(Agreement.of(policies.get(k), reference, execution))
                        : Optional.<Agreement>empty())
                .toList();
        List<Optional<Estimate>> quietRows = policies.stream()
                .map(policy -> evaluator.quietRows(policy, execution))
                .toList();
        return new CompareReport(methods, policies, evaluator.compare(policies, execution), quietRows, agreements);
    }

    /** Whether the policy is the grid's for a plain stop, whose continuation values others are measured against. */
    private static boolean hasValues(Policy policy) {
        return RiskReport.method(policy).equals("grid")
                && !policy.problem().hasEpisodes()
                && policy.problem().sensing().isEmpty();
    }

    /** What programs get of one model. */
    Report data() {
        return new Report()
                .data("model", policies.get(0).problem().name())
                .data("reference", methods.get(0))
                .data(
                        "methods",
                        Table.of("", IntStream.range(0, policies.size()).boxed(), this::data));
    }

    private List<Value> data(int index) {
        Policy policy = policies.get(index);
        Report report = RiskReport.of(policy, comparison.evaluation(index), quietRows.get(index))
                .add(SolverReport.grid(policy.findings(), comparison.evaluation(index)));
        row(index).forEach(report::value);
        return report.data("settings", policy.settings()).values().stream()
                .filter(value -> !List.of("model", "causes").contains(value.key()))
                .toList();
    }

    /** One table for all the models. */
    static Report summary(List<CompareReport> reports) {
        Report report = new Report();
        Text.markdown(new Table(
                        "", reports.stream().flatMap(CompareReport::rows).toList()))
                .forEach(line -> report.sentence("%s", line));
        Policy reference = reports.get(0).policies.get(0);
        report.paragraph(
                "Differences are from %s, on the same %s (+- one standard error).",
                reports.get(0).methods.get(0),
                reports.get(0).comparison.evaluation(0).onRecordings() ? "held-out runs" : "fresh paths");
        if (hasValues(reference)) {
            report.sentence(
                            "The error in the continuation value C (root mean square) and the disagreement are over the")
                    .sentence("states that the method visits.");
        }
        if (reports.stream()
                .anyMatch(model -> model.comparison.evaluation(0).shortCut().isPresent())) {
            report.sentence("The wait for a rare change was cut short: an approximation that --brute-force avoids.");
        }
        return report;
    }

    private Stream<List<Value>> rows() {
        Stream<List<Value>> bound = policies.get(0).findings().lowerBound().stream()
                .mapToObj(least -> List.of(
                        row(0).get(0),
                        Value.of("", "method", "lower bound"),
                        Value.of("", "risk", least).format("%.6g")));
        return Stream.concat(bound, IntStream.range(0, policies.size()).mapToObj(this::row));
    }

    private List<Value> row(int index) {
        Policy policy = policies.get(index);
        Estimate gap = comparison.difference(index);
        Value difference = Value.of("difference", "difference", gap);
        Value share = Value.of(
                "", "in %", gap.mean() / comparison.evaluation(0).risk().mean());
        List<Value> row = new ArrayList<>(List.of(
                Value.of("", "model", policy.problem().name()),
                Value.of("method", "method", methods.get(index)),
                Value.of("", "risk", comparison.evaluation(index).risk()),
                index == 0 ? difference.shownAs("") : difference,
                index == 0 ? share.shownAs("") : share.percent("%+.3f"),
                Value.of(
                                "",
                                "quiet rows",
                                quietRows.get(index).map(Estimate::mean).orElse(null))
                        .format(
                                quietRows
                                                .get(index)
                                                .filter(Estimate::onlyBounded)
                                                .isPresent()
                                        ? "over %,.0f"
                                        : "%,.0f")));
        agreements
                .get(index)
                .ifPresent(agreement -> row.addAll(List.of(
                        Value.of("value_error", "error in C", agreement.valueError())
                                .format("%.2g"),
                        Value.of("boundary_value_error", "at boundary", agreement.boundaryValueError())
                                .format("%.2g"),
                        Value.of("disagreement", "disagree, %", agreement.disagreement())
                                .percent("%.3f"))));
        return row;
    }
}
