package org.changediag.estimation.internal.episodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.changediag.evidence.internal.Phase;
import org.changediag.internal.Series;
import org.changediag.law.Law;
import org.changediag.model.HiddenState;

/** The hidden chain of the phases, with its moves counted from the labels. */
final class PhaseChain {
    /** The count that is added for each kind of move, so that one which was never recorded can still be followed. */
    private static final double PRIOR_COUNT = 0.5;

    private PhaseChain() {}

    /**
     * The states, each with the law of its regime.
     *
     * @param changeProbability that of an onset at a normal row, or none to count it too
     */
    static List<HiddenState> of(
            List<TrainingLog> logs,
            EpisodeLengths lengths,
            List<String> causes,
            List<Law> laws,
            OptionalDouble changeProbability) {
        double[][] moves = priorCounts(causes.size());
        for (TrainingLog log : logs) {
            int[] phases = lengths.phases(log.regimes());
            IntStream.range(1, phases.length).forEach(row -> moves[phases[row - 1]][phases[row]]++);
        }
        List<String> names = new ArrayList<>(List.of("normal"));
        causes.forEach(cause -> names.addAll(List.of(cause + " begins", cause + " lasts", cause + " has ended")));
        List<HiddenState> states = new ArrayList<>();
        for (int state = 0; state < moves.length; state++) {
            int regime = Phase.regime(state);
            double total = Arrays.stream(moves[state]).sum();
            double[] chances = Series.map(moves[state], count -> count / total);
            if (regime == 0 && changeProbability.isPresent()) {
                setOnsets(chances, changeProbability.getAsDouble());
            }
            Map<String, Double> to = new LinkedHashMap<>();
            for (int target = 0; target < moves.length; target++) {
                if (target != state && chances[target] > 0) {
                    to.put(names.get(target), Series.round(0.9999 * chances[target], 5));
                }
            }
            String name = names.get(state);
            states.add((regime == 0
                            ? HiddenState.normal(name, laws.get(0))
                            : HiddenState.faulty(name, causes.get(regime - 1), laws.get(regime)))
                    .to(to));
        }
        return states;
    }

    private static double[][] priorCounts(int causes) {
        double[][] counts = new double[Phase.states(causes)][Phase.states(causes)];
        IntStream.range(0, counts.length).forEach(state -> counts[state][state] = 2 * PRIOR_COUNT);
        for (int cause = 1; cause <= causes; cause++) {
            int onset = Phase.ONSET.of(cause);
            int later = Phase.LATER.of(cause);
            int ended = Phase.ENDED.of(cause);
            counts[0][onset] = 2 * PRIOR_COUNT / causes;
            counts[onset][later] = PRIOR_COUNT;
            counts[onset][ended] = PRIOR_COUNT / 5;
            counts[later][ended] = PRIOR_COUNT;
            counts[ended][0] = PRIOR_COUNT;
            for (int next = 1; next <= causes; next++) {
                counts[ended][Phase.ONSET.of(next)] = 2 * PRIOR_COUNT / causes;
                counts[later][Phase.ONSET.of(next)] = next == cause ? 0 : PRIOR_COUNT / 2 / causes;
            }
        }
        return counts;
    }

    /** Scales the onsets to a total, and the other moves to the rest. */
    private static void setOnsets(double[] chances, double total) {
        double counted = IntStream.range(0, chances.length)
                .filter(state -> Phase.regime(state) > 0)
                .mapToDouble(state -> chances[state])
                .sum();
        Arrays.setAll(
                chances,
                state -> chances[state] * (Phase.regime(state) > 0 ? total / counted : (1 - total) / (1 - counted)));
    }
}
