package org.changediag.cli;

import java.util.List;
import java.util.Map;
import org.changediag.risk.Estimate;

/** The grid's bracket on the least risk, from its diagnostics and the risk of its rule. Other methods have none. */
record GridReport(Map<String, Object> diagnostics, Estimate risk) {
    void addTo(Map<String, Object> json) {
        for (String key : List.of("lower_bound", "grid_error", "quadrature_error", "truncation_bound")) {
            if (diagnostics.containsKey(key)) {
                json.put(key, diagnostics.get(key));
            }
        }
    }

    void print(Output output) {
        if (!diagnostics.containsKey("grid_points")) {
            return;
        }
        output.line(
                "%nThe least risk lies between the grid's lower bound, %.7g, and this rule's risk, %s.",
                diagnostics.get("lower_bound"), risk);
        output.line(
                "  grid         %,d points; they lower the bound by about %.1e",
                diagnostics.get("grid_points"), diagnostics.get("grid_error"));
        if ("exact".equals(diagnostics.get("integration"))) {
            output.line("  observations %,d outcomes, summed exactly", diagnostics.get("outcomes"));
        } else {
            output.line(
                    "  observations %,d outcomes, by %s; they lower the bound by up to about %.1e",
                    diagnostics.get("outcomes"), diagnostics.get("integration"), diagnostics.get("quadrature_error"));
        }
        if (diagnostics.get("truncation_bound") instanceof Double bound) {
            output.line("  horizon      raises the least risk by at most %.4g (the paper's truncation bound)", bound);
        }
    }
}
