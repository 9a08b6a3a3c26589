package org.changediag.internal;

import static org.changediag.internal.ScalarKernels.C10;
import static org.changediag.internal.ScalarKernels.C11;
import static org.changediag.internal.ScalarKernels.C2;
import static org.changediag.internal.ScalarKernels.C3;
import static org.changediag.internal.ScalarKernels.C4;
import static org.changediag.internal.ScalarKernels.C5;
import static org.changediag.internal.ScalarKernels.C6;
import static org.changediag.internal.ScalarKernels.C7;
import static org.changediag.internal.ScalarKernels.C8;
import static org.changediag.internal.ScalarKernels.C9;
import static org.changediag.internal.ScalarKernels.LEAST_EXPONENT;
import static org.changediag.internal.ScalarKernels.LN2_HIGH;
import static org.changediag.internal.ScalarKernels.LN2_LOW;
import static org.changediag.internal.ScalarKernels.LOG2_E;
import static org.changediag.internal.ScalarKernels.ROUNDER;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The kernels on the Vector API. The width is fixed so that sums have one order on every machine. The API's own EXP
 * and ADD reduction are avoided: their last bit changes when the JIT compiles them.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;

    private VectorKernels() {}

    static Kernels create() {
        return new VectorKernels();
    }

    /** Narrower hardware would emulate these vectors, far more slowly than the scalar twin runs. */
    static boolean isFast() {
        return DoubleVector.SPECIES_PREFERRED.length() >= LANES;
    }

    @Override
    public void bayes(double[] pi, double[] inflow, double[] likelihood) {
        DoubleVector before = DoubleVector.broadcast(SPECIES, pi[0]);
        DoubleVector sum = DoubleVector.broadcast(SPECIES, 0);
        for (int i = 0; i < pi.length; i += LANES) {
            DoubleVector joint = DoubleVector.fromArray(SPECIES, inflow, i)
                    .fma(before, DoubleVector.fromArray(SPECIES, pi, i))
                    .mul(DoubleVector.fromArray(SPECIES, likelihood, i));
            joint.intoArray(pi, i);
            sum = sum.add(joint);
        }
        DoubleVector scale = DoubleVector.broadcast(SPECIES, 1 / total(sum));
        for (int i = 0; i < pi.length; i += LANES) {
            DoubleVector scaled = DoubleVector.fromArray(SPECIES, pi, i).mul(scale);
            scaled.blend(DoubleVector.broadcast(SPECIES, 0), scaled.lt(DoubleVector.broadcast(SPECIES, NEGLIGIBLE)))
                    .intoArray(pi, i);
        }
    }

    @Override
    public void exp(double[] x, double shift) {
        for (int i = 0; i < x.length; i += LANES) {
            DoubleVector exponent = DoubleVector.fromArray(SPECIES, x, i).sub(DoubleVector.broadcast(SPECIES, shift));
            DoubleVector rounded =
                    exponent.fma(DoubleVector.broadcast(SPECIES, LOG2_E), DoubleVector.broadcast(SPECIES, ROUNDER));
            DoubleVector k = rounded.sub(DoubleVector.broadcast(SPECIES, ROUNDER));
            DoubleVector r = k.fma(
                    DoubleVector.broadcast(SPECIES, -LN2_LOW),
                    k.fma(DoubleVector.broadcast(SPECIES, -LN2_HIGH), exponent));
            DoubleVector sum = r.fma(DoubleVector.broadcast(SPECIES, C11), DoubleVector.broadcast(SPECIES, C10))
                    .fma(r, DoubleVector.broadcast(SPECIES, C9))
                    .fma(r, DoubleVector.broadcast(SPECIES, C8));
            sum = sum.fma(r, DoubleVector.broadcast(SPECIES, C7))
                    .fma(r, DoubleVector.broadcast(SPECIES, C6))
                    .fma(r, DoubleVector.broadcast(SPECIES, C5))
                    .fma(r, DoubleVector.broadcast(SPECIES, C4));
            sum = sum.fma(r, DoubleVector.broadcast(SPECIES, C3))
                    .fma(r, DoubleVector.broadcast(SPECIES, C2))
                    .fma(r, DoubleVector.broadcast(SPECIES, 1))
                    .fma(r, DoubleVector.broadcast(SPECIES, 1));
            DoubleVector power = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            sum.mul(power)
                    .blend(
                            DoubleVector.broadcast(SPECIES, 0),
                            exponent.lt(DoubleVector.broadcast(SPECIES, LEAST_EXPONENT)))
                    .intoArray(x, i);
        }
    }

    @Override
    public double max(double[] x) {
        DoubleVector max = DoubleVector.fromArray(SPECIES, x, 0);
        for (int i = LANES; i < x.length; i += LANES) {
            DoubleVector next = DoubleVector.fromArray(SPECIES, x, i);
            max = max.blend(next, max.lt(next));
        }
        return max.reduceLanes(VectorOperators.MAX);
    }

    @Override
    public int firstAtLeast(double[] x, double level, int from) {
        for (int i = from / LANES * LANES; i < x.length; i += LANES) {
            if (load(x, i).compare(VectorOperators.GE, all(level)).anyTrue()) {
                for (int k = Math.max(i, from); k < i + LANES; k++) {
                    if (x[k] >= level) {
                        return k;
                    }
                }
            }
        }
        return x.length;
    }

    @Override
    public double dot(double[] a, double[] b, int length) {
        DoubleVector sums = all(0);
        int i = 0;
        for (; i + LANES <= length; i += LANES) {
            sums = load(a, i).fma(load(b, i), sums);
        }
        double sum = total(sums);
        for (; i < length; i++) {
            sum = Math.fma(a[i], b[i], sum);
        }
        return sum;
    }

    @Override
    public void fourSums(double[] a, double[] b, double[] matrix, double scale, double[] out, int offset) {
        int width = a.length;
        DoubleVector s0 = all(0), s1 = s0, s2 = s0, s3 = s0;
        for (int i = 0; i < width; i += LANES) {
            DoubleVector product = load(a, i).mul(load(b, i));
            s0 = product.fma(load(matrix, i), s0);
            s1 = product.fma(load(matrix, width + i), s1);
            s2 = product.fma(load(matrix, 2 * width + i), s2);
            s3 = product.fma(load(matrix, 3 * width + i), s3);
        }
        out[offset] = scale * total(s0);
        out[offset + 1] = scale * total(s1);
        out[offset + 2] = scale * total(s2);
        out[offset + 3] = scale * total(s3);
    }

    @Override
    public void addScaled(double scale, double[] x, double[] y, int offset, int length) {
        int i = 0;
        for (; i + LANES <= length; i += LANES) {
            load(x, i).fma(all(scale), load(y, offset + i)).intoArray(y, offset + i);
        }
        for (; i < length; i++) {
            y[offset + i] = Math.fma(x[i], scale, y[offset + i]);
        }
    }

    @Override
    public void combine(double[] weights, int rows, double[] matrix, double[] out) {
        combineAll(weights, null, rows, matrix, out);
    }

    @Override
    public void combineSome(double[] weights, int[] starts, int rows, double[] matrix, double[] out) {
        combineAll(weights, starts, rows, matrix, out);
    }

    /** Without starts, the rows follow one another. */
    private static void combineAll(double[] weights, int @Nullable [] starts, int rows, double[] matrix, double[] out) {
        for (int column = 0; column < out.length; column += 4 * LANES) {
            combineStrip(weights, starts, rows, matrix, out, column);
        }
    }

    /** Keeps four vectors of sums in registers while the rows go by. At the end of a row, some of them coincide. */
    private static void combineStrip(
            double[] weights, int @Nullable [] starts, int rows, double[] matrix, double[] out, int first) {
        int last = out.length - LANES;
        int second = Math.min(first + LANES, last);
        int third = Math.min(first + 2 * LANES, last);
        int fourth = Math.min(first + 3 * LANES, last);
        DoubleVector a = all(0), b = a, c = a, d = a;
        for (int r = 0; r < rows; r++) {
            int start = starts == null ? r * out.length : starts[r];
            DoubleVector weight = all(weights[r]);
            a = load(matrix, start + first).fma(weight, a);
            b = load(matrix, start + second).fma(weight, b);
            c = load(matrix, start + third).fma(weight, c);
            d = load(matrix, start + fourth).fma(weight, d);
        }
        a.intoArray(out, first);
        b.intoArray(out, second);
        c.intoArray(out, third);
        d.intoArray(out, fourth);
    }

    @Override
    public void gram(double[] rows, int count, int width, double[] gram) {
        for (int i = 0; i < width; i += 4) {
            for (int j = i / 8 * 8; j < width; j += 8) {
                gramTile(rows, count * width, width, gram, i, j);
            }
        }
    }

    /** Keeps a tile of 4 by 8 sums in registers while the rows go by. */
    private static void gramTile(double[] rows, int end, int width, double[] gram, int i, int j) {
        int at0 = i * width + j, at1 = at0 + width, at2 = at1 + width, at3 = at2 + width;
        DoubleVector a0 = load(gram, at0), b0 = load(gram, at0 + LANES);
        DoubleVector a1 = load(gram, at1), b1 = load(gram, at1 + LANES);
        DoubleVector a2 = load(gram, at2), b2 = load(gram, at2 + LANES);
        DoubleVector a3 = load(gram, at3), b3 = load(gram, at3 + LANES);
        for (int start = 0; start < end; start += width) {
            DoubleVector a = load(rows, start + j), b = load(rows, start + j + LANES);
            DoubleVector left = all(rows[start + i]);
            a0 = a.fma(left, a0);
            b0 = b.fma(left, b0);
            left = all(rows[start + i + 1]);
            a1 = a.fma(left, a1);
            b1 = b.fma(left, b1);
            left = all(rows[start + i + 2]);
            a2 = a.fma(left, a2);
            b2 = b.fma(left, b2);
            left = all(rows[start + i + 3]);
            a3 = a.fma(left, a3);
            b3 = b.fma(left, b3);
        }
        a0.intoArray(gram, at0);
        b0.intoArray(gram, at0 + LANES);
        a1.intoArray(gram, at1);
        b1.intoArray(gram, at1 + LANES);
        a2.intoArray(gram, at2);
        b2.intoArray(gram, at2 + LANES);
        a3.intoArray(gram, at3);
        b3.intoArray(gram, at3 + LANES);
    }

    private static DoubleVector load(double[] array, int offset) {
        return DoubleVector.fromArray(SPECIES, array, offset);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    private static double total(DoubleVector sums) {
        return (sums.lane(0) + sums.lane(1)) + (sums.lane(2) + sums.lane(3));
    }
}
