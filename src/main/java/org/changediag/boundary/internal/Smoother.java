package org.changediag.boundary.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * Fits splines with fixed knots by penalised least squares, choosing the penalty's factor lambda by generalised
 * cross-validation (Craven and Wahba).
 */
public final class Smoother {
    /** The values of lambda tried, as powers of ten. Angles and radii are both of order 1, so one range serves all. */
    private static final int LEAST_POWER = -9;

    private static final int GREATEST_POWER = 2;

    /** A value observed at some angles, and how much its squared error counts. */
    public record Sample(double[] angles, double value, double weight) {}

    /** A spline, the lambda that was chosen, and its cross-validation score: an estimate of the squared error. */
    public record FittedSpline(Spline spline, double smoothing, double score) {}

    private final double[][] knots;
    private final int planeSize;

    /** Maps free parameters to a plane and radial weights orthogonal to all planes, as a finite roughness needs. */
    private final DMatrixRMaj expansion;

    /** The roughness as a quadratic form in the free parameters, up to a constant factor. */
    private final DMatrixRMaj roughness;

    /** Takes more knots than a plane has coefficients, not all in one line of a plane. */
    public Smoother(double[][] knots) {
        this.knots = knots;
        planeSize = knots[0].length + 1;
        int size = planeSize + knots.length;
        DMatrixRMaj atKnots = terms(Arrays.asList(knots));
        DMatrixRMaj planes = CommonOps_DDRM.extract(atKnots, 0, knots.length, 0, planeSize);
        DMatrixRMaj free =
                SingularOps_DDRM.nullspaceQR(CommonOps_DDRM.transpose(planes, null), knots.length - planeSize);
        expansion = CommonOps_DDRM.identity(size, knots.length);
        CommonOps_DDRM.insert(free, expansion, planeSize, planeSize);
        DMatrixRMaj kernel = new DMatrixRMaj(size, size);
        CommonOps_DDRM.extract(atKnots, 0, knots.length, planeSize, size, kernel, planeSize, planeSize);
        roughness = CommonOps_DDRM.multTransA(expansion, CommonOps_DDRM.mult(kernel, expansion, null), null);
    }

    /** The fit with the least cross-validation score. The samples must determine a plane. */
    public FittedSpline fit(List<Sample> samples) {
        DMatrixRMaj design =
                CommonOps_DDRM.mult(terms(samples.stream().map(Sample::angles).toList()), expansion, null);
        DMatrixRMaj values =
                new DMatrixRMaj(samples.stream().mapToDouble(Sample::value).toArray());
        double[] roots =
                samples.stream().mapToDouble(sample -> Math.sqrt(sample.weight)).toArray();
        CommonOps_DDRM.multRows(roots, design);
        CommonOps_DDRM.multRows(roots, values);
        DMatrixRMaj gram = CommonOps_DDRM.multTransA(design, design, null);
        return IntStream.rangeClosed(LEAST_POWER, GREATEST_POWER)
                .mapToObj(power -> fit(design, gram, values, Double.parseDouble("1e" + power)))
                .min(Comparator.comparingDouble(FittedSpline::score))
                .orElseThrow();
    }

    private FittedSpline fit(DMatrixRMaj design, DMatrixRMaj gram, DMatrixRMaj values, double smoothing) {
        DMatrixRMaj inverse = CommonOps_DDRM.add(gram, smoothing, roughness, null);
        CommonOps_DDRM.invert(inverse);
        DMatrixRMaj parameters = CommonOps_DDRM.mult(inverse, CommonOps_DDRM.multTransA(design, values, null), null);
        DMatrixRMaj residuals = CommonOps_DDRM.subtract(values, CommonOps_DDRM.mult(design, parameters, null), null);
        double degrees = CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(inverse, gram, null));
        double spare = values.numRows - degrees;
        double score = values.numRows * CommonOps_DDRM.dot(residuals, residuals) / (spare * spare);
        double[] all = CommonOps_DDRM.mult(expansion, parameters, null).data;
        Spline spline =
                new Spline(Arrays.copyOf(all, planeSize), knots, Arrays.copyOfRange(all, planeSize, all.length));
        return new FittedSpline(spline, smoothing, score);
    }

    /** One row a point: 1, its angles, and the radial term of each knot. */
    private DMatrixRMaj terms(List<double[]> points) {
        DMatrixRMaj terms = new DMatrixRMaj(points.size(), planeSize + knots.length);
        for (int row = 0; row < points.size(); row++) {
            double[] point = points.get(row);
            for (int i = 0; i < planeSize; i++) {
                terms.set(row, i, i == 0 ? 1 : point[i - 1]);
            }
            for (int k = 0; k < knots.length; k++) {
                terms.set(row, planeSize + k, Spline.kernel(point, knots[k]));
            }
        }
        return terms;
    }
}
