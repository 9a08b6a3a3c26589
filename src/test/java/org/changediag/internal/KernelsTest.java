package org.changediag.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import jdk.incubator.vector.DoubleVector;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KernelsTest {
    private static final Kernels SCALAR = new ScalarKernels();

    /** Fails, and is not skipped, where the vector module is absent. */
    private static final Kernels VECTOR = VectorKernels.create();

    @Property(seed = "1", tries = 200)
    void twinsGiveTheSameBits(@ForAll @IntRange(min = 1, max = 70) int length, @ForAll long seed) {
        Random random = new Random(seed);
        int padded = Kernels.padded(length);
        double[] a = random.doubles(padded)
                .map(u -> Math.pow(u, 1 + 100 * random.nextInt(2)))
                .toArray();
        double[] b = random.doubles(padded, -1, 1).toArray();
        double[] logs = random.doubles(padded, -500, 50).toArray();
        double[] matrix = random.doubles(5L * padded, -1, 1).toArray();
        double[] weights = random.doubles(5).toArray();
        int from = random.nextInt(length + 1);
        assertSame(kernels ->
                new double[] {kernels.dot(a, b, length), kernels.max(b), kernels.firstAtLeast(b, 0.5, from)});
        assertSame(kernels -> changed(a, x -> kernels.bayes(x, a, a)));
        assertSame(kernels -> changed(logs, x -> kernels.exp(x, 3, x)));
        assertSame(kernels -> changed(logs, x -> kernels.affine(0.3, logs, logs, x)));
        assertSame(kernels -> changed(matrix, x -> kernels.addScaled(0.3, b, x, 1, length)));
        assertSame(kernels -> changed(matrix, x -> kernels.addProducts(Arrays.copyOf(a, length), matrix, 3, x, 1)));
        assertSame(kernels -> changed(Arrays.stream(logs).map(Math::exp).toArray(), kernels::log));
        double[] four = random.doubles(4 * 5, -1, 1).toArray();
        float[] rows = new float[5 * 2 * padded];
        for (int at = 0; at < rows.length; at++) {
            rows[at] = random.nextFloat() - 0.5f;
        }
        assertSame(kernels -> changed(new double[4 * 15], x -> kernels.fourProducts(four, x)));
        float[][] combined = new float[2][4 * 2 * padded];
        SCALAR.combineFour(four, rows, combined[0]);
        VECTOR.combineFour(four, rows, combined[1]);
        assertThat(combined[1]).containsExactly(combined[0]);
        assertSame(kernels -> changed(a, x -> kernels.combine(weights, 5, matrix, x)));
        assertSame(kernels -> changed(a, x -> kernels.combineSome(weights, new int[] {3 * padded, 0}, 2, matrix, x)));
        assertSame(kernels -> changed(weights, x -> kernels.fourSums(a, b, matrix, 0.7, x, 1)));
    }

    @Property(seed = "2", tries = 30)
    void gramIsTheSumOfProducts(@ForAll @IntRange(min = 1, max = 5) int eighths, @ForAll @IntRange(max = 9) int count) {
        int width = 8 * eighths;
        double[] rows = new Random(count).doubles((long) count * width, -1, 1).toArray();
        double[] scalar = changed(new double[width * width], x -> SCALAR.gram(rows, count, width, x));
        double[] vector = changed(new double[width * width], x -> VECTOR.gram(rows, count, width, x));
        for (int i = 0; i < width; i++) {
            for (int j = i; j < width; j++) {
                double sum = 0;
                for (int r = 0; r < count; r++) {
                    sum += rows[r * width + i] * rows[r * width + j];
                }
                assertThat(vector[i * width + j])
                        .isEqualTo(scalar[i * width + j])
                        .isCloseTo(sum, within(1e-14));
            }
        }
    }

    @Example
    void exponentialIsAccurateAndKeepsItsBitsOnceCompiled() {
        double[] x = new Random(3).doubles(4096, -339, 700).toArray();
        double[] cold = changed(x, y -> VECTOR.exp(y, 0, y));
        for (int i = 0; i < x.length; i++) {
            assertThat(cold[i] / StrictMath.exp(x[i])).isCloseTo(1, within(2e-14));
        }
        for (int round = 0; round < 3000; round++) {
            assertThat(Arrays.equals(changed(x, y -> VECTOR.exp(y, 0, y)), cold))
                    .isTrue();
        }
    }

    @Example
    void logIsAccurateAndKeepsItsBitsOnceCompiled() {
        double[] x = new Random(4)
                .doubles(4096, -1, 1)
                .map(u -> Math.exp(700 * Math.pow(u, 9)))
                .toArray();
        double[] cold = changed(x, VECTOR::log);
        for (int i = 0; i < x.length; i++) {
            assertThat(cold[i]).isCloseTo(StrictMath.log(x[i]), within(2e-15 * Math.abs(cold[i])));
        }
        for (int round = 0; round < 3000; round++) {
            assertThat(Arrays.equals(changed(x, VECTOR::log), cold)).isTrue();
        }
    }

    @Example
    void withoutFmaTheProductIsRoundedBeforeTheSum() throws IOException, InterruptedException {
        // The square of 1 + 2^-30 ends in 2^-60, which only a fused operation keeps.
        assertThat(Residue.of()).isEqualTo(0x1p-60);
        assertThat(output("-XX:-UseFMA", Residue.class)).isEqualTo("0.0");
    }

    @Example
    void vectorsOf128BitsGiveTheSameBits() throws IOException, InterruptedException {
        assertThat(output("-XX:MaxVectorSize=16", AllLengths.class)).isEqualTo("VectorKernels, 128 bits");
    }

    /** What a main class prints in a JVM with an option. */
    private static String output(String option, Class<?> main) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        option,
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    static final class AllLengths {
        private AllLengths() {}

        public static void main(String[] arguments) {
            System.setErr(System.out);
            KernelsTest test = new KernelsTest();
            for (int length = 1; length <= 70; length++) {
                test.twinsGiveTheSameBits(length, length);
                test.gramIsTheSumOfProducts(1 + length % 3, length % 10);
            }
            System.out.print(Kernels.BEST.getClass().getSimpleName() + ", "
                    + DoubleVector.SPECIES_PREFERRED.vectorBitSize() + " bits");
        }
    }

    static final class Residue {
        private Residue() {}

        static double of() {
            double[] sum = {-(1 + 0x1p-29)};
            Kernels.BEST.addScaled(1 + 0x1p-30, new double[] {1 + 0x1p-30}, sum, 0, 1);
            return sum[0];
        }

        public static void main(String[] arguments) {
            System.out.print(of());
        }
    }

    @Example
    void impossibleEvidenceGivesExactlyZero() {
        double[] x = {Double.NEGATIVE_INFINITY, -1e300, -341, 0};
        assertThat(changed(x, y -> VECTOR.exp(y, 0, y))).containsExactly(0, 0, 0, 1);
    }

    @Example
    void bayesStepByHand() {
        // With p = 1/2 the prior (1, 0, 0) becomes (1/2, 1/4, 1/4); times (1, 4, 2) that is (1/2, 1, 1/2).
        double[] pi = {1, 0, 0, 0};
        VECTOR.bayes(pi, new double[] {-0.5, 0.25, 0.25, 0}, new double[] {1, 4, 2, 0});
        assertThat(pi).containsExactly(0.25, 0.5, 0.25, 0);
    }

    private static void assertSame(Function<Kernels, double[]> result) {
        assertThat(result.apply(VECTOR)).containsExactly(result.apply(SCALAR));
    }

    private static double[] changed(double[] original, Consumer<double[]> change) {
        double[] copy = original.clone();
        change.accept(copy);
        return copy;
    }
}
