package org.changediag.estimation.internal.episodes;

import java.util.ArrayList;
import java.util.List;

/** Consecutive rows of one regime, from a row and up to another. Those of a cause are an episode. */
record Stretch(int from, int to, int regime) {
    static List<Stretch> of(int[] regimes) {
        List<Stretch> stretches = new ArrayList<>();
        for (int from = 0, to = 1; from < regimes.length; to++) {
            if (to == regimes.length || regimes[to] != regimes[from]) {
                stretches.add(new Stretch(from, to, regimes[from]));
                from = to;
            }
        }
        return stretches;
    }

    static List<Stretch> episodes(int[] regimes) {
        return of(regimes).stream().filter(stretch -> stretch.regime > 0).toList();
    }

    int length() {
        return to - from;
    }
}
