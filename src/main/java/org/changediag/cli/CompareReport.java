package org.changediag.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.policy.Policy;
import org.changediag.risk.Agreement;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;

/**
 * Several methods on one model, as rows of a Markdown table and as JSON.
 *
 * @param policies the reference first
 * @param agreements of each policy with the reference, where that is the grid
 */
record CompareReport(
        List<Policy> policies,
        Comparison comparison,
        List<Optional<Estimate>> quietRows,
        List<Optional<Agreement>> agreements) {
    private static final List<String> HEADINGS = List.of(
            "model", "method", "risk", "difference", "in %", "quiet rows", "error in C", "at boundary", "disagree, %");
    private static final int HEADINGS_WITHOUT_GRID = 6;

    static CompareReport of(List<Policy> policies, Evaluator evaluator, Execution execution) {
        Policy reference = policies.get(0);
        List<Optional<Agreement>> agreements = IntStream.range(0, policies.size())
                .mapToObj(k -> k > 0 && isGrid(reference)
                        ? Optional.of(Agreement.of(policies.get(k), reference, execution))
                        : Optional.<Agreement>empty())
                .toList();
        List<Optional<Estimate>> quietRows = policies.stream()
                .map(policy -> evaluator.quietRows(policy, execution))
                .toList();
        return new CompareReport(policies, evaluator.compare(policies, execution), quietRows, agreements);
    }

    private static boolean isGrid(Policy policy) {
        return method(policy).equals("grid");
    }

    private static String method(Policy policy) {
        return String.valueOf(policy.settings().get("method"));
    }

    Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("model", policies.get(0).problem().name());
        json.put("reference", method(policies.get(0)));
        json.put(
                "methods",
                IntStream.range(0, policies.size()).mapToObj(this::json).toList());
        return json;
    }

    private Map<String, Object> json(int index) {
        Policy policy = policies.get(index);
        Map<String, Object> json = new RiskReport(policy, comparison.evaluation(index)).json(quietRows.get(index));
        json.keySet().removeAll(List.of("model", "causes"));
        RiskReport.put(json, "difference", comparison.difference(index));
        new GridReport(policy.findings(), comparison.evaluation(index)).addTo(json);
        agreements.get(index).ifPresent(agreement -> {
            json.put("value_error", agreement.valueError());
            json.put("boundary_value_error", agreement.boundaryValueError());
            RiskReport.put(json, "disagreement", agreement.disagreement());
        });
        json.put("settings", policy.settings());
        return json;
    }

    static void print(List<CompareReport> reports, Output output) {
        Policy reference = reports.get(0).policies.get(0);
        int columns = isGrid(reference) ? HEADINGS.size() : HEADINGS_WITHOUT_GRID;
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
        reports.forEach(report -> rows.addAll(report.rows()));
        printTable(rows, columns, output);
        output.line(
                "%nDifferences are from %s, on the same %s (+- one standard error).",
                method(reference),
                reports.get(0).comparison.evaluation(0).onRecordings() ? "held-out runs" : "fresh paths");
        if (isGrid(reference)) {
            output.line("The error in the continuation value C (root mean square) and the disagreement are over the");
            output.line("states that the method visits.");
        }
        if (reports.stream()
                .anyMatch(report -> report.comparison.evaluation(0).shortCut().isPresent())) {
            output.line("The wait for a rare change was cut short: an approximation that --brute-force avoids.");
        }
    }

    private List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>();
        String model = policies.get(0).problem().name().replace("|", "\\|");
        if (isGrid(policies.get(0))) {
            rows.add(List.of(
                    model,
                    "lower bound",
                    Output.format(
                            "%.6g", policies.get(0).findings().lowerBound().orElseThrow())));
        }
        for (int k = 0; k < policies.size(); k++) {
            List<String> row = new ArrayList<>(List.of(
                    model,
                    method(policies.get(k)),
                    comparison.evaluation(k).risk().toString()));
            if (k > 0) {
                Estimate difference = comparison.difference(k);
                row.add(difference.toString());
                row.add(figure(
                        "%+.3f",
                        100
                                * difference.mean()
                                / comparison.evaluation(0).risk().mean()));
            } else {
                row.addAll(List.of("", ""));
            }
            row.add(quietRows.get(k).map(quiet -> figure("%,.0f", quiet.mean())).orElse(""));
            agreements
                    .get(k)
                    .ifPresent(agreement -> row.addAll(List.of(
                            figure("%.2g", agreement.valueError()),
                            figure("%.2g", agreement.boundaryValueError()),
                            figure("%.3f", 100 * agreement.disagreement().mean()))));
            rows.add(row);
        }
        return rows;
    }

    private static String figure(String format, double value) {
        return Double.isFinite(value) ? Output.format(format, value) : "";
    }

    /** The first row holds the headings, and a short row ends in empty cells. */
    private static void printTable(List<List<String>> rows, int columns, Output output) {
        int[] widths = IntStream.range(0, columns)
                .map(column -> rows.stream()
                        .mapToInt(row -> cell(row, column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        rows.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
        for (List<String> row : rows) {
            output.line(
                    "| %s |",
                    IntStream.range(0, columns)
                            .mapToObj(column -> Output.format("%-" + widths[column] + "s", cell(row, column)))
                            .collect(Collectors.joining(" | ")));
        }
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }
}
