package org.changediag.cli;

import java.util.Optional;
import org.changediag.InvalidInputException;
import org.changediag.io.internal.NumberText;
import org.changediag.solving.Tolerance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that ask for a {@link Tolerance}. */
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
}
