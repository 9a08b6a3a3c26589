package org.changediag.estimation.internal.laws;

import java.util.List;
import java.util.function.Function;
import org.changediag.estimation.internal.Regimes;
import org.changediag.law.Law;
import org.changediag.model.Correction;

/**
 * Laws fitted to recordings, and what was found on the way.
 *
 * @param laws by regime, normal running first
 * @param description the form of the laws, in words
 * @param rows by regime, how many rows its law was fitted to
 * @param correlationTime the autocorrelation time in rows, after the autoregression
 * @param leads by regime and rival, the mean log likelihood ratio of a held-out row
 * @param form fits laws of the same form, under the same correction, to other recordings
 */
public record LawFit(
        List<Law> laws,
        Correction correction,
        String description,
        int[] rows,
        double correlationTime,
        double[][] leads,
        List<String> warnings,
        Function<Regimes, List<Law>> form) {

    /**
     * This fit with laws from a part of the recordings, which has the same regimes. Where the part has no laws of the
     * form, as when a regime has too few rows, the laws stay.
     */
    public LawFit refit(Regimes part) {
        try {
            return new LawFit(form.apply(part), correction, description, rows, correlationTime, leads, warnings, form);
        } catch (IllegalArgumentException noSuchLaw) {
            return this;
        }
    }
}
