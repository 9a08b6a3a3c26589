package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.model.Chain;
import org.changediag.model.Problem;
import org.changediag.model.internal.Corrector;

/** Draws a model's observations, one stream after another. */
final class Observer {
    /** The latest draw from a state's law, before any autoregression coloured it. */
    final double[] residuals;

    private final Chain chain;
    private final RandomStream random;
    private final Law.Sampler[] samplers;
    private final double[] observation;
    private final Corrector corrector;
    private final double[] past;

    Observer(Problem model, RandomStream random) {
        this.random = random;
        chain = model.chain();
        samplers = new Law.Sampler[chain.stateCount()];
        residuals = new double[model.outcomes().size()];
        observation = new double[residuals.length];
        corrector = new Corrector(model.correction());
        past = corrector.newPast();
    }

    /** An autoregression starts at its centre. */
    void begin() {
        Arrays.fill(past, 0);
    }

    /** The next observation, which holds until the one after it. */
    double[] draw(int state) {
        if (samplers[state] == null) {
            samplers[state] = chain.law(state).sampler(random);
        }
        samplers[state].sample(residuals);
        System.arraycopy(residuals, 0, observation, 0, observation.length);
        corrector.colour(observation, past);
        return observation;
    }
}
