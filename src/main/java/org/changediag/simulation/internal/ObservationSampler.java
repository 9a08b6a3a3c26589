package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.model.Chain;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.Corrector;
import org.changediag.model.internal.GenerativeEvidence;
import org.jspecify.annotations.Nullable;

/** Draws a model's observations, one stream after another. */
final class ObservationSampler {
    /** The latest draw from a state's law, before any autoregression coloured it. */
    private final double[] residuals;

    private final Chain chain;
    private final RandomStream random;
    private final Law.Sampler[] samplers;
    private final double[] observation;
    private final Corrector corrector;
    private final double[] past;
    private final CompiledProblem tables;
    private final double[] likelihoods;
    private final @Nullable GenerativeEvidence generator;
    private GenerativeEvidence.@Nullable Stream stream;

    ObservationSampler(Problem model, RandomStream random) {
        generator = GenerativeEvidence.of(model).orElse(null);
        this.random = random;
        chain = model.chain();
        samplers = new Law.Sampler[chain.stateCount()];
        residuals = new double[model.outcomes().size()];
        observation = new double[residuals.length];
        corrector = new Corrector(model.correction());
        past = corrector.newPast();
        tables = CompiledProblem.of(model);
        likelihoods = new double[tables.stateWidth];
    }

    /** An autoregression starts at its centre. */
    void begin() {
        Arrays.fill(past, 0);
        stream = generator == null ? null : generator.open(random);
    }

    /** The next observation, which holds until the one after it. */
    double[] draw(int state) {
        if (stream != null) {
            stream.draw(state, observation);
            return observation;
        }
        if (samplers[state] == null) {
            samplers[state] = chain.law(state).sampler(random);
        }
        samplers[state].sample(residuals);
        System.arraycopy(residuals, 0, observation, 0, observation.length);
        corrector.colour(observation, past);
        return observation;
    }

    /** The padded likelihoods of what an action sees of the latest draw, which came from this state. */
    double[] likelihoods(int drawn, Action action) {
        if (stream != null) {
            // No law is known, so the exact posterior stays at the prior.
            Arrays.fill(likelihoods, 0);
        } else if (action.columns() == null) {
            tables.regimes.logLikelihoods(residuals, likelihoods);
        } else {
            double[] seen = action.seen(residuals);
            for (int state = 0; state < tables.states; state++) {
                likelihoods[state] = chain.law(state).logMarginalDensity(seen);
            }
        }
        Arrays.fill(likelihoods, tables.states, likelihoods.length, Double.NEGATIVE_INFINITY);
        double own = likelihoods[drawn];
        for (int state = 0; !Double.isFinite(own) && state < tables.states; state++) {
            // A draw at a singular point speaks for the states with the same density there.
            likelihoods[state] = likelihoods[state] == own ? 0 : Double.NEGATIVE_INFINITY;
        }
        Kernels.BEST.exp(likelihoods, Kernels.BEST.max(likelihoods), likelihoods);
        return likelihoods;
    }
}
