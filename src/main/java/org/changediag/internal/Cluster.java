package org.changediag.internal;

import java.lang.reflect.InvocationTargetException;
import org.changediag.InvalidInputException;

/** Finds the runner for Spark, which only the jar for clusters holds. */
public final class Cluster {
    private static final String RUNNER = "org.changediag.internal.spark.SparkRunner";

    private Cluster() {}

    /** A runner on the Spark master at this URL. */
    public static BlockRunner connect(String master) {
        try {
            return Class.forName(RUNNER)
                    .asSubclass(BlockRunner.class)
                    .getConstructor(String.class)
                    .newInstance(master);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException | NoClassDefFoundError e) {
            throw new InvalidInputException(
                    "`Execution.withSpark` needs Spark, which this run lacks: use bin/changediag, which fetches it, or give"
                            + " spark-submit the jar target/spark/changediag.jar of 'mvn -Pspark package'",
                    e);
        }
    }
}
