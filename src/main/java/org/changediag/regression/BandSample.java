package org.changediag.regression;

import java.util.ArrayList;
import java.util.List;
import org.changediag.internal.RandomStream;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.regression.internal.RegressionRule;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;

/** A reservoir sample of the states that a regression will fit, for a basis to adapt to. It is never empty. */
final class BandSample {
    private static final int PATHS = 500;
    private static final int STATES = 2000;
    private static final int STEPS_AFTER_THE_CHANGE = 2000;

    private BandSample() {}

    static List<Posterior> draw(Problem problem, RareChangeShortcut cut, double ceiling, RandomStream random) {
        PosteriorPath path = PosteriorPath.of(problem, random);
        PosteriorState posterior = path.posterior();
        List<PosteriorState> states = new ArrayList<>(List.of(posterior.sibling()));
        long seen = 1;
        for (int number = 0; number < PATHS; number++) {
            path.start(number, cut);
            for (int late = 0; !posterior.sureToStop() && !path.ended() && late < STEPS_AFTER_THE_CHANGE; path.step()) {
                late += path.regime() > 0 ? 1 : 0;
                if (RegressionRule.inBand(posterior, ceiling)) {
                    long place = seen < STATES ? seen : random.nextLong(seen + 1);
                    if (seen++ < STATES) {
                        states.add(posterior.sibling());
                    }
                    if (place < STATES) {
                        states.get((int) place).set(posterior.stage(), posterior.states);
                    }
                }
            }
        }
        return List.copyOf(states);
    }
}
