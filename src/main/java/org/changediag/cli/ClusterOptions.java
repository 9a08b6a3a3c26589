package org.changediag.cli;

import org.changediag.Execution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command whose paths may be simulated on Spark. */
final class ClusterOptions extends RunOptions {
    /** spark-submit hands its own --master on in this property. */
    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Run on Spark, such as local[4] or spark://HOST:7077. The results are the same.")
    private @Nullable String master = System.getProperty("spark.master");

    @Override
    Execution execution() {
        Execution local = super.execution();
        return master == null ? local : local.withSpark(master);
    }
}
