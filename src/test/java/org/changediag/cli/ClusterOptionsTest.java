package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

class ClusterOptionsTest {
    @Test
    void withoutSparkAMasterIsRefusedWithTheRemedy() {
        assumeTrue(getClass().getResource("/org/apache/spark/SparkContext.class") == null, "Spark is present");

        Run run = Run.of("solve", "experiments/models/fig2a.yaml", "--master", "local[2]");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--master needs Spark", "mvn -Pspark package");
    }
}
