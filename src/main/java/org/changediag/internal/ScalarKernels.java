package org.changediag.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** The plain twin of {@link VectorKernels}. */
final class ScalarKernels implements Kernels {
    static final double LEAST_EXPONENT = -340;
    static final double LOG2_E = 1.4426950408889634;
    static final double LN2_HIGH = 0.6931471805599453;
    static final double LN2_LOW = 2.3190468138462996e-17;

    /** Adding it rounds to a whole number k, and leaves the exponent field of 2^k in the low bits. */
    static final double ROUNDER = 0x1.8p52 + 1023;

    /** The Taylor coefficients 1/k!, enough for a relative error of 1e-14 on |r| <= ln(2)/2. */
    static final double C2 = 1.0 / 2,
            C3 = C2 / 3,
            C4 = C3 / 4,
            C5 = C4 / 5,
            C6 = C5 / 6,
            C7 = C6 / 7,
            C8 = C7 / 8,
            C9 = C8 / 9,
            C10 = C9 / 10,
            C11 = C10 / 11;

    /** The bits of the root of 1/2, where the range of a log's mantissa begins, and their distance from those of 1. */
    static final long ROOT_HALF = 0x3fe6a09e667f3bcdL, TO_ONE = 0x3ff0000000000000L - ROOT_HALF;

    /** The mask of a mantissa, and the bits of 2^52, whose mantissa reads as a whole number. */
    static final long MANTISSA = (1L << 52) - 1, WHOLE = 0x4330000000000000L;

    /** Whether the processor has a fused multiply-add. Without one, {@link Math#fma} computes with BigDecimal. */
    static final boolean FUSED = isFused();

    /** A JVM that cannot say is taken to have none, since the separate operations are fast everywhere. */
    private static boolean isFused() {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options != null
                    && Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError e) {
            return false;
        }
    }

    private static double fma(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    private static float floatFma(float a, float b, float c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    @Override
    public void bayes(double[] pi, double[] inflow, double[] likelihood) {
        double before = pi[0];
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int i = 0; i < pi.length; i += LANES) {
            for (int k = i; k < i + LANES; k++) {
                pi[k] = fma(inflow[k], before, pi[k]) * likelihood[k];
            }
            s0 += pi[i];
            s1 += pi[i + 1];
            s2 += pi[i + 2];
            s3 += pi[i + 3];
        }
        double scale = 1 / ((s0 + s1) + (s2 + s3));
        for (int i = 0; i < pi.length; i++) {
            double scaled = pi[i] * scale;
            pi[i] = scaled < NEGLIGIBLE ? 0 : scaled;
        }
    }

    @Override
    public void exp(double[] x, double shift, double[] out) {
        for (int i = 0; i < x.length; i++) {
            double exponent = x[i] - shift;
            out[i] = exponent < LEAST_EXPONENT ? 0 : exp(exponent);
        }
    }

    private static double exp(double x) {
        double rounded = fma(x, LOG2_E, ROUNDER);
        double k = rounded - ROUNDER;
        double r = fma(k, -LN2_LOW, fma(k, -LN2_HIGH, x));
        double sum = fma(fma(fma(fma(r, C11, C10), r, C9), r, C8), r, C7);
        sum = fma(fma(fma(fma(sum, r, C6), r, C5), r, C4), r, C3);
        sum = fma(fma(fma(sum, r, C2), r, 1), r, 1);
        return sum * Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
    }

    /** For x = 2^k m and s = (m - 1) / (m + 1), the log is k ln(2) + 2 (s + s^3 / 3 + s^5 / 5 + ...). */
    @Override
    public void log(double[] x) {
        for (int i = 0; i < x.length; i++) {
            long bits = Double.doubleToRawLongBits(x[i]) + TO_ONE;
            double k = Double.longBitsToDouble((bits >>> 52) + WHOLE) - (0x1p52 + 1023);
            double m = Double.longBitsToDouble((bits & MANTISSA) + ROOT_HALF);
            double s = (m - 1) / (m + 1);
            double z = s * s;
            double sum = fma(fma(fma(fma(z, 2.0 / 17, 2.0 / 15), z, 2.0 / 13), z, 2.0 / 11), z, 2.0 / 9);
            sum = fma(fma(fma(fma(sum, z, 2.0 / 7), z, 2.0 / 5), z, 2.0 / 3), z, 2);
            x[i] = fma(k, LN2_HIGH, s * sum);
        }
    }

    @Override
    public void affine(double scale, double[] x, double[] y, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = x[i] * scale + y[i];
        }
    }

    @Override
    public double max(double[] x) {
        double max = x[0];
        for (double value : x) {
            max = value > max ? value : max;
        }
        return max;
    }

    @Override
    public int firstAtLeast(double[] x, double level, int from) {
        int i = from;
        while (i < x.length && !(x[i] >= level)) {
            i++;
        }
        return i;
    }

    @Override
    public double dot(double[] a, double[] b, int length) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        int i = 0;
        for (; i + LANES <= length; i += LANES) {
            s0 = fma(a[i], b[i], s0);
            s1 = fma(a[i + 1], b[i + 1], s1);
            s2 = fma(a[i + 2], b[i + 2], s2);
            s3 = fma(a[i + 3], b[i + 3], s3);
        }
        double sum = (s0 + s1) + (s2 + s3);
        for (; i < length; i++) {
            sum = fma(a[i], b[i], sum);
        }
        return sum;
    }

    @Override
    public void fourSums(double[] a, double[] b, double[] matrix, double scale, double[] out, int offset) {
        for (int row = 0; row < 4; row++) {
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
            for (int i = 0, at = row * a.length; i < a.length; i += LANES, at += LANES) {
                s0 = fma(a[i] * b[i], matrix[at], s0);
                s1 = fma(a[i + 1] * b[i + 1], matrix[at + 1], s1);
                s2 = fma(a[i + 2] * b[i + 2], matrix[at + 2], s2);
                s3 = fma(a[i + 3] * b[i + 3], matrix[at + 3], s3);
            }
            out[offset + row] = scale * ((s0 + s1) + (s2 + s3));
        }
    }

    @Override
    public void addScaled(double scale, double[] x, double[] y, int offset, int length) {
        for (int i = 0; i < length; i++) {
            y[offset + i] = fma(x[i], scale, y[offset + i]);
        }
    }

    @Override
    public void addProducts(double[] a, double[] b, int start, double[] y, int offset) {
        for (int i = 0; i < a.length; i++) {
            y[offset + i] = fma(a[i], b[start + i], y[offset + i]);
        }
    }

    @Override
    public void combine(double[] weights, int rows, double[] matrix, double[] out) {
        Arrays.fill(out, 0);
        for (int r = 0; r < rows; r++) {
            addRow(weights[r], matrix, r * out.length, out);
        }
    }

    @Override
    public void combineSome(double[] weights, int[] starts, int rows, double[] matrix, double[] out) {
        Arrays.fill(out, 0);
        for (int r = 0; r < rows; r++) {
            addRow(weights[r], matrix, starts[r], out);
        }
    }

    @Override
    public void fourProducts(double[] y, double[] out) {
        for (int i = 0, at = 0; i < y.length; i += 4) {
            for (int j = 0; j < i + 4; j++) {
                out[at++] = y[i + j % 4] * y[j];
            }
        }
    }

    @Override
    public void combineFour(double[] weights, float[] matrix, float[] out) {
        int width = out.length / 4;
        for (int i = 0; i < width; i++) {
            float a = 0, b = 0, c = 0, d = 0;
            for (int r = 0, at = i; r < weights.length; r += 4, at += width) {
                a = floatFma(matrix[at], (float) weights[r], a);
                b = floatFma(matrix[at], (float) weights[r + 1], b);
                c = floatFma(matrix[at], (float) weights[r + 2], c);
                d = floatFma(matrix[at], (float) weights[r + 3], d);
            }
            out[i] = a;
            out[width + i] = b;
            out[2 * width + i] = c;
            out[3 * width + i] = d;
        }
    }

    private static void addRow(double weight, double[] matrix, int start, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = fma(matrix[start + i], weight, out[i]);
        }
    }

    @Override
    public void gram(double[] rows, int count, int width, double[] gram) {
        for (int start = 0; start < count * width; start += width) {
            for (int i = 0; i < width; i++) {
                double left = rows[start + i];
                for (int j = i; j < width; j++) {
                    gram[i * width + j] = fma(rows[start + j], left, gram[i * width + j]);
                }
            }
        }
    }
}
