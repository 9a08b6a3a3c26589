package org.changediag.simulation.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.changediag.InvalidInputException;
import org.changediag.internal.RandomStream;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.Transitions;
import org.jspecify.annotations.Nullable;

/** The true states of a chain, one path after another. It draws how long each state lasts, so a long wait is cheap. */
public final class HiddenPath {
    private static final long NEVER = 1L << 62;
    private static final int MOST_JUMPS_AHEAD = 1_000_000;

    private final CompiledProblem tables;
    private final Exits exits;
    private final RandomStream random;

    /** Jumps that were drawn early, to find the change. */
    private final Deque<Jump> ahead = new ArrayDeque<>();

    private Jump next = new Jump(NEVER, 0);
    private @Nullable Jump change;
    private long stage;
    private int state;

    private record Jump(long stage, int state) {}

    private static final class Exits {
        final double[] logStay;

        /** By move, the share of its state's exits that it and the moves before it have. */
        final double[] cumulative;

        Exits(CompiledProblem tables) {
            Transitions moves = tables.transitions;
            logStay =
                    Arrays.stream(moves.leave).map(leave -> Math.log1p(-leave)).toArray();
            cumulative = new double[moves.sources.length];
            for (int move = 0; move < cumulative.length; move++) {
                int source = moves.sources[move];
                double before = move == moves.first[source] ? 0 : cumulative[move - 1];
                cumulative[move] = before + moves.probabilities[move] / moves.leave[source];
            }
        }
    }

    HiddenPath(CompiledProblem tables, RandomStream random) {
        this.tables = tables;
        this.random = random;
        exits = tables.derived(Exits.class, Exits::new);
    }

    /** The state that holds this quantile of some probabilities. */
    public static int stateAt(double quantile, double[] probabilities) {
        int state = 0;
        double below = 0;
        for (int i = 0; i < probabilities.length && below <= quantile; i++) {
            below += probabilities[i];
            state = probabilities[i] > 0 ? i : state;
        }
        return state;
    }

    void begin(long stage, int state) {
        this.stage = stage;
        this.state = state;
        ahead.clear();
        change = regime() > 0 ? new Jump(stage, state) : null;
        next = after(stage, state);
    }

    private Jump after(long entered, int from) {
        Transitions moves = tables.transitions;
        if (moves.leave[from] == 0) {
            return new Jump(NEVER, from);
        }
        double wait = Math.log(1 - random.nextDouble()) / exits.logStay[from];
        int found = Arrays.binarySearch(
                exits.cumulative, moves.first[from], moves.first[from + 1] - 1, random.nextDouble());
        return new Jump(
                (long) Math.min(entered + 1 + Math.floor(wait), NEVER), moves.targets[found < 0 ? -found - 1 : found]);
    }

    /** Brings the change of a star forward to this stage, and says whether it was later. */
    boolean hurry(long latest) {
        boolean later = regime() == 0 && next.stage > latest;
        next = later ? new Jump(latest, next.state) : next;
        return later;
    }

    /** Makes the next step enter a state that has these probabilities, whatever was drawn before. */
    public void enterNext(double[] probabilities) {
        ahead.clear();
        next = new Jump(stage + 1, stateAt(random.nextDouble(), probabilities));
    }

    /** Moves on by one stage, and returns the state there. */
    int step() {
        if (++stage == next.stage) {
            state = next.state;
            change = change == null && regime() > 0 ? next : change;
            next = ahead.isEmpty() ? after(stage, state) : ahead.remove();
        }
        return state;
    }

    int state() {
        return state;
    }

    int regime() {
        return tables.causeOf[state];
    }

    /** The stage of the change, whether or not it has come. */
    public long changeTime() {
        return change().stage;
    }

    /** The cause from 1 to M, whether or not the change has come; 0 where it never will. */
    public int cause() {
        return tables.causeOf[change().state];
    }

    private Jump change() {
        if (change == null) {
            Jump last = next;
            while (tables.causeOf[last.state] == 0) {
                if (!tables.free.leadsToCause[last.state]) {
                    return new Jump(NEVER, last.state);
                }
                if (ahead.size() == MOST_JUMPS_AHEAD) {
                    throw new InvalidInputException("a simulated path has had no change after " + MOST_JUMPS_AHEAD
                            + " moves between normal states: make the change likelier");
                }
                last = after(last.stage, last.state);
                ahead.add(last);
            }
            change = last;
        }
        return change;
    }
}
