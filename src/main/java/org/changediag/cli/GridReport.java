package org.changediag.cli;

import java.util.Map;
import org.changediag.policy.Findings;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;

/** The grid's bracket on the least risk, from its findings and the risk of its rule. Other methods have none. */
record GridReport(Findings findings, Evaluation evaluation) {
    void addTo(Map<String, Object> json) {
        findings.lowerBound().ifPresent(value -> json.put("lower_bound", value));
        findings.gridError().ifPresent(value -> json.put("grid_error", value));
        findings.quadratureError().ifPresent(value -> json.put("quadrature_error", value));
        findings.truncationBound().ifPresent(value -> json.put("truncation_bound", value));
    }

    void print(Output output) {
        if (findings.gridPoints().isEmpty()) {
            return;
        }
        printBracket(output, findings.lowerBound().orElseThrow());
        output.line(
                "  grid         %,d points; they lower the bound by about %.1e",
                findings.gridPoints().getAsInt(), findings.gridError().orElseThrow());
        String integration = findings.integration().orElseThrow();
        if (integration.equals("exact")) {
            output.line(
                    "  observations %,d outcomes, summed exactly",
                    findings.outcomes().orElseThrow());
        } else {
            output.line(
                    "  observations %,d outcomes, by %s; they lower the bound by up to about %.1e",
                    findings.outcomes().orElseThrow(),
                    integration,
                    findings.quadratureError().orElseThrow());
        }
        findings.truncationBound()
                .ifPresent(bound -> output.line(
                        "  horizon      raises the least risk by at most %.4g (the paper's truncation bound)", bound));
    }

    private void printBracket(Output output, double bound) {
        Estimate risk = evaluation.risk();
        if (evaluation.onRecordings()) {
            output.line(
                    "%nIf the fitted laws were true, the least risk would be at least the grid's lower bound, %.7g.",
                    bound);
        } else if (bound <= risk.mean()) {
            output.line(
                    "%nThe least risk lies between the grid's lower bound, %.7g, and this rule's risk, %s.",
                    bound, risk);
        } else {
            output.line(
                    "%nThe least risk is at least the grid's lower bound, %.7g. So is this rule's risk: its", bound);
            output.line("estimate, %s, has fallen below the bound by chance.", risk);
        }
    }
}
