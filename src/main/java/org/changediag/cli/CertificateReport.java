package org.changediag.cli;

import java.util.Map;
import org.changediag.risk.Certificate;

/** A certificate, as a report and as JSON. */
record CertificateReport(Certificate certificate) {
    void addTo(Map<String, Object> json) {
        RiskReport.put(json, "gap", certificate.gap());
        RiskReport.put(json, "lower_bound", certificate.lowerBound());
        json.put("certified_gap", certificate.relativeGap());
        json.put("outer_paths", certificate.outerPaths());
        json.put("inner_paths", certificate.innerPaths());
    }

    void print(Output output) {
        output.line("%nThis rule is %s.", certificate);
        output.line(
                "  duality gap      %s  (%,d outer and %,d inner paths)",
                certificate.gap(), certificate.outerPaths(), certificate.innerPaths());
        output.line("  least risk above %s", certificate.lowerBound());
        output.line("This is a confidence bound from simulation, not a proof.");
    }
}
