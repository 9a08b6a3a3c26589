package org.changediag.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Java runs a source file with a class loader that neither the library nor the thread knows. */
@Tag("slow")
class SingleFileProgramTest {
    private static final String PROGRAM = """
            import java.nio.file.Path;
            import org.changediag.io.*;
            import org.changediag.model.*;
            import org.changediag.policy.*;

            public class Own {
                public record AtStage(int stage) implements Rule {
                    public int decide(Posterior posterior, double[] memory) {
                        return posterior.stage() >= stage ? 1 : GO_ON;
                    }
                }

                public static void main(String[] args) {
                    Problem problem = ModelFile.read(Path.of("experiments/models/fig2b.yaml"));
                    PolicyFile.write(Policy.of(problem, new AtStage(7)), Path.of(args[0]));
                    System.out.println(PolicyFile.read(Path.of(args[0])).rule());
                }
            }
            """;

    @Test
    void loadsAPolicyWithItsOwnRule(@TempDir Path folder) throws IOException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Files.writeString(folder.resolve("Own.java"), PROGRAM).toString(),
                        folder.resolve("policy.json").toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
                .endsWith("AtStage[stage=7]" + System.lineSeparator());
    }
}
