package org.changediag.cli;

import java.math.BigDecimal;
import java.util.Map;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.experiment.internal.MethodSpec;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.risk.Certificate;
import org.changediag.risk.Certifier;
import org.changediag.risk.Evaluator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that add work, fourfold a round, until a certificate is met or the budget is spent. */
final class Tolerance {
    private static final int GROWTH = 4;
    private static final int LARGEST_BUDGET = 1024;

    /** Every round is another chance to pass by luck; this many standard errors keep six rounds to 5% in all. */
    private static final double STANDARD_ERRORS = 2.4;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "Add work until the rule is certified within this share of optimal, such as 0.2%%.")
    private @Nullable String share;

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "With --tolerance, the most work in a round, as a multiple of the default (default: 16).")
    private @Nullable Integer budget;

    /** The last round. */
    record Outcome(Policy policy, Certificate certificate, double tolerance, int effort, boolean met) {
        void addTo(Map<String, Object> json) {
            new CertificateReport(certificate).addTo(json);
            json.put("tolerance", tolerance);
            json.put("tolerance_met", met);
            json.put("effort", effort);
        }

        void print(Output output) {
            new CertificateReport(certificate).print(output);
            output.line(
                    met
                            ? "The tolerance of %.3g%% was met, with %d times the default work."
                            : "The tolerance of %.3g%% was NOT met: the budget of %d times the default work ran out."
                                    + " Raise --budget, or the tolerance.",
                    100 * tolerance,
                    effort);
        }
    }

    /** Whether a tolerance was asked for. Bad options are refused here, before any work. */
    boolean asked() {
        if (share == null && budget != null) {
            throw new InvalidInputException(
                    "--budget limits the work for a tolerance: add --tolerance, or leave it out");
        }
        Checks.between("--budget", budget(), 1, LARGEST_BUDGET);
        return share != null && tolerance(share) > 0;
    }

    private int budget() {
        return budget == null ? 16 : budget;
    }

    private static double tolerance(String text) {
        String number = text.strip().replaceFirst("\\s*%$", "");
        try {
            double value = new BigDecimal(number)
                    .movePointLeft(text.contains("%") ? 2 : 0)
                    .doubleValue();
            if (value > 0 && value < 1) {
                return value;
            }
        } catch (NumberFormatException e) {
            // Refused below, with the same remedy.
        }
        throw new InvalidInputException(
                "--tolerance is '" + text + "': give a share of the risk, such as 0.2% or 0.002");
    }

    Outcome pursue(Problem problem, MethodSpec spec, Evaluator evaluator, Execution execution) {
        double tolerance = tolerance(String.valueOf(share));
        Policy policy = spec.solver().solve(problem, execution);
        for (int effort = 1; ; ) {
            Certificate certificate = Certifier.defaults()
                    .withEvaluator(evaluator)
                    .withEffort(effort)
                    .certify(policy, execution);
            double bound = certificate.gap().mean()
                    + STANDARD_ERRORS * certificate.gap().standardError();
            boolean met = bound <= tolerance * certificate.evaluation().risk().mean();
            if (met || effort == budget()) {
                return new Outcome(policy, certificate, tolerance, effort, met);
            }
            effort = Math.min(budget(), GROWTH * effort);
            if (spec.takes("effort")) {
                policy = spec.with("effort", Integer.toString(effort)).solver().solve(problem, execution);
            }
        }
    }
}
