package org.changediag.internal;

/**
 * The hot loops. The vector and the scalar twin do the same operations in the same order, so they give the same bits:
 * sums run in {@link #LANES} interleaved parts, and the exponential and the log are polynomials.
 *
 * <p>That holds on every processor with a fused multiply-add (FMA). On one without, the scalar twin rounds the product
 * and the sum apart, so its last bits differ; a run still repeats exactly on that machine. Outside these kernels, {@link
 * Math#log} and its like may differ in their last bit between processor families and Java versions.
 */
public interface Kernels {
    int LANES = 4;

    /** Probabilities below this are flushed to 0 on simulated paths, because denormal arithmetic is slow. */
    double NEGLIGIBLE = 1e-150;

    /** The fastest twin that this JVM can run. */
    Kernels BEST = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                    && ScalarKernels.FUSED
                    && VectorKernels.isFast()
            ? VectorKernels.create()
            : new ScalarKernels();

    /** The least multiple of {@link #LANES} that holds the length. */
    static int padded(int length) {
        return (length + LANES - 1) / LANES * LANES;
    }

    /** One step of Bayes' rule on padded arrays: pi becomes (pi + pi[0] inflow) likelihood, scaled to sum to 1. */
    void bayes(double[] pi, double[] inflow, double[] likelihood);

    /** Writes exp(x - shift) for a padded array, perhaps in place. Exponents are at most 700; below -340 they give 0. */
    void exp(double[] x, double shift, double[] out);

    /** Replaces each element of a padded array by its log. The elements are finite, and at least the least normal. */
    void log(double[] x);

    /** Writes scale x[i] + y[i], for padded arrays. */
    void affine(double scale, double[] x, double[] y, double[] out);

    /** The largest element of a padded array. */
    double max(double[] x);

    /**
     * The first index of a padded array, from the given one on, whose element is at least the level; else the length.
     */
    int firstAtLeast(double[] x, double level, int from);

    /** The sum of a[i] b[i] for i below the length. */
    double dot(double[] a, double[] b, int length);

    /** For each of the four rows w of a matrix, writes the sum of scale a[i] b[i] w[i]. The arrays are padded alike. */
    void fourSums(double[] a, double[] b, double[] matrix, double scale, double[] out, int offset);

    /** Adds scale x[i] to y[offset + i] for i below the length. */
    void addScaled(double scale, double[] x, double[] y, int offset, int length);

    /** Adds a[i] b[start + i] to y[offset + i] for each element of a. */
    void addProducts(double[] a, double[] b, int start, double[] y, int offset);

    /** Sets a padded array to the sum of weights[r] times row r of a row-major matrix with rows of that length. */
    void combine(double[] weights, int rows, double[] matrix, double[] out);

    /** As {@link #combine}, for the rows that begin at the given places of the matrix. */
    void combineSome(double[] weights, int[] starts, int rows, double[] matrix, double[] out);

    /** For four interleaved vectors y, writes the interleaved products y[i] y[j], for each i and each j up to i. */
    void fourProducts(double[] y, double[] out);

    /**
     * As {@link #combine} in single precision, for four interleaved sets of weights at once, which read the matrix only
     * once. The length of its rows is a multiple of 8, and the four results follow one another.
     */
    void combineFour(double[] weights, float[] matrix, float[] out);

    /**
     * Adds X'X to a row-major square matrix, for the first count rows of the row-major X. The width is a multiple of
     * 8, and only the upper triangle of the result has meaning.
     */
    void gram(double[] rows, int count, int width, double[] gram);
}
