package org.changediag.cli;

import java.util.Map;
import org.changediag.model.Problem;
import org.changediag.risk.Certificate;

/** A certificate of a rule for a problem, as a report and as JSON. */
record CertificateReport(Problem problem, Certificate certificate) {
    void addTo(Map<String, Object> json) {
        RiskReport.put(json, "gap", certificate.gap());
        RiskReport.put(json, "lower_bound", certificate.lowerBound());
        json.put("certified_gap", certificate.relativeGap());
        json.put("outer_paths", certificate.outerPaths());
        json.put("inner_paths", certificate.innerPaths());
        if (problem.recorded().isPresent()) {
            RiskReport.put(json, "risk_under_laws", certificate.evaluation().risk());
        }
    }

    void warn(Output output) {
        output.warnOfLawsAlone(problem, "the certificate");
    }

    void print(Output output) {
        if (problem.recorded().isPresent()) {
            output.line(
                    "%nIf the fitted laws were true, the rule's risk would be %s.",
                    certificate.evaluation().risk());
            output.line("Under those laws alone, it is %s.", certificate);
        } else {
            output.line("%nThis rule is %s.", certificate);
        }
        output.line(
                "  duality gap      %s  (%,d outer and %,d inner paths)",
                certificate.gap(), certificate.outerPaths(), certificate.innerPaths());
        output.line("  least risk above %s", certificate.lowerBound());
        if (!problem.lawsAlone().isExact()) {
            output.line("The bound is for the laws at full weight, so the gap includes what the correction costs.");
        }
        output.line("This is a confidence bound from simulation, not a proof.");
    }
}
