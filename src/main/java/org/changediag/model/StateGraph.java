package org.changediag.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.model.internal.Reachability;

/** Turns named states into numbered ones, and refuses a chain that makes no problem. Errors name the file's keys. */
final class StateGraph {
    /** How far past 1 rounding may take a sum of probabilities. */
    private static final double ROUNDING = 1e-9;

    final List<String> causeNames;
    final int[] causes;
    final double[] start;
    final double usualDelayCost;
    final double[] delayCosts;
    final int[][] targets;
    final double[][] probabilities;
    final boolean[] leadsToCause;

    private final List<HiddenState> states;
    private final Map<String, Integer> numbers = new HashMap<>();

    StateGraph(List<HiddenState> states, double usualDelayCost) {
        this.states = states;
        this.usualDelayCost = usualDelayCost;
        int count = states.size();
        causes = new int[count];
        causeNames = number();
        checkCounts();
        start = start();
        delayCosts = IntStream.range(0, count).mapToDouble(this::delayCost).toArray();
        targets = new int[count][];
        probabilities = new double[count][];
        for (int state = 0; state < count; state++) {
            SortedMap<Integer, Double> moves = moves(state);
            targets[state] = moves.keySet().stream().mapToInt(Integer::intValue).toArray();
            probabilities[state] =
                    moves.values().stream().mapToDouble(Double::doubleValue).toArray();
        }
        leadsToCause = Reachability.leadingTo(targets, state -> causes[state] > 0);
        checkEnds();
    }

    /** Numbers the states and the causes, and returns the causes' names. */
    private List<String> number() {
        Map<String, Integer> known = new LinkedHashMap<>();
        for (int state = 0; state < causes.length; state++) {
            HiddenState given = states.get(state);
            if (given.name().isBlank() || given.cause().filter(String::isBlank).isPresent()) {
                throw error(state, "", "has an empty name or cause: give it a name");
            }
            if (numbers.put(given.name(), state) != null) {
                throw error(state, ".name", "is the name of an earlier state: give each its own");
            }
            causes[state] = given.cause()
                    .map(cause -> known.computeIfAbsent(cause, name -> known.size() + 1))
                    .orElse(0);
        }
        return List.copyOf(known.keySet());
    }

    private void checkCounts() {
        long normal = Arrays.stream(causes).filter(cause -> cause == 0).count();
        if (causes.length > Chain.MAX_STATES || normal > Chain.MAX_NORMAL_STATES) {
            throw new InvalidInputException("states has " + causes.length + " states, of which " + normal
                    + " are normal: give at most " + Chain.MAX_STATES + " states, and at most "
                    + Chain.MAX_NORMAL_STATES + " normal ones");
        }
        if (causeNames.isEmpty()) {
            throw new InvalidInputException("states has no state with a cause, so the change can never come from '"
                    + states.get(0).name() + "': give each faulty state a cause");
        }
        Checks.between("states: the number of causes", causeNames.size(), 1, Problem.MAX_CAUSES);
    }

    private double[] start() {
        double[] given = new double[causes.length];
        if (states.stream().allMatch(state -> state.start().isEmpty())) {
            given[0] = 1;
            return given;
        }
        Arrays.setAll(
                given,
                state -> Checks.probability(
                        key(state, ".start"), states.get(state).start().orElse(0)));
        List<String> starting = states.stream()
                .filter(state -> state.start().isPresent())
                .map(state -> "'" + state.name() + "'")
                .toList();
        String names = String.join(", ", starting.subList(0, Math.min(5, starting.size())));
        return Checks.distribution(
                "states: the start probabilities of " + names + (starting.size() > 5 ? " and others" : ""), given);
    }

    private double delayCost(int state) {
        double cost = states.get(state).delayCost().orElse(causes[state] == 0 ? 0 : usualDelayCost);
        return Checks.nonNegative(key(state, ".delay"), cost);
    }

    private SortedMap<Integer, Double> moves(int state) {
        SortedMap<Integer, Double> moves = new TreeMap<>();
        double sum = 0;
        for (Map.Entry<String, Double> move : states.get(state).moves().entrySet()) {
            Integer target = numbers.get(move.getKey());
            if (target == null) {
                throw error(
                        state, ".to", "names '" + move.getKey() + "', which is no state: add it, or correct the name");
            }
            double probability = move.getValue();
            if (!(probability >= 0 && probability <= 1)) {
                throw error(
                        state,
                        ".to",
                        "gives '" + move.getKey() + "' the probability " + probability + ": give a number from 0 to 1");
            }
            sum += probability;
            if (probability > 0 && target != state) {

                moves.put(target, probability);
            }
        }
        if (sum > 1 + ROUNDING) {
            throw error(state, ".to", "has probabilities that sum to " + (float) sum + ": make them sum to at most 1");
        }
        return moves;
    }

    /** Whether any move leaves a cause, for normal running or for another cause. */
    boolean leavesCauses() {
        return IntStream.range(0, causes.length)
                .filter(state -> causes[state] > 0)
                .anyMatch(state -> Arrays.stream(targets[state]).anyMatch(target -> causes[target] != causes[state]));
    }

    /** A change must be possible, and waiting must cost something. Where faults end, that holds in every state. */
    private void checkEnds() {
        boolean leaves = leavesCauses();
        boolean[] leadsToCost = Reachability.leadingTo(targets, state -> causes[state] > 0 && delayCosts[state] > 0);
        int stuck = deadEnd(leadsToCause, leaves);
        if (stuck >= 0) {
            throw error(
                    stuck,
                    "",
                    "is normal and leads to no cause. A change may never come, but it must be possible, and certain where"
                            + " faults end: add a move towards a cause's state under to, or give this state a cause");
        }
        int free = deadEnd(leadsToCost, leaves);
        if (free >= 0) {
            throw error(
                    IntStream.range(0, causes.length)
                            .filter(s -> causes[s] > 0 && !leadsToCost[s])
                            .max()
                            .orElse(free),
                    ".delay",
                    "is 0, and no state with a delay cost can follow, so that no alarm would ever be due: "
                            + "give a number above 0");
        }
    }

    /** The last state that leads to no goal, of all states, or else where no starting state leads to one; or -1. */
    private int deadEnd(boolean[] leads, boolean ofAll) {
        boolean possible = IntStream.range(0, leads.length).anyMatch(state -> start[state] > 0 && leads[state]);
        return IntStream.range(0, leads.length)
                .filter(state -> !leads[state] && (ofAll || (!possible && start[state] > 0)))
                .max()
                .orElse(-1);
    }

    private String key(int state, String part) {
        return "states[" + (state + 1) + "]" + part + " ('" + states.get(state).name() + "')";
    }

    private InvalidInputException error(int state, String part, String predicate) {
        return new InvalidInputException(key(state, part) + " " + predicate);
    }
}
