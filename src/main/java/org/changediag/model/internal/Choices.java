package org.changediag.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Numbers;
import org.changediag.law.internal.Marginals;
import org.changediag.model.HiddenState;
import org.changediag.model.Problem;
import org.changediag.model.Sensing;
import org.changediag.model.Sensing.Choice;
import org.jspecify.annotations.Nullable;

/** A problem's sensing, with its columns as numbers from 0. Shared among threads: nobody may change the arrays. */
public final class Choices {
    /** The columns' names, or their numbers from 1. */
    public final List<String> names;

    /** The columns of each listed choice, in rising order. Of choices with the same columns, the cheapest alone is kept. */
    public final int[][] listed;

    public final double[] costs;

    /** How many columns are read where any may be; otherwise 0. */
    public final int count;

    /** The number of different choices, which may be huge. */
    public final double size;

    /** The least that a step's reading can cost. */
    public final double leastCost;

    public final @Nullable ReadingRule fixed;

    private volatile int @Nullable [][] all;

    Choices(Problem problem) {
        SensingSpec sensing = (SensingSpec) problem.sensing().orElseThrow();
        names = names(problem);
        Map<List<Integer>, Double> cheapest = new LinkedHashMap<>();
        for (Choice choice : sensing.choices()) {
            cheapest.merge(
                    choice.columns().stream().map(names::indexOf).sorted().toList(), choice.cost(), Math::min);
        }
        listed = cheapest.keySet().stream()
                .map(columns -> columns.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        costs = cheapest.values().stream().mapToDouble(Double::doubleValue).toArray();
        count = sensing.count();
        size = count == 0 ? listed.length : subsets();
        leastCost = Arrays.stream(costs).min().orElse(count * sensing.columnCost());
        fixed = sensing.fixed();
    }

    /** Those of a problem that has sensing. */
    public static Choices of(CompiledProblem tables) {
        if (tables.choices == null) {
            throw new InvalidInputException("the rule chooses what to read, but the model has no sensing: add it");
        }
        return tables.choices;
    }

    private static List<String> names(Problem problem) {
        return problem.columns().isEmpty()
                ? IntStream.rangeClosed(1, problem.outcomes().size())
                        .mapToObj(Integer::toString)
                        .toList()
                : problem.columns();
    }

    /** Refuses sensing that does not fit the rest of a problem. Errors begin with a key of the model file. */
    public static void check(Problem problem, Sensing sensing) {
        require(sensing instanceof SensingSpec, "sensing is of an unknown kind: use Sensing.of or Sensing.any");
        require(
                !problem.hasEpisodes(),
                "sensing does not combine with episodes: remove it, or add 'alarms: once' to the model");
        require(
                problem.isExact(),
                "sensing needs the laws alone, and does not combine with learnt evidence, recorded runs or a correction:"
                        + " remove sensing, or the keys evidence, recorded and correction");
        require(
                !new FreeStates(problem.chain()).any,
                "sensing needs a wait that ends: remove it, or let the change be certain and every fault come to have a delay cost");
        List<String> names = names(problem);
        require(
                sensing.count() <= names.size(),
                "sensing.read is " + sensing.count() + ", but the model has " + Numbers.counted(names.size(), "column")
                        + ": give at most " + names.size());
        for (int k = 0; k < sensing.choices().size(); k++) {
            List<String> columns = sensing.choices().get(k).columns();
            String key = "sensing.choices[" + (k + 1) + "].columns";
            for (String column : columns) {
                require(
                        names.contains(column),
                        key + " has '" + column + "', which is no column: give names from columns");
                require(
                        columns.indexOf(column) == columns.lastIndexOf(column),
                        key + " has '" + column + "' twice: keep one");
            }
        }
        for (HiddenState state : problem.chain().states()) {
            require(
                    Marginals.areKnown(state.law()),
                    "sensing needs the marginals of the law of '" + state.name() + "': give it a logMarginalDensity");
        }
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidInputException(message);
        }
    }

    private double subsets() {
        double subsets = 1;
        for (int k = 0; k < count; k++) {
            subsets = Math.rint(subsets * (names.size() - k) / (k + 1));
        }
        return subsets;
    }

    /** The columns of every choice, listed or not. Ask for the {@link #size} first. */
    public int[][] all() {
        int[][] known = all;
        if (known == null) {
            List<int[]> subsets = new ArrayList<>();
            extend(new int[count], 0, subsets);
            known = count == 0 ? listed : subsets.toArray(int[][]::new);
            all = known;
        }
        return known;
    }

    private void extend(int[] subset, int filled, List<int[]> subsets) {
        if (filled == count) {
            subsets.add(subset.clone());
            return;
        }
        for (int column = filled == 0 ? 0 : subset[filled - 1] + 1; column + count - filled <= names.size(); column++) {
            subset[filled] = column;
            extend(subset, filled + 1, subsets);
        }
    }

    /** The cost of reading columns that are in rising order, or NaN where that is not allowed. */
    public double cost(int[] columns) {
        for (int k = 0; k < listed.length; k++) {
            if (Arrays.equals(listed[k], columns)) {
                return costs[k];
            }
        }
        boolean allowed = count > 0 && columns.length == count && columns[0] >= 0 && columns[count - 1] < names.size();
        for (int k = 1; allowed && k < count; k++) {
            allowed = columns[k] > columns[k - 1];
        }
        return allowed ? leastCost : Double.NaN;
    }

    /** A row with all but some columns missing, where null stands for all. A column beyond the row is passed over. */
    public static double[] seen(double[] row, int @Nullable [] columns) {
        if (columns == null) {
            return row;
        }
        double[] seen = new double[row.length];
        Arrays.fill(seen, Double.NaN);
        for (int k = 0; k < columns.length && columns[k] < row.length; k++) {
            seen[columns[k]] = row[columns[k]];
        }
        return seen;
    }

    /** A rough cost of choosing and drawing one row, in nanoseconds. */
    double work(int states, boolean independent) {
        int columns =
                Arrays.stream(listed).mapToInt(choice -> choice.length).max().orElse(count);
        double choosing = fixed == null ? 300 + 6.0 * states : fixed.work();
        return choosing + columns * (30 + 0.3 * states) + (independent ? 0 : size > Marginals.MOST_KEPT ? 10_000 : 100);
    }

    /** What may be read, for a message to the author of a rule. */
    public String allowed() {
        return count > 0
                ? count + " different columns from 0 to " + (names.size() - 1)
                : "the columns of one choice: " + Arrays.deepToString(listed);
    }
}
