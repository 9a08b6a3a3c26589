package org.changediag.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.law.internal.Quadrature;

/**
 * Shrinks tables of outcomes to a few rows. Each row, a vector of likelihoods, is shared out among the corners of the
 * simplex that holds it, in a triangulation refined where rows are dense. This can only add information, and so lower
 * the least risk; merging rows, which is what bins do, can only raise it.
 */
final class OutcomeReduction {
    private final int regimes;
    private final int tableCount;

    /** Likelihood vectors, each with sum 1. */
    private final List<double[]> vertices = new ArrayList<>();

    private final List<Cell> cells = new ArrayList<>();

    /** A row, and the weights with which the corners of its cell sum to it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Row(int table, double[] likelihoods, double[] weights) {}

    /** Refines the triangulation until it uses this many vertices, or adds no information. */
    OutcomeReduction(List<double[][]> tables, int size) {
        regimes = tables.get(0)[0].length;
        tableCount = tables.size();
        for (int i = 0; i < regimes; i++) {
            vertices.add(new double[regimes]);
            vertices.get(i)[i] = 1;
        }
        List<Row> rows = new ArrayList<>();
        for (int table = 0; table < tableCount; table++) {
            for (double[] row : tables.get(table)) {
                rows.add(new Row(table, row, row.clone()));
            }
        }
        cells.add(new Cell(IntStream.range(0, regimes).toArray(), rows));
        for (int missing = size - regimes; missing > 0 && vertices.size() < 4 * size; missing = size - used()) {
            for (int split = 0; split < missing; split++) {
                Cell worst = cells.stream()
                        .max(Comparator.comparingDouble(cell -> cell.gain))
                        .orElseThrow();
                if (worst.gain < 1e-15) {
                    return;
                }
                split(worst.corners[worst.from], worst.corners[worst.to], worst.share);
            }
        }
    }

    private int used() {
        return (int) cells.stream()
                .flatMapToInt(cell -> Arrays.stream(cell.corners))
                .distinct()
                .count();
    }

    /** Puts a vertex this share of the way along an edge, and halves every cell that has the edge. */
    private void split(int from, int to, double share) {
        vertices.add(between(from, to, share));
        List<Cell> halves = new ArrayList<>();
        cells.removeIf(cell -> cell.split(from, to, share, halves));
        cells.addAll(halves);
    }

    private double[] between(int from, int to, double share) {
        double[] vertex = new double[regimes];
        Arrays.setAll(vertex, i -> (1 - share) * vertices.get(from)[i] + share * vertices.get(to)[i]);
        return vertex;
    }

    /** A concave function, whose mean falls as information is added: the regimes' summed Hellinger affinity. */
    private static double affinity(double[] likelihoods) {
        double roots = Arrays.stream(likelihoods).map(Math::sqrt).sum();
        return roots * roots;
    }

    /** The mean of the tables, spread onto the vertices. */
    double[][] spread() {
        return spread(0, tableCount);
    }

    /** The mean of some of the tables, spread onto the vertices. */
    double[][] spread(int fromTable, int toTable) {
        double[][] result = new double[vertices.size()][regimes];
        for (Cell cell : cells) {
            for (Row row : cell.rows) {
                for (int r = 0; r < regimes && row.table >= fromTable && row.table < toTable; r++) {
                    int vertex = cell.corners[r];
                    add(row.weights[r] / (toTable - fromTable), vertices.get(vertex), result[vertex]);
                }
            }
        }
        return Quadrature.possible(result);
    }

    /** The mean of the tables, with the rows nearest to each vertex merged. */
    double[][] binned() {
        double[][] result = new double[vertices.size()][regimes];
        for (Cell cell : cells) {
            for (Row row : cell.rows) {
                int nearest = 0;
                for (int r = 1; r < regimes; r++) {
                    nearest = row.weights[r] > row.weights[nearest] ? r : nearest;
                }
                add(1.0 / tableCount, row.likelihoods, result[cell.corners[nearest]]);
            }
        }
        return Quadrature.possible(result);
    }

    private static void add(double scale, double[] row, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * row[i];
        }
    }

    /** A simplex of vertices, the rows inside it, and the split of it that takes away most added information. */
    private final class Cell {
        final int[] corners;
        final List<Row> rows;
        double gain;
        int from;
        int to;
        double share;

        Cell(int[] corners, List<Row> rows) {
            this.corners = corners;
            this.rows = rows;
            for (int a = 0; a < regimes; a++) {
                for (int b = a + 1; b < regimes; b++) {
                    consider(a, b);
                }
            }
        }

        private void consider(int a, int b) {
            // The cut goes where most of the weight that the two corners share comes from.
            double shared = 0;
            double moment = 0;
            for (Row row : rows) {
                double sum = row.weights[a] + row.weights[b];
                if (sum > 0) {
                    double position = row.weights[b] / sum;
                    shared += row.weights[a] * position;
                    moment += row.weights[a] * position * position;
                }
            }
            double cut = moment / shared;
            if (!(cut > 0 && cut < 1)) {
                return;
            }
            double moved = 0;
            for (Row row : rows) {
                moved += Math.min(row.weights[a] * cut, row.weights[b] * (1 - cut));
            }
            double bulge = affinity(between(corners[a], corners[b], cut))
                    - (1 - cut) * affinity(vertices.get(corners[a]))
                    - cut * affinity(vertices.get(corners[b]));
            double candidate = bulge * moved / (cut * (1 - cut));
            if (candidate > gain) {
                gain = candidate;
                from = a;
                to = b;
                share = cut;
            }
        }

        /** If this cell has the edge, adds its halves about the newest vertex to the list. */
        boolean split(int fromVertex, int toVertex, double cut, List<Cell> halves) {
            int a = indexOf(fromVertex);
            int b = a < 0 ? -1 : indexOf(toVertex);
            if (b < 0) {
                return false;
            }
            List<Row> nearA = new ArrayList<>();
            List<Row> nearB = new ArrayList<>();
            for (Row row : rows) {
                double[] weights = row.weights;
                if (weights[a] * cut >= weights[b] * (1 - cut)) {
                    weights[b] /= cut;
                    weights[a] = Math.max(0, weights[a] - weights[b] * (1 - cut));
                    nearA.add(row);
                } else {
                    weights[a] /= 1 - cut;
                    weights[b] = Math.max(0, weights[b] - weights[a] * cut);
                    nearB.add(row);
                }
            }
            addHalf(b, nearA, halves);
            addHalf(a, nearB, halves);
            return true;
        }

        private void addHalf(int replaced, List<Row> inside, List<Cell> halves) {
            if (!inside.isEmpty()) {
                int[] own = corners.clone();
                own[replaced] = vertices.size() - 1;
                halves.add(new Cell(own, inside));
            }
        }

        private int indexOf(int vertex) {
            int index = regimes - 1;
            while (index >= 0 && corners[index] != vertex) {
                index--;
            }
            return index;
        }
    }
}
