package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** A program that must not exit runs the commands through picocli. */
class EmbeddingTest {
    @Test
    void theMainClassHasItsCommands() {
        StringWriter out = new StringWriter();
        int status = new CommandLine(Main.class)
                .setOut(new PrintWriter(out))
                .execute("simulate", "experiments/models/pump.yaml", "--length", "3");

        assertThat(status).isZero();
        assertThat(out.toString().lines()).hasSize(4).first().isEqualTo("stream,time,flow,change_time,cause");
    }
}
