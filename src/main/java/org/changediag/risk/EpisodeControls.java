package org.changediag.risk;

import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.RegimeForecasts;

/**
 * Control variates for the cost of a stream with episodes. The exact posterior has a known mean one row ahead, so its
 * surprise has mean 0. The surprises in normal running, and in the cause that is shown or else likeliest, are summed
 * apart by how likely that cause was, and by whether it was shown.
 */
final class EpisodeControls {
    private static final double[] BOUNDS = {0.02, 0.06, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95};

    static final int SIZE = 4 * (BOUNDS.length + 1);

    final double[] sums = new double[SIZE];

    private final PosteriorState posterior;
    private final RegimeForecasts forecasts;
    private int cause;
    private int place;
    private double expectedNormal;
    private double expectedCause;

    EpisodeControls(PosteriorState posterior) {
        this.posterior = posterior;
        forecasts = RegimeForecasts.of(posterior.tables);
    }

    void beforeStep(int display) {
        cause = display > 0 ? display : posterior.likeliestCause();
        int level = 0;
        while (level < BOUNDS.length && posterior.pi[cause] > BOUNDS[level]) {
            level++;
        }
        place = 4 * level + (display > 0 ? 2 : 0);
        expectedNormal = posterior.mean(forecasts.nextChance(0));
        expectedCause = posterior.mean(forecasts.nextChance(cause));
    }

    void afterStep() {
        double surprise = posterior.pi[cause] - expectedCause;
        sums[place] += withoutRounding(surprise);
        sums[place + 1] += withoutRounding(surprise + posterior.pi[0] - expectedNormal);
    }

    /** Rounding noise must not pass for a control, which a fit would then magnify. */
    private static double withoutRounding(double surprise) {
        return Math.abs(surprise) < 1e-10 ? 0 : surprise;
    }
}
