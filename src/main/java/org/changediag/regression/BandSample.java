package org.changediag.regression;

import java.util.ArrayList;
import java.util.List;
import org.changediag.internal.RandomStream;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.regression.internal.RegressionRule;
import org.changediag.simulation.internal.RareChangeShortcut;
import org.changediag.simulation.internal.Walker;

/** A reservoir sample of the states that a regression will fit, for a basis to adapt to. It is never empty. */
final class BandSample {
    private static final int PATHS = 500;
    private static final int STATES = 2000;
    private static final int STEPS_AFTER_THE_CHANGE = 2000;

    private BandSample() {}

    static List<Posterior> draw(Problem problem, RareChangeShortcut cut, double ceiling, RandomStream random) {
        Walker walker = Walker.of(problem, random);
        PosteriorState belief = walker.belief();
        List<PosteriorState> states = new ArrayList<>(List.of(belief.sibling()));
        long seen = 1;
        for (int path = 0; path < PATHS; path++) {
            walker.start(path, cut);
            for (int late = 0;
                    !belief.sureToStop() && !walker.ended() && late < STEPS_AFTER_THE_CHANGE;
                    walker.step()) {
                late += walker.regime() > 0 ? 1 : 0;
                if (RegressionRule.inBand(belief, ceiling)) {
                    long place = seen < STATES ? seen : random.nextLong(seen + 1);
                    if (seen++ < STATES) {
                        states.add(belief.sibling());
                    }
                    if (place < STATES) {
                        states.get((int) place).set(belief.stage(), belief.states);
                    }
                }
            }
        }
        return List.copyOf(states);
    }
}
