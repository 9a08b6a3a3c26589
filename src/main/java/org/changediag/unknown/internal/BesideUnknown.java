package org.changediag.unknown.internal;

import java.util.Arrays;
import org.changediag.internal.Checks;
import org.changediag.model.Evidence;

/**
 * Evidence for recorded causes, and for one further state that takes what no recording has shown. A column that is wild
 * or in such a state is missing to the recorded causes' evidence, which could only mistake it. The memory holds that of
 * the novelty, and then that of the recorded causes.
 *
 * @param states the number of states that the recorded causes' evidence weighs
 * @param novelty a model of normal running that ignores the symptoms of the recorded causes
 */
public record BesideUnknown(Evidence recorded, int states, NormalRunning novelty) implements Evidence {
    /** What each wild reading after the first says for the unknown cause, which is enough to raise it. */
    private static final double WILD_RATIO = 25;

    public BesideUnknown {
        Checks.between("states", states, 1, Integer.MAX_VALUE);
    }

    @Override
    public double[] newMemory() {
        double[] own = recorded.newMemory();
        double[] memory = Arrays.copyOf(novelty.start(), split() + own.length);
        System.arraycopy(own, 0, memory, split(), own.length);
        return memory;
    }

    private int split() {
        return novelty.start().length;
    }

    @Override
    public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
        double ratio = novelty.weighAnyFault(observation, memory);
        double[] familiar = observation.clone();
        boolean stands = false;
        for (int index = 0; index < novelty.channels(); index++) {
            Channel channel = novelty.channel(index, memory);
            boolean novel = channel.odds() > 1 || channel.wildRows() > 1;
            stands |= novel;
            if (index < familiar.length && (novel || channel.wildRows() > 0)) {
                ratio = channel.wildRows() > 1 && !Double.isNaN(familiar[index]) ? WILD_RATIO : ratio;
                familiar[index] = Double.NaN;
            }
        }
        double[] own = Arrays.copyOfRange(memory, split(), memory.length);
        recorded.weigh(familiar, own, logLikelihoods);
        System.arraycopy(own, 0, memory, split(), own.length);
        // Something new may come on top of a recorded fault, so it is then set against the state that fits best.
        logLikelihoods[states] = ratio
                + Arrays.stream(logLikelihoods, 0, stands ? states : 1).max().orElseThrow();
    }

    @Override
    public double[] blame(double[] memory, int state) {
        return state == states
                ? novelty.blame(memory, 0)
                : recorded.blame(Arrays.copyOfRange(memory, split(), memory.length), state);
    }
}
