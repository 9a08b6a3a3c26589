package org.changediag.cli;

import org.changediag.internal.Numbers;
import org.changediag.model.Problem;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Value;
import org.changediag.risk.Certificate;
import org.changediag.solving.Tolerance;

/** How far a rule can be from optimal. */
final class CertificateReport {
    private CertificateReport() {}

    static Report of(Problem problem, Certificate certificate) {
        Report report = new Report();
        Output.lawsAloneWarning(problem, "the certificate").ifPresent(report::warn);
        Value claim = Value.of("certified_gap", certificate.relativeGap()).shownAs(certificate.toString());
        if (problem.recorded().isPresent()) {
            report.paragraph(
                            "If the fitted laws were true, the rule's risk would be %s.",
                            Value.of("risk_under_laws", certificate.evaluation().risk()))
                    .sentence("Under those laws alone, it is %s.", claim);
        } else {
            report.paragraph("This rule is %s.", claim);
        }
        report.value("gap", "duality gap", certificate.gap())
                .value("lower_bound", "least risk above", certificate.lowerBound());
        if (!problem.lawsAlone().isExact()) {
            report.sentence("The bound is for the laws at full weight, so the gap includes what the correction costs.");
        }
        return report.sentence(
                "This is a confidence bound from %s outer and %s inner paths, not a proof.",
                Value.of("outer_paths", certificate.outerPaths()), Value.of("inner_paths", certificate.innerPaths()));
    }

    static Report of(Tolerance.Outcome outcome) {
        Problem problem = outcome.policy().problem();
        String verdict = outcome.met()
                ? "met, with %d times the first round's work"
                : problem.isExact()
                        ? "NOT met: the budget of %d times the first round's work ran out. Raise --budget, or the tolerance"
                        : "NOT met. More work cannot close a gap that is due to a correction or to the recordings";
        return of(problem, outcome.certificate())
                .sentence(
                        "The tolerance of %s was %s.",
                        Value.of("tolerance", outcome.tolerance()).percent("%.3g%%"),
                        Value.of("tolerance_met", outcome.met()).shownAs(Numbers.format(verdict, outcome.effort())))
                .data("effort", outcome.effort());
    }
}
