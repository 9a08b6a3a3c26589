package org.changediag.unknown.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.Outcome;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;

/** The problem whose causes are each column's {@link Fault}s, and the unknown cause. */
public final class FaultModels {
    /** The most columns whose faults fit among a problem's causes. */
    public static final int MOST_COLUMNS = (Problem.MAX_CAUSES - 1) / Fault.ALL.size();

    /** The mean length of an episode in rows, which normal running cannot show. */
    public static final double EPISODE_ROWS = 200;

    /** A column that repeats more often than this in normal running cannot be seen to stick. */
    private static final double MOST_REPEAT_RATE = 0.9;

    private FaultModels() {}

    public static void checkWidth(int columns) {
        if (columns > MOST_COLUMNS) {
            throw new InvalidInputException("there are " + columns + " columns, and the faults of at most "
                    + MOST_COLUMNS + " can be named: choose fewer, as with `DataFiles.withColumns`");
        }
    }

    /**
     * Adds the causes, with equal priors, and with episodes their ends and costs.
     *
     * @param names of the columns, or none for their numbers
     * @param possible by cause from 0, whether it has any prior probability
     */
    public static ProblemBuilder addCauses(
            ProblemBuilder builder, List<String> names, List<Outcome> outcomes, boolean[] possible, boolean episodes) {
        List<String> causes = Fault.causes(IntStream.range(0, outcomes.size())
                .mapToObj(k -> columnName(names, k))
                .toList());
        Law law = placeholder(outcomes);
        long count = IntStream.range(0, possible.length)
                .filter(cause -> possible[cause])
                .count();
        builder.columns(names).before(law).delayCost(1);
        for (int cause = 0; cause < causes.size(); cause++) {
            builder.cause(causes.get(cause), possible[cause] ? 1.0 / count : 0, law);
        }
        if (episodes) {
            causes.forEach(cause -> builder.ends(cause, 1 / EPISODE_ROWS));
            builder.falseAlarmCost(EPISODE_ROWS).misdiagnosisCost(EPISODE_ROWS).alarmCost(EPISODE_ROWS / 10);
        }
        return builder;
    }

    /** The name of a column from 0, where the columns may have none. */
    public static String columnName(List<String> names, int column) {
        return names.isEmpty() ? "column " + (column + 1) : names.get(column);
    }

    /** Every cause of so many columns. */
    public static boolean[] all(int columns) {
        boolean[] possible = new boolean[Fault.firstState(columns)];
        Arrays.fill(possible, true);
        return possible;
    }

    /** The causes that a model can see. The unknown one takes two columns. */
    public static boolean[] visible(NormalRunning model) {
        int width = model.columns().size();
        long watched = IntStream.range(0, width).filter(model::isWatched).count();
        if (watched == 0) {
            throw new InvalidInputException("no column holds " + Baseline.FEWEST_READINGS
                    + " numbers, so there is nothing to learn from: give more rows");
        }
        boolean[] possible = new boolean[Fault.firstState(width)];
        for (int state = 1; state < possible.length; state++) {
            Channel channel = model.channel(Fault.columnOf(state), model.start());
            possible[state - 1] = channel.isWatched()
                    && (Fault.of(state) != Fault.STUCK || channel.baseline().repeatRate() <= MOST_REPEAT_RATE);
        }
        possible[possible.length - 1] = watched > 1;
        return possible;
    }

    /** A law that says only what each column holds. */
    private static Law placeholder(List<Outcome> outcomes) {
        if (outcomes.stream().allMatch(outcome -> outcome.symbols().isEmpty())) {
            double[] ones = new double[outcomes.size()];
            Arrays.fill(ones, 1);
            return Laws.gaussian(new double[ones.length], ones);
        }
        return Laws.independent(outcomes.stream()
                .map(Outcome::symbols)
                .map(symbols -> symbols.isEmpty()
                        ? Laws.gaussian(0, 1)
                        : Laws.categorical(
                                symbols,
                                Collections.nCopies(symbols.size(), 1.0 / symbols.size()).stream()
                                        .mapToDouble(share -> share)
                                        .toArray()))
                .toList());
    }
}
