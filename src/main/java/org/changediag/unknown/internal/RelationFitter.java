package org.changediag.unknown.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.internal.Kernels;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Finds relations between columns, by forward selection: each column is regressed on a few of those before it. */
final class RelationFitter {
    private static final int MOST_PARTNERS = 3;
    private static final int MOST_ROWS = 4000;

    /** A relation leaves at most this share of a column's variance. */
    private static final double MOST_LEFT = 0.4;

    /** Each partner must take the variance that is left down to this share. */
    private static final double EACH_LEAVES = 0.8;

    /** Columns that wander correlate by chance, so a relation must also explain the changes over this many rows. */
    private static final int CHANGE_ROWS = 8;

    private static final double MOST_CHANGE_LEFT = 0.7;

    /** By column, the readings less their mean and scaled to length 1, with 0 where one is missing. */
    private final double[][] units;

    private final double[] lengths;
    private final double[][] correlations;

    private RelationFitter(double[][] columns) {
        units = new double[columns.length][];
        lengths = new double[columns.length];
        correlations = new double[columns.length][columns.length];
        for (int column = 0; column < columns.length; column++) {
            double[] own = Arrays.copyOf(columns[column], Math.min(columns[column].length, MOST_ROWS));
            double mean =
                    Arrays.stream(own).filter(x -> !Double.isNaN(x)).average().orElse(0);
            Arrays.setAll(own, t -> Double.isNaN(own[t]) ? 0 : own[t] - mean);
            double length = Math.sqrt(Kernels.BEST.dot(own, own, own.length));
            Arrays.setAll(own, t -> length > 0 ? own[t] / length : 0);
            units[column] = own;
            lengths[column] = length;
            for (int other = 0; other <= column; other++) {
                correlations[column][other] = Kernels.BEST.dot(own, units[other], own.length);
                correlations[other][column] = correlations[column][other];
            }
        }
    }

    /** The relations of some series of one length. Each column is taken to have at least its floor as noise. */
    static List<Relation> fit(double[][] columns, double[] floors) {
        RelationFitter fitter = new RelationFitter(columns);
        return IntStream.range(1, columns.length)
                .mapToObj(column -> fitter.relation(column, floors))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Relation> relation(int column, double[] floors) {
        List<Integer> members = new ArrayList<>(List.of(column));
        double[] weights = {1};
        double left = 1;
        while (members.size() <= MOST_PARTNERS && left > 1e-9) {
            members.add(closest(column, members, weights));
            double[] trial = regression(members);
            double trialLeft = covariance(column, members, trial);
            if (!(trialLeft < EACH_LEAVES * left)) {
                members.remove(members.size() - 1);
                break;
            }
            weights = trial;
            left = trialLeft;
        }
        if (left > MOST_LEFT || !(changes(members, weights) < MOST_CHANGE_LEFT * changes(members, new double[] {1}))) {
            return Optional.empty();
        }
        double floor = 0;
        for (int k = 0; k < weights.length; k++) {
            weights[k] *= lengths[column] / lengths[members.get(k)];
            floor = Math.hypot(floor, weights[k] * floors[members.get(k)]);
        }
        return Optional.of(new Relation(members.stream().mapToInt(k -> k).toArray(), weights, floor));
    }

    /** The earlier column that is most correlated with what the members leave. */
    private int closest(int column, List<Integer> members, double[] weights) {
        int closest = 0;
        double most = 0;
        for (int other = 0; other < column; other++) {
            double size = Math.abs(covariance(other, members, weights));
            closest = size > most ? other : closest;
            most = Math.max(most, size);
        }
        return closest;
    }

    private double covariance(int column, List<Integer> members, double[] weights) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * correlations[column][members.get(k)];
        }
        return sum;
    }

    /** The weights of the residual of the first member on the others. */
    private double[] regression(List<Integer> members) {
        int count = members.size() - 1;
        DMatrixRMaj matrix = new DMatrixRMaj(count, count);
        DMatrixRMaj slopes = new DMatrixRMaj(count, 1);
        DMatrixRMaj right = new DMatrixRMaj(count, 1);
        for (int i = 0; i < count; i++) {
            double[] own = correlations[members.get(i + 1)];
            right.set(i, 0, own[members.get(0)]);
            for (int j = 0; j < count; j++) {
                matrix.set(i, j, own[members.get(j + 1)] + (i == j ? 1e-12 : 0));
            }
        }
        CommonOps_DDRM.solve(matrix, right, slopes);
        return IntStream.rangeClosed(0, count)
                .mapToDouble(k -> k == 0 ? 1 : -slopes.get(k - 1))
                .toArray();
    }

    private double changes(List<Integer> members, double[] weights) {
        double sum = 0;
        for (int t = CHANGE_ROWS; t < units[0].length; t++) {
            double change = 0;
            for (int k = 0; k < weights.length; k++) {
                double[] own = units[members.get(k)];
                change += weights[k] * (own[t] - own[t - CHANGE_ROWS]);
            }
            sum += change * change;
        }
        return sum;
    }
}
