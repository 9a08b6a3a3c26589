package org.changediag.unknown.internal;

import java.util.Arrays;
import org.changediag.internal.Checks;
import org.changediag.model.Evidence;

/**
 * Evidence for recorded causes, and for one further state that takes what no recording has shown. A column that is wild
 * or in such a state is missing to the recorded causes' evidence, which could only mistake it. The memory holds that of
 * the novelty, a number for each column's start-up, and then that of the recorded causes.
 *
 * @param states the number of states that the recorded causes' evidence weighs
 * @param novelty a model of normal running that ignores the symptoms of the recorded causes
 */
public record BesideUnknown(Evidence recorded, int states, NormalRunning novelty) implements Evidence {
    /** What each wild reading after the first says for the unknown cause, which is enough to raise it. */
    private static final double WILD_RATIO = 25;

    /** A novelty stands at these odds. */
    private static final double STANDING_ODDS = 20;

    /** Until then each row says this much more against it, or the unknown cause would stand in for normal running. */
    private static final double HANDICAP = 0.5;

    /** A start-up shows within the first of these numbers of rows, and is given at most the second to settle. */
    private static final double START_ROWS = 10, MOST_SETTLING_ROWS = 1000;

    /** The rows that it is given for each row far out, which an exponential approach needs to fall within the noise. */
    private static final double SETTLING_FACTOR = 4;

    public BesideUnknown {
        Checks.between("states", states, 1, Integer.MAX_VALUE);
    }

    @Override
    public double[] newMemory() {
        double[] own = recorded.newMemory();
        double[] memory = Arrays.copyOf(novelty.start(), split() + own.length);
        Arrays.fill(memory, novelty.start().length, split(), -START_ROWS);
        System.arraycopy(own, 0, memory, split(), own.length);
        return memory;
    }

    private int split() {
        return novelty.start().length + novelty.columns().size();
    }

    @Override
    public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
        double ratio = novelty.weighAnyFault(observation, memory);
        double[] familiar = observation.clone();
        boolean stands = false;
        for (int index = 0; index < novelty.channels(); index++) {
            Channel channel = novelty.channel(index, memory);
            boolean novel = channel.odds() > STANDING_ODDS || channel.wildRows() > 1;
            stands |= novel;
            if (index < familiar.length
                    && (startsUp(channel, novel, memory, novelty.start().length + index)
                            || novel
                            || channel.wildRows() > 0)) {
                ratio = channel.wildRows() > 1 && !Double.isNaN(familiar[index]) ? WILD_RATIO : ratio;
                familiar[index] = Double.NaN;
            }
        }
        double[] own = Arrays.copyOfRange(memory, split(), memory.length);
        recorded.weigh(familiar, own, logLikelihoods);
        System.arraycopy(own, 0, memory, split(), own.length);
        // Something new may come on top of a recorded fault, so it is then set against the state that fits best.
        logLikelihoods[states] = ratio
                + (stands
                        ? Arrays.stream(logLikelihoods, 0, states).max().orElseThrow()
                        : logLikelihoods[0] - HANDICAP);
    }

    /**
     * Whether a column is still starting up. One that is far out in a stream's first rows goes on settling after it has
     * come within the recordings, and is given some times as long again. Its slot counts the first rows up to 0, and then holds that
     * time.
     */
    private static boolean startsUp(Channel channel, boolean novel, double[] memory, int slot) {
        boolean far = novel
                || channel.wildRows() > 0
                || channel.filter().sum(Symptom.FAR) + channel.filter().sum(Symptom.FAR + 1) > 0;
        if (memory[slot] != 0) {
            memory[slot] = far
                    ? Math.min(Math.max(memory[slot], 0) + SETTLING_FACTOR, MOST_SETTLING_ROWS)
                    : memory[slot] - Math.signum(memory[slot]);
        }
        return memory[slot] > 0;
    }

    @Override
    public double[] blame(double[] memory, int state) {
        return state == states
                ? novelty.blame(memory, 0)
                : recorded.blame(Arrays.copyOfRange(memory, split(), memory.length), state);
    }
}
