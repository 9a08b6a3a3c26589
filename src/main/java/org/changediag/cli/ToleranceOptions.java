package org.changediag.cli;

import java.util.Map;
import java.util.Optional;
import org.changediag.InvalidInputException;
import org.changediag.io.internal.NumberText;
import org.changediag.solving.Tolerance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that ask for a {@link Tolerance}, and the report of its outcome. */
final class ToleranceOptions {
    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "Add work until the rule is certified within this share of optimal, such as 0.2%% or 1/500.")
    private @Nullable String share;

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "With --tolerance, the most work in a round, as a multiple of the first (default: 16).")
    private @Nullable Integer budget;

    /** The tolerance, if one was asked for. Bad options are refused here, before any work. */
    Optional<Tolerance> tolerance() {
        if (share == null) {
            if (budget != null) {
                throw new InvalidInputException(
                        "--budget limits the work for a tolerance: add --tolerance, or leave it out");
            }
            return Optional.empty();
        }
        double value = NumberText.parse(share);
        if (!(value > 0 && value < 1)) {
            throw new InvalidInputException(
                    "--tolerance is '" + share + "': give a share of the risk, such as 0.2%, 0.002 or 1/500");
        }
        Tolerance tolerance = Tolerance.of(value);
        return Optional.of(budget == null ? tolerance : tolerance.withBudget(budget));
    }

    static void addTo(Map<String, Object> json, Tolerance.Outcome outcome) {
        report(outcome).addTo(json);
        json.put("tolerance", outcome.tolerance());
        json.put("tolerance_met", outcome.met());
        json.put("effort", outcome.effort());
    }

    static CertificateReport report(Tolerance.Outcome outcome) {
        return new CertificateReport(outcome.policy().problem(), outcome.certificate());
    }

    static void print(Output output, Tolerance.Outcome outcome) {
        report(outcome).print(output);
        if (!outcome.met() && !outcome.policy().problem().isExact()) {
            output.line(
                    "The tolerance of %.3g%% was NOT met. More work cannot close a gap that is due to a correction or to"
                            + " the recordings.",
                    100 * outcome.tolerance());
            return;
        }
        output.line(
                outcome.met()
                        ? "The tolerance of %.3g%% was met, with %d times the first round's work."
                        : "The tolerance of %.3g%% was NOT met: the budget of %d times the first round's work ran out."
                                + " Raise --budget, or the tolerance.",
                100 * outcome.tolerance(),
                outcome.effort());
    }
}
