package org.changediag.law.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.internal.ColumnPoints.Point;

/**
 * The laws as finite tables, with a row for each outcome that holds its probability under each regime.
 *
 * @param tables one table if it is exact, and otherwise several, whose disagreement measures their error
 * @param columns how many columns tell the regimes apart
 */
public record Quadrature(Method method, List<double[][]> tables, int columns) {
    private static final int MOST_POINTS = 150_000;
    private static final int POINTS_A_COLUMN = 4000;
    private static final int SAMPLES = 4;
    private static final int DRAWS = 100_000;

    /** By the number of continuous columns, the most of any regime's probability that a rule may miss. */
    private static final double[] MOST_DEFECT = {1e-8, 1e-5, 1e-4, 1e-3};

    /** How the tables were made. */
    public enum Method {
        EXACT,
        QUADRATURE,
        SAMPLING
    }

    public static Quadrature of(List<Law> laws, long seed) {
        return of(laws, seed, 1);
    }

    /** Takes the laws of the regimes, and a share of the usual number of points. */
    public static Quadrature of(List<Law> given, long seed, double share) {
        List<Law> laws = informative(given);
        int count = laws.get(0).outcomes().size();
        List<ColumnPoints> columns = IntStream.range(0, count)
                .mapToObj(k -> new ColumnPoints(laws, k))
                .toList();
        boolean discrete = columns.stream().noneMatch(ColumnPoints::continuous);
        Optional<double[][]> fine = productRule(laws, columns, share * MOST_POINTS, 1);
        if (fine.isPresent() && discrete) {
            return new Quadrature(Method.EXACT, List.<double[][]>of(fine.get()), count);
        }
        return fine.flatMap(first ->
                        productRule(laws, columns, share * MOST_POINTS, 0.75).map(second -> List.of(first, second)))
                .map(tables -> new Quadrature(Method.QUADRATURE, tables, count))
                .orElseGet(() -> new Quadrature(
                        Method.SAMPLING, samples(laws, seed, Math.max(laws.size(), (int) (share * DRAWS))), count));
    }

    /** Drops the independent columns that no cause changes. */
    private static List<Law> informative(List<Law> laws) {
        if (!laws.stream().allMatch(Product.class::isInstance)) {
            return laws;
        }
        List<List<Law>> parts =
                laws.stream().map(law -> ((Product) law).parts()).toList();
        List<Integer> changed = IntStream.range(0, parts.get(0).size())
                .filter(k -> parts.stream().map(own -> own.get(k)).distinct().count() > 1)
                .boxed()
                .toList();
        if (changed.isEmpty()) {
            return laws.stream().map(law -> Laws.categorical(1)).toList();
        }
        return changed.size() == parts.get(0).size()
                ? laws
                : parts.stream()
                        .map(own ->
                                Laws.independent(changed.stream().map(own::get).toList()))
                        .toList();
    }

    /** The product of the columns' rules, unless it is too large or too coarse. */
    private static Optional<double[][]> productRule(
            List<Law> laws, List<ColumnPoints> columns, double most, double fineness) {
        int continuous = (int) columns.stream().filter(ColumnPoints::continuous).count();
        double discrete = columns.stream()
                .mapToDouble(column ->
                        column.continuous() ? 1 : column.values(MOST_POINTS).size())
                .reduce(1, (a, b) -> a * b);
        if (continuous >= MOST_DEFECT.length || !(discrete >= 1 && discrete <= most)) {
            return Optional.empty();
        }
        int points = (int) (fineness * Math.min(POINTS_A_COLUMN, Math.pow(most / discrete, 1.0 / continuous)));
        List<List<Point>> rules = columns.stream()
                .map(column -> column.continuous() ? column.rule(points) : column.values(MOST_POINTS))
                .toList();
        double size = rules.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        double[][] table = new double[size > 2 * most ? 0 : (int) size][];
        Arrays.setAll(table, n -> row(laws, rules, n));
        return normalise(table, laws.size()) <= MOST_DEFECT[continuous]
                ? Optional.of(possible(table))
                : Optional.empty();
    }

    private static double[] row(List<Law> laws, List<List<Point>> rules, int number) {
        double[] observation = new double[rules.size()];
        double weight = 1;
        for (int k = 0, rest = number;
                k < observation.length;
                rest /= rules.get(k++).size()) {
            Point point = rules.get(k).get(rest % rules.get(k).size());
            observation[k] = point.value();
            weight *= point.weight();
        }
        double[] row = new double[laws.size()];
        for (int i = 0; i < row.length; i++) {
            double mass = weight * Math.exp(laws.get(i).logDensity(observation));
            row[i] = Double.isFinite(mass) ? mass : 0;
        }
        return row;
    }

    /** Independent samples from the even mixture of the regimes. */
    private static List<double[][]> samples(List<Law> laws, long seed, int draws) {
        LikelihoodKernel regimes = LikelihoodKernel.of(laws);
        List<double[][]> tables = new ArrayList<>();
        for (int sample = 0; sample < SAMPLES; sample++) {
            LikelihoodKernel.Sampler source = regimes.source(RandomStream.of(seed, "quadrature", sample));
            double[][] table = new double[draws / laws.size() * laws.size()][];
            for (int n = 0; n < table.length; n++) {
                double[] likelihoods = Arrays.copyOf(source.draw(n % laws.size()), laws.size());
                double sum = Arrays.stream(likelihoods).sum();
                Arrays.setAll(likelihoods, i -> likelihoods[i] / sum);
                table[n] = likelihoods;
            }
            normalise(table, laws.size());
            tables.add(table);
        }
        return tables;
    }

    /** Scales each regime's probabilities to sum to 1, and returns how far from 1 the worst sum was. */
    private static double normalise(double[][] table, int regimes) {
        double defect = 0;
        for (int regime = 0; regime < regimes; regime++) {
            int i = regime;
            double sum = Arrays.stream(table).mapToDouble(row -> row[i]).sum();
            defect = Math.max(defect, Math.abs(sum - 1));
            for (double[] row : table) {
                row[i] /= sum;
            }
        }
        return defect;
    }

    /** The rows of a table that some regime can give. */
    public static double[][] possible(double[][] table) {
        return Arrays.stream(table)
                .filter(row -> Arrays.stream(row).sum() > 1e-16)
                .toArray(double[][]::new);
    }
}
