package org.changediag.internal.spark;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.changediag.InvalidInputException;
import org.changediag.internal.Block;
import org.changediag.internal.BlockRunner;

/**
 * Runs blocks as Spark tasks. A block depends on its index alone, so Spark may run a lost task again anywhere, and the
 * driver merges the results in the order that threads would.
 *
 * <p>A phase's first job is one block, which shows the size of a result. Later jobs hold at most 32 blocks a core, and
 * results of at most 256 MB, an eighth of the driver's heap, and a quarter of {@code spark.driver.maxResultSize}. Work and
 * results go as bytes of Java's serialisation, so a cluster may be set to Kryo.
 */
public final class SparkRunner implements BlockRunner {
    /** The most blocks of one job, for each core. */
    private static final int BLOCKS_A_CORE = 32;

    /** The most that the driver holds of one job's results. */
    private static final long BYTES_A_JOB = 256 << 20;

    private static final int TASKS_A_CORE = 2;

    private final JavaSparkContext spark;

    /** Joins this JVM's Spark context, or starts one, which Spark stops when the JVM exits. */
    public SparkRunner(String master) {
        try {
            spark = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(configuration(master)));
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw new InvalidInputException(notStarted(master, headline(e)), e);
        }
        // Spark gives up on a silent master with no exception, and keeps the name that it made up for itself.
        if (master.startsWith("spark://") && spark.sc().applicationId().startsWith("spark-application-")) {
            throw new InvalidInputException(notStarted(master, "the master does not answer"));
        }
    }

    private static String notStarted(String master, String why) {
        return "`Execution.withSpark` " + master + ": Spark did not start (" + why
                + "): give local[N], or the spark://HOST:PORT of a running master";
    }

    private static SparkConf configuration(String master) {
        SparkConf configuration = new SparkConf()
                .setMaster(master)
                // Only bytes travel, so Kryo would gain nothing, and it fails unless Java's modules are opened to it.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                .setIfMissing("spark.app.name", "changediag")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        if (master.matches("local(\\[.*)?|spark://(localhost|127\\.0\\.0\\.1):.*")) {
            configuration.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        if (!master.startsWith("local") && !configuration.contains("spark.jars")) {
            configuration.setJars(JavaSparkContext.jarOfClass(SparkRunner.class));
        }
        return configuration;
    }

    /** The first job is one block, which shows the size of a result. */
    @Override
    public <R> void run(int count, Block<R> block, Consumer<? super R> sink) {
        Broadcast<byte[]> shared = spark.broadcast(Packing.pack(block));
        try {
            long largest = 0;
            for (int next = 0; next < count; ) {
                int cores = spark.defaultParallelism(); // Workers come and go.
                long room = largest == 0 ? 1 : Math.max(1, bytesAJob() / largest);
                int size = (int) Math.min(count - next, Math.min(room, (long) BLOCKS_A_CORE * cores));
                List<Integer> indices =
                        IntStream.range(next, next + size).boxed().toList();
                for (byte[] result : job(shared, indices, Math.min(size, TASKS_A_CORE * cores))) {
                    largest = Math.max(largest, result.length);
                    sink.accept(Packing.<R>unpack(result));
                }
                next += size;
            }
        } finally {
            shared.destroy();
        }
    }

    /** Spark gives up a job whose results pass its cap, where 0 is none. A quarter leaves room for results that vary. */
    private long bytesAJob() {
        long cap = spark.sc().conf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
        return Math.min(
                Math.min(BYTES_A_JOB, Runtime.getRuntime().maxMemory() / 8), cap > 0 ? cap / 4 : Long.MAX_VALUE);
    }

    private List<byte[]> job(Broadcast<byte[]> block, List<Integer> indices, int tasks) {
        try {
            return spark.parallelize(indices, tasks)
                    .map(index -> Packing.pack(Packing.block(block.value()).run(index)))
                    .collect();
        } catch (Exception e) {
            if (e.getCause() instanceof InvalidInputException refusal) {
                throw refusal;
            }
            String remedy = headline(e).contains("maxResultSize") ? ": raise that setting, or use fewer features" : "";
            throw new IllegalStateException("Spark failed: " + headline(e) + remedy, e);
        }
    }

    /** Spark's messages go on with a stack trace. */
    private static String headline(Exception failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }
}
