package org.changediag.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.changediag.InvalidInputException;
import org.changediag.cli.Run;
import org.changediag.internal.BlockRunner;
import org.changediag.internal.Cluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkRunnerTest {
    private static final String MASTER = "local[2]";
    private static final BlockRunner SPARK = connect();

    @TempDir
    private Path folder;

    /** Every test runs as on a cluster whose settings ask for Kryo, and for a low cap on results. */
    private static BlockRunner connect() {
        System.setProperty("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
        System.setProperty("spark.driver.maxResultSize", "64m");
        return Cluster.connect(MASTER);
    }

    /** Runs a command on Spark, and makes sure that it did send Spark some work. */
    private static Run onSpark(Object... args) {
        List<Object> all = new ArrayList<>(List.of(args));
        Collections.addAll(all, "--master", MASTER);
        int before = SparkContext.getOrCreate().newRddId();
        Run run = succeeded(Run.of(all.toArray()));
        assertThat(SparkContext.getOrCreate().newRddId()).isGreaterThan(before + 1);
        return run;
    }

    private static Run succeeded(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    @Test
    void blocksRunAsTasksAndComeBackInOrderOverSeveralJobs() {
        List<Integer> results = new ArrayList<>();

        SPARK.run(150, index -> TaskContext.get() == null ? -1 : index, results::add);

        assertThat(results).isEqualTo(IntStream.range(0, 150).boxed().toList());
    }

    @Test
    void noJobPassesTheCapOnResults() {
        List<Integer> jobs = new ArrayList<>();

        SPARK.run(
                12,
                index -> {
                    int[] result = new int[7 << 18];
                    result[0] = TaskContext.get().stageId();
                    return result;
                },
                result -> jobs.add(result[0]));

        // Together these results of 7 MB pass the cap of 64 MB, of which a quarter holds two.
        assertThat(jobs.stream().distinct().map(job -> Collections.frequency(jobs, job)))
                .containsExactly(1, 2, 2, 2, 2, 2, 1);
    }

    @Test
    void badInputInABlockKeepsItsMessage() {
        assertThatThrownBy(() -> SPARK.run(
                        3,
                        index -> {
                            throw new InvalidInputException("give less");
                        },
                        result -> {}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("give less");
    }

    @ParameterizedTest
    @ValueSource(strings = {"regression", "backward", "threshold", "cusum"})
    void solveWritesThePolicyThatThreadsWrite(String method) {
        Path threads = folder.resolve("threads.json");
        Path spark = folder.resolve("spark.json");
        String model = "experiments/models/fig5.yaml";

        Run expected = succeeded(Run.of(
                "solve", model, "--method", method, "--paths=3000", "--test-paths=3000", "--json", "-o", threads));
        Run found =
                onSpark("solve", model, "--method", method, "--paths=3000", "--test-paths=3000", "--json", "-o", spark);

        assertThat(found.out()).isEqualTo(expected.out());
        assertThat(spark).hasSameBinaryContentAs(threads);
    }

    @ParameterizedTest
    @ValueSource(strings = {"regression", "grid"})
    void evaluateGivesTheCertificateThatThreadsGive(String method) {
        Path policy = folder.resolve("policy.json");
        succeeded(Run.of(
                "solve", "experiments/models/gauss-2.yaml", "--method", method, "--test-paths=100", "-o", policy));
        Object[] evaluate = {"evaluate", policy, "--paths=3000", "--certify", "--effort=0.02", "--json"};

        assertThat(onSpark(evaluate).out())
                .contains("gap")
                .isEqualTo(Run.of(evaluate).out());
    }

    @Test
    void aStudyGivesTheTablesThatThreadsGive() throws IOException {
        String spec = "src/test/resources/formats/v1/study/spec.yaml";

        succeeded(Run.of("experiment", spec, "-o", folder.resolve("threads")));
        onSpark("experiment", spec, "-o", folder.resolve("spark"));

        assertThat(Files.readString(folder.resolve("spark/results.csv"))).doesNotContain("failed");
        for (String file : List.of("results.csv", "causes.csv", "report.html")) {
            assertThat(folder.resolve("spark/" + file)).hasSameBinaryContentAs(folder.resolve("threads/" + file));
        }
    }

    @Test
    void episodesGiveWhatThreadsGive() {
        Object[] args = {
            "solve", "experiments/models/handover.yaml", "--paths", 600, "--sweeps", 2, "--test-paths", 500, "--json"
        };

        assertThat(onSpark(args).out()).isEqualTo(succeeded(Run.of(args)).out());
    }
}
