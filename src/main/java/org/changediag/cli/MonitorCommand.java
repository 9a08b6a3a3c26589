package org.changediag.cli;

import java.nio.file.Path;
import org.changediag.io.PolicyFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "monitor",
        description = "Run a rule on observations as they arrive, and print each raise and clear at once.")
final class MonitorCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "POLICY", description = "A policy file, from solve or calibrate.")
    private Path policyFile;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DATA",
            description = "A table with one observation a row, or - for standard input (the default).")
    private Path data = Path.of("-");

    @Mixin
    private MonitorOptions options;

    @Override
    public void run() {
        options.run(data, PolicyFile.read(policyFile));
    }
}
