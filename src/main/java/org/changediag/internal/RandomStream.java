package org.changediag.internal;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** The random numbers of one block: a function of the seed, the purpose and the block's index alone. */
public final class RandomStream extends XoShiRo256PlusPlus {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final long key;
    private long restarts;

    private RandomStream(long key) {
        super(1, 2, 3, 4);
        this.key = key;
        restart(-1);
    }

    public static RandomStream of(long seed, String purpose, long block) {
        long key = mix(seed + GOLDEN);
        for (int i = 0; i < purpose.length(); i++) {
            key = mix(key + GOLDEN + purpose.charAt(i));
        }
        return new RandomStream(mix(key + GOLDEN * (block + 1)));
    }

    /** Moves to the start of a numbered substream, so that a path is the same however long the earlier ones ran. */
    public void restart(long substream) {
        long base = mix(key + GOLDEN * (substream + 2));
        state0 = mix(base + GOLDEN);
        state1 = mix(state0 + GOLDEN);
        state2 = mix(state1 + GOLDEN);
        state3 = mix(state2 + GOLDEN);
        resetCachedState();
        restarts++;
    }

    /** How often it was restarted. A sampler that draws ahead must discard its draws when this changes. */
    public long restarts() {
        return restarts;
    }

    /** The output function of SplitMix64. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
