package org.changediag.model;

import static org.changediag.model.ProblemBuilder.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.changediag.internal.Checks;
import org.jspecify.annotations.Nullable;

/** The costs of the errors. Where every misdiagnosis costs the same, no matrix is kept. */
final class CostTable implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] falseAlarm;
    final double misdiagnosis;
    final double @Nullable [][] matrix;

    /** Checks the costs as they were given. NaN stands for no misdiagnosis cost. */
    CostTable(int causes, double[] falseAlarm, double misdiagnosis, double @Nullable [][] matrix) {
        require(
                falseAlarm.length <= 1 || falseAlarm.length == causes,
                "costs.false_alarm has " + falseAlarm.length + " values: give one, or one for each of the " + causes
                        + " causes");
        this.falseAlarm = new double[causes];
        Arrays.setAll(this.falseAlarm, j -> falseAlarm.length == 0 ? 0 : falseAlarm[j % falseAlarm.length]);
        require(
                matrix != null || causes == 1 || !Double.isNaN(misdiagnosis),
                "costs.misdiagnosis is missing: give the cost of declaring a wrong cause");
        if (matrix != null) {
            check(matrix, causes);
        }
        this.matrix = matrix == null || isEven(matrix) ? null : matrix;
        this.misdiagnosis = causes == 1 ? 0 : matrix == null ? misdiagnosis : matrix[0][1];
    }

    private static void check(double[][] matrix, int causes) {
        require(
                matrix.length == causes,
                "costs.misdiagnosis has " + matrix.length + " rows: give one for each of the " + causes + " causes");
        for (int i = 0; i < causes; i++) {
            double[] row = matrix[i];
            String key = "costs.misdiagnosis, row " + (i + 1);
            require(
                    row.length == causes,
                    key + ", has " + row.length + " values: give one for each of the " + causes + " causes");
            for (int j = 0; j < causes; j++) {
                if (!(row[j] >= 0 && Double.isFinite(row[j]))) {
                    Checks.nonNegative(key + ", column " + (j + 1) + ",", row[j]);
                }
            }
            require(
                    row[i] == 0,
                    key + ", has " + row[i] + " on the diagonal: a right diagnosis costs nothing, so make it 0");
        }
    }

    private static boolean isEven(double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .allMatch(i -> IntStream.range(0, matrix.length).allMatch(j -> i == j || matrix[i][j] == matrix[0][1]));
    }

    double of(int regime, int declared) {
        if (regime == 0) {
            return falseAlarm[declared - 1];
        }
        return matrix != null ? matrix[regime - 1][declared - 1] : regime == declared ? 0 : misdiagnosis;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CostTable that
                && Arrays.equals(falseAlarm, that.falseAlarm)
                && misdiagnosis == that.misdiagnosis
                && Arrays.deepEquals(matrix, that.matrix);
    }

    @Override
    public int hashCode() {
        return Double.hashCode(falseAlarm[0]);
    }
}
