package org.changediag.model.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changediag.law.Law;

/** Causes that share a law, which no evidence tells apart. */
public final class LawGroups {
    /** By cause, the first cause with its law; and the causes for which that is another. */
    private final int[] leaders;

    private final int[] followers;

    /** With no laws, as where a cause has several, each cause stands alone. */
    LawGroups(List<Law> laws, int causes) {
        leaders = IntStream.rangeClosed(0, causes).toArray();
        Map<Law, Integer> first = new HashMap<>();
        for (int i = 1; i < laws.size(); i++) {
            leaders[i] = first.merge(laws.get(i), i, Math::min);
        }
        followers =
                IntStream.rangeClosed(1, causes).filter(i -> leaders[i] != i).toArray();
    }

    /** The first cause with the law of this one. */
    public int leader(int cause) {
        return leaders[cause];
    }

    /** Moves each cause's value onto the first cause with the same law. */
    public void lump(double[] values) {
        for (int cause : followers) {
            values[leaders[cause]] += values[cause];
            values[cause] = 0;
        }
    }
}
