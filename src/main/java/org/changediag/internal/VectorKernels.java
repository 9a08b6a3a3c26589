package org.changediag.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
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
import static org.changediag.internal.ScalarKernels.MANTISSA;
import static org.changediag.internal.ScalarKernels.ROOT_HALF;
import static org.changediag.internal.ScalarKernels.ROUNDER;
import static org.changediag.internal.ScalarKernels.TO_ONE;
import static org.changediag.internal.ScalarKernels.WHOLE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The kernels on the Vector API, with vectors of 256 bits, or of 128 where the processor has no more. A sum always has
 * {@link #LANES} interleaved parts, so the narrow vectors take it in two passes. The API's own EXP and ADD reduction are
 * avoided: their last bit changes when the JIT compiles them. So are helpers that return a vector: where the JIT does
 * not inline one, the vector is boxed.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() >= LANES ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;

    /** The numbers in a vector. */
    private static final int STEP = SPECIES.length();

    private static final VectorSpecies<Float> FLOATS =
            STEP == LANES ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;

    /** JDK 17 does not compile masks of two lanes, so narrow vectors use sign bits, and leave searches to this twin. */
    private static final ScalarKernels SCALAR = new ScalarKernels();

    private VectorKernels() {}

    static Kernels create() {
        return new VectorKernels();
    }

    /** A processor with no vectors would emulate them, far more slowly than the scalar twin runs. */
    static boolean isFast() {
        return DoubleVector.SPECIES_PREFERRED.length() >= STEP;
    }

    @Override
    public void bayes(double[] pi, double[] inflow, double[] likelihood) {
        double before = pi[0];
        double sum = jointPart(pi, before, inflow, likelihood, 0);
        DoubleVector scale =
                broadcast(SPECIES, 1 / (STEP == LANES ? sum : sum + jointPart(pi, before, inflow, likelihood, STEP)));
        for (int i = 0; i < pi.length; i += STEP) {
            DoubleVector scaled = fromArray(SPECIES, pi, i).mul(scale);
            if (STEP == LANES) {
                scaled.blend(broadcast(SPECIES, 0), scaled.lt(broadcast(SPECIES, NEGLIGIBLE)))
                        .intoArray(pi, i);
            } else {
                LongVector sign = scaled.sub(broadcast(SPECIES, NEGLIGIBLE)).reinterpretAsLongs();
                scaled.reinterpretAsLongs()
                        .and(sign.lanewise(VectorOperators.LSHR, 63).sub(1))
                        .reinterpretAsDoubles()
                        .intoArray(pi, i);
            }
        }
    }

    /** Multiplies one vector in each {@link #LANES} elements, from the first on, and returns their sum. */
    private static double jointPart(double[] pi, double before, double[] inflow, double[] likelihood, int first) {
        DoubleVector sum = broadcast(SPECIES, 0);
        for (int i = first; i < pi.length; i += LANES) {
            DoubleVector joint = fromArray(SPECIES, inflow, i)
                    .fma(broadcast(SPECIES, before), fromArray(SPECIES, pi, i))
                    .mul(fromArray(SPECIES, likelihood, i));
            joint.intoArray(pi, i);
            sum = sum.add(joint);
        }
        return total(sum);
    }

    @Override
    public void exp(double[] x, double shift, double[] out) {
        for (int i = 0; i < x.length; i += STEP) {
            DoubleVector exponent = fromArray(SPECIES, x, i).sub(broadcast(SPECIES, shift));
            DoubleVector rounded = exponent.fma(broadcast(SPECIES, LOG2_E), broadcast(SPECIES, ROUNDER));
            DoubleVector k = rounded.sub(broadcast(SPECIES, ROUNDER));
            DoubleVector r = k.fma(broadcast(SPECIES, -LN2_LOW), k.fma(broadcast(SPECIES, -LN2_HIGH), exponent));
            DoubleVector sum = r.fma(broadcast(SPECIES, C11), broadcast(SPECIES, C10))
                    .fma(r, broadcast(SPECIES, C9))
                    .fma(r, broadcast(SPECIES, C8));
            sum = sum.fma(r, broadcast(SPECIES, C7))
                    .fma(r, broadcast(SPECIES, C6))
                    .fma(r, broadcast(SPECIES, C5))
                    .fma(r, broadcast(SPECIES, C4));
            sum = sum.fma(r, broadcast(SPECIES, C3))
                    .fma(r, broadcast(SPECIES, C2))
                    .fma(r, broadcast(SPECIES, 1))
                    .fma(r, broadcast(SPECIES, 1));
            DoubleVector power = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            if (STEP == LANES) {
                sum.mul(power)
                        .blend(broadcast(SPECIES, 0), exponent.lt(broadcast(SPECIES, LEAST_EXPONENT)))
                        .intoArray(out, i);
            } else {
                LongVector sign =
                        exponent.sub(broadcast(SPECIES, LEAST_EXPONENT)).reinterpretAsLongs();
                sum.mul(power)
                        .reinterpretAsLongs()
                        .and(sign.lanewise(VectorOperators.LSHR, 63).sub(1))
                        .reinterpretAsDoubles()
                        .intoArray(out, i);
            }
        }
    }

    @Override
    public void log(double[] x) {
        for (int i = 0; i < x.length; i += STEP) {
            LongVector bits = fromArray(SPECIES, x, i).reinterpretAsLongs().add(TO_ONE);
            DoubleVector k = bits.lanewise(VectorOperators.LSHR, 52)
                    .add(WHOLE)
                    .reinterpretAsDoubles()
                    .sub(broadcast(SPECIES, 0x1p52 + 1023));
            DoubleVector m = bits.and(MANTISSA).add(ROOT_HALF).reinterpretAsDoubles();
            DoubleVector s = m.sub(broadcast(SPECIES, 1)).div(m.add(broadcast(SPECIES, 1)));
            DoubleVector z = s.mul(s);
            DoubleVector sum = z.fma(broadcast(SPECIES, 2.0 / 17), broadcast(SPECIES, 2.0 / 15))
                    .fma(z, broadcast(SPECIES, 2.0 / 13))
                    .fma(z, broadcast(SPECIES, 2.0 / 11))
                    .fma(z, broadcast(SPECIES, 2.0 / 9));
            sum = sum.fma(z, broadcast(SPECIES, 2.0 / 7))
                    .fma(z, broadcast(SPECIES, 2.0 / 5))
                    .fma(z, broadcast(SPECIES, 2.0 / 3))
                    .fma(z, broadcast(SPECIES, 2));
            k.fma(broadcast(SPECIES, LN2_HIGH), s.mul(sum)).intoArray(x, i);
        }
    }

    @Override
    public void affine(double scale, double[] x, double[] y, double[] out) {
        for (int i = 0; i < x.length; i += STEP) {
            fromArray(SPECIES, x, i)
                    .mul(broadcast(SPECIES, scale))
                    .add(fromArray(SPECIES, y, i))
                    .intoArray(out, i);
        }
    }

    @Override
    public double max(double[] x) {
        if (STEP < LANES) {
            return SCALAR.max(x);
        }
        DoubleVector max = fromArray(SPECIES, x, 0);
        for (int i = STEP; i < x.length; i += STEP) {
            DoubleVector next = fromArray(SPECIES, x, i);
            max = max.blend(next, max.lt(next));
        }
        return max.reduceLanes(VectorOperators.MAX);
    }

    @Override
    public int firstAtLeast(double[] x, double level, int from) {
        if (STEP < LANES) {
            return SCALAR.firstAtLeast(x, level, from);
        }
        for (int i = from / STEP * STEP; i < x.length; i += STEP) {
            if (fromArray(SPECIES, x, i)
                    .compare(VectorOperators.GE, broadcast(SPECIES, level))
                    .anyTrue()) {
                for (int k = Math.max(i, from); k < i + STEP; k++) {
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
        int end = length / LANES * LANES;
        double sum = STEP == LANES ? dotPart(a, b, 0, end) : dotPart(a, b, 0, end) + dotPart(a, b, STEP, end);
        for (int i = end; i < length; i++) {
            sum = Math.fma(a[i], b[i], sum);
        }
        return sum;
    }

    private static double dotPart(double[] a, double[] b, int first, int end) {
        DoubleVector sums = broadcast(SPECIES, 0);
        for (int i = first; i < end; i += LANES) {
            sums = fromArray(SPECIES, a, i).fma(fromArray(SPECIES, b, i), sums);
        }
        return total(sums);
    }

    @Override
    public void fourSums(double[] a, double[] b, double[] matrix, double scale, double[] out, int offset) {
        fourSumsPart(a, b, matrix, out, offset, 0);
        if (STEP < LANES) {
            fourSumsPart(a, b, matrix, out, offset, STEP);
        }
        for (int row = 0; row < 4; row++) {
            out[offset + row] *= scale;
        }
    }

    /** The first part writes its sums, and a second adds to them. */
    private static void fourSumsPart(double[] a, double[] b, double[] matrix, double[] out, int offset, int first) {
        int width = a.length;
        DoubleVector s0 = broadcast(SPECIES, 0), s1 = s0, s2 = s0, s3 = s0;
        for (int i = first; i < width; i += LANES) {
            DoubleVector product = fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i));
            s0 = product.fma(fromArray(SPECIES, matrix, i), s0);
            s1 = product.fma(fromArray(SPECIES, matrix, width + i), s1);
            s2 = product.fma(fromArray(SPECIES, matrix, 2 * width + i), s2);
            s3 = product.fma(fromArray(SPECIES, matrix, 3 * width + i), s3);
        }
        double t0 = total(s0), t1 = total(s1), t2 = total(s2), t3 = total(s3);
        out[offset] = first == 0 ? t0 : out[offset] + t0;
        out[offset + 1] = first == 0 ? t1 : out[offset + 1] + t1;
        out[offset + 2] = first == 0 ? t2 : out[offset + 2] + t2;
        out[offset + 3] = first == 0 ? t3 : out[offset + 3] + t3;
    }

    @Override
    public void addScaled(double scale, double[] x, double[] y, int offset, int length) {
        int i = 0;
        for (; i + STEP <= length; i += STEP) {
            fromArray(SPECIES, x, i)
                    .fma(broadcast(SPECIES, scale), fromArray(SPECIES, y, offset + i))
                    .intoArray(y, offset + i);
        }
        for (; i < length; i++) {
            y[offset + i] = Math.fma(x[i], scale, y[offset + i]);
        }
    }

    @Override
    public void addProducts(double[] a, double[] b, int start, double[] y, int offset) {
        int i = 0;
        for (; i + STEP <= a.length; i += STEP) {
            fromArray(SPECIES, a, i)
                    .fma(fromArray(SPECIES, b, start + i), fromArray(SPECIES, y, offset + i))
                    .intoArray(y, offset + i);
        }
        for (; i < a.length; i++) {
            y[offset + i] = Math.fma(a[i], b[start + i], y[offset + i]);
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
        for (int column = 0; column < out.length; column += 4 * STEP) {
            combineStrip(weights, starts, rows, matrix, out, column);
        }
    }

    /** Keeps four vectors of sums in registers while the rows go by. At the end of a row, some of them coincide. */
    private static void combineStrip(
            double[] weights, int @Nullable [] starts, int rows, double[] matrix, double[] out, int first) {
        int last = out.length - STEP;
        int second = Math.min(first + STEP, last);
        int third = Math.min(first + 2 * STEP, last);
        int fourth = Math.min(first + 3 * STEP, last);
        DoubleVector a = broadcast(SPECIES, 0), b = a, c = a, d = a;
        for (int r = 0; r < rows; r++) {
            int start = starts == null ? r * out.length : starts[r];
            DoubleVector weight = broadcast(SPECIES, weights[r]);
            a = fromArray(SPECIES, matrix, start + first).fma(weight, a);
            b = fromArray(SPECIES, matrix, start + second).fma(weight, b);
            c = fromArray(SPECIES, matrix, start + third).fma(weight, c);
            d = fromArray(SPECIES, matrix, start + fourth).fma(weight, d);
        }
        a.intoArray(out, first);
        b.intoArray(out, second);
        c.intoArray(out, third);
        d.intoArray(out, fourth);
    }

    @Override
    public void fourProducts(double[] y, double[] out) {
        // Nested loops would make the JIT box the vectors.
        for (int i = 0, j = 0, at = 0; at < out.length; at += LANES) {
            fromArray(SPECIES, y, i).mul(fromArray(SPECIES, y, j)).intoArray(out, at);
            if (STEP < LANES) {
                fromArray(SPECIES, y, i + STEP)
                        .mul(fromArray(SPECIES, y, j + STEP))
                        .intoArray(out, at + STEP);
            }
            j += LANES;
            if (j > i) {
                i += LANES;
                j = 0;
            }
        }
    }

    @Override
    public void combineFour(double[] weights, float[] matrix, float[] out) {
        for (int column = 0; column < out.length / 4; column += 3 * FLOATS.length()) {
            combineTile(weights, matrix, out, column);
        }
    }

    /** Keeps 4 by 3 vectors of sums in registers while the rows go by. At the end of a row, some of them coincide. */
    private static void combineTile(double[] weights, float[] matrix, float[] out, int first) {
        int width = out.length / 4;
        int second = Math.min(first + FLOATS.length(), width - FLOATS.length());
        int third = Math.min(second + FLOATS.length(), width - FLOATS.length());
        FloatVector a0 = FloatVector.broadcast(FLOATS, 0f), a1 = a0, a2 = a0, b0 = a0, b1 = a0, b2 = a0;
        FloatVector c0 = a0, c1 = a0, c2 = a0, d0 = a0, d1 = a0, d2 = a0;
        for (int r = 0, start = 0; r < weights.length; r += 4, start += width) {
            FloatVector x0 = FloatVector.fromArray(FLOATS, matrix, start + first);
            FloatVector x1 = FloatVector.fromArray(FLOATS, matrix, start + second);
            FloatVector x2 = FloatVector.fromArray(FLOATS, matrix, start + third);
            FloatVector weight = FloatVector.broadcast(FLOATS, (float) weights[r]);
            a0 = x0.fma(weight, a0);
            a1 = x1.fma(weight, a1);
            a2 = x2.fma(weight, a2);
            weight = FloatVector.broadcast(FLOATS, (float) weights[r + 1]);
            b0 = x0.fma(weight, b0);
            b1 = x1.fma(weight, b1);
            b2 = x2.fma(weight, b2);
            weight = FloatVector.broadcast(FLOATS, (float) weights[r + 2]);
            c0 = x0.fma(weight, c0);
            c1 = x1.fma(weight, c1);
            c2 = x2.fma(weight, c2);
            weight = FloatVector.broadcast(FLOATS, (float) weights[r + 3]);
            d0 = x0.fma(weight, d0);
            d1 = x1.fma(weight, d1);
            d2 = x2.fma(weight, d2);
        }
        a0.intoArray(out, first);
        a1.intoArray(out, second);
        a2.intoArray(out, third);
        b0.intoArray(out, width + first);
        b1.intoArray(out, width + second);
        b2.intoArray(out, width + third);
        c0.intoArray(out, 2 * width + first);
        c1.intoArray(out, 2 * width + second);
        c2.intoArray(out, 2 * width + third);
        d0.intoArray(out, 3 * width + first);
        d1.intoArray(out, 3 * width + second);
        d2.intoArray(out, 3 * width + third);
    }

    @Override
    public void gram(double[] rows, int count, int width, double[] gram) {
        for (int i = 0; i < width; i += 4) {
            for (int j = i / 8 * 8; j < width; j += 2 * STEP) {
                gramTile(rows, count * width, width, gram, i, j);
            }
        }
    }

    /** Keeps 4 by 2 vectors of sums in registers while the rows go by. */
    private static void gramTile(double[] rows, int end, int width, double[] gram, int i, int j) {
        int at0 = i * width + j, at1 = at0 + width, at2 = at1 + width, at3 = at2 + width;
        DoubleVector a0 = fromArray(SPECIES, gram, at0), b0 = fromArray(SPECIES, gram, at0 + STEP);
        DoubleVector a1 = fromArray(SPECIES, gram, at1), b1 = fromArray(SPECIES, gram, at1 + STEP);
        DoubleVector a2 = fromArray(SPECIES, gram, at2), b2 = fromArray(SPECIES, gram, at2 + STEP);
        DoubleVector a3 = fromArray(SPECIES, gram, at3), b3 = fromArray(SPECIES, gram, at3 + STEP);
        for (int start = 0; start < end; start += width) {
            DoubleVector a = fromArray(SPECIES, rows, start + j), b = fromArray(SPECIES, rows, start + j + STEP);
            DoubleVector left = broadcast(SPECIES, rows[start + i]);
            a0 = a.fma(left, a0);
            b0 = b.fma(left, b0);
            left = broadcast(SPECIES, rows[start + i + 1]);
            a1 = a.fma(left, a1);
            b1 = b.fma(left, b1);
            left = broadcast(SPECIES, rows[start + i + 2]);
            a2 = a.fma(left, a2);
            b2 = b.fma(left, b2);
            left = broadcast(SPECIES, rows[start + i + 3]);
            a3 = a.fma(left, a3);
            b3 = b.fma(left, b3);
        }
        a0.intoArray(gram, at0);
        b0.intoArray(gram, at0 + STEP);
        a1.intoArray(gram, at1);
        b1.intoArray(gram, at1 + STEP);
        a2.intoArray(gram, at2);
        b2.intoArray(gram, at2 + STEP);
        a3.intoArray(gram, at3);
        b3.intoArray(gram, at3 + STEP);
    }

    private static double total(DoubleVector sums) {
        double pair = sums.lane(0) + sums.lane(1);
        return STEP == LANES ? pair + (sums.lane(2) + sums.lane(3)) : pair;
    }
}
