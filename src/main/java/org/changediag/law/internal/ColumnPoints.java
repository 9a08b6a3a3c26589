package org.changediag.law.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.Outcome;

/** Quadrature rules for one column of an observation, found from the laws' samplers and densities alone. */
final class ColumnPoints {
    private static final int PILOT_DRAWS = 512;
    private static final double NEGLIGIBLE = 1e-13;
    private static final double GAUSS = 0.5 / Math.sqrt(3);

    /** How much a cell's mass, cubed, counts beside its error: V has kinks where the densities have none. */
    private static final double MASS_WEIGHT = 0.1;

    private final List<Law> laws;
    private final int index;
    private final Outcome outcome;

    /** For each regime, an observation that it can give, and the least, middle and greatest of its pilot draws. */
    private final double[][] typical;

    private final TreeSet<Double> landmarks = new TreeSet<>();

    record Point(double value, double weight) {}

    private record Cell(double from, double to, double mass, double error) {}

    ColumnPoints(List<Law> laws, int index) {
        this.laws = laws;
        this.index = index;
        List<Outcome> outcomes = laws.get(0).outcomes();
        outcome = outcomes.get(index);
        typical = new double[laws.size()][outcomes.size()];
        for (int i = 0; i < laws.size(); i++) {
            Law.Sampler sampler = laws.get(i).sampler(RandomStream.of(0, "quadrature range", i));
            double[] draws = new double[PILOT_DRAWS];
            for (int n = 0; n < draws.length; n++) {
                sampler.sample(typical[i]);
                draws[n] = typical[i][index];
            }
            Arrays.sort(draws);
            landmarks.addAll(List.of(draws[0], draws[draws.length / 2], draws[draws.length - 1]));
        }
    }

    boolean continuous() {
        return outcome.kind() == Outcome.Kind.REAL;
    }

    /** Every likely value of a discrete column, or none if they span more than the limit. */
    List<Point> values(int limit) {
        boolean symbols = outcome.kind() == Outcome.Kind.SYMBOL;
        double margin = 30 + 4 * (landmarks.last() - landmarks.first());
        double least = symbols ? 0 : Math.max(0, landmarks.first() - margin);
        double count = symbols ? outcome.symbols().size() : landmarks.last() + margin - least;
        return IntStream.range(0, count > limit ? 0 : (int) count)
                .mapToObj(n -> new Point(least + n, 1))
                .filter(point -> symbols || typical[0].length == 1 || density(point.value) > NEGLIGIBLE)
                .toList();
    }

    /** About this many Gauss points, in cells that are halved where the densities are large or rough. */
    List<Point> rule(int points) {
        PriorityQueue<Cell> cells = new PriorityQueue<>(
                Comparator.comparingDouble(cell -> -cell.error - MASS_WEIGHT * cell.mass * cell.mass * cell.mass));
        TreeSet<Double> edges = new TreeSet<>(landmarks);
        for (double reach = (landmarks.last() - landmarks.first()) / 4, n = 0; n < 16; reach *= 4, n++) {
            edges.addAll(List.of(landmarks.first() - reach, landmarks.last() + reach));
        }
        edges.headSet(edges.last()).forEach(edge -> add(edge, edges.higher(edge), cells));
        for (int splits = 0; 2 * cells.size() < points && splits < 4 * points && !cells.isEmpty(); splits++) {
            Cell worst = cells.remove();
            double middle = (worst.from + worst.to) / 2;
            add(worst.from, middle, cells);
            add(middle, worst.to, cells);
        }
        List<Point> rule = new ArrayList<>();
        for (Cell cell : cells) {
            double width = cell.to - cell.from;
            rule.add(new Point(cell.from + (0.5 - GAUSS) * width, width / 2));
            rule.add(new Point(cell.from + (0.5 + GAUSS) * width, width / 2));
        }
        return rule;
    }

    /** Gauss's rule is held against Simpson's, whose end points notice an edge of the support. */
    private void add(double from, double to, PriorityQueue<Cell> cells) {
        double width = to - from;
        double gauss = width / 2 * (density(from + (0.5 - GAUSS) * width) + density(from + (0.5 + GAUSS) * width));
        double simpson = width / 6 * (density(from) + 4 * density(from + width / 2) + density(to));
        if (gauss + simpson > NEGLIGIBLE) {
            cells.add(new Cell(from, to, gauss, Math.abs(simpson - gauss)));
        }
    }

    /** The mean over the regimes of the column's marginal density or, where that is unknown, of a slice of the joint. */
    private double density(double value) {
        double sum = 0;
        for (int i = 0; i < typical.length; i++) {
            double[] observation = new double[typical[i].length];
            Arrays.fill(observation, Double.NaN);
            observation[index] = value;
            double log = observation.length == 1 ? Double.NaN : laws.get(i).logMarginalDensity(observation);
            if (Double.isNaN(log)) {
                observation = typical[i].clone();
                observation[index] = value;
                log = laws.get(i).logDensity(observation);
            }
            double density = Math.exp(log);
            sum += Double.isFinite(density) ? density : 0;
        }
        return sum / typical.length;
    }
}
